package sparse

// For real values, the model obeys the laws exactly, and is within an error E of the function on every set.
// So each of its minimum cuts, less E, is a lower bound.

import (
	"context"
	"math"

	"github.com/cuttree/cuttree/ghtree/internal/piece"
	"github.com/cuttree/cuttree/ghtree/internal/proofs"
	"github.com/cuttree/cuttree/internal/hooks"
	"github.com/cuttree/cuttree/internal/learned"
	"github.com/cuttree/cuttree/internal/learning"
	"github.com/cuttree/cuttree/internal/noise"
	"github.com/cuttree/cuttree/internal/num"
	"github.com/cuttree/cuttree/submodular"
)

// race is the choice between learning and proofs, which is that of renting or buying skis.
type race[V submodular.Value] struct {
	strategy Strategy[V]
	piece    piece.Piece[V]
	goal     proofs.Goal[V]
	learner  *learning.Learner[V]

	due     float64 // the queries of the proofs from which on learning is no dearer
	learned *learned.Function[V]
	err     error
}

func (r *race[V]) run(ctx context.Context, prove piece.Solver[V]) (*piece.Tree[V], error) {
	p := r.piece
	r.due = r.learner.Cost()
	r.learnIfDue(ctx, r.strategy.Settings.CheapProof*float64(len(p.Terminals)))
	var partial *piece.Tree[V]
	if !r.hasEnded() {
		proving, stopProofs := context.WithCancel(ctx)
		defer stopProofs()
		p.Oracle = hooks.Of(p.Oracle).Watched(func(queries int64) {
			r.learnIfDue(ctx, float64(queries))
			if r.hasEnded() {
				stopProofs()
			}
		})
		var err error
		partial, err = prove(proving, p)
		if !r.hasEnded() {
			return partial, err
		}
	}
	if r.err != nil {
		return partial, r.err
	}
	return r.treeOfLearned(ctx)
}

func (r *race[V]) hasEnded() bool { return r.learned != nil || r.err != nil }

// learnIfDue is told what the proofs have cost. If learning meets links that make it dearer, it waits again.
func (r *race[V]) learnIfDue(ctx context.Context, spent float64) {
	const patience = 1.5
	if r.hasEnded() || spent < r.due {
		return
	}
	tables, err := r.learner.Peel(ctx, patience*spent)
	if tables == nil || err != nil {
		r.err = err
		r.due = r.learner.Cost()
		return
	}
	r.due = math.Inf(1)
	if r.piece.Checks {
		r.err = tables.Check(ctx, r.piece.Random)
	}
	if f := learned.Of(r.piece.Oracle, tables); f.ObeysLaws() {
		r.learned = f
	}
}

func (r *race[V]) treeOfLearned(ctx context.Context) (tree *piece.Tree[V], err error) {
	handle := hooks.Of(r.piece.Oracle)
	model := r.piece.On(handle.OfModel(r.learned.Model))
	handle.Step(func() { tree, err = r.strategy.SolveLearned(ctx, model) })
	if err != nil {
		return tree, r.learned.Tables.Blame(ctx, err)
	}
	if !num.Exact[V]() {
		r.addLowerBounds(tree, model.Oracle.ErrorBound())
	}
	if r.piece.Checks {
		err = r.compareSides(ctx, tree)
	}
	return tree, err
}

// addLowerBounds turns those of the model into those of the function. Flows give none, since they are exact.
func (r *race[V]) addLowerBounds(tree *piece.Tree[V], errorOfCalls float64) {
	handle := hooks.Of(r.piece.Oracle)
	handle.AddError(r.learned.Error.Plus(1, noise.Error{Gap: errorOfCalls}))
	inModel := tree.Connectivity()
	tree.LowerBounds = nil
	for _, e := range tree.Edges {
		rounding := noise.Arithmetic(e.Weight, r.learned.Tables.Empty)
		least := noise.Min(noise.Fixed(float64(e.Weight)), inModel(e.U, e.V))
		tree.AddLowerBound(e.U, e.V, noise.Lowered(least, handle.Bound(r.learned.Error.Plus(2, rounding))))
	}
}

// compareSides asks for the smaller side of each edge that is wanted.
func (r *race[V]) compareSides(ctx context.Context, tree *piece.Tree[V]) error {
	n := r.piece.Size()
	layout := piece.NewLayout(tree)
	var sides [][]int
	for _, e := range tree.Edges {
		if e.Weight >= r.goal.Ceiling() {
			continue
		}
		side := layout.Side(e.U, e.V)
		if 2*len(side) > n {
			side = layout.Side(e.V, e.U)
		}
		if len(side) > 1 { // learning has had the values of single elements
			sides = append(sides, side)
		}
	}
	_, err := r.learned.Tables.Compare(ctx, len(sides), func(i int) submodular.Set { return submodular.NewSet(n, sides[i]...) })
	return err
}
