package sfm

import (
	"context"
	"fmt"

	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/traits"
	"github.com/cuttree/cuttree/submodular"
)

// maxBruteForce keeps a call to about 16 million queries.
const maxBruteForce = 24

// BruteForce is the [Minimizer] that tries all 2^k sets of k free elements. It
// assumes nothing about the function, and refuses k above 24.
type BruteForce[V submodular.Value] struct{}

func init() {
	traits.Declare[BruteForce[int64]](traits.GivesSmallest)
}

// Minimize returns the smallest set of least value.
func (BruteForce[V]) Minimize(ctx context.Context, p *Problem[V]) (Cut[V], error) {
	if p.Size() > maxBruteForce {
		return Cut[V]{}, fmt.Errorf("brute force takes at most %d free elements, and this call has %d; use another minimizer", maxBruteForce, p.Size())
	}
	var best Cut[V]
	for mask := range 1 << p.Size() {
		side := ints.Bits(mask)
		value, err := p.Eval(ctx, side)
		if err != nil {
			return Cut[V]{}, err
		}
		// A subset comes before its supersets, so the first minimum is the smallest.
		if mask == 0 || value < best.Value {
			best = Cut[V]{side, value}
		}
	}
	return best, nil
}
