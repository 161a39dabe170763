package guess

// This file has the evidence of text that would pass for edges, but is something else.

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/cuttree/cuttree/internal/textio"
)

// mostNodes is how far a list of nodes is followed in search of its edges.
const mostNodes = 1 << 17

var (
	// WeightedNeighbour matches b:2 and (b,2).
	WeightedNeighbour = regexp.MustCompile(`^\(?([^:,]+)[:,] ?(\d[\d.]*)\)?$`)
	edgesFollow       = regexp.MustCompile(`(?i)^\W*(edges|links|arcs)\W*$|^\s*#\s*$|^edgedef>`)
	lglVertex         = regexp.MustCompile(`(?m)^# (\S+)$`)
)

func firstLines(text *textio.Reader) string {
	var start strings.Builder
	for head, _ := text.Head(); head.Next() && head.Line <= 200; {
		fmt.Fprintf(&start, "%.200s\n", head.Text)
	}
	return start.String()
}

func signature(pattern string) func(*guesser) odds {
	re := regexp.MustCompile(pattern)
	return func(g *guesser) odds { return decisive.when(re.MatchString(g.start)) }
}

func (g *guesser) updateOdds() odds {
	return decisive.when(g.data().widest() == 3 && g.data().every(func(row textio.Row) bool { return slices.Contains([]string{"+", "-", "?"}, row.At(0)) }))
}

// weightedNeighbourOdds allows for a long file, in which most neighbours' lines come later.
func (g *guesser) weightedNeighbourOdds() odds {
	weights, lines, mutual := map[[2]string]string{}, 0, 0
	for line := range strings.Lines(g.start) {
		words := strings.Fields(line)
		for i := 1; i < len(words) && words[0][0] != '#'; i++ {
			vertex, pair := strings.TrimSuffix(words[0], ":"), WeightedNeighbour.FindStringSubmatch(words[i])
			if pair == nil && i == 1 {
				return none
			} else if pair != nil {
				if weights[[2]string{pair[1], vertex}] == pair[2] {
					mutual += 2
				}
				weights[[2]string{vertex, pair[1]}] = pair[2]
			}
		}
		lines++
	}
	return decisive.when(mutual > 0 && (2*mutual > len(weights) || lines > 100))
}

// sectionOdds follows the file for as long as it could be a list of nodes and then one of edges.
func (g *guesser) sectionOdds() (o odds) {
	if len(g.all) < 3 {
		return none
	}
	ids, captions := map[string]bool{}, map[string]bool{}
	var last textio.Row // of the nodes
	var heading string  // the line before the edges, if it says so
	rows := textio.PreviewRows(g.text, g.Rows.Dialect)
	rows.OnComment = func() { heading = string(rows.Text) }
	for edges := 0; len(ids) < mostNodes && edges < len(g.all) && rows.Next(); {
		row := rows.Keep()
		switch isEdge := ids[row.At(0)] && ids[row.At(1)]; {
		case isEdge && edges == 0 && row.At(0) != row.At(1):
			isHeader := namesEnds(last.Fields) && len(ids) > g.Skip && len(last.At(0)) > 1 && !slices.Contains(row.Fields, last.At(0))
			isMarked := isHeader || edgesFollow.MatchString(heading)
			o, edges = max(decisive.when(isMarked), possible.when(row.Line > last.Line+1 && len(ids) > 2)), 1
		case isEdge && edges > 0:
			edges++
		case edges > 0 || ids[row.At(0)] || captions[row.At(0)] || ids[row.At(1)]:
			return none
		default:
			ids[row.At(0)], captions[row.At(1)], last, heading = true, row.At(1) != row.At(0), row, string(rows.Text)
		}
	}
	return o
}

func (g *guesser) lglOdds() odds {
	vertices, neighbours := lglVertex.FindAllStringSubmatch(g.start, -1), g.data().labels(0)
	isLGL := strings.HasPrefix(g.start, "#") && len(vertices) == strings.Count("\n"+g.start, "\n#")
	return decisive.when(isLGL && slices.ContainsFunc(vertices[1:], func(vertex []string) bool { return neighbours[vertex[1]] }))
}
