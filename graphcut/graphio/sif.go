package graphio

import (
	"bytes"
	"strings"

	"github.com/cuttree/cuttree/internal/guess"
	"github.com/cuttree/cuttree/internal/textio"
)

// sifSeparator is a tab if the file has one, since names may then hold spaces. Otherwise it is blanks, if they leave a relation on each line.
func sifSeparator(d *draft) byte {
	for lines := d.Preview(); lines.Next(); {
		if bytes.IndexByte(lines.Text, '\t') >= 0 {
			return '\t'
		}
	}
	related := false
	for _, words := range firstWords(d) {
		if len(words) == 2 || len(words) > 2 && (strings.ContainsAny(words[1], otherSeparators) || endsInSeparator(words[0])) {
			return 0
		}
		related = related || len(words) > 2
	}
	if !related {
		return 0
	}
	return textio.Blanks
}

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
