package graphio

import (
	"bytes"
	"math"
	"slices"
	"strings"

	"github.com/cuttree/cuttree/internal/textio"
)

const dimacsComments = "cC#%"

func sniffDIMACS(h head) bool {
	rows := textio.Words(h.lines(), dimacsComments)
	if !rows.Next() || !rows.Is(0, "p") || len(rows.Fields) < 4 {
		return false
	}
	_, counted := textio.Natural(rows.Fields[3])
	return counted && !textio.IsNumber(string(rows.Fields[1]))
}

// readDIMACS reads "p problem n m", and then lines "e u v [w]" or "a u v w".
func readDIMACS(d *draft) error {
	rows := textio.Words(d.Reader, dimacsComments)
	if !rows.Next() || !rows.Is(0, "p") {
		return d.Errorf(`a DIMACS file starts with a line such as "p edge 5 7"`)
	}
	problems := []string{"edge", "edges", "col", "clq", "max", "sp", "cut"}
	if problem := string(bytes.ToLower(field(rows, 1))); !slices.Contains(problems, problem) {
		return d.Errorf("the DIMACS problem %.20q is not one of %s", problem, strings.Join(problems, ", "))
	}
	if err := d.declare(rows, 2); err != nil {
		return err
	}
	edges, err := rows.Int(3, "number of edges", 0, math.MaxInt32)
	if err != nil {
		return err
	}
	for rows.Next() {
		switch {
		case rows.Is(0, "e") || rows.Is(0, "a"):
			if err := d.addNumbered(rows, 1, true); err != nil {
				return err
			}
		case rows.Is(0, "p"):
			return d.Errorf("a second problem line; a DIMACS file holds one graph")
		case !slices.ContainsFunc([]string{"n", "d", "v", "x"}, func(vertexData string) bool { return rows.Is(0, vertexData) }):
			return d.Errorf("a DIMACS line cannot start with %.20q", rows.Fields[0])
		}
	}
	switch {
	case d.records == edges || d.records == 2*edges || 2*d.records == edges: // files differ on counting both ends
	case d.records < edges:
		return d.Errorf("the file ends after %d of its %d edges", d.records, edges)
	default:
		d.Notef("the header declares %d edges, but all %d listed are read", edges, d.records)
	}
	return nil
}
