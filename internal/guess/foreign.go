package guess

import (
	"errors"
	"regexp"
	"slices"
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
	case slices.ContainsFunc(lines, tsplibSection.MatchString):
		return errors.New("the file is in TSPLIB's format, which gives distances and no graph; save the edges that you want, with their weights, as an edge list")
	case hasWeightedNeighbours(lines):
		return textio.Advise(errors.New("the file looks like lists of neighbours with weights; save the graph as an edge list"), textio.Set("if it is one", "Format", "edgelist"))
	case isTGF(lines):
		return textio.Advise(errors.New("the file looks like TGF, with the nodes above a line # and the edges below; keep only the edges"), textio.Set("or if all its lines are edges", "Format", "edgelist"))
	case data.widest() <= 2 && isLGL(lines, data.labels(0)):
		return textio.Advise(errors.New("the file looks like LGL, in which a line with # names a vertex; save the graph as NCOL"), textio.Set("or if those lines are comments", "Format", "edgelist"))
	}
	return nil
}

var (
	nestedDictionary = regexp.MustCompile(`^\{[^:{}]+: ?[\[{(]`)
	tsplibSection    = regexp.MustCompile(`^\s*(NODE_COORD|EDGE_WEIGHT|EDGE_DATA)_SECTION\s*$`)
	weighted         = regexp.MustCompile(`^\(?([^:,]+)[:,]([\d.]+)\)?$`)
	lglVertex        = regexp.MustCompile(`^# (\S+)$`)
)

// hasWeightedNeighbours reports lines such as "1 2,5 6,7", in which neighbours give the same weight back. In a long file most of their lines come later.
func hasWeightedNeighbours(lines []string) bool {
	weights, hasLine := map[[2]string]string{}, map[string]bool{}
	for _, line := range lines {
		words := strings.Fields(line)
		if len(words) == 0 || words[0][0] == '#' {
			continue
		}
		vertex := strings.TrimSuffix(words[0], ":")
		hasLine[vertex] = true
		for i, word := range words[1:] {
			if pair := weighted.FindStringSubmatch(word); pair != nil {
				weights[[2]string{vertex, pair[1]}] = pair[2]
			} else if i == 0 {
				return false
			}
		}
	}
	mutual := 0
	for ends, weight := range weights {
		if ends[0] != ends[1] && weights[[2]string{ends[1], ends[0]}] == weight {
			mutual++
		}
	}
	return mutual > 0 && (2*mutual > len(weights) || len(hasLine) > 100)
}

// isTGF reports whether distinct ids with captions come before a lone #, and all lines after it join two of the ids.
func isTGF(lines []string) bool {
	mark := slices.IndexFunc(lines, func(line string) bool { return strings.TrimSpace(line) == "#" })
	if mark < 2 {
		return false
	}
	ids, edges := map[string]bool{}, 0
	for _, line := range lines[:mark] {
		words := strings.Fields(line)
		if len(words) == 0 || ids[words[0]] || strings.HasPrefix(line, "#") {
			return false
		}
		ids[words[0]] = true
	}
	captions := !slices.ContainsFunc(lines[:mark], func(line string) bool {
		words := strings.Fields(line)
		return len(words) > 1 && words[1] != words[0] && ids[words[1]]
	})
	for _, line := range lines[mark+1:] {
		if words := strings.Fields(line); len(words) > 0 {
			if edges++; len(words) < 2 || !ids[words[0]] || !ids[words[1]] {
				return false
			}
		}
	}
	return captions && edges > 0
}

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
