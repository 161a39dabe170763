// Package globalcut finds one lightest cut between any two terminals, for less than a tree costs.
//
// It follows Hao and Orlin: take the terminals in any order, and cut each from all before it. A lightest
// cut parts some terminal from all before it, so it is among those. The sweep's two strategies take
// turns at that: halving (halving.go), and that for sparse functions, whose local proofs need only prove
// that no cut is below the lightest so far.
package globalcut

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/cuttree/cuttree/ghtree/internal/piece"
	"github.com/cuttree/cuttree/ghtree/internal/sweep"
	"github.com/cuttree/cuttree/ghtree/internal/turns"
	"github.com/cuttree/cuttree/internal/hooks"
	"github.com/cuttree/cuttree/internal/noise"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// sharpness is that of the turns. Edges say nothing of a strategy's progress here, so its first guess
// is all there is.
const sharpness = 16

// search is what the strategies share.
type search[V submodular.Value] struct {
	sweep      sweep.Method[V]
	lightest   *lightest[V]
	lowerBound noise.Later // of all cuts, from the strategy that has finished
}

// Solve is a [piece.Solver] whose partial tree has a lightest cut among its edges. That is its only edge,
// unless the minimizer sweeps by itself.
func Solve[V submodular.Value](ctx context.Context, p piece.Piece[V]) (*piece.Tree[V], error) {
	if hooks.Of(p.Oracle).IsLocal() {
		return sweep.Solve(ctx, p)
	}
	empty, err := piece.Value(ctx, p.At("order"))
	if err != nil {
		return nil, err
	}
	p, err = p.WithSlack(ctx)
	if err != nil {
		return nil, err
	}
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	s := &search[V]{sweep: sweep.Method[V](sweep.Default()), lightest: newLightest(p.Oracle, empty, stop)}
	for _, t := range p.Terminals {
		s.lightest.Offer(sfm.Cut[V]{Side: []int{t}, Value: p.Facts[t].Alone})
	}
	if ctx.Err() == nil {
		err = s.run(ctx, p)
	}
	if errors.Is(context.Cause(ctx), errUnbeatable) && (err == nil || errors.Is(err, context.Canceled)) {
		s.lowerBound, _ = p.Oracle.Range(empty)
	} else if err = cmp.Or(err, ctx.Err()); err != nil {
		return nil, err
	}
	return p.TreeOfCut(s.lightest.cut, s.lowerBound), nil
}

func (s *search[V]) run(ctx context.Context, p piece.Piece[V]) error {
	settings := turns.Default(p.Unit)
	settings.Sharpness = sharpness
	settings.IgnoresProgress = true
	strategies := []turns.Strategy[V]{s.byHalving}
	if s.sweep.CanProve(p) {
		strategies = append(strategies, s.asSparse)
	}
	_, err := turns.Take(ctx, p, settings, strategies...)
	return err
}

func (s *search[V]) asSparse(ctx context.Context, p piece.Piece[V]) error {
	strategy := s.sweep.ForSparse()
	settings := &strategy.Settings
	settings.Proofs.FullRound = 0 // each proof lowers the ceiling of the next
	settings.Proofs.Split = false // no cut is kept, so there is no chain of them
	settings.CheapProof = 0       // most terminals cost next to nothing
	if 2*p.Size() >= settings.FewestToLead {
		settings.FewestToLead = 0 // for one cut, proofs pay from half as many elements, terminals or not
	}
	tree, err := strategy.SolveFor(ctx, p, s.lightest)
	if err == nil {
		s.finishWith(tree)
	}
	return err
}

// finishWith takes a tree on all terminals. The least of its lower bounds holds for all pairs.
func (s *search[V]) finishWith(tree *piece.Tree[V]) {
	e := slices.MinFunc(tree.Edges, func(a, b piece.Edge[V]) int { return cmp.Compare(a.Weight, b.Weight) })
	if e.Weight < s.lightest.Ceiling() {
		s.lightest.Offer(sfm.Cut[V]{Side: piece.NewLayout(tree).Side(e.U, e.V), Value: e.Weight})
	}
	var bounds []noise.Later
	for _, bound := range tree.LowerBounds {
		bounds = append(bounds, bound.Value)
	}
	s.lowerBound = noise.Min(bounds...)
}
