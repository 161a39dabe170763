package ghtree

import (
	"iter"
	"slices"

	"github.com/cuttree/cuttree/submodular"
)

// Lattice is a family of minimum cuts, given by a partial order (Picard and Queyranne). Each side is
// Smallest together with some of the Classes, and takes with each class all that it needs. Each such set is a side.
//
// A real value counts as the minimum if the noise of its answer and of the minimum's explains the difference. That is judged for the
// least side with each class. A union of several can be off by the sum of their differences. Options.Slack widens the ties likewise.
// Where flows solve the function, no side that ties is missed, and a side can be off by that difference for each edge or pin that it cuts.
type Lattice[V submodular.Value] struct {
	Value    V
	Smallest []int
	Classes  [][]int
	// Needs lists for each class the earlier ones that it needs directly. In a very large lattice, some of those may follow from others.
	Needs [][]int
}

// Sides yields each side once, as a new slice in rising order. It starts with the smallest, and ends with the largest.
// There can be exponentially many, but the time from one to the next is that of sorting the elements and reading the order.
func (l *Lattice[V]) Sides() iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		taken := make([]bool, len(l.Classes))
		for {
			side := slices.Clone(l.Smallest)
			for i, class := range l.Classes {
				if taken[i] {
					side = append(side, class...)
				}
			}
			if slices.Sort(side); !yield(side) {
				return
			}
			// Count up in binary, past the classes whose needs are not met.
			i := len(taken) - 1
			for ; i >= 0 && (taken[i] || slices.ContainsFunc(l.Needs[i], func(j int) bool { return !taken[j] })); i-- {
				taken[i] = false
			}
			if i < 0 {
				return
			}
			taken[i] = true
		}
	}
}
