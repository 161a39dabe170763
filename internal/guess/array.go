package guess

import (
	"errors"

	"github.com/cuttree/cuttree/internal/textio"
)

// ShapeOfArray tells by its rows and columns what a NumPy array holds. It leaves 0 for the rows of a hypergraph to decide.
func ShapeOfArray(text *textio.Reader, s Settings) (Shape, error) {
	rows, columns := text.Array[0], text.Array[1]
	s.isArray = true
	if g := newGuesser(text.Preview(), s); rows != columns && g.wantsHypergraph() && !g.hasFractions() {
		if columns == 3 && s.Columns == nil {
			text.Warn(errors.New("the array's third column is taken for vertices"), textio.SetOption("for weights", "Format", "edgelist"))
		}
		return 0, nil
	}
	if rows <= 3 && columns > rows && columns > 3 && !s.Bipartite {
		return 0, errors.New("the array has few rows and many columns; if those are edges, transpose it")
	}
	layout, err := Delimited(text.Preview(), Settings{Header: s.Header, Ends: s.Ends, Weight: s.Weight, isArray: true})
	switch {
	case err != nil:
		return 0, err
	case s.Ends[0] != "":
		return EdgeList, nil
	case rows == columns && (rows > 3 || layout.Shape == Matrix):
		return Matrix, nil
	case rows == columns:
		return 0, textio.Advise(errors.New("the array may be a matrix or a list of edges"),
			textio.SetOption("for the one", "Format", "matrix"),
			textio.SetOption("for the other", "Format", "edgelist"))
	case columns > 3 || layout.Shape == Table:
		return Table, nil
	}
	return EdgeList, nil
}

// hasFractions looks at the last column of an array.
func (g *guesser) hasFractions() bool {
	sample := sampleAt(g.text, g.Dialect, '\t')
	return g.Columns == nil && sample.hasFractions(0, sample.widest()-1)
}
