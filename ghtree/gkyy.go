package ghtree

// This file reconstructs the reduction of Probst Gutenberg, Kyng, Yuan and Yuan
// (arXiv:2509.02520, withdrawn) from its description by Kenneth-Mordoch and
// Krauthgamer (arXiv:2511.10036). It is not their algorithm line by line.
//
// A level picks a pivot r, and a threshold τ near the median of λ(v,r). It then deals with
// the terminals in three kinds:
//
//   - The low ones, with λ(v,r) < τ, are solved together, with all others merged into r.
//   - Those with λ(v,r) = τ are split off one cut at a time.
//   - The high ones remain for the next level.
//
// Isolating cuts of random samples find most terminals of the first two kinds. A low one
// that they miss would make the tree wrong, so each terminal that is left is then tested.
// It is cut from r together with the terminals already known not to be low. No cut below τ
// holds one of those, so the test is exact, and as they grow in number halving makes it cheap.

import (
	"cmp"
	"slices"

	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/isolating"
	"github.com/cuttree/cuttree/sfm"
)

// Each sample of a pass is this many times smaller than the one before.
const sampleShrink = 8

func (b *builder[V]) gkyy(p piece[V]) (*Tree[V], error) {
	if len(p.terminals) < 2 {
		return p.single(), nil
	}
	probes, split, err := b.choosePivot(&p)
	if err != nil {
		return nil, err
	}
	if split {
		cuts := newLaminar[V](p.oracle.Size())
		cuts.add(probes[0].Side[0], probes[0])
		b.advance(1)
		return p.refine(cuts.tree(p.pivot), b.gkyyNode)
	}
	slices.SortStableFunc(probes, func(x, y sfm.Cut[V]) int { return cmp.Compare(x.Value, y.Value) })
	threshold := probes[len(probes)/2].Value
	low, err := b.findLow(p, threshold, probes)
	if err != nil {
		return nil, err
	}
	if len(low) == 0 {
		return b.splitAt(p, threshold)
	}
	partial, err := b.solveLow(p, low)
	if err != nil {
		return nil, err
	}
	return p.refine(partial, func(sub piece[V], _ int) (*Tree[V], error) {
		sub.depth = p.depth // still this level's work
		return b.splitAt(sub, threshold)
	})
}

func (b *builder[V]) gkyyNode(sub piece[V], _ int) (*Tree[V], error) { return b.gkyy(sub) }

// choosePivot sets p.pivot and returns the cuts of some random terminals from
// it, or else one cut to split at. Each side begins with its terminal.
func (b *builder[V]) choosePivot(p *piece[V]) (probes []sfm.Cut[V], split bool, err error) {
	oracle, k := p.oracle.At("pivot", p.depth), len(p.terminals)
	isTerminal := ints.Mask(oracle.Size(), p.terminals)
	pivot := b.random.IntN(k)
	for moves := 0; len(probes) < ints.Log2(k); {
		p.pivot = p.terminals[pivot]
		sampled := (pivot + 1 + b.random.IntN(k-1)) % k
		v := p.terminals[sampled]
		cut, err := oracle.Cut(b.ctx, []int{v}, ints.Except(oracle.Size(), v, p.pivot))
		if err != nil {
			return nil, false, err
		}
		held := 0
		for _, e := range cut.Side {
			if isTerminal[e] {
				held++
			}
		}
		switch {
		case 4*held < k:
			probes = append(probes, cut)
		case 4*held > 3*k && moves < 2*ints.Log2(k):
			pivot, probes = sampled, nil
			moves++
		default:
			return []sfm.Cut[V]{cut}, true, nil
		}
	}
	return probes, false, nil
}

