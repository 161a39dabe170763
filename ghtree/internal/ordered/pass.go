package ordered

// A pass cuts each terminal from those before it. It takes the positions [1,2), [2,4), [4,8), … as
// batches. The least set around a batch holds the cuts of its terminals (step 1), so each half of
// the batch is cut within that set, and so on down.
//
// Package halving does the like, but skips the terminals inside a cut and sizes its batches
// by trial. The proof allows neither.

import (
	"context"
	"slices"

	"github.com/cuttree/cuttree/ghtree/internal/piece"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/noise"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// cut is a terminal's least set that avoids the sink.
type cut[V submodular.Value] struct {
	piece.Cut[V]
	terminal int
	low      V // no set that parts the terminal or the sink from the pivot costs less (step 2)
}

type pass[V submodular.Value] struct {
	oracle *sfm.Oracle[V]
	order  []int // the pivot comes first
	admit  func(size int) bool
	// isSurprise, in a guided pass, reports whether a cut is so light that its terminal was out of order.
	isSurprise func(terminal int, value V) bool

	isFixed, isDropped []bool // by element; the sink is fixed, and so is a batch during its call
	low                V
	sinkLowerBound     noise.Later
	cuts               []cut[V]
	ended              bool
}

func (p *pass[V]) run(ctx context.Context) (_ []cut[V], err error) {
	n := p.oracle.Size()
	p.isFixed, p.isDropped, p.low = ints.Mask(n, p.order[:1]), make([]bool, n), submodular.Infinite[V]()
	for size := 1; size < len(p.order) && err == nil; size *= 2 {
		err = p.cutBatch(ctx, size, size, ints.Range(n), nil)
	}
	return p.cuts, err
}

// cutBatch finishes the terminals at so many positions from the first. Their cuts lie in a
// region, but for the slack of the calls that found it.
func (p *pass[V]) cutBatch(ctx context.Context, first, size int, region []int, around noise.Later) error {
	if p.ended || first >= len(p.order) {
		return nil
	}
	positions := p.order[first:min(first+size, len(p.order))]
	if len(positions) <= size/2 {
		return p.cutBatch(ctx, first, size/2, region, around)
	}
	batch := slices.DeleteFunc(slices.Clone(positions), func(t int) bool { return p.isDropped[t] })
	if len(batch) == 0 {
		return nil
	}
	found, free := piece.Cut[V]{Cut: sfm.Cut[V]{Side: batch}}, p.free(batch, region)
	if p.ended = !p.admit(len(free)); p.ended {
		return nil
	}
	if len(free) > 0 || size == 1 {
		var err error
		if found, err = piece.Call(ctx, p.oracle, batch, ints.Singletons(free)); err != nil {
			return err
		}
	}
	if size == 1 {
		found.LowerBound = noise.Lowered(found.LowerBound, around)
		p.record(batch[0], found)
		return nil
	}
	around = noise.Sum(around, found.Slack)
	if err := p.cutBatch(ctx, first, size/2, found.Side, around); err != nil {
		return err
	}
	return p.cutBatch(ctx, first+size/2, size/2, found.Side, around)
}

// free returns the elements of a region that are in neither the batch nor the sink.
func (p *pass[V]) free(batch, region []int) []int {
	for _, t := range batch {
		p.isFixed[t] = true
	}
	free := slices.DeleteFunc(slices.Clone(region), func(e int) bool { return p.isFixed[e] })
	for _, t := range batch {
		p.isFixed[t] = false
	}
	return free
}

// record adds a terminal to the sink, unless its light cut would spoil the later ones.
func (p *pass[V]) record(terminal int, found piece.Cut[V]) {
	found.Sink = p.sinkLowerBound
	p.cuts = append(p.cuts, cut[V]{found, terminal, min(found.Value, p.low)})
	if p.isSurprise != nil && found.Value < p.low && p.isSurprise(terminal, found.Value) {
		for _, e := range found.Side {
			p.isDropped[e] = true
		}
		return
	}
	p.isFixed[terminal], p.low, p.sinkLowerBound = true, min(found.Value, p.low), found.Least()
}
