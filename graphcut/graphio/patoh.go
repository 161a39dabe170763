package graphio

import (
	"math"

	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/internal/phrase"
	"github.com/cuttree/cuttree/internal/textio"
)

func sniffPaToH(h head) bool {
	first := h.firstLine("%")
	if h.hint == PaToH || len(first) < 4 || len(first) > 6 || first[0] != "0" && first[0] != "1" {
		return h.hint == PaToH
	}
	return !h.isDelimited() && parses(h, PaToH, readPaToH)
}

// readPaToH reads "base cells nets pins [scheme [constraints]]", a line for each net, and perhaps the
// weights of the cells, which cuts do not use. Bit 0 of the scheme is for those, and bit 1 for the nets'.
func readPaToH(d *draft) error {
	rows := textio.Words(d.Reader, "%")
	rows.Next()
	header := [...]int{5: 1}
	for i, field := range []struct {
		name string
		most int
	}{
		{"number of the first cell", 1}, {"number of cells", graphcut.MaxVertices}, {"number of nets", graphcut.MaxEdges},
		{"number of pins", graphcut.MaxEdges}, {"weighting scheme", 3}, {"number of constraints", math.MaxInt32},
	}[:min(max(len(rows.Fields), 4), len(header))] {
		var err error
		if header[i], err = rows.Int(i, field.name, 0, field.most); err != nil {
			return err
		}
	}
	base, nets, pins, scheme := header[0], header[2], header[3], header[4]
	d.declared, d.fromZero = header[1], base == 0
	if err := d.readNets(rows, nets, scheme&2 > 0); err != nil {
		return err
	}
	if d.records != pins {
		return d.Errorf("the header declares %d pins, but the nets have %d", pins, d.records)
	}
	weights := 0
	for rows.Next() {
		weights += len(rows.Fields)
	}
	if want := scheme & 1 * d.declared * header[5]; weights != want {
		return d.Errorf("%s follow the %d nets, where the header declares %d weights of cells", phrase.Counted(weights, "number"), nets, want)
	}
	return nil
}

// readNets reads so many lines of numbered vertices, each perhaps after a weight.
func (d *draft) readNets(rows *textio.Rows, count int, weighted bool) (err error) {
	for len(d.hyperedges) < count {
		if !rows.Next() {
			return d.Errorf("the file ends after %d of its %d hyperedges", len(d.hyperedges), count)
		}
		var weight []byte
		if weighted {
			weight, rows.Fields = rows.Fields[0], rows.Fields[1:]
		}
		vertices := make([]int, len(rows.Fields))
		for i := range vertices {
			if vertices[i], err = d.numbered(rows, i); err != nil {
				return err
			}
		}
		if err := d.addHyperedge(vertices, weight); err != nil {
			return err
		}
	}
	return nil
}
