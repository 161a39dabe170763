// Package gkyy reconstructs the reduction of Probst Gutenberg, Kyng, Yuan and Yuan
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
//
// For real values, those tests give one lower bound θ for all that are not low. It is the lower bound of each
// cut at the threshold. Merging the others into r loses δ: the slack of the call around the low
// ones, plus the most by which a cut that showed one to be low exceeds θ. For let N be a least cut of
// a low u from r after the merge. Any u–r cut holds one of the others, and costs θ, or can be moved
// inside that call's set. So the complement of N is δ-tight, which covers each v in N. Any other v
// is parted from u by N, and the same two cases apply to its cuts.
package gkyy

import (
	"cmp"
	"context"
	"slices"

	"github.com/cuttree/cuttree/ghtree/internal/halving"
	"github.com/cuttree/cuttree/ghtree/internal/piece"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/noise"
	"github.com/cuttree/cuttree/internal/num"
	"github.com/cuttree/cuttree/isolating"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// Each sample of a pass is this many times smaller than the one before.
const sampleShrink = 8

// Solve is one level, and the recursion below it.
func Solve[V submodular.Value](ctx context.Context, p piece.Piece[V]) (*piece.Tree[V], error) {
	probes, split, err := choosePivot(ctx, &p)
	if err != nil {
		return nil, err
	}
	if split {
		cuts := piece.NewLaminar[V](p.Size())
		cuts.Add(probes[0].Side[0], probes[0])
		p.Found(1)
		return p.Refine(ctx, cuts.Tree(p.Pivot), Solve[V])
	}
	slices.SortStableFunc(probes, func(x, y piece.Cut[V]) int { return cmp.Compare(x.Value, y.Value) })
	threshold := probes[len(probes)/2].Value
	low, lowerBound, overlap, err := findLow(ctx, p, threshold, probes)
	if err != nil {
		return nil, err
	}
	if len(low) == 0 {
		return splitAt(ctx, p, threshold, lowerBound)
	}
	partial, err := solveLow(ctx, p, low, overlap)
	if err != nil {
		return nil, err
	}
	return p.Refine(ctx, partial, func(ctx context.Context, sub piece.Piece[V]) (*piece.Tree[V], error) {
		sub.Depth = p.Depth // still this level's work
		return splitAt(ctx, sub, threshold, lowerBound)
	})
}

// choosePivot sets p.Pivot and returns the cuts of some random terminals from
// it, or else one cut to split at. Each side begins with its terminal.
func choosePivot[V submodular.Value](ctx context.Context, p *piece.Piece[V]) (probes []piece.Cut[V], split bool, err error) {
	oracle, k := p.At("pivot"), len(p.Terminals)
	isTerminal := ints.Mask(oracle.Size(), p.Terminals)
	pivot := p.Random.IntN(k)
	for moves := 0; len(probes) < ints.Log2(k); {
		p.Pivot = p.Terminals[pivot]
		sampled := (pivot + 1 + p.Random.IntN(k-1)) % k
		v := p.Terminals[sampled]
		cut, err := piece.Between(ctx, oracle, v, p.Pivot)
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
			return []piece.Cut[V]{cut}, true, nil
		}
	}
	return probes, false, nil
}

// findLow returns the terminals whose minimum cut to the pivot is below threshold, a
// lower bound of the others, and how far a low cut can be above that lower bound.
func findLow[V submodular.Value](ctx context.Context, p piece.Piece[V], threshold V, probes []piece.Cut[V]) (low []int, lowerBound, overlap noise.Later, _ error) {
	oracle := p.At("search")
	isLow, inSink := make([]bool, oracle.Size()), ints.Mask(oracle.Size(), []int{p.Pivot})
	highestLow := num.Lowest[V]()
	markIfLow := func(cut sfm.Cut[V]) bool {
		if !oracle.Less(cut.Value, threshold) {
			return false
		}
		highestLow = max(highestLow, cut.Value)
		for _, e := range cut.Side {
			isLow[e] = true
		}
		return true
	}
	judge := func(t int, cut *piece.Cut[V]) bool {
		inSink[t] = !markIfLow(cut.Cut)
		if inSink[t] {
			lowerBound = noise.Min(lowerBound, cut.LowerBound)
		}
		return isLow[t]
	}
	for _, probe := range probes {
		judge(probe.Side[0], &probe)
	}
	isKnown := func(t int) bool { return isLow[t] || inSink[t] }
	err := pass(p, isKnown, func(sample []int) error {
		cuts, err := isolating.Cuts(ctx, oracle, append(sample, p.Pivot))
		for _, cut := range cuts[:max(len(cuts)-1, 0)] {
			markIfLow(cut)
		}
		return err
	})
	if err != nil {
		return nil, nil, nil, err
	}

	unknown := slices.DeleteFunc(slices.Clone(p.Terminals), isKnown)
	ints.Shuffle(p.Random, unknown)
	test := halving.Pass[V]{Settings: halving.Default(), Laminar: piece.NewLaminar[V](p.Size()), Oracle: p.At("certify"), Unit: p.Unit, Found: judge}
	test.InSink = func(e, _ int) bool { return inSink[e] }
	if err := test.Run(ctx, unknown, len(probes)/2+1); err != nil {
		return nil, nil, nil, err
	}
	low = slices.DeleteFunc(slices.Clone(p.Terminals), func(t int) bool { return !isLow[t] })
	lowerBound = noise.Lowered(lowerBound, test.Loss())
	_, upper := oracle.Range(highestLow)
	return low, lowerBound, noise.Excess(upper, lowerBound), nil
}

