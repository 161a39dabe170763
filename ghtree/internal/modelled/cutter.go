package modelled

import (
	"context"
	"fmt"

	"github.com/cuttree/cuttree/ghtree/internal/gusfield"
	"github.com/cuttree/cuttree/ghtree/internal/piece"
	"github.com/cuttree/cuttree/ghtree/internal/turns"
	"github.com/cuttree/cuttree/internal/hooks"
	"github.com/cuttree/cuttree/internal/noise"
	"github.com/cuttree/cuttree/internal/num"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// A call takes about usualChains, and one more for each free group that a sink must take up.
const usualChains = 8

// cutter grows the tree by one cut after another.
type cutter[V submodular.Value] struct {
	oracle   *sfm.Oracle[V]
	facts    []piece.Fact[V]
	slack    float64 // how far above its minimum a cut may be, beyond the noise
	sinks    bool
	patience float64 // what is left of it
	state    *gusfield.State[V]
	proved   *proved[V]
}

func newCutter[V submodular.Value](p piece.Piece[V], settings Settings, root int) *cutter[V] {
	n := p.Size()
	return &cutter[V]{
		oracle:   p.At("model"),
		facts:    p.Facts,
		slack:    p.Slack.Gap,
		sinks:    settings.Sinks,
		patience: settings.Patience * float64(n) * float64(n),
		state:    gusfield.Start[V](n, root),
		proved:   newProved[V](n),
	}
}

func (c *cutter[V]) tree() *piece.Tree[V] { return c.state.Tree(c.proved.tree.LowerBounds) }

func (c *cutter[V]) cutFromParent(ctx context.Context, s int, f *flows, b bound) error {
	t, level := c.state.Parent(s), c.facts[s].Alone
	best, flow, err := c.byFlow(ctx, s, c.sinksAt(t, level), f, b)
	if err != nil {
		return err
	}
	floor := b.at(flow)
	lowerBound := c.lowerBound(floor)
	if !c.meets(floor, best.Value) {
		level = best.Value
		best, lowerBound, err = c.byCall(ctx, s, c.sinksAt(t, level), best, f, b)
		if err != nil {
			return err
		}
	}
	if err := c.check(best, floor); err != nil {
		return err
	}
	c.proved.add(s, t, best.Value, noise.Min(lowerBound, c.proved.sink.LowerBound(c.oracle, level)))
	c.state.Add(s, best)
	return nil
}

// sinksAt returns t, and then the terminals that no cut below a level parts from it.
func (c *cutter[V]) sinksAt(t int, level V) []int {
	return c.proved.connectedTo(t, func(cut V) bool { return c.sinks && !c.oracle.Less(cut, level) })
}

// byFlow returns the better of s alone and the model's minimum cut, and the value of that in the model.
func (c *cutter[V]) byFlow(ctx context.Context, s int, sinks []int, f *flows, b bound) (best sfm.Cut[V], flow int64, _ error) {
	best = sfm.Cut[V]{Side: []int{s}, Value: c.facts[s].Alone}
	side, flow, err := f.minCut(ctx, s, sinks)
	if err != nil || len(side) == 1 || c.meets(b.at(flow), best.Value) {
		return best, flow, err
	}
	value, err := piece.Value(ctx, c.oracle, side...)
	if value < best.Value {
		best = sfm.Cut[V]{Side: side, Value: value}
	}
	return best, flow, err
}

// byCall searches the sets for which the model leaves open whether they are better than a known one.
func (c *cutter[V]) byCall(ctx context.Context, s int, sinks []int, known sfm.Cut[V], f *flows, b bound) (sfm.Cut[V], noise.Later, error) {
	reach := needed(known.Value)
	ceiling := b.reaching(reach)
	inside, free, err := f.narrow(ctx, s, sinks, ceiling)
	if err != nil {
		return known, nil, err
	}
	c.patience -= float64(len(free) * (usualChains + len(free)/len(sinks)))
	if c.patience < 0 {
		return known, nil, turns.ErrGaveUp
	}
	found, err := piece.Call(ctx, c.oracle, inside, free)
	if found.Value < known.Value {
		known = found.Cut
	}
	return known, noise.Min(found.LowerBound, c.lowerBound(reach)), err
}

// needed returns the bound that proves a value.
func needed[V submodular.Value](value V) float64 {
	if num.Exact[V]() {
		_, upper := noise.Around(int64(value))
		return upper() - 0.5
	}
	return float64(value)
}

// meets reports whether a bound proves a value, about as closely as a call would.
func (c *cutter[V]) meets(floor float64, value V) bool {
	if num.Exact[V]() {
		return floor >= needed(value)
	}
	return floor >= needed(value)-c.slack-float64(c.oracle.Size())*c.oracle.Noise(value)
}

// lowerBound allows a floor the noise of an answer, and a few roundings of its own.
func (c *cutter[V]) lowerBound(floor float64) noise.Later {
	if num.Exact[V]() {
		return nil
	}
	return noise.Lowered(noise.Fixed(floor), hooks.Of(c.oracle).Bound(noise.Answers(floor).Plus(4, noise.Arithmetic(floor))))
}

// check holds a set's value against a floor that the model gives it.
func (c *cutter[V]) check(set sfm.Cut[V], floor float64) error {
	value := float64(set.Value)
	if floor-value <= 2*c.oracle.Noise(set.Value)+noise.Rounding(value) {
		return nil
	}
	original := hooks.Of(c.oracle).Original(submodular.NewSet(c.oracle.Size(), set.Side...))
	return fmt.Errorf("the function's model is no lower bound: it gives %v at least %v, and the function gives %v", original, floor, set.Value)
}
