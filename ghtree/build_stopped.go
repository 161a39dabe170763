package ghtree

// A build that stops has a partial tree of proved cuts. Each terminal that is not yet a node hangs from its
// node by the cut of itself alone, which changes no other side.

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/cuttree/cuttree/ghtree/internal/piece"
	"github.com/cuttree/cuttree/internal/hooks"
	"github.com/cuttree/cuttree/internal/noise"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// StoppedError is the error of a build with Options.KeepUnfinished that its budget or its context has stopped. A build
// that is stopped before it has the value of each terminal alone returns the plain error.
type StoppedError[V submodular.Value] struct {
	Err error
	// Tree is on all terminals, and each edge's weight is the value of its side, but for noise. So each pair's value is
	// an upper bound on its minimum cut. [Tree.Unproved] says which edges may be too heavy.
	Tree *Tree[V]
}

// Error is that of e.Err.
func (e *StoppedError[V]) Error() string { return e.Err.Error() }

// Unwrap returns e.Err.
func (e *StoppedError[V]) Unwrap() error { return e.Err }

// Unproved reports whether the tree is that of a [StoppedError], and then for each of [Tree.Edges] whether it is not
// known to be a minimum cut between its ends.
func (t *Tree[V]) Unproved() (unproved []bool, isUnfinished bool) {
	return slices.Clone(t.unproved), t.unproved != nil
}

// WithUnproved returns the same tree as an unfinished one, with a mark for each edge. It panics if their number is another.
func (t *Tree[V]) WithUnproved(unproved []bool) *Tree[V] {
	if len(unproved) != len(t.edges) {
		panic(fmt.Sprintf("ghtree: %d marks for %d edges", len(unproved), len(t.edges)))
	}
	unfinished := *t
	unfinished.unproved = append([]bool{}, unproved...)
	return &unfinished
}

// salvage holds what the first run of a method has found. Later ones are on other pieces, or no better.
type salvage[V submodular.Value] struct {
	exact   bool // whether its cuts are minimum ones
	weighed *piece.Piece[V]
	partial *piece.Tree[V]
}

func (s *salvage[V]) watch(solve piece.Solver[V]) piece.Solver[V] {
	return func(ctx context.Context, p piece.Piece[V]) (*piece.Tree[V], error) {
		if s.weighed != nil || len(p.Terminals) < 2 {
			return solve(ctx, p)
		}
		p, err := p.Weighed(ctx)
		if err != nil {
			return nil, err
		}
		s.weighed = &p
		tree, err := solve(ctx, p)
		if s.exact && tree != nil {
			s.partial = &piece.Tree[V]{Edges: slices.Clone(tree.Edges), Owner: slices.Clone(tree.Owner)}
		}
		return tree, err
	}
}

// stopped adds the tree so far to an error that is no fault of the function.
func (s *salvage[V]) stopped(ctx context.Context, whole piece.Piece[V], cause error) error {
	_, overBudget := errors.AsType[*sfm.BudgetError](cause)
	if s.weighed == nil || !overBudget && (ctx.Err() == nil || !errors.Is(cause, ctx.Err())) {
		return cause
	}
	isOpen := make([]bool, whole.Size())
	found, err := solveTied(ctx, whole, func(context.Context, piece.Piece[V]) (*piece.Tree[V], error) {
		p, tree := s.weighed, s.partial
		if tree == nil {
			tree = &piece.Tree[V]{Owner: slices.Repeat(p.Ranked()[:1], p.Size())}
		}
		var open []int
		for _, t := range p.Terminals {
			if node := tree.Owner[t]; node != t {
				tree.Edges, tree.Owner[t], open = append(tree.Edges, piece.Edge[V]{U: node, V: t, Weight: p.Facts[t].Alone}), t, append(open, t)
			}
		}
		for e := range hooks.Of(p.Oracle).Original(submodular.NewSet(p.Size(), open...)).All() {
			isOpen[e] = true
		}
		return tree, nil
	})
	if err != nil {
		return cause
	}
	tree, noisiest := canonical(found), 0.0
	unproved := make([]bool, len(tree.edges))
	for i, e := range tree.edges {
		if e.Weight != submodular.Infinite[V]() {
			unproved[i], noisiest = isOpen[e.U] || isOpen[e.V], max(noisiest, whole.Oracle.Noise(e.Weight))
		}
	}
	return &StoppedError[V]{cause, tree.WithErrorBound(noise.RoundUp(whole.Oracle.ErrorBound() + 2*noisiest)).WithUnproved(unproved)}
}
