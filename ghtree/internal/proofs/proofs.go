// Package proofs is a strategy for a tree by local proofs (proof.go). It is given a sketch of
// the function, and then runs Gusfield's algorithm with a proof in place of each SFM call.
//
// It takes the terminals in falling order of their cuts as the sketch estimates them. The
// finished terminals are then joined to each other by at least the cut in question, so they
// merge into one large sink that lies close to every other terminal. A terminal whose cut is
// not wanted joins that sink for good.
//
// In a long chain of nested cuts, that order peels off one terminal at a time, each by a
// large proof. So where a large proof has nearly all on one side, a random terminal
// of that side goes next, and splits the chain.
//
// There is one loop (agenda.go). It keeps its cuts in a store (store.go), which is Gusfield's tree
// or, for a sum of small terms, a laminar family.
package proofs

import (
	"context"

	"github.com/cuttree/cuttree/ghtree/internal/piece"
	"github.com/cuttree/cuttree/ghtree/internal/sketch"
	"github.com/cuttree/cuttree/internal/hooks"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// Strategy is that of local proofs, with some settings. It takes a weighed piece, whose minimizer takes bounds.
type Strategy[V submodular.Value] Settings

// Goal says which cuts are wanted.
type Goal[V submodular.Value] interface {
	// Ceiling is the value from which on a cut is not wanted. It may fall as cuts are offered.
	Ceiling() V
	// Offer is told of each proof's cut, and reports whether the tree must keep it. If not, its
	// terminal hangs from its parent by an infinite edge.
	Offer(cut sfm.Cut[V]) (keep bool)
}

// Below returns the goal of a tree, in which the cuts below a value are wanted.
func Below[V submodular.Value](ceiling V) Goal[V] { return below[V]{ceiling} }

type below[V submodular.Value] struct{ ceiling V }

func (b below[V]) Ceiling() V                { return b.ceiling }
func (b below[V]) Offer(cut sfm.Cut[V]) bool { return cut.Value < b.ceiling }

// Along takes a sketch, which may be false, and the value of the empty set.
func (s Strategy[V]) Along(ctx context.Context, p piece.Piece[V], goal Goal[V], graph *sketch.Graph, empty V) (*piece.Tree[V], error) {
	// Proofs depend more on their order where they may be postponed.
	if p.Unit == piece.CallSize || p.Slack.Gap > 0 {
		s.FullRound = 0
	}
	prover := newProver(Settings(s), p, graph, empty, newTreeStore(p))
	return newAgenda(prover, goal, s.FullRound).run(ctx)
}

// ByTerms takes a sum of small terms, which give the sketch. Each run of the loop cuts only from one pivot,
// one proof at a time, and the sides become pieces of their own.
func (s Strategy[V]) ByTerms(ctx context.Context, p piece.Piece[V], goal Goal[V]) (*piece.Tree[V], error) {
	empty, err := piece.Value(ctx, p.At("order"))
	if err != nil {
		return nil, err
	}
	s.Postpone = false // the pivot cannot change
	p.Terminals = p.Ranked()
	p.Pivot = p.Terminals[0]
	var solve piece.Solver[V]
	solve = func(ctx context.Context, p piece.Piece[V]) (*piece.Tree[V], error) {
		graph, terms := sketch.FromSupports(p.Size(), hooks.Of(p.Oracle).Supports())
		prover := newProver(Settings(s), p, graph, empty, newTermStore(p, terms))
		tree, err := newAgenda(prover, goal, 0).run(ctx)
		if err != nil {
			return tree, err
		}
		return p.Refine(ctx, tree, solve)
	}
	return solve(ctx, p)
}
