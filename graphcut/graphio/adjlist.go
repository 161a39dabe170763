package graphio

import (
	"bytes"

	"github.com/cuttree/cuttree/internal/guess"
	"github.com/cuttree/cuttree/internal/textio"
)

// readAdjacencyList reads a vertex and then its neighbours from each line.
func readAdjacencyList(d *draft, layout *guess.Layout) error {
	rows, doubted := layout.Rows, false
	if d.Header != nil && *d.Header {
		rows.Next()
	}
	for rows.Next() {
		u := d.onSide(leftSide, rows.Fields[0])
		for _, neighbour := range rows.Fields[1:] {
			if len(neighbour) == 0 {
				continue
			}
			if neighbour[0] == '#' && rows.Separator == textio.Blanks && !d.NoComments {
				break
			}
			if isDictionary(neighbour) {
				return d.Errorf("an adjacency list has no attributes, but the line is %.60q; save the graph as an edge list", d.Text)
			}
			if !doubted && bytes.ContainsAny(neighbour, ":,") && !bytes.ContainsAny(rows.Fields[0], ":,") && guess.WeightedNeighbour.Match(neighbour) {
				d.Notef("line %d: %.40q is taken for a label, since an adjacency list has no weights; an edge list has", d.Line, neighbour)
				doubted = true
			}
			if err := d.addText(u, d.onSide(rightSide, neighbour), nil, arcIf(layout.Directed, listed)); err != nil {
				return err
			}
		}
	}
	return nil
}
