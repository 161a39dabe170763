package graphio

import (
	"github.com/cuttree/cuttree/internal/guess"
)

// readSIF reads Cytoscape's lines "source relation target…", and lone nodes. A repeated
// line is ignored, and each relation between two nodes is an edge.
func readSIF(d *draft, layout *guess.Layout) error {
	rows, seen := layout.Rows, map[[3]int32]bool{}
	var relations names
	rows.TabsOnly = true
	if d.Header != nil && *d.Header {
		rows.Next()
	}
	for rows.Next() {
		if len(rows.Fields) == 2 {
			return d.Errorf("a SIF line is a node alone, or a node, a relation and targets, not %.60q", d.Text)
		}
		u := d.onSide(leftSide, rows.Fields[0])
		for _, target := range rows.Fields[min(len(rows.Fields), 2):] {
			v := d.onSide(rightSide, target)
			if interaction := [3]int32{int32(u), int32(relations.vertex(rows.Fields[1])), int32(v)}; !seen[interaction] {
				seen[interaction] = true
				if err := d.addText(u, v, nil, listed); err != nil {
					return err
				}
			}
		}
	}
	return nil
}
