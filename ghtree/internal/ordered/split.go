package ordered

import (
	"math"
	"slices"

	"github.com/cuttree/cuttree/ghtree/internal/piece"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/num"
	"github.com/cuttree/cuttree/submodular"
)

// rule says which cuts are near enough to a minimum.
type rule[V submodular.Value] struct {
	buckets piece.Buckets[V]
	less    func(a, b V) bool
	levels  int64 // ⌈log₂n⌉
}

// accepts takes a cut that holds so many of a piece's terminals.
//
// Its value and low must share a bucket, or errors would add up along a path of the tree (step 5).
// Splitting raises the cuts inside by up to their ratio. So each halving of the terminals earns one
// part in levels of a bucket, and a chain of nested cuts uses up one bucket at most (step 4).
func (r rule[V]) accepts(value, low V, held, terminals int) bool {
	if !r.less(low, value) {
		return true
	}
	if r.buckets.Compare(value, low) != 0 {
		return false
	}
	earned := r.buckets.Width() * math.Log2(float64(terminals)/float64(held)) / float64(r.levels)
	return held == 1 || num.Excess(value, 0, low, 0) <= math.Expm1(earned)*r.buckets.Above(low)
}

// split takes the cuts of a pass from the smallest up, and returns those that it accepts. It
// tells of each terminal in a cut that holds at most half of them.
//
// Smallest minimum cuts do not cross (step 3). Others may, and are then left out.
func split[V submodular.Value](p piece.Piece[V], cuts []cut[V], r rule[V], tell func(terminal int, value V, isAccepted bool)) *piece.Laminar[V] {
	accepted, isTerminal := piece.NewLaminar[V](p.Size()), ints.Mask(p.Size(), p.Terminals)
	slices.SortStableFunc(cuts, func(a, b cut[V]) int { return len(a.Side) - len(b.Side) })
	for _, c := range cuts {
		if !accepted.Fits(c.terminal, c.Side) {
			continue
		}
		held := slices.DeleteFunc(slices.Clone(c.Side), func(e int) bool { return !isTerminal[e] || !accepted.IsOpen(e) })
		isAccepted := r.accepts(c.Value, c.low, len(held), len(p.Terminals))
		if 2*len(held) <= len(p.Terminals) {
			for _, t := range held {
				tell(t, c.Value, isAccepted)
			}
		}
		if isAccepted {
			accepted.Add(c.terminal, c.Cut)
		}
	}
	return accepted
}
