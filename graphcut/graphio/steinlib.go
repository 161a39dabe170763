package graphio

import (
	"bytes"
	"math"
	"strings"

	"github.com/cuttree/cuttree/internal/textio"
)

func sniffSTP(h head) bool {
	first := h.firstLine("#")
	if len(first) == 2 && strings.EqualFold(first[0], "SECTION") {
		start := strings.ToLower(h.start)
		return strings.Contains(start, "\nend") || strings.Contains(start, "\nnodes")
	}
	return first != nil && strings.EqualFold(first[0], "33D32945")
}

// readSTP reads the section Graph of SteinLib's format. Terminals and the rest are skipped.
func readSTP(d *draft) error {
	for d.Next() {
		words := bytes.Fields(bytes.ToLower(d.Text[:min(len(d.Text), 80)]))
		opensGraph := len(words) == 2 && string(words[0]) == "section" && string(words[1]) == "graph"
		if opensGraph && d.beginGraph() {
			if err := readSTPGraph(d, textio.Words(d.Reader, "#")); err != nil {
				return err
			}
		}
	}
	if d.graphs == 0 {
		return d.Errorf("the file has no SECTION Graph")
	}
	return nil
}

func readSTPGraph(d *draft, rows *textio.Rows) (err error) {
	declared := 0
	for err == nil && rows.Next() {
		switch {
		case rows.Is(0, "e"):
			err = d.addNumbered(rows, 1, undirected)
		case rows.Is(0, "a"):
			err = d.addNumbered(rows, 1, arc)
		case rows.Is(0, "nodes") && d.records == 0:
			err = d.declare(rows, 1)
		case rows.Is(0, "edges") || rows.Is(0, "arcs"):
			var count int
			count, err = rows.Int(1, "number of edges", 0, math.MaxInt32)
			declared += count
		case rows.Is(0, "end"):
			return d.checkCount(declared)
		default:
			err = d.Errorf("a line of SECTION Graph cannot start with %.20q", rows.Fields[0])
		}
	}
	if err != nil {
		return err
	}
	return d.Errorf("the file ends inside SECTION Graph")
}
