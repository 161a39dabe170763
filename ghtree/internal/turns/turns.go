// Package turns shares the cost of a piece among any number of strategies, as an algorithm portfolio
// does. The first to finish gives the result.
//
// Each strategy advances by steps: a round of queries, or a call of a minimizer. After each step,
// every strategy has a forecast of what it has left to spend. It starts from what the strategy expects,
// falls as it finds edges, and rises while it spends without finding any. The lower its forecast, the
// larger a strategy's share. So a bad first guess soon loses the lead.
//
// Forecasts only steer. Whatever they say, each strategy gets a fixed share of all cost past an
// allowance. So a run costs at most that allowance and a constant times the cheapest strategy
// alone, give or take a step for each.
package turns

import (
	"context"
	"errors"
	"slices"

	"github.com/cuttree/cuttree/ghtree/internal/piece"
	"github.com/cuttree/cuttree/internal/hooks"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// Strategy does all the work on a piece, and keeps its own result.
type Strategy[V submodular.Value] func(ctx context.Context, p piece.Piece[V]) error

// ErrGaveUp is the error of a strategy that leaves the piece to the others.
var ErrGaveUp = errors.New("no strategy is left")

// Take returns the index of the strategy that ends first, and its error. One that gives up, or for which the values are too
// large, drops out. The others are cancelled, and have ended too when it returns.
func Take[V submodular.Value](ctx context.Context, p piece.Piece[V], settings Settings, strategies ...Strategy[V]) (int, error) {
	if len(strategies) == 1 {
		return 0, strategies[0](ctx, p)
	}
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	var runners []*runner
	for i, strategy := range strategies {
		if i > 0 { // no strategy's choices depend on another's
			p.Random = ints.Random(^p.Seed + uint64(i-1))
		}
		r := start(ctx, p, strategy)
		defer r.job.Stop()
		runners = append(runners, r)
	}
	s := newScheduler(p, settings, runners)
	for {
		r := s.choose()
		s.advance(r)
		if !r.hasEnded() {
			continue
		}
		s.remove(r)
		if _, tooLarge := errors.AsType[*sfm.PrecisionError](r.err); (tooLarge || r.err == ErrGaveUp) && len(s.runners) > 0 {
			continue
		}
		cancel()
		for _, other := range s.runners {
			other.drain()
		}
		return slices.Index(runners, r), r.err
	}
}

// Solve is [Take] for solvers of a tree. With an error it returns the largest partial tree.
func Solve[V submodular.Value](ctx context.Context, p piece.Piece[V], settings Settings, solvers ...piece.Solver[V]) (*piece.Tree[V], error) {
	trees := make([]*piece.Tree[V], len(solvers))
	strategies := make([]Strategy[V], len(solvers))
	for i, solve := range solvers {
		strategies[i] = keepingTree(solve, &trees[i])
	}
	first, err := Take(ctx, p, settings, strategies...)
	best := trees[first]
	for _, tree := range trees {
		if err != nil && tree != nil && (best == nil || len(tree.Edges) > len(best.Edges)) {
			best = tree
		}
	}
	return best, err
}

// Within returns a solver's tree, or nil if it has not finished when the oracle's calls pass a total size.
func Within[V submodular.Value](ctx context.Context, p piece.Piece[V], totalSize int64, solve piece.Solver[V]) (*piece.Tree[V], error) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	var tree *piece.Tree[V]
	r := start(ctx, p, keepingTree(solve, &tree))
	defer r.job.Stop()
	for !r.hasEnded() {
		if _, spent := hooks.Of(p.Oracle).Spent(); spent > totalSize {
			cancel()
			r.drain()
			return nil, nil
		}
		r.step()
	}
	return tree, r.err
}

func keepingTree[V submodular.Value](solve piece.Solver[V], tree **piece.Tree[V]) Strategy[V] {
	return func(ctx context.Context, p piece.Piece[V]) (err error) {
		*tree, err = solve(ctx, p)
		return err
	}
}