// pass tries ever smaller samples of the terminals that are not done, starting with all.
func pass[V submodular.Value](p piece.Piece[V], isDone func(int) bool, try func(sample []int) error) error {
	for oneIn := 1; oneIn < 2*len(p.Terminals); oneIn *= sampleShrink {
		sample := slices.DeleteFunc(slices.Clone(p.Terminals), func(t int) bool { return isDone(t) || p.Random.IntN(oneIn) > 0 })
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
func solveLow[V submodular.Value](ctx context.Context, p piece.Piece[V], low []int, overlap noise.Later) (*piece.Tree[V], error) {
	n := p.Size()
	cut, err := piece.Call(ctx, p.At("search"), low, ints.Singletons(ints.Except(n, p.Terminals...)))
	if err != nil {
		return nil, err
	}
	outside := append([]int{p.Pivot}, ints.Except(n, append(cut.Side, p.Pivot)...)...)
	p.Depth++
	partial, err := p.SolveMerged(ctx, append(ints.Singletons(cut.Side), outside), Solve[V])
	if err != nil {
		return nil, err
	}
	partial.Lose(noise.Sum(cut.Slack, overlap), nil)
	return partial, nil
}

// splitAt splits off cuts of the threshold's value, given that no terminal has a
// lower one to the pivot. A cut that it misses costs only balance.
func splitAt[V submodular.Value](ctx context.Context, p piece.Piece[V], threshold V, lowerBound noise.Later) (*piece.Tree[V], error) {
	cuts := piece.NewLaminar[V](p.Size())
	isDone := func(t int) bool { return t == p.Pivot || !cuts.IsOpen(t) }
	err := pass(p, isDone, func(sample []int) error {
		return isolate(ctx, p, cuts, sample, threshold, lowerBound)
	})
	if err != nil {
		return nil, err
	}
	if cuts.Len() == 0 { // any true minimum cut makes progress
		first := p.Terminals[slices.IndexFunc(p.Terminals, func(t int) bool { return !isDone(t) })]
		cut, err := piece.Between(ctx, p.At("split"), first, p.Pivot)
		if err != nil {
			return nil, err
		}
		cuts.Add(first, cut)
		p.Found(1)
	}
	return p.Refine(ctx, cuts.Tree(p.Pivot), Solve[V])
}

// isolate adds to cuts the isolating cuts of a sample and the pivot that have the threshold's value.
func isolate[V submodular.Value](ctx context.Context, p piece.Piece[V], cuts *piece.Laminar[V], sample []int, threshold V, lowerBound noise.Later) error {
	groups := cuts.Partition()
	var positions []int
	for _, t := range append(sample, p.Pivot) {
		i, _ := slices.BinarySearchFunc(groups, t, func(group []int, t int) int { return group[0] - t })
		positions = append(positions, i)
	}
	found, err := isolating.Cuts(ctx, p.At("split").Contract(groups[:len(groups)-1]), positions)
	if err != nil {
		return err
	}
	for i, t := range sample {
		cut := found[i]
		if !p.Oracle.Less(threshold, cut.Value) {
			for j, position := range cut.Side {
				cut.Side[j] = groups[position][0]
			}
			_, upper := p.Oracle.Range(cut.Value)
			cuts.Add(t, piece.Cut[V]{Cut: cut, Upper: upper, LowerBound: lowerBound, Slack: noise.Excess(upper, lowerBound)})
			p.Found(1)
		}
	}
	return nil
}
