package piece

// The error bound of a real tree rests on this file. Each answer lies near the value of a
// function F that obeys the laws exactly, and λ is the minimum cut of F.
//
// Every method proves lower bounds on λ(u,v), for pairs that connect all its
// terminals. Since λ(a,c) ≥ min(λ(a,b), λ(b,c)), the least lower bound on a path between any two is a
// lower bound too. An edge's side is evaluated afresh, so its value is an upper bound. The edge's
// error bound is the distance between the two.
//
// A call proves a lower bound only for the contraction that it is made on, and contracting a set
// that is not quite a minimum can raise λ. This lemma says how far.
//
// Call a set N δ-tight if it has an element x such that no subset of N with x costs less than
// F(N) - δ. Then any set X can be made to take N whole or not at all, for at most δ more, with
// no change outside N or at x. For if X holds x, then F(X∪N) ≤ F(X) + F(N) - F(X∩N). If not,
// F(X∖N) ≤ F(X) + F(N) - F(N∖X). Both X∩N and N∖X are then subsets of N with x.
//
// The set that a call finds around a terminal is as tight as the call's slack, and a single
// element is 0-tight. Both sides of a cut between u and v are (F(N) - λ(u,v))-tight. Apply the
// lemma to each contraction in its turn, and their δ add up to a loss. A lower bound in the
// contraction, less that loss, is a lower bound before it.
//
// Each method's file says which lower bounds it gives. For int64 there are none, unless calls may end at a gap.

import (
	"context"
	"slices"
	"sync"

	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/noise"
	"github.com/cuttree/cuttree/internal/num"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// Cut is a cut with what is proved of it.
type Cut[V submodular.Value] struct {
	sfm.Cut[V]
	// The cost of the side is at most Upper, and that of any set it competes with at least LowerBound.
	Upper, LowerBound noise.Later
	// Slack is how tight the side is.
	Slack noise.Later
	// Sink is a lower bound of the sets that part the sink that it was cut from, if that is more than the pivot.
	Sink noise.Later
}

// Least returns a lower bound of the cut's terminal and the pivot.
func (c Cut[V]) Least() noise.Later { return noise.Min(c.LowerBound, c.Sink) }

// Call is one SFM call.
func Call[V submodular.Value](ctx context.Context, o *sfm.Oracle[V], inside []int, free [][]int) (Cut[V], error) {
	cut, slack, err := o.CutWithSlack(ctx, inside, free)
	lower, upper := o.Range(cut.Value)
	return Cut[V]{Cut: cut, Upper: upper, LowerBound: noise.Lowered(lower, slack), Slack: slack}, err
}

// Between is the call that cuts s from t.
func Between[V submodular.Value](ctx context.Context, o *sfm.Oracle[V], s, t int) (Cut[V], error) {
	return Call(ctx, o, []int{s}, ints.Singletons(ints.Except(o.Size(), s, t)))
}

// LowerBound is a lower bound on the minimum cut between two terminals.
type LowerBound struct {
	U, V  int
	Value noise.Later
}

// AddLowerBound notes a lower bound, unless the run is exact.
func (t *Tree[V]) AddLowerBound(u, v int, value noise.Later) {
	if value != nil {
		t.LowerBounds = append(t.LowerBounds, LowerBound{u, v, value})
	}
}

// Lose accounts for contractions that were made before the tree's own, and for a value from
// which on those are not known to keep the cuts.
func (t *Tree[V]) Lose(loss, limit noise.Later) {
	for i, lowerBound := range t.LowerBounds {
		t.LowerBounds[i].Value = noise.Min(noise.Lowered(lowerBound.Value, loss), limit)
	}
	for node, owner := range t.Owner {
		if node == owner {
			t.addLoss(node, Loss{always: loss})
		}
	}
}

func (t *Tree[V]) addLoss(node int, earlier Loss) {
	if earlier.always == nil {
		return
	}
	if t.Loss == nil {
		t.Loss = map[int]Loss{}
	}
	t.Loss[node] = t.Loss[node].After(earlier)
}

// adopt takes over what is proved of the tree of a contraction, whose own loss it is told.
func (t *Tree[V]) adopt(small *Tree[V], original func(int) int, loss Loss) {
	for _, lowerBound := range small.LowerBounds {
		t.AddLowerBound(original(lowerBound.U), original(lowerBound.V), loss.Lower(lowerBound.Value))
	}
	for node, owner := range small.Owner {
		if node == owner {
			t.addLoss(original(node), small.Loss[node].After(loss))
		}
	}
}

// Connectivity returns a function that gives the best lower bound of two nodes, from those so far.
func (t *Tree[V]) Connectivity() func(u, v int) noise.Later {
	lowerBounds, n := slices.Clone(t.LowerBounds), len(t.Owner)
	if len(lowerBounds) == 0 {
		return func(int, int) noise.Later { return nil }
	}
	index := sync.OnceValue(func() *Merges {
		edges := make([]Edge[float64], len(lowerBounds))
		for i, lowerBound := range lowerBounds {
			edges[i] = Edge[float64]{lowerBound.U, lowerBound.V, lowerBound.Value()}
		}
		return NewMerges(edges, n)
	})
	return func(u, v int) noise.Later {
		return func() float64 {
			if i := index().Joining(u, v); i >= 0 {
				return lowerBounds[i].Value()
			}
			return num.Lowest[float64]()
		}
	}
}

// Sink holds the lower bounds of the elements that a sink may be made of, each with its cut's value.
type Sink[V submodular.Value] []Fact[V]

// LowerBound returns a lower bound of all that are in the sink by now, or tie with one that is, if that
// takes those of at least some value.
func (s Sink[V]) LowerBound(o *sfm.Oracle[V], value V) noise.Later {
	if len(s) == 0 {
		return nil
	}
	return sync.OnceValue(func() float64 {
		least := submodular.Infinite[float64]()
		for _, member := range s {
			if !o.Less(member.Level, value) {
				least = min(least, member.LowerBound())
			}
		}
		return least
	})
}

// With returns the sink with one more element, unless the run is exact.
func (s Sink[V]) With(level V, lowerBound noise.Later) Sink[V] {
	if lowerBound == nil {
		return s
	}
	return append(s, Fact[V]{Level: level, LowerBound: lowerBound})
}
