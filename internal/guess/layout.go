package guess

import (
	"fmt"
	"slices"

	"github.com/cuttree/cuttree/internal/textio"
)

// Shape says what the rows of a file are.
type Shape int

// The shapes.
const (
	EdgeList      Shape = iota + 1
	AdjacencyList       // a vertex and its neighbours
	Matrix              // a vertex's weights to all others
	Interactions        // SIF: a vertex, a relation, and targets
	Table               // observations of some variables

	Hyperedges      // the vertices of one
	Incidences      // a hyperedge and one of its vertices
	IncidenceMatrix // whether a vertex is in each hyperedge
	OneHot          // whether a hyperedge has each vertex
)

// IsHypergraph reports whether the rows describe one.
func (s Shape) IsHypergraph() bool { return s >= Hyperedges }

// The columns that have no number.
const (
	NoColumn   = -1
	LastColumn = -2 // of each row
)

// Layout says where a delimited file keeps what.
type Layout struct {
	Shape Shape
	// Rows are all unread. The first Skip of them are titles, counts or the header.
	Rows *textio.Rows
	Skip int
	// Sample holds the first rows after those.
	Sample []textio.Row
	Header []string
	// Ends are those of an edge, or else the columns of a hyperedge and of its vertex.
	Ends
	Weight int
	// WholeNumbers is whether 2 and 2.0 are one vertex.
	WholeNumbers bool

	// Attributes is whether the weight's column holds a dictionary.
	Attributes bool
	Kind       int // a column that says "directed" or "undirected"
	// Vertices is the number that a line of counts declares.
	Vertices            int
	Directed, Bipartite bool

	// Members are the columns of a hyperedge's vertices, or of an incidence matrix's entries.
	Members []textio.Span
	// Cell, if not nil, is the dialect of the one cell that lists all of a hyperedge's vertices.
	Cell *textio.Dialect
	// Names is the column that labels the rows of an incidence matrix, and Width counts all its columns.
	Names, Width int
}

// WeightIn returns the column of the weight in a row of some width, or NoColumn.
func (l *Layout) WeightIn(width int) int {
	if l.Weight == LastColumn {
		return width - 1
	}
	return l.Weight
}

// IsMember reports whether a column is among the Members in a row of some width. That of the weight never is.
func (l *Layout) IsMember(column, width int) bool {
	return column != l.WeightIn(width) && slices.ContainsFunc(l.Members, func(s textio.Span) bool { return s.Has(column) })
}

// Name returns a column's name, or its number if it has none.
func (l *Layout) Name(column int) string {
	switch {
	case column == LastColumn:
		return "last"
	case column < len(l.Header) && l.Header[column] != "":
		return l.Header[column]
	}
	return fmt.Sprint(column + 1)
}

// quoted is Name as a warning shows it.
func (l *Layout) quoted(column int) string {
	if column < len(l.Header) && l.Header[column] != "" {
		return fmt.Sprintf("%.40q", l.Header[column])
	}
	return l.Name(column)
}
