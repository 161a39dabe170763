package source

import (
	"fmt"
	"strconv"

	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/internal/textio"
)

// Labels name the elements of a function.
type Labels struct {
	Names  []string
	places map[string]int // made on first use
}

// Numbered returns the names 0 to n-1.
func Numbered(n int) []string {
	names := make([]string, n)
	for e := range names {
		names[e] = strconv.Itoa(e)
	}
	return names
}

// Place returns the element of a name.
func (l *Labels) Place(name string) (e int, known bool) {
	if l.places == nil {
		l.places = make(map[string]int, len(l.Names))
		for e, name := range l.Names {
			l.places[name] = e
		}
	}
	e, known = l.places[name]
	return e, known
}

// Find returns the elements of some names.
func (l *Labels) Find(names ...string) ([]int, error) {
	elements := make([]int, len(names))
	for i, name := range names {
		var known bool
		if elements[i], known = l.Place(name); !known {
			return nil, fmt.Errorf("no element is named %q%s", name, l.suggest(name))
		}
	}
	return elements, nil
}

func (l *Labels) suggest(name string) string {
	likeness := textio.Likeness(name)
	for _, other := range l.Names {
		if textio.Likeness(other) == likeness {
			return fmt.Sprintf("; did you mean %+q?", other)
		}
	}
	return ""
}

// Of returns the names of some elements.
func (l *Labels) Of(elements []int) []string {
	names := make([]string, len(elements))
	for i, e := range elements {
		names[i] = l.Names[e]
	}
	return names
}

// Renumber returns g, whose vertices have the given names, with the vertices of
// l and in whole units of 10^-decimals.
func (l *Labels) Renumber(g *graphcut.Graph, names []string, decimals int) (*graphcut.Graph, error) {
	places, err := l.Find(names...)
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
	g, _, err = b.Build(len(l.Names))
	return g, err
}