// findLow returns the terminals whose minimum cut to the pivot is below threshold.
func (b *builder[V]) findLow(p piece[V], threshold V, probes []sfm.Cut[V]) ([]int, error) {
	oracle := p.oracle.At("search", p.depth)
	isLow, inSink := make([]bool, oracle.Size()), ints.Mask(oracle.Size(), []int{p.pivot})
	markIfLow := func(cut sfm.Cut[V]) bool {
		low := oracle.Less(cut.Value, threshold)
		for _, e := range cut.Side {
			isLow[e] = isLow[e] || low
		}
		return low
	}
	judge := func(t int, cut sfm.Cut[V]) bool {
		inSink[t] = !markIfLow(cut)
		return isLow[t]
	}
	for _, probe := range probes {
		judge(probe.Side[0], probe)
	}
	isKnown := func(t int) bool { return isLow[t] || inSink[t] }
	err := b.pass(p, isKnown, func(sample []int) error {
		cuts, err := isolating.Cuts(b.ctx, oracle, append(sample, p.pivot))
		for _, cut := range cuts[:max(len(cuts)-1, 0)] {
			markIfLow(cut)
		}
		return err
	})
	if err != nil {
		return nil, err
	}

	unknown := slices.DeleteFunc(slices.Clone(p.terminals), isKnown)
	ints.Shuffle(b.random, unknown)
	test := halving[V]{laminar: newLaminar[V](oracle.Size()), ctx: b.ctx, oracle: p.oracle.At("certify", p.depth), found: judge}
	test.inSink = func(e, _ int) bool { return inSink[e] }
	if err := test.run(unknown, len(probes)/2+1); err != nil {
		return nil, err
	}
	return slices.DeleteFunc(slices.Clone(p.terminals), func(t int) bool { return !isLow[t] }), nil
}

// pass tries ever smaller samples of the terminals that are not done, starting with all.
func (b *builder[V]) pass(p piece[V], isDone func(int) bool, try func(sample []int) error) error {
	for oneIn := 1; oneIn < 2*len(p.terminals); oneIn *= sampleShrink {
		sample := slices.DeleteFunc(slices.Clone(p.terminals), func(t int) bool { return isDone(t) || b.random.IntN(oneIn) > 0 })
		if len(sample) == 0 {
			continue
		}
		if err := try(sample); err != nil {
			return err
		}
	}
	return nil
}

// solveLow returns the partial tree in which the low terminals are finished.
// Their minimum cuts hold no other terminal, so all lie within one cut.
func (b *builder[V]) solveLow(p piece[V], low []int) (*Tree[V], error) {
	n := p.oracle.Size()
	cut, err := p.oracle.At("search", p.depth).Cut(b.ctx, low, ints.Except(n, p.terminals...))
	if err != nil {
		return nil, err
	}
	outside := append([]int{p.pivot}, ints.Except(n, append(cut.Side, p.pivot)...)...)
	p.depth++
	return p.solveMerged(append(ints.Singletons(cut.Side), outside), b.gkyy)
}

// splitAt splits off cuts of the threshold's value, given that no terminal has a
// lower one to the pivot. A cut that it misses costs only balance.
func (b *builder[V]) splitAt(p piece[V], threshold V) (*Tree[V], error) {
	cuts := newLaminar[V](p.oracle.Size())
	isDone := func(t int) bool { return t == p.pivot || !cuts.open(t) }
	err := b.pass(p, isDone, func(sample []int) error {
		return b.isolate(p, cuts, sample, func(value V) bool { return !p.oracle.Less(threshold, value) })
	})
	if err != nil {
		return nil, err
	}
	if len(cuts.cuts) == 0 { // any true minimum cut makes progress
		first := p.terminals[slices.IndexFunc(p.terminals, func(t int) bool { return !isDone(t) })]
		if err := b.isolate(p, cuts, []int{first}, func(V) bool { return true }); err != nil {
			return nil, err
		}
	}
	return p.refine(cuts.tree(p.pivot), b.gkyyNode)
}

// isolate adds to cuts the acceptable isolating cuts of a sample and the pivot.
func (b *builder[V]) isolate(p piece[V], cuts *laminar[V], sample []int, accept func(V) bool) error {
	groups := cuts.partition()
	var positions []int
	for _, t := range append(sample, p.pivot) {
		i, _ := slices.BinarySearchFunc(groups, t, func(group []int, t int) int { return group[0] - t })
		positions = append(positions, i)
	}
	found, err := isolating.Cuts(b.ctx, p.oracle.At("split", p.depth).Contract(groups[:len(groups)-1]), positions)
	if err != nil {
		return err
	}
	for i, t := range sample {
		if cut := found[i]; accept(cut.Value) {
			for j, position := range cut.Side {
				cut.Side[j] = groups[position][0]
			}
			cuts.add(t, cut)
			b.advance(1)
		}
	}
	return nil
}
