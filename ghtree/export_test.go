package ghtree

import (
	"context"
	"math"

	"github.com/cuttree/cuttree/ghtree/internal/sketch"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// ByProofs returns a custom method that uses local proofs alone, at any size. It takes the
// given sketch in place of the true one, unless that is nil.
func ByProofs[V submodular.Value](seed uint64, lie *sketch.Graph) func(context.Context, *sfm.Oracle[V], []int) (*Tree[V], error) {
	return func(ctx context.Context, o *sfm.Oracle[V], terminals []int) (*Tree[V], error) {
		p, random := piece[V]{oracle: o, terminals: terminals}, ints.Random(seed)
		if err := p.weighTerminals(ctx); err != nil {
			return nil, err
		}
		prover, err := newProver(ctx, p, ranked(terminals, p.facts, random), random)
		if err == nil && lie != nil && lie.Size() == o.Size() {
			prover.start(lie)
		}
		for err == nil && prover.edges() < len(terminals)-1 {
			err = prover.step(math.MaxInt)
		}
		if err != nil {
			return nil, err
		}
		return prover.tree.partial(), nil
	}
}
