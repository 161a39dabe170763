package graphio

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/cuttree/cuttree/internal/advice"
	"github.com/cuttree/cuttree/internal/guess"
	"github.com/cuttree/cuttree/internal/textio"
)

func (o Options) dialect() textio.Dialect {
	d := textio.Dialect{Separator: o.Separator, Decimal: o.Decimal, Comments: "#%/"}
	if o.NoComments {
		d.Comments = ""
	}
	return d
}

func sniffHyperedges(h head) bool {
	if h.hint == Hyperedges || !h.Hypercut || h.isDelimited() || h.hint == SIF || h.Weight != "" && !guess.Unweighted(h.Weight) || h.Bipartite {
		return h.hint == Hyperedges
	}
	_, sample := guess.Rows(h.file.Preview(), h.dialect())
	if len(sample) == 0 || h.Header != nil && !*h.Header {
		return true
	}
	_, named := guess.NamedEnds(sample[0].Fields)
	if named {
		h.file.Warn(errors.New("the header names two ends, so the file is read as a list of edges"), advice.Set("for a hyperedge on each line", "Format", "hyperedges"))
	}
	return !named
}

// readHyperedges reads the vertices of a hyperedge from each line, or from each pair of brackets.
func readHyperedges(d *draft) error {
	rows, err := guess.Hyperedges(d.Reader, d.dialect(), d.Header)
	if err != nil {
		return err
	}
	d.names.wholeNumbers = !d.ExactLabels
	repeatedAt := 0
	for rows.Next() {
		vertices := make([]int, 0, len(rows.Fields))
		for _, label := range rows.Fields {
			if len(label) > 0 && label[0] == '#' && rows.Separator == textio.Blanks && !d.NoComments {
				break
			} else if len(label) > 0 {
				vertices = append(vertices, d.names.vertex(label))
			}
		}
		if slices.Sort(vertices); repeatedAt == 0 && len(slices.Compact(slices.Clone(vertices))) < len(vertices) {
			repeatedAt = d.Line
		}
		if err := d.addHyperedge(vertices, nil); err != nil {
			return err
		}
	}
	if repeatedAt > 0 {
		d.Warn(fmt.Errorf("line %d names a vertex twice, which counts once", repeatedAt), advice.Set("if the lines are edges with weights", "Format", "edgelist"))
	}
	isVertex := func(word string) bool { _, known := d.names.find([]byte(word)); return known }
	for _, label := range d.names.labels {
		if words := strings.FieldsFunc(label, func(c rune) bool { return unicode.IsSpace(c) || strings.ContainsRune(",;|", c) }); len(words) > 1 && isVertex(words[0]) && isVertex(words[1]) {
			d.Warn(fmt.Errorf("%.40q is taken for one vertex, though its parts are vertices too", label), advice.See("Separator"))
			break
		}
	}
	d.checkLabels()
	return nil
}
