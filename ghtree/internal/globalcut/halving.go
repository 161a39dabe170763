package globalcut

// One fold of the sweep cuts each terminal from all before it. So it meets a lightest cut, but for what
// the fold starts with as its sink, and what it merges.
//
// A fold merges each cut S into its terminal v. Let X be a lightest cut without v. If
// X∖S holds a terminal, it is as light, and survives the merge. Otherwise X∩S is as light, and
// is found inside S afterwards. For real values each merge may add to X the distance of S from its
// lower bound, since X∪S competes with S in the second case.

import (
	"context"
	"slices"

	"github.com/cuttree/cuttree/ghtree/internal/piece"
	"github.com/cuttree/cuttree/ghtree/internal/sweep"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/noise"
	"github.com/cuttree/cuttree/sfm"
)

func (s *search[V]) byHalving(ctx context.Context, p piece.Piece[V]) error {
	if len(p.Terminals) < s.sweep.FewestToFold { // on so few the tree is as cheap
		tree, err := s.sweep.ByHalving(ctx, p)
		if err == nil {
			s.finishWith(tree)
		}
		return err
	}
	if err := sweep.AwaitTurnOfHalving(ctx, p); err != nil {
		return err
	}
	lowerBound, err := s.fold(ctx, p, func(cut sfm.Cut[V]) { s.lightest.Offer(cut) })
	if err == nil {
		s.lowerBound = lowerBound
	}
	return err
}

// fold offers cuts between terminals, among them a lightest. It returns a lower bound on all.
func (s *search[V]) fold(ctx context.Context, p piece.Piece[V], offer func(sfm.Cut[V])) (lowerBound noise.Later, _ error) {
	sink, order := s.sweep.LightSink(p)
	if len(p.Terminals) < s.sweep.FewestToFold || 2*len(sink) > len(p.Terminals) {
		ranked := p.Ranked()
		sink, order = ranked[:1], ranked[1:]
	}
	var loss noise.Later
	cuts, err := s.sweep.CutFromEarlier(ctx, p, sink, order, func(_ int, cut *piece.Cut[V]) {
		offer(cut.Cut)
		lowerBound = noise.Min(lowerBound, cut.LowerBound)
		if len(cut.Side) > 1 {
			loss = noise.Sum(loss, noise.Excess(cut.Upper, cut.LowerBound))
		}
		p.Found(1)
	})
	if err != nil {
		return nil, err
	}

	groups := cuts.Partition()
	p.Depth++
	for _, group := range groups {
		if len(group) == 1 {
			continue
		}
		outside := slices.Concat(group[:1], ints.Except(p.Size(), group...))
		inGroup, err := s.foldMerged(ctx, p, append(ints.Singletons(group[1:]), outside), offer)
		if err != nil {
			return nil, err
		}
		lowerBound = noise.Min(lowerBound, inGroup)
	}
	p.Terminals = sink
	inSink, err := s.foldMerged(ctx, p, groups, offer)
	return noise.Lowered(noise.Min(lowerBound, inSink), loss), err
}

// foldMerged is fold on the piece in which each group is one element.
func (s *search[V]) foldMerged(ctx context.Context, p piece.Piece[V], groups [][]int, offer func(sfm.Cut[V])) (noise.Later, error) {
	merged := p.Merged(groups)
	if len(merged.Terminals) < 2 {
		return nil, nil
	}
	return s.fold(ctx, merged, func(cut sfm.Cut[V]) {
		offer(sfm.Cut[V]{Side: ints.Gather(groups, cut.Side), Value: cut.Value})
	})
}
