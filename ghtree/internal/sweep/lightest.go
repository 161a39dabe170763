package sweep

// The lightest cut between any two terminals needs less than a tree. Take the terminals in any
// order. That cut parts some terminal from all before it, so one fold meets it, but for what the
// fold starts with as its sink, and what it merges.
//
// A fold merges each cut S into its terminal v. Let X be a lightest cut without v. If
// X∖S holds a terminal, it is as light, and survives the merge. Otherwise X∩S is as light, and
// is found inside S afterwards. For real values each merge may add to X the distance of S from its
// lower bound, since X∪S competes with S in the second case.

import (
	"context"
	"slices"

	"github.com/cuttree/cuttree/ghtree/internal/piece"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/noise"
	"github.com/cuttree/cuttree/sfm"
)

// offerLightest offers cuts between terminals, among them a lightest. It returns a lower bound of all.
func (m Method[V]) offerLightest(ctx context.Context, p piece.Piece[V], offer func(sfm.Cut[V]) bool) (lowerBound noise.Later, _ error) {
	sink, order := m.lightSink(p)
	if len(p.Terminals) < m.FewestToFold || 2*len(sink) > len(p.Terminals) {
		order = p.Ranked()
		sink, order = order[:1], order[1:]
	}
	var loss noise.Later
	cuts, err := m.cutFromEarlier(ctx, p, sink, order, func(_ int, cut *piece.Cut[V]) {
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
	within := func(groups [][]int) error {
		merged := p.Merged(groups)
		if len(merged.Terminals) < 2 {
			return nil
		}
		inner, err := m.offerLightest(ctx, merged, func(cut sfm.Cut[V]) bool {
			return offer(sfm.Cut[V]{Side: ints.Gather(groups, cut.Side), Value: cut.Value})
		})
		lowerBound = noise.Min(lowerBound, inner)
		return err
	}
	for _, group := range groups {
		if len(group) == 1 {
			continue
		}
		outside := slices.Concat(group[:1], ints.Except(p.Size(), group...))
		if err := within(append(ints.Singletons(group[1:]), outside)); err != nil {
			return nil, err
		}
	}
	p.Terminals = sink
	err = within(groups)
	return noise.Lowered(lowerBound, loss), err
}
