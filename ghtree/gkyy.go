package ghtree

// This file reconstructs the reduction of Probst Gutenberg, Kyng, Yuan and Yuan
// (arXiv:2509.02520, withdrawn) from its description by Kenneth-Mordoch and
// Krauthgamer (arXiv:2511.10036). It is not their algorithm line by line.
//
// A level picks a pivot r and a threshold τ near the median of λ(v,r). Terminals
// below τ are found by sampled isolating cuts and solved together. Those at τ are
// split off one cut at a time. Those above τ remain. Only the search below τ can
// err, by stopping before it has found them all.

import (
	"cmp"
	"math"
	"slices"

	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/isolating"
	"github.com/cuttree/cuttree/sfm"
)

// missChance bounds the chance that one pass misses a given cut: at one of its
// rates, exactly one active terminal in the cut is sampled with chance 0.27.
const missChance = 0.73

func (b *builder[V]) gkyy(p piece[V]) (*Tree[V], error) {
	if len(p.terminals) < 2 {
		return p.single(), nil
	}
	probes, split, err := b.choosePivot(&p)
	if err != nil {
		return nil, err
	}
	if split {
		cuts := newNest[V](p.oracle.Size())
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
	isLow, settled := make([]bool, oracle.Size()), ints.Mask(oracle.Size(), []int{p.pivot})
	note := func(cut sfm.Cut[V]) bool {
		if !oracle.Less(cut.Value, threshold) {
			return false
		}
		for _, e := range cut.Side {
			isLow[e], settled[e] = true, true
		}
		return true
	}
	for _, probe := range probes {
		note(probe)
		settled[probe.Side[0]] = true
	}
	active := func(t int) bool { return !settled[t] }
	for quiet := b.quietPasses(); quiet > 0; quiet-- {
		found, err := b.pass(p, active, func(sample []int) (found bool, err error) {
			cuts, err := isolating.Cuts(b.ctx, oracle, append(sample, p.pivot))
			for _, cut := range cuts[:max(len(cuts)-1, 0)] {
				found = note(cut) || found
			}
			return found, err
		})
		if err != nil {
			return nil, err
		}
		if found {
			quiet = b.quietPasses() + 1
		}
	}
	return slices.DeleteFunc(slices.Clone(p.terminals), func(t int) bool { return !isLow[t] }), nil
}

// quietPasses returns how many passes in a row must find nothing to end the next
// search. The j-th search may err with 1/(j(j+1)) of the failure probability,
// and those shares add up to 1 however many searches there are.
func (b *builder[V]) quietPasses() int {
	b.quietRuns++
	j := float64(b.quietRuns)
	return int(math.Ceil((math.Log(b.FailureProbability) - math.Log(j*(j+1))) / math.Log(missChance)))
}

// pass tries samples of the active terminals at the rates 1, 1/2, 1/4, …, and
// reports whether any try found something.
func (b *builder[V]) pass(p piece[V], active func(int) bool, try func(sample []int) (bool, error)) (found bool, err error) {
	for halvings := range ints.Log2(len(p.terminals)) + 1 {
		var sample []int
		for _, t := range p.terminals {
			if active(t) && b.random.IntN(1<<halvings) == 0 {
				sample = append(sample, t)
			}
		}
		if len(sample) == 0 {
			continue
		}
		hit, err := try(sample)
		if err != nil {
			return false, err
		}
		found = found || hit
	}
	return found, nil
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
	cuts := newNest[V](p.oracle.Size())
	active := func(t int) bool { return t != p.pivot && cuts.open(t) }
	try := func(sample []int) (bool, error) {
		before := len(cuts.cuts)
		err := b.isolate(p, cuts, sample, func(value V) bool { return !p.oracle.Less(threshold, value) })
		return len(cuts.cuts) > before, err
	}
	for quiet := 0; quiet < 3; quiet++ {
		found, err := b.pass(p, active, try)
		if err != nil {
			return nil, err
		}
		if found {
			quiet = -1
		}
	}
	if len(cuts.cuts) == 0 { // any true minimum cut makes progress
		first := p.terminals[slices.IndexFunc(p.terminals, active)]
		if err := b.isolate(p, cuts, []int{first}, func(V) bool { return true }); err != nil {
			return nil, err
		}
	}
	return p.refine(cuts.tree(p.pivot), b.gkyyNode)
}

// isolate adds to cuts the acceptable isolating cuts of a sample and the pivot.
func (b *builder[V]) isolate(p piece[V], cuts *nest[V], sample []int, accept func(V) bool) error {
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
