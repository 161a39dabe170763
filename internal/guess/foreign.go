package guess

import (
	"errors"
	"regexp"
	"strings"

	"github.com/cuttree/cuttree/internal/textio"
)

// foreign refuses text that would pass for a list of edges, but is something else.
func (g *guesser) foreign() error {
	data := g.data()
	head, _ := g.text.Head()
	var lines []string
	for len(lines) < 200 && head.Next() {
		lines = append(lines, string(head.Text[:min(len(head.Text), 200)]))
	}
	switch {
	case len(lines) == 0:
	case g.Layout.Header == nil && data.widest() == 3 && data.every(func(row textio.Row) bool { return len(row.At(0)) == 1 && strings.Contains("+-?", row.At(0)) }):
		return textio.Advise(errors.New("the file looks like a list of updates, which can be replayed"), textio.Set("for their final graph", "Model", "stream"), textio.Set("if it lists edges", "Format", "edgelist"))
	case nestedDictionary.MatchString(lines[0]):
		return errors.New("the file looks like a dictionary of neighbours; save the graph as an edge list, an adjacency list or node-link JSON")
	case data.widest() <= 2 && isLGL(lines, data.labels(0)):
		return textio.Advise(errors.New("the file looks like LGL, in which a line with # names a vertex; save the graph as NCOL"), textio.Set("or if those lines are comments", "Format", "edgelist"))
	}
	return nil
}

var (
	nestedDictionary = regexp.MustCompile(`^\{[^:{}]+: ?[\[{(]`)
	lglVertex        = regexp.MustCompile(`^# (\S+)$`)
)

// isLGL reports whether each comment is one word, and a later one is some row's neighbour.
func isLGL(lines []string, neighbours map[string]bool) (listed bool) {
	for i, line := range lines {
		if vertex := lglVertex.FindStringSubmatch(line); vertex != nil {
			listed = listed || i > 0 && neighbours[vertex[1]]
		} else if i == 0 || strings.HasPrefix(line, "#") {
			return false
		}
	}
	return listed
}
