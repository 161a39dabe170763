package ghtree

// A tree is within 1+ε if each edge's weight is within 1+ε of the minimum cut between its ends,
// since a pair's minimum is at least the least of those on its path.
//
// The method ordered proves that in advance, from exact calls. But it is the last digits of a
// call that take most of its queries. So the sweep lets its calls end at a gap, takes the cuts of
// one bucket for ties, and keeps lower bounds as it does for real values (internal/piece/lowerbounds.go). If the
// lower bounds show that the tree is within 1+ε, it stands. Otherwise the sweep runs again with less
// leeway, and at last with none. So a gap that is too wide costs only queries.

import (
	"context"
	"fmt"
	"math"

	"github.com/cuttree/cuttree/ghtree/internal/piece"
	"github.com/cuttree/cuttree/internal/num"
	"github.com/cuttree/cuttree/submodular"
)

// approximate returns a tree within 1+ε, or nil if it takes an exact run to tell that from the noise.
func approximate[V submodular.Value](ctx context.Context, p piece.Piece[V], epsilon float64, solve piece.Solver[V]) (*Tree[V], error) {
	empty, err := piece.Value(ctx, p.At("order"))
	buckets := piece.NewBuckets(epsilon, empty)
	if err != nil || buckets.Width() == 0 {
		return nil, err
	}
	lightest := submodular.Infinite[V]()
	for _, leeway := range [...]float64{1, 0.125, 0} {
		p.Approximation = piece.Approximation[V]{Buckets: buckets, Leeway: leeway, Lightest: lightest}
		found, err := solveTied(ctx, p, solve)
		if err != nil {
			return nil, err
		}
		missing := shortfall(p, found, epsilon)
		if missing == 0 {
			return withErrorBounds(ctx, p, found, epsilon)
		}
		if missing <= p.Oracle.ErrorBound() {
			break
		}
		for _, e := range found.Edges {
			if p.Oracle.Less(empty, e.Weight) {
				lightest = min(lightest, e.Weight)
			}
		}
	}
	return nil, nil
}

// shortfall returns the most by which a lower bound falls short of 1+ε, beyond what a check of the tree passes for noise.
func shortfall[V submodular.Value](p piece.Piece[V], found *piece.Tree[V], epsilon float64) (most float64) {
	if len(found.LowerBounds) == 0 {
		return 0
	}
	buckets := p.Approximation.Buckets
	for i, bound := range errorBounds(p.Oracle.WithGap(epsilon), found.Edges, found.Connectivity(), buckets.Empty, epsilon) {
		if weight := found.Edges[i].Weight; num.Exact[V]() || bound > soundError(p.Oracle, weight, buckets.Above(weight)) {
			most = max(most, bound)
		}
	}
	return most
}

func isEpsilon(epsilon float64) bool { return epsilon >= 0 && !math.IsInf(epsilon, 1) }

// Epsilon returns the ε that the tree was built with: each pair's value is at most 1+ε times its
// minimum, both measured above f(∅). It is 0 for an exact tree, and for one from [NewTree].
func (t *Tree[V]) Epsilon() float64 { return t.epsilon }

// WithEpsilon returns the same tree with another ε, such as one that was stored with it. It
// panics unless that is finite and not negative.
func (t *Tree[V]) WithEpsilon(epsilon float64) *Tree[V] {
	if !isEpsilon(epsilon) {
		panic(fmt.Sprintf("ghtree: %v is no epsilon", epsilon))
	}
	approximate := *t
	approximate.epsilon = max(epsilon, 0) // not -0
	return &approximate
}
