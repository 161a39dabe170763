package graphio

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/internal/phrase"
	"github.com/cuttree/cuttree/internal/textio"
)

// shape describes a file of whole numbers: its first line, and the widths of the rest.
type shape struct {
	header            []int
	rows              int
	narrowest, widest int
}

// shapeOf gives up once there are more rows than any reading of the header allows.
func shapeOf(h head) (s shape, ok bool) {
	rows := textio.Words(h.lines(), "%#")
	s.narrowest = math.MaxInt
	for rows.Next() {
		if slices.ContainsFunc(rows.Fields, func(f []byte) bool { _, ok := textio.Natural(f); return !ok }) {
			return s, false
		}
		if s.header == nil {
			for _, f := range rows.Fields {
				n, _ := textio.Natural(f)
				s.header = append(s.header, n)
			}
			if len(s.header) < 2 || len(s.header) > 4 {
				return s, false
			}
			continue
		}
		s.narrowest, s.widest = min(s.narrowest, len(rows.Fields)), max(s.widest, len(rows.Fields))
		if s.rows++; s.rows > s.header[0]+s.header[1]+8 {
			break
		}
	}
	return s, s.header != nil
}

// ragged reports whether the rows are unlike an edge list's.
func (s shape) ragged() bool {
	return s.widest > 3 && (s.narrowest != s.widest || s.widest != len(s.header))
}

// parses reports whether the whole file reads without a fault. Most others fail early.
func parses(h head, format Format, read func(*draft) error) bool {
	d := newDraft(h.file.Preview(), Options{})
	if d.format = format; read(d) != nil || d.records == 0 {
		return false
	}
	file, err := d.finish()
	return err == nil && file.Summary.Loops == 0
}

// isDelimited reports whether the name or the user speaks for some delimited text.
func (h head) isDelimited() bool {
	return h.hint == AdjacencyList || h.hint == Matrix || h.Ends[0] != "" || h.Columns != ""
}

func sniffMETIS(h head) bool {
	s, ok := shapeOf(h)
	if h.hint == METIS && s.header != nil {
		return s.rows <= s.header[0] || s.narrowest != s.widest || s.widest > 3
	}
	return ok && !h.isDelimited() && s.rows <= s.header[0] && (s.ragged() && !h.Hypercut || parses(h, METIS, readMETIS))
}

// sniffHMETIS warns where the file also reads as an edge list, whichever it takes.
func sniffHMETIS(h head) bool {
	s, ok := shapeOf(h)
	if h.hint == HMETIS || !ok {
		return h.hint == HMETIS && s.header != nil
	}
	uneven := s.narrowest != s.widest
	if h.hint == METIS || h.isDelimited() || s.widest < 3 && !h.Hypercut || !parses(h, HMETIS, readHMETIS) || parses(h, METIS, readMETIS) {
		return false
	}
	switch {
	case s.ragged():
	case h.Hypercut:
		h.file.Warn(errors.New("the file is read as hMETIS"),
			textio.SetOption("if its first line is a hyperedge too", "Format", "hyperedges"),
			textio.SetOption("for a list of edges", "Format", "edgelist"))
	case uneven || len(s.header) == 2:
		h.file.Warn(errors.New("the file is read as a list of edges"),
			textio.SetOption("for the hypergraph that it is in hMETIS", "Format", "hmetis"))
	}
	return s.ragged() || h.Hypercut
}

// formatCode reads the digits by which both formats say what is weighted.
func formatCode(rows *textio.Rows, most int) (edgeWeights, vertexWeights, vertexSizes bool, err error) {
	code := 0
	if len(rows.Fields) > 2 {
		if code, err = rows.Int(2, "format code", 0, most); err == nil && (code%10 > 1 || code/10%10 > 1) {
			err = rows.Errorf("the format code must be made of the digits 0 and 1, not %d", code)
		}
	}
	return code%10 == 1, code/10%10 == 1, code >= 100, err
}

// readMETIS reads "n m [code [constraints]]" and then a line for each vertex,
// blank if it has no neighbours.
func readMETIS(d *draft) error {
	rows := textio.Words(d.Reader, "%#")
	rows.Next()
	if err := d.declare(rows, 0); err != nil {
		return err
	}
	edges, err := rows.Int(1, "number of edges", 0, 2*graphcut.MaxEdges)
	if err != nil {
		return err
	}
	skip, stride, err := metisLayout(rows)
	if err != nil {
		return err
	}
	for u := 0; rows.NextOrBlank(); u++ {
		switch {
		case len(rows.Fields) == 0:
		case u >= d.declared:
			return d.Errorf("more lines than the %d vertices that the header declares; a blank line counts as a vertex", d.declared)
		case len(rows.Fields) < skip || (len(rows.Fields)-skip)%stride != 0:
			return d.Errorf("a line of %s does not fit the header's format code", phrase.Counted(len(rows.Fields), "number"))
		}
		for i := skip; i < len(rows.Fields); i += stride {
			v, err := d.numbered(rows, i)
			if err != nil {
				return err
			}
			var weight []byte
			if stride == 2 {
				weight = rows.Fields[i+1]
			}
			if err := d.addText(u, v, weight, listed); err != nil {
				return err
			}
		}
	}
	d.accept = func(s graphcut.Summary) error {
		if s.Mirrored < s.Edges {
			return fmt.Errorf("the file lists %s from one end only; it is cut short, or a line is missing or extra", phrase.Counted(s.Edges-s.Mirrored, "edge"))
		}
		if !slices.Contains([]int{s.Edges, s.Edges + s.Loops, d.records / 2, d.records}, edges) {
			return fmt.Errorf("the header declares %d edges, but the file lists %d", edges, s.Edges)
		}
		return nil
	}
	return nil
}

// metisLayout returns how many numbers precede a vertex's neighbours, and how
// many each neighbour takes.
func metisLayout(header *textio.Rows) (skip, stride int, err error) {
	edgeWeights, vertexWeights, vertexSizes, err := formatCode(header, 111)
	if vertexWeights {
		if skip = 1; err == nil && len(header.Fields) > 3 {
			skip, err = header.Int(3, "number of vertex weights", 1, math.MaxInt32)
		}
	}
	if vertexSizes {
		skip++
	}
	if edgeWeights {
		return skip, 2, err
	}
	return skip, 1, err
}

// readHMETIS reads "m n [code]", a line for each hyperedge, and perhaps a weight
// for each vertex, which cuts do not use.
func readHMETIS(d *draft) error {
	rows := textio.Words(d.Reader, "%#")
	rows.Next()
	edges, err := rows.Int(0, "number of hyperedges", 0, graphcut.MaxEdges)
	if err == nil {
		err = d.declare(rows, 1)
	}
	if err != nil {
		return err
	}
	edgeWeights, vertexWeights, _, err := formatCode(rows, 11)
	if err != nil {
		return err
	}
	if err := d.readNets(rows, edges, edgeWeights); err != nil {
		return err
	}
	weights := 0
	for ; rows.Next(); weights++ {
		if !vertexWeights || weights == d.declared || len(rows.Fields) > 1 {
			return d.Errorf("more lines than the %d hyperedges that the header declares", edges)
		}
	}
	if vertexWeights && weights < d.declared {
		return d.Errorf("the file ends after %d of its %d vertex weights", weights, d.declared)
	}
	return nil
}
