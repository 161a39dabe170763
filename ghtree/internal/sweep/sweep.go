// Package sweep is the default method. It cuts each terminal from a sink that grows as the
// terminals are finished, so that most cuts are found among few elements.
//
// There are two strategies to turn that into small calls. Learning and local proofs (package sparse) are
// far cheaper where each element depends on a few others, and halving (pivot.go) where it depends
// on many. The sweep does not know which kind it is given, so the two take turns. The method
// ordered gets a fixed share of a long run, so that its proved bound holds for the sweep too.
//
// Each part answers some of the named families:
//
//   - band and hypergraph-band: the cut of any batch reaches to the far end, so they need local proofs.
//   - ring and unit-grid: very many cuts tie, which makes Wolfe slow on large calls. Learning or local proofs avoid those.
//   - pairs: each vertex's own value is far above its cuts, so the sink does not grow. Folding or the sketch's estimates mend the order.
//   - hub-chain: a long chain of nested cuts runs through the first terminals only. Cuts at random ranks balance the recursion.
//   - wheel: its large calls are few, but Wolfe is very slow on them. Learning avoids them.
package sweep

import (
	"context"
	"math"

	"github.com/cuttree/cuttree/ghtree/internal/halving"
	"github.com/cuttree/cuttree/ghtree/internal/modelled"
	"github.com/cuttree/cuttree/ghtree/internal/ordered"
	"github.com/cuttree/cuttree/ghtree/internal/piece"
	"github.com/cuttree/cuttree/ghtree/internal/sparse"
	"github.com/cuttree/cuttree/ghtree/internal/turns"
	"github.com/cuttree/cuttree/internal/hooks"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// Settings tune the sweep, and change only its cost.
type Settings struct {
	Halving halving.Settings
	Sparse  sparse.Settings
	Model   modelled.Settings

	// FewestToProve is the number of elements below which halving runs alone.
	FewestToProve int
	// Past the scheduler's allowance, the method ordered gets one part in ReserveShare.
	ReserveShare float64
	// FewestToFold is the number of terminals below which no call is costly.
	FewestToFold int
	// A light fold starts with one terminal in SinkShare as its sink. That skips
	// the costly calls, in which a few elements face each other across all others.
	SinkShare int
	// A hub, which joins that sink, has a value this far above that at which the top share of
	// the terminals ends.
	HubFactor float64
	// A light fold is repeated while it merges one terminal in RepeatShare.
	RepeatShare int
	// Patience is the total size, for each element, after which a sink that does not grow calls
	// for a full fold.
	Patience int
	// Balance is whether cuts at random ranks follow one that took nearly all terminals.
	Balance bool
}

// Default returns the settings of the default method.
func Default() Settings {
	return Settings{
		Halving:       halving.Default(),
		Sparse:        sparse.Default(),
		Model:         modelled.Default(),
		FewestToProve: 32,
		ReserveShare:  16,
		FewestToFold:  32,
		SinkShare:     6,
		HubFactor:     1.5,
		RepeatShare:   16,
		Patience:      3,
		Balance:       true,
	}
}

// Solve is the method, with the default settings.
func Solve[V submodular.Value](ctx context.Context, p piece.Piece[V]) (*piece.Tree[V], error) {
	return Method[V](Default()).Solve(ctx, p)
}

// Method is the sweep with some settings.
type Method[V submodular.Value] Settings

// Solve is a [piece.Solver].
func (m Method[V]) Solve(ctx context.Context, p piece.Piece[V]) (*piece.Tree[V], error) {
	if hooks.Of(p.Oracle).IsLocal() {
		return byLocalMinimizer(ctx, p)
	}
	p, err := p.WithSlack(ctx)
	if err != nil {
		return nil, err
	}
	settings := turns.Default(p.Unit)
	strategies := []piece.Solver[V]{m.ByHalving}
	if m.CanProve(p) {
		strategies = append(strategies, m.ForSparse().Solve)
	}
	if model := m.modelOf(p); model != nil {
		byModel, err := modelled.New[V](p.Size(), model, m.Model)
		if err != nil {
			return nil, err
		}
		strategies = append(strategies, byModel)
	}
	if m.ReserveShare > 0 && p.Size() >= m.FewestToProve {
		settings.LastShare = m.ReserveShare
		strategies = append(strategies, inReserve[V])
	}
	return turns.Solve(ctx, p, settings, strategies...)
}

// ForSparse returns the strategy for sparse functions.
func (m Method[V]) ForSparse() sparse.Strategy[V] {
	return sparse.Strategy[V]{Settings: m.Sparse, SolveLearned: m.Solve}
}

// CanProve reports whether that strategy takes turns on a piece.
func (m Method[V]) CanProve(p piece.Piece[V]) bool {
	return hooks.Of(p.Oracle).TakesBounds() && p.Size() >= m.FewestToProve
}

// modelOf returns the function's model if it is to be used, which is wherever the function may be learned.
func (m Method[V]) modelOf(p piece.Piece[V]) *submodular.Model {
	if !p.Learns || p.Size() < m.FewestToProve {
		return nil
	}
	return hooks.Of(p.Oracle).Model()
}

// inReserve is the strategy that has a proved bound. It is seldom the cheapest.
func inReserve[V submodular.Value](ctx context.Context, p piece.Piece[V]) (*piece.Tree[V], error) {
	p.Expect(math.Inf(1))
	p.Oracle = p.Oracle.WithGap(0)
	p.Facts = nil // it weighs the piece again, so that it prepares no large call before its turn
	return ordered.Solve(ctx, p)
}

// Opening is the sweep without the method ordered in reserve, for that method to begin with.
func Opening[V submodular.Value](ctx context.Context, p piece.Piece[V]) (*piece.Tree[V], error) {
	settings := Default()
	settings.ReserveShare = 0
	p.Learns = false // calls on what was learned would not count against that method's limits
	return Method[V](settings).Solve(ctx, p)
}

// ByHalving is the strategy of halving. It takes a weighed piece.
func (m Method[V]) ByHalving(ctx context.Context, p piece.Piece[V]) (*piece.Tree[V], error) {
	if err := AwaitTurnOfHalving(ctx, p); err != nil {
		return nil, err
	}
	return m.foldLightly(ctx, p)
}

// AwaitTurnOfHalving says what halving expects to cost, and takes an empty step. Its first calls
// are large, so it prepares none before its turn.
func AwaitTurnOfHalving[V submodular.Value](ctx context.Context, p piece.Piece[V]) error {
	n := float64(p.Size())
	p.Expect(n * math.Pow(math.Log2(n), 4) / 12) // the named families lie within a factor of five of this
	_, err := piece.Alone(ctx, p.Oracle, nil)
	return err
}

func (m Method[V]) newPass(p piece.Piece[V], phase string) *halving.Pass[V] {
	return &halving.Pass[V]{Settings: m.Halving, Laminar: piece.NewLaminar[V](p.Size()), Oracle: p.At(phase), Unit: p.Unit}
}

// byLocalMinimizer leaves the work to a minimizer that sweeps by itself.
func byLocalMinimizer[V submodular.Value](ctx context.Context, p piece.Piece[V]) (*piece.Tree[V], error) {
	tree := &piece.Tree[V]{Edges: make([]piece.Edge[V], 0, len(p.Terminals)), Owner: ints.Range(p.Size())}
	_, err := hooks.Of(p.At("sweep")).Sweep(ctx, sfm.SweepJob[V]{
		Terminals: p.Terminals,
		Seed:      p.Seed,
		Workers:   p.Workers,
		Progress:  p.Found,
		Below:     p.Below,
		Join:      func(u, v int, weight V) { tree.Edges = append(tree.Edges, piece.Edge[V]{U: u, V: v, Weight: weight}) },
		Assign:    func(element, terminal int) { tree.Owner[element] = terminal },
	})
	if err != nil {
		return nil, err
	}
	return tree, nil
}
