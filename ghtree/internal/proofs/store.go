package proofs

import (
	"context"

	"github.com/cuttree/cuttree/ghtree/internal/piece"
	"github.com/cuttree/cuttree/ghtree/internal/sketch"
	"github.com/cuttree/cuttree/internal/noise"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// store holds the cuts that are proved, and makes each proof's classes and calls from them.
type store[V submodular.Value] interface {
	// start is told of the first terminal in the order, and again if that changes before any cut is added.
	start(first int)
	// isOpen reports whether an element is a terminal that is still to be cut.
	isOpen(e int) bool
	// parent returns the terminal that an open one is to be cut from.
	parent(e int) int

	// classes returns those for cuts below a proof's best, and says which are sinks.
	classes(q *proof[V]) (c sketch.Classes, isSink func(class int) bool)
	// window returns what a proof's next call is made on.
	window(q *proof[V]) window[V]
	// grow keeps more classes after a call that has proved nothing.
	grow(ctx context.Context, q *proof[V], f failure[V]) error

	// chain returns the open terminals in a proof's side if that seems to be the largest of many nested cuts.
	// It also says whether the cut must wait until one of those is cut.
	chain(q *proof[V]) (open []int, mustWait bool)
	// add takes a finished proof. If its cut is not wanted, its best is its terminal alone, with an infinite value.
	add(q *proof[V])
	// tree returns the partial tree of the cuts so far.
	tree() *piece.Tree[V]
}

// window is the function, or a contraction of it, with the elements that one call lists.
type window[V submodular.Value] struct {
	oracle *sfm.Oracle[V]
	// These are in the oracle's elements. The groups are the kept classes, the source and the sink.
	groups  [][]int
	leftOut []int
	// standsFor has the piece's elements for each of the oracle's, but for those left out. It is nil if they
	// are the same. Otherwise no side takes in what is left out, which may hold the pivot.
	standsFor [][]int
	// rim has the classes that are left out and may touch the others.
	rim []int
	// sinkBound is a lower bound on the sets that part the sinks, if the store needs one.
	sinkBound noise.Later
}

// failure is a call that has proved nothing.
type failure[V submodular.Value] struct {
	bound    sfm.Bound[V] // with its side in the piece's elements
	rim      []int
	improved bool // whether it has found a lighter cut
}
