// Package isolating finds minimum isolating cuts: for each terminal, a set of
// least value that holds it and no other terminal.
//
// The method is that of Li and Panigrahi, which Mukhopadhyay and Nanongkai
// carried over to symmetric submodular functions (arXiv:2103.15724). Number the
// terminals, and for each bit cut the ones from the zeros. A terminal's
// smallest isolating cut lies on its side of all those cuts. These regions are
// disjoint, so the last calls, one in each, are small together.
//
// For example, number four terminals 00, 01, 10 and 11. One call cuts 01 and 11 from the
// others, and a second cuts 10 and 11. An element that is inside the first cut and
// outside the second can belong only to the isolating cut of 01.
package isolating

import (
	"context"
	"errors"
	"fmt"

	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// Cuts returns a minimum isolating cut for each terminal, in their order. The
// cuts are disjoint, and each side begins with its terminal.
//
// For k terminals among n elements it makes ⌈log₂k⌉ SFM calls of size n-k,
// then k calls whose sizes add up to at most n-k.
func Cuts[V submodular.Value](ctx context.Context, o *sfm.Oracle[V], terminals []int) ([]sfm.Cut[V], error) {
	if len(terminals) < 2 {
		return nil, errors.New("isolating cuts need at least two terminals")
	}
	if err := ints.CheckDistinct(terminals, o.Size()); err != nil {
		return nil, fmt.Errorf("terminals: %w", err)
	}
	free := ints.Except(o.Size(), terminals...)
	signature := make([]int, o.Size()) // the bit cuts that hold each element
	for bit := range ints.Log2(len(terminals)) {
		var ones []int
		for i, t := range terminals {
			if i>>bit&1 == 1 {
				ones = append(ones, t)
			}
		}
		cut, err := o.Cut(ctx, ones, free)
		if err != nil {
			return nil, err
		}
		for _, e := range cut.Side {
			signature[e] |= 1 << bit
		}
	}

	regions := make([][]int, len(terminals))
	for _, e := range free {
		if i := signature[e]; i < len(regions) {
			regions[i] = append(regions[i], e)
		}
	}
	cuts := make([]sfm.Cut[V], len(terminals))
	for i := range terminals {
		var err error
		if cuts[i], err = o.Cut(ctx, terminals[i:i+1], regions[i]); err != nil {
			return nil, err
		}
	}
	return cuts, nil
}
