// Package turns shares the cost of a piece among any number of ways to solve it. The first
// way to finish gives the result.
//
// Each way advances by steps: a round of queries, or a call of a minimizer. After each step,
// every way has a forecast of what it has left to spend. It starts from what the way expects,
// falls as the way finds edges, and rises while the way spends without finding any. The lower
// its forecast, the larger a way's share. So a bad first guess soon loses the lead.
//
// Forecasts only steer. Whatever they say, each way gets a fixed share of all cost past an
// allowance. So a run costs at most that allowance and a constant times the cheapest way
// alone, give or take a step for each way.
package turns

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/cuttree/cuttree/ghtree/internal/piece"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/steps"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// Settings tune the sharing, and change only the cost.
type Settings struct {
	// Past Allowance·n·log₂²n, each way gets at least one part in LeastShare.
	Allowance, LeastShare float64
	// LastShare, unless it is 0, takes the place of LeastShare for the last way, which is served first.
	LastShare float64
	// A way's share falls as this power of its forecast.
	Sharpness float64
	// Opening is the share of a way's cost that comes before its first edge, as a rule. The
	// rest is spread evenly over the doublings of the edges, since each cut helps the next.
	Opening float64
}

// Default returns the settings that suit a piece's minimizer and goal.
func Default[V submodular.Value](p piece.Piece[V]) Settings {
	s := Settings{Allowance: 4, LeastShare: 6, Sharpness: 4, Opening: 0.25}
	if _, byQueries := p.Oracle.TakesBounds(); !byQueries {
		s.Allowance, s.LeastShare = 1, 2 // a call's size is a smaller unit than a query
	}
	if !p.Goal.WantsAll() {
		s.Sharpness = 16 // the first guess is all there is
	}
	return s
}

// way is a solver at work.
type way[V submodular.Value] struct {
	job  *steps.Job[func()]
	next func() // the step that it waits for; nil once it has ended
	tree *piece.Tree[V]
	err  error

	expected, spent float64
	worked          float64
	edges           int
	credit          float64 // its share of the cost so far, less what it has spent
	share           float64
}

type scheduler[V submodular.Value] struct {
	Settings
	piece.Piece[V]
	ways    []*way[V]
	reserve *way[V] // the last way, if it has a share of its own
	spent   float64
	edges   int // the most that any way has found
}

// Take returns the tree of the way that finishes first. A way for which the values are too
// large drops out, and any other error ends all, with the largest partial tree.
func Take[V submodular.Value](ctx context.Context, p piece.Piece[V], settings Settings, solvers ...piece.Solver[V]) (*piece.Tree[V], error) {
	if len(solvers) == 1 && p.Goal.WantsAll() {
		return solvers[0](ctx, p)
	}
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	s := &scheduler[V]{Settings: settings, Piece: p}
	for i, solve := range solvers {
		if i > 0 { // no way's choices depend on another's
			p.Random = ints.Random(^p.Seed + uint64(i-1))
		}
		w := start(ctx, p, solve)
		defer w.job.Stop()
		s.ways = append(s.ways, w)
	}
	if s.LastShare > 0 {
		s.reserve = s.ways[len(s.ways)-1]
	}
	for {
		if p.IsMet() {
			cancel()
			for _, w := range s.ways {
				w.drain()
			}
			return p.Met(), nil
		}
		w := s.choose()
		s.advance(w)
		if w.next != nil {
			continue
		}
		s.ways = slices.DeleteFunc(s.ways, func(other *way[V]) bool { return other == w })
		if _, tooLarge := errors.AsType[*sfm.PrecisionError](w.err); tooLarge && len(s.ways) > 0 {
			continue
		}
		cancel()
		for _, other := range s.ways {
			if other.drain(); w.err != nil && other.tree != nil && (w.tree == nil || len(other.tree.Edges) > len(w.tree.Edges)) {
				w.tree = other.tree
			}
		}
		return w.tree, w.err
	}
}

// Within returns a solver's tree, or nil if it has not finished when the oracle's calls pass a total size.
func Within[V submodular.Value](ctx context.Context, p piece.Piece[V], totalSize int64, solve piece.Solver[V]) (*piece.Tree[V], error) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	w := start(ctx, p, solve)
	defer w.job.Stop()
	for ; w.next != nil; w.step() {
		if _, spent := p.Oracle.Spent(); spent > totalSize {
			cancel()
			w.drain()
			return nil, nil
		}
	}
	return w.tree, w.err
}

// start runs a solver up to its first step.
func start[V submodular.Value](ctx context.Context, p piece.Piece[V], solve piece.Solver[V]) *way[V] {
	w := new(way[V])
	p.Found = func(edges int) { w.edges += edges }
	p.Expect = func(cost float64) { w.expected = cost }
	p.Worked = func(size float64) { w.worked += size }
	w.job = steps.Start(func(yield func(func())) {
		p.Oracle = p.Oracle.InSteps(yield)
		w.tree, w.err = solve(ctx, p)
	})
	w.next, _ = w.job.Next()
	return w
}

func (w *way[V]) step() {
	if w.next != nil {
		w.next()
		w.next, _ = w.job.Next()
	}
}

// drain lets a way that was cancelled end, so that the call it is in gets counted.
func (w *way[V]) drain() {
	for w.next != nil {
		w.step()
	}
}

// advance runs a way's next step, and books it.
func (s *scheduler[V]) advance(w *way[V]) {
	before := s.cost(w)
	w.step()
	cost := s.cost(w) - before
	s.spent += cost
	w.spent += cost
	w.credit -= cost
	for _, each := range s.ways {
		each.credit += each.share * cost
	}
	if w.edges > s.edges {
		s.Found(w.edges - s.edges)
		s.edges = w.edges
	}
}

// cost returns the queries so far. For a minimizer that asks none, it adds the size of the calls
// and a way's own work.
func (s *scheduler[V]) cost(w *way[V]) float64 {
	queries, sfmElements := s.Oracle.Spent()
	if _, byQueries := s.Oracle.TakesBounds(); byQueries {
		return float64(queries)
	}
	return float64(queries+sfmElements) + w.worked
}

// choose sets the shares, and returns the way whose turn it is.
func (s *scheduler[V]) choose() *way[V] {
	total := math.SmallestNonzeroFloat64
	for _, w := range s.ways {
		w.share = math.Pow(1+s.forecast(w), -s.Sharpness)
		total += w.share
	}
	for _, w := range s.ways {
		w.share /= total
	}
	n, log := float64(s.Size()), float64(ints.Log2(s.Size()))
	excess, chosen := s.spent-s.Allowance*n*log*log, s.ways[0]
	if s.reserve != nil && s.reserve.next != nil && excess > s.LastShare*s.reserve.spent {
		return s.reserve
	}
	for _, w := range s.ways {
		if w != s.reserve && excess > s.LeastShare*w.spent {
			return w
		}
		if w.credit+w.share*n > chosen.credit+chosen.share*n { // a step may cost about n
			chosen = w
		}
	}
	return chosen
}

// forecast returns what a way has left to spend.
func (s *scheduler[V]) forecast(w *way[V]) float64 {
	if !s.Goal.WantsAll() { // its edges then say nothing of its progress
		return w.expected
	}
	k := len(s.Terminals)
	left := 1 - math.Log(float64(min(1+w.edges, k)))/math.Log(float64(1+k))
	done := 1 - left*(1-s.Opening)
	return (1 - done) * max(left*w.expected, w.spent/done)
}
