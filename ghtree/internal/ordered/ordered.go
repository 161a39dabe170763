// Package ordered is the method with a proved bound on the total size of its calls.
// docs/query-complexity.md has the theorem and its proof, whose steps the comments here name.
//
// It works in rounds. In each, every piece gets one pass (pass.go), which cuts each terminal from
// all before it in some order, and is then split at the cuts that are near enough to a minimum
// (split.go). Random orders carry the proof. They alternate with orders that are guided by guesses
// of the cuts, which as a rule do most of the work.
//
// For real values, each cut is one of a sink, with the lower bound and the losses that package piece gives.
package ordered

import (
	"context"
	"slices"

	"github.com/cuttree/cuttree/ghtree/internal/piece"
	"github.com/cuttree/cuttree/ghtree/internal/turns"
	"github.com/cuttree/cuttree/internal/hooks"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/submodular"
)

// run is what the passes of one piece share.
type run[V submodular.Value] struct {
	piece.Piece[V]
	limits
	guess []V // by terminal, of its cut
}

// Solve is the method, with exact calls.
func Solve[V submodular.Value](ctx context.Context, p piece.Piece[V]) (*piece.Tree[V], error) {
	return solve(ctx, p, newLimits(p.Size()))
}

// After returns the method with an opening: another solver, which goes first where calls may end
// at a gap and that saves queries. Its calls count as those of guided passes, so the bounds hold.
func After[V submodular.Value](opening piece.Solver[V]) piece.Solver[V] {
	return func(ctx context.Context, p piece.Piece[V]) (*piece.Tree[V], error) {
		l := newLimits(p.Size())
		if p.Unit == piece.Queries && p.Approximation.Leeway > 0 && l.opening() > 0 {
			if tree, err := turns.Within(ctx, p, l.opening(), opening); tree != nil || err != nil {
				return tree, err
			}
		}
		_, spent := hooks.Of(p.Oracle).Spent()
		l.guided = min(spent, Allowance(p.Size()))
		return solve(ctx, p, l)
	}
}

func solve[V submodular.Value](ctx context.Context, p piece.Piece[V], l limits) (*piece.Tree[V], error) {
	p, err := p.Weighed(ctx)
	if err != nil {
		return nil, err
	}
	r := &run[V]{Piece: p, limits: l}
	for _, fact := range p.Facts {
		r.guess = append(r.guess, fact.Alone)
	}
	p.Facts = nil // the pieces need none
	tree := &piece.Tree[V]{Owner: slices.Repeat(p.Terminals[:1], p.Size())}
	for round := 0; err == nil && len(tree.Edges) < len(p.Terminals)-1; round++ {
		tree, err = p.Refine(ctx, tree, func(ctx context.Context, sub piece.Piece[V]) (*piece.Tree[V], error) {
			sub.Depth = p.Depth + round
			return r.step(ctx, sub, round%2 == 0)
		})
	}
	return tree, err
}

// OnePass gives a piece a random pass without limits, in the order of its terminals. It returns the
// partial tree of the cuts that it accepts.
func OnePass[V submodular.Value](ctx context.Context, p piece.Piece[V]) (*piece.Tree[V], error) {
	pass := pass[V]{oracle: p.At("random"), order: p.Terminals, admit: func(int) bool { return true }}
	cuts, err := pass.run(ctx)
	if err != nil {
		return nil, err
	}
	return split(p, cuts, rule[V]{p.Approximation.Buckets, p.Oracle.Less, newLimits(p.Size()).levels}, func(int, V, bool) {}).Tree(p.Terminals[0]), nil
}

// step is a pass within a run, which chooses its order and learns from its cuts.
func (r *run[V]) step(ctx context.Context, sub piece.Piece[V], guided bool) (*piece.Tree[V], error) {
	guess := func(t int) *V { return &r.guess[sub.Members[t]] }
	order := slices.Clone(sub.Terminals)
	ints.Shuffle(r.Random, order)
	pass := pass[V]{oracle: sub.At("random"), order: order, admit: func(size int) bool { return r.admit(size, guided) }}
	if guided {
		slices.SortStableFunc(order, func(u, v int) int { return r.Approximation.Buckets.Compare(*guess(v), *guess(u)) })
		pass.oracle = sub.At("guided")
		pass.isSurprise = func(t int, value V) bool {
			return r.Oracle.Less(value, *guess(t)) && r.Approximation.Buckets.Compare(value, *guess(t)) < 0
		}
	}
	cuts, err := pass.run(ctx)
	if err != nil {
		return nil, err
	}
	accepted := split(sub, cuts, rule[V]{r.Approximation.Buckets, r.Oracle.Less, r.levels}, func(t int, value V, isAccepted bool) {
		*guess(t) = min(*guess(t), value)
		if isAccepted {
			*guess(t) = r.Facts[sub.Members[t]].Alone
		}
	})
	r.edges += int64(accepted.Len())
	r.Found(accepted.Len())
	return accepted.Tree(order[0]), nil
}
