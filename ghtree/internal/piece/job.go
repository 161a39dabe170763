package piece

import (
	"math/rand/v2"

	"github.com/cuttree/cuttree/internal/hooks"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// Job is what the pieces of one run have in common.
type Job[V submodular.Value] struct {
	// Below, if not nil, says that only lighter cuts matter. A method may then hang a terminal whose
	// cut is not among them from its parent, by an infinite edge.
	Below *V
	// Together are groups of the whole function's elements that no cut may split, beyond its ties.
	Together      [][]int
	Approximation Approximation[V]
	// Slack is zero, but in what [Piece.WithSlack] returns and its sub-pieces.
	Slack Slack[V]
	// Learns is whether the function may be learned, and Checks whether that is then compared with it.
	Learns, Checks bool
	Unit           Unit
	Seed           uint64
	Random         *rand.Rand
	Workers        int
	// Found is told that so many more edges of the tree are known.
	Found func(edges int)
	// Expect is told about how much the whole piece will cost, where strategies take turns.
	Expect func(cost float64)
	// Needs is told what it will cost at the least.
	Needs func(cost float64)
	// Worked is told of time spent outside calls, as the size of a flow's call that takes as long.
	Worked func(size float64)
}

// WithoutTurns returns the job for a solver that takes no turns.
func (j Job[V]) WithoutTurns() Job[V] {
	ignore := func(float64) {}
	j.Expect, j.Needs, j.Worked = ignore, ignore, ignore
	return j
}

// Ceiling returns the value from which on a cut is not wanted.
func (j Job[V]) Ceiling() V {
	if j.Below == nil {
		return submodular.Infinite[V]()
	}
	return *j.Below
}

// Unit is that in which a run's cost is counted.
type Unit int8

const (
	// Queries are the cost if the minimizer is known to work by them.
	Queries Unit = iota
	// CallSize is the cost otherwise. A query then counts as a call of one element.
	CallSize
)

// UnitOf returns the one that suits an oracle's minimizer.
func UnitOf[V submodular.Value](o *sfm.Oracle[V]) Unit {
	if hooks.Of(o).ByQueries() {
		return Queries
	}
	return CallSize
}
