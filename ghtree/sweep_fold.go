package ghtree

// Folding mends a sink that does not grow because terminals are tied to each other
// more than to the pivot. It cuts each terminal v from all earlier ones, which is
// cheap, and merges that cut S into v. No subset of S that holds v is cheaper than
// S, so f(X∖S) ≤ f(X) for any X without v: minimum cuts among the terminals that
// remain are kept, and their own values have dropped.
//
// For example, let u and v be tied by 100, and each to the rest by 1. Both have the value
// 101 and a cut of 2 from the pivot, so neither would join the sink for long. Merged, they
// are one terminal of the value 2.

import (
	"slices"

	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/num"
	"github.com/cuttree/cuttree/sfm"
)

const (
	// A light fold starts with one terminal in sinkShare as its sink. That skips
	// the costly calls, in which a few elements face each other across all others.
	sinkShare = 6
	// A hub's value is this far above that at which the top share of the terminals ends.
	hubFactor = 1.5
	// A light fold is repeated while it merges one terminal in repeatShare.
	repeatShare = 16
	// fewestToFold is the number of terminals below which no call is costly.
	fewestToFold = 32
)

// foldLightly solves a piece that has no pivot yet.
func (b *builder[V]) foldLightly(p piece[V]) (*Tree[V], error) {
	sweep := func(p piece[V]) (*Tree[V], error) {
		p.pivot = ranked(p.terminals, p.facts, b.random)[0]
		return b.sweepPiece(p, history{})
	}
	k := len(p.terminals)
	if k < fewestToFold {
		return sweep(p)
	}
	sink, order := b.lightSink(p)
	return b.fold(p, history{}, sink, order, func(merged piece[V]) (*Tree[V], error) {
		if k-len(merged.terminals) >= k/repeatShare {
			return b.foldLightly(merged)
		}
		return sweep(merged)
	})
}

// lightSink returns a random share of the terminals and the hubs, whose cuts would
// reach far. It returns the others by rank.
func (b *builder[V]) lightSink(p piece[V]) (sink, others []int) {
	order := ranked(p.terminals, p.facts, b.random)
	hub := hubFactor * float64(p.facts[order[len(order)/sinkShare]].alone)
	drawn := ints.Mask(len(order), b.random.Perm(len(order))[:len(order)/sinkShare])
	for i, t := range order {
		if drawn[i] || float64(p.facts[t].alone) > hub {
			sink = append(sink, t)
		} else {
			others = append(others, t)
		}
	}
	return sink, others
}

// foldFully starts with the pivot as its sink, so it finds groups of any size.
func (b *builder[V]) foldFully(p piece[V], past history) (*Tree[V], error) {
	order := slices.DeleteFunc(slices.Clone(p.terminals), func(t int) bool { return t == p.pivot })
	ints.Shuffle(b.random, order)
	return b.fold(p, past, []int{p.pivot}, order, func(merged piece[V]) (*Tree[V], error) {
		if 4*len(merged.terminals) > 3*len(p.terminals) {
			past.failedFolds++
		}
		return b.sweepPiece(merged, past)
	})
}

// fold cuts the terminals in order, solves the merged piece, and then sweeps what
// was merged.
func (b *builder[V]) fold(p piece[V], past history, sink, order []int, solve solver[V]) (*Tree[V], error) {
	folded, inSink := p, ints.Mask(p.oracle.Size(), sink)
	folded.facts = slices.Clone(p.facts)
	h := halving[V]{laminar: newLaminar[V](p.oracle.Size()), ctx: b.ctx, beforeCall: b.beforeCall, oracle: p.oracle.At("fold", p.depth)}
	h.inSink = func(e, _ int) bool { return inSink[e] || h.isCut[e] || p.facts[e].level > num.Lowest[V]() }
	h.found = func(t int, cut sfm.Cut[V]) bool {
		folded.facts[t].alone = cut.Value
		return true
	}
	if err := h.run(order, (len(sink)+1)/2); err != nil {
		return nil, err
	}
	partial, err := folded.solveMerged(h.partition(), solve)
	if err != nil {
		return nil, err
	}
	return p.refine(partial, func(sub piece[V], _ int) (*Tree[V], error) {
		return b.sweepPiece(sub, after(past, p, sub))
	})
}
