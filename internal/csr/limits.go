package csr

import "errors"

// The largest graph or hypergraph. Arcs are numbered in 32 bits, with room for contractions.
const (
	MaxVertices = 1 << 27
	MaxEdges    = 1 << 29
)

// ErrOverflow reports weights that add up to more than an int64 holds.
var ErrOverflow = errors.New("the sum of the weights overflows 64 bits; scale them down, and write inf for an edge that must not be cut")
