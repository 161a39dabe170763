package main

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/internal/textio"
)

// labels name the elements of a function.
type labels struct {
	names  []string
	places map[string]int // made on first use
}

func numbered(n int) []string {
	names := make([]string, n)
	for e := range names {
		names[e] = strconv.Itoa(e)
	}
	return names
}

func (l *labels) place(name string) (e int, known bool) {
	if l.places == nil {
		l.places = make(map[string]int, len(l.names))
		for e, name := range l.names {
			l.places[name] = e
		}
	}
	e, known = l.places[name]
	return e, known
}

func (l *labels) find(names ...string) ([]int, error) {
	elements := make([]int, len(names))
	for i, name := range names {
		var known bool
		if elements[i], known = l.place(name); !known {
			return nil, fmt.Errorf("no element is named %q%s", name, l.suggest(name))
		}
	}
	return elements, nil
}

func (l *labels) suggest(name string) string {
	likeness := textio.Likeness(name)
	for _, other := range l.names {
		if textio.Likeness(other) == likeness {
			return fmt.Sprintf("; did you mean %+q?", other)
		}
	}
	return ""
}

func (l *labels) of(elements []int) []string {
	names := make([]string, len(elements))
	for i, e := range elements {
		names[i] = l.names[e]
	}
	return names
}

// chosen returns the distinct elements that a flag lists. A lone @FILE stands for
// the lines of that file.
func (l *labels) chosen(c *console, flag string, names []string) ([]int, error) {
	if len(names) == 0 {
		return nil, misuse("--" + flag + " lists nothing")
	}
	if _, isLabel := l.place(names[0]); !isLabel && len(names) == 1 && strings.HasPrefix(names[0], "@") {
		path := names[0][1:]
		names = nil
		if err := c.read(path, "", func(text *textio.Reader) error {
			for text.Next() {
				if name := strings.TrimSpace(string(text.Text)); name != "" {
					names = append(names, name)
				}
			}
			return text.Err()
		}); err != nil {
			return nil, err
		}
	}
	elements, err := l.find(names...)
	if err != nil {
		return nil, fmt.Errorf("--%s: %w", flag, err)
	}
	seen := map[int]bool{}
	for _, e := range elements {
		if seen[e] {
			return nil, fmt.Errorf("--%s: %q is listed twice", flag, l.names[e])
		}
		seen[e] = true
	}
	return elements, nil
}

// renumber returns g, whose vertices have the given names, with the vertices of
// l and in whole units of 10^-decimals.
func (l *labels) renumber(g *graphcut.Graph, names []string, decimals int) (*graphcut.Graph, error) {
	places, err := l.find(names...)
	if err != nil {
		return nil, err
	}
	var b graphcut.Builder
	for e := range g.Edges() {
		units, exact := g.Weight(e.Weight).Units(decimals)
		if !exact {
			return nil, graphcut.ErrOverflow
		}
		b.AddEdge(places[e.U], places[e.V], graphcut.UnitWeight(units, 0))
	}
	g, _, err = b.Build(len(l.names))
	return g, err
}
