// Package proofs is a strategy for a tree by local proofs (proof.go). It gets a sketch of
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
	"math"

	"github.com/cuttree/cuttree/ghtree/internal/piece"
	"github.com/cuttree/cuttree/ghtree/internal/sketch"
	"github.com/cuttree/cuttree/internal/hooks"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/num"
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

// below is the goal of a tree.
type below[V submodular.Value] struct{ ceiling V }

func (b below[V]) Ceiling() V                { return b.ceiling }
func (b below[V]) Offer(cut sfm.Cut[V]) bool { return cut.Value < b.ceiling }

// Solve is a [piece.Solver].
func (s Strategy[V]) Solve(ctx context.Context, p piece.Piece[V]) (*piece.Tree[V], error) {
	return s.SolveFor(ctx, p, below[V]{p.Ceiling()})
}

// SolveFor is Solve with another goal.
func (s Strategy[V]) SolveFor(ctx context.Context, p piece.Piece[V], goal Goal[V]) (*piece.Tree[V], error) {
	if sample, ok := sampleOfTerms(p.Oracle); ok && p.Unit == piece.Queries {
		p.Expect(expected(p.Size(), sample))
		return s.byTerms(ctx, p, goal)
	}
	// Beside a minimizer that asks no queries, each one takes as long as a call.
	if p.Unit == piece.CallSize || len(p.Terminals) < s.FewestToLead {
		p.Expect(math.Inf(1))
	}
	alone, err := valuesAlone(ctx, p)
	if err != nil {
		return nil, err
	}
	p.Terminals = p.Ranked()
	learner, err := sketch.NewLearner(ctx, p.At("sketch"), alone, p.Random, s.Sketch)
	if err != nil {
		return nil, err
	}
	sample, err := learner.Sample(ctx, p.Random)
	if err != nil {
		return nil, err
	}
	if p.Unit == piece.Queries {
		p.Expect(expected(p.Size(), sample))
	}
	graph, err := learner.Learn(ctx)
	if err != nil {
		return nil, err
	}
	return s.along(ctx, p, goal, graph, learner.Empty())
}

// Along is Solve with a given sketch, which may be false, and the value of the empty set.
func (s Strategy[V]) Along(ctx context.Context, p piece.Piece[V], graph *sketch.Graph, empty V) (*piece.Tree[V], error) {
	return s.along(ctx, p, below[V]{p.Ceiling()}, graph, empty)
}

func (s Strategy[V]) along(ctx context.Context, p piece.Piece[V], goal Goal[V], graph *sketch.Graph, empty V) (*piece.Tree[V], error) {
	// Proofs depend more on their order where they may be postponed.
	if p.Unit == piece.CallSize || p.Slack.Gap > 0 {
		s.FullRound = 0
	}
	prover := newProver(Settings(s), p, graph, empty, newTreeStore(p))
	return newAgenda(prover, goal, s.FullRound).run(ctx)
}

// byTerms needs no sample and no query for its sketch. Each run of the loop cuts only from one pivot,
// one proof at a time, and the sides become pieces of their own.
func (s Strategy[V]) byTerms(ctx context.Context, p piece.Piece[V], goal Goal[V]) (*piece.Tree[V], error) {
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

// expected returns about how many queries a tree will take. The proofs cost more than the
// sketch does, and far more where it is partly false.
func expected(n int, s sketch.Sample) float64 {
	return float64(n) * (24 + math.Pow(s.Queries, 1.75)) / math.Pow(max(s.Visible, 0.5), 3)
}

// widestTerm is the most elements of a term whose support says enough of its links.
const widestTerm = 64

// sampleOfTerms returns what learning a sketch would have shown, if the function is a sum of small terms.
func sampleOfTerms[V submodular.Value](o *sfm.Oracle[V]) (s sketch.Sample, ok bool) {
	supports := hooks.Of(o).Supports()
	if supports == nil {
		return s, false
	}
	for elements := range supports {
		if len(elements) > widestTerm {
			return s, false
		}
		s.Queries += float64(len(elements)*(len(elements)-1)) / float64(o.Size())
	}
	s.Visible = 1
	return s, true
}

// valuesAlone adds to the facts the values of the elements that are no terminals.
func valuesAlone[V submodular.Value](ctx context.Context, p piece.Piece[V]) ([]V, error) {
	others := ints.Except(p.Size(), p.Terminals...)
	values, err := piece.Alone(ctx, p.At("sketch"), others)
	if err != nil {
		return nil, err
	}
	alone := make([]V, p.Size())
	for _, t := range p.Terminals {
		alone[t] = p.Facts[t].Alone
	}
	for i, e := range others {
		alone[e] = values[i]
	}
	// A flow takes any weights whose sum fits, but proofs add values and double weights. No
	// value exceeds the sum of those of the elements alone.
	total := 0.0
	for _, value := range alone {
		total += float64(value)
	}
	if p.Unit == piece.CallSize && num.Exact[V]() && total > 1<<60 {
		return nil, &sfm.PrecisionError{Size: p.Size(), Gap: math.Inf(1), Scale: total}
	}
	return alone, nil
}
