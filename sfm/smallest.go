package sfm

import (
	"context"
	"slices"

	"github.com/cuttree/cuttree/internal/ints"
)

// SmallestCut returns the smallest set that holds inside, any of free and nothing else, and whose value ties with
// a least one that is known. There must be such a set. A higher value in its place lets all up to it tie.
// A real value ties if the noise of the two answers and the slack of the call explain the difference.
//
// It is one SFM call for integers and a minimizer of this module. Otherwise it takes one more for each free element of the set.
func (o *Oracle[V]) SmallestCut(ctx context.Context, inside, free []int, least V) ([]int, error) {
	cut, err := o.Cut(ctx, inside, free)
	if err != nil || o.solver.givesSmallest && cut.Value >= least {
		return cut.Side, err
	}
	inside, free = slices.Clone(inside), cut.Side[len(inside):]
	for len(free) > 0 {
		without, slack, err := o.CutWithSlack(ctx, inside, ints.Singletons(free[1:]))
		if err != nil {
			return nil, err
		}
		if slack != nil {
			without.Value -= V(slack())
		}
		if o.Less(least, without.Value) {
			inside, free = append(inside, free[0]), free[1:]
		} else {
			free = without.Side[len(inside):]
		}
	}
	return inside, nil
}
