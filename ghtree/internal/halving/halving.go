// Package halving cuts many terminals from a growing sink in few large calls.
//
// The cut of a batch of terminals holds a minimum cut of each of them. So cut a batch, then
// each half of it inside the set found, down to single terminals. Batches double
// as the sink grows. Kolmogorov's ordered cuts (arXiv:2208.02000) are a relative.
//
// To see it, let X be the set of a batch, and C any set that competes for one of its terminals.
// Their union was open to the batch's call, so f(C∩X) ≤ f(C), give or take that call's slack.
// A terminal's lower bound is therefore that of its own call, less the slacks of the batches around it.
//
// Most of the calls are tiny, and end after one chain. Such rounds would leave workers idle,
// so the first chains of all calls within a small batch are asked together, ahead of time.
package halving

import (
	"context"
	"slices"

	"github.com/cuttree/cuttree/ghtree/internal/piece"
	"github.com/cuttree/cuttree/internal/hooks"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/noise"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// Settings tune a pass, and change only its cost.
type Settings struct {
	// BatchShare is the size of a batch beside that of its sink. One as large as the sink would
	// often tie with it, which is slow to prove.
	BatchShare float64
	// LargestToPrefetch is the largest batch whose calls are too small to occupy many
	// workers.
	LargestToPrefetch int
}

// Default returns the settings that the methods use.
func Default() Settings { return Settings{BatchShare: 0.75, LargestToPrefetch: 32} }

// Pass is one run of halving. Its cuts go into a laminar family.
type Pass[V submodular.Value] struct {
	Settings
	*piece.Laminar[V]
	Oracle *sfm.Oracle[V]
	Unit   piece.Unit
	// InSink reports whether e belongs to the sink of a batch that starts at first.
	InSink func(e, first int) bool
	// Found is told of each terminal's cut, and says whether to merge it into the terminal.
	// It may lower the cut's lower bound.
	Found func(terminal int, cut *piece.Cut[V]) (merge bool)
	// Enough, unless it is nil, is asked before each call whether to leave the other terminals.
	Enough    func(totalSize int) bool
	totalSize int
}

// Run cuts the terminals in order, but for those that an earlier cut takes in.
// The first batch has about the given size.
func (p *Pass[V]) Run(ctx context.Context, terminals []int, size int) error {
	all := ints.Range(p.Oracle.Size())
	for terminals = p.stillOpen(terminals); len(terminals) > 0; size *= 2 {
		count := min(max(int(p.BatchShare*float64(size)), 1), len(terminals))
		if err := p.cut(ctx, terminals[:count], all, nil, false); err != nil {
			return err
		}
		terminals = p.stillOpen(terminals[count:])
	}
	return nil
}

// cut finishes a batch whose cuts lie within region.
func (p *Pass[V]) cut(ctx context.Context, batch, region []int, around noise.Later, prefetched bool) error {
	batch = p.stillOpen(batch)
	if len(batch) == 0 || p.Enough != nil && p.Enough(p.totalSize) {
		return nil
	}
	free := p.free(batch, region)
	p.totalSize += len(free)
	cut, err := piece.Call(ctx, p.Oracle, batch, free)
	if err != nil {
		return err
	}
	if len(batch) == 1 {
		cut.LowerBound = noise.Lowered(cut.LowerBound, around)
		if !p.Found(batch[0], &cut) {
			cut.Side = batch
		}
		p.Add(batch[0], cut)
		return nil
	}
	// Where the cut takes in much else, terminals take in each other, and the calls would differ.
	if p.Unit == piece.Queries && !prefetched && len(batch) <= p.LargestToPrefetch && 2*len(cut.Side) <= 3*len(batch) {
		prefetched = true
		if err := hooks.Of(p.Oracle).Prefetch(ctx, firstChains(batch)); err != nil {
			return err
		}
	}
	around = noise.Sum(around, cut.Slack)
	if err := p.cut(ctx, batch[:len(batch)/2], cut.Side, around, prefetched); err != nil {
		return err
	}
	return p.cut(ctx, batch[len(batch)/2:], cut.Side, around, prefetched)
}

// free returns the groups of a region that are in neither the batch nor its sink.
func (p *Pass[V]) free(batch, region []int) (groups [][]int) {
	sorted := slices.Sorted(slices.Values(batch))
	for _, e := range region {
		_, inBatch := slices.BinarySearch(sorted, e)
		if !inBatch && p.Group(e) != nil && !p.InSink(e, batch[0]) {
			groups = append(groups, p.Group(e))
		}
	}
	return groups
}

// firstChains returns the sets that the calls within a batch begin with, if no terminal's
// cut takes in another: the prefixes of the batch, and those of each second half.
func firstChains(batch []int) (sets [][]int) {
	for end := range batch {
		sets = append(sets, batch[:end+1])
	}
	for ; len(batch) > 1; batch = batch[:len(batch)/2] {
		sets = append(sets, firstChains(batch[len(batch)/2:])...)
	}
	return sets
}

func (p *Pass[V]) stillOpen(terminals []int) []int {
	return slices.DeleteFunc(slices.Clone(terminals), func(t int) bool { return !p.IsOpen(t) })
}
