// Package sweep is the default method. It cuts each terminal from a sink that grows as the
// terminals are finished, so that most cuts are found among few elements.
//
// There are two ways to turn that into small calls. Local proofs (package proofs) are far
// cheaper where each element depends on a few others, and halving (pivot.go) where it depends
// on many. The sweep does not know which kind it is given, so the two take turns. The method
// ordered gets a fixed share of a long run, so that its proved bound holds for the sweep too.
package sweep

import (
	"context"
	"math"

	"github.com/cuttree/cuttree/ghtree/internal/halving"
	"github.com/cuttree/cuttree/ghtree/internal/ordered"
	"github.com/cuttree/cuttree/ghtree/internal/piece"
	"github.com/cuttree/cuttree/ghtree/internal/proofs"
	"github.com/cuttree/cuttree/ghtree/internal/turns"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// Settings tune the sweep, and change only its cost.
type Settings struct {
	Halving halving.Settings
	Proofs  proofs.Settings

	// FewestToProve is the number of elements below which halving runs alone.
	FewestToProve int
	// Past the scheduler's allowance, the method ordered gets one part in ReserveShare.
	ReserveShare float64
	// FewestToFold is the number of terminals below which no call is costly. Gain of the light
	// fold: 7.5 on nested-pairs.
	FewestToFold int
	// A light fold starts with one terminal in SinkShare as its sink. That skips
	// the costly calls, in which a few elements face each other across all others.
	SinkShare int
	// A hub, which joins that sink, has a value this far above that at which the top share of
	// the terminals ends. Gain: 1.5 on power-law.
	HubFactor float64
	// A light fold is repeated while it merges one terminal in RepeatShare. Gain: 2.4 on pairs.
	RepeatShare int
	// Patience is the total size, for each element, after which a sink that does not grow calls
	// for a full fold. Gain: 4.3 on pairs.
	Patience int
	// Balance is whether cuts at random ranks follow one that took nearly all terminals.
	// Gain: 1.8 on staircase.
	Balance bool
}

// Default returns the settings of the default method.
func Default() Settings {
	return Settings{
		Halving: halving.Default(), Proofs: proofs.Default(),
		FewestToProve: 32, ReserveShare: 16, FewestToFold: 32, SinkShare: 6, HubFactor: 1.5, RepeatShare: 16, Patience: 3, Balance: true,
	}
}

// Solve is the method, with the usual settings.
func Solve[V submodular.Value](ctx context.Context, p piece.Piece[V]) (*piece.Tree[V], error) {
	return Method[V](Default()).Solve(ctx, p)
}

// Method is the sweep with some settings.
type Method[V submodular.Value] Settings

// Solve is a [piece.Solver].
func (m Method[V]) Solve(ctx context.Context, p piece.Piece[V]) (*piece.Tree[V], error) {
	if p.Oracle.IsLocal() {
		return byLocalMinimizer(ctx, p)
	}
	p, err := p.Weighed(ctx)
	if err != nil {
		return nil, err
	}
	for _, t := range p.Terminals {
		p.Goal.Offer(sfm.Cut[V]{Side: []int{t}, Value: p.Facts[t].Alone})
	}
	settings, ways := turns.Default(p), []piece.Solver[V]{m.ByHalving}
	if takesBounds, _ := p.Oracle.TakesBounds(); takesBounds && p.Size() >= m.FewestToProve {
		ways = append(ways, proofs.Way[V](m.Proofs).Solve)
	}
	if m.ReserveShare > 0 && p.Goal.WantsAll() && p.Size() >= m.FewestToProve {
		settings.LastShare = m.ReserveShare
		ways = append(ways, inReserve(p.Buckets))
	}
	kept, err := turns.Take(ctx, p.Loosened(), settings, ways...)
	if err != nil {
		return kept, err
	}
	return p.Result(kept), nil
}

// inReserve returns the way that has a proved bound. It is seldom the cheapest.
func inReserve[V submodular.Value](buckets piece.Buckets[V]) piece.Solver[V] {
	return func(ctx context.Context, p piece.Piece[V]) (*piece.Tree[V], error) {
		p.Expect(math.Inf(1))
		// It weighs the piece again, so that it prepares no large call before its turn.
		p.Buckets, p.Oracle, p.Facts = buckets, p.Oracle.WithGap(0), nil
		return ordered.Solve(ctx, p)
	}
}

// Opening is the sweep without the method ordered in reserve, for that method to begin with.
func Opening[V submodular.Value](ctx context.Context, p piece.Piece[V]) (*piece.Tree[V], error) {
	settings := Default()
	settings.ReserveShare = 0
	return Method[V](settings).Solve(ctx, p)
}

// ByHalving is the way of halving. It takes a weighed piece.
func (m Method[V]) ByHalving(ctx context.Context, p piece.Piece[V]) (*piece.Tree[V], error) {
	// The counts of the named families lie around this, within a factor of five.
	p.Expect(float64(p.Size()) * math.Pow(math.Log2(float64(p.Size())), 4) / 12)
	if _, err := p.Oracle.EvalLists(ctx, 0, nil); err != nil { // its first calls are large, so it prepares none before its turn
		return nil, err
	}
	if !p.Goal.WantsAll() && len(p.Terminals) >= m.FewestToFold { // on fewer the tree is as cheap
		lowerBound, err := m.offerLightest(ctx, p, p.Goal.Offer)
		none := new(piece.Tree[V])
		none.AddLowerBound(p.Terminals[0], p.Terminals[1], lowerBound)
		return none, err
	}
	return m.foldLightly(ctx, p)
}

func (m Method[V]) newPass(p piece.Piece[V], phase string) *halving.Pass[V] {
	return &halving.Pass[V]{Settings: m.Halving, Laminar: piece.NewLaminar[V](p.Size()), Oracle: p.At(phase)}
}

// byLocalMinimizer leaves the work to a minimizer that sweeps by itself.
func byLocalMinimizer[V submodular.Value](ctx context.Context, p piece.Piece[V]) (*piece.Tree[V], error) {
	var below *V
	if p.Goal.WantsAll() && p.Goal.Ceiling() != submodular.Infinite[V]() {
		below = new(p.Goal.Ceiling())
	}
	tree := &piece.Tree[V]{Edges: make([]piece.Edge[V], 0, len(p.Terminals)), Owner: ints.Range(p.Size())}
	_, err := p.At("sweep").Sweep(ctx, sfm.SweepJob[V]{
		Terminals: p.Terminals,
		Seed:      p.Seed,
		Workers:   p.Workers,
		Progress:  p.Found,
		Below:     below,
		Join:      func(u, v int, weight V) { tree.Edges = append(tree.Edges, piece.Edge[V]{U: u, V: v, Weight: weight}) },
		Assign:    func(element, terminal int) { tree.Owner[element] = terminal },
	})
	if err != nil {
		return nil, err
	}
	return tree, nil
}
