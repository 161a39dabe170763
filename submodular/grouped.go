package submodular

import (
	"errors"
	"fmt"
	"slices"

	"github.com/cuttree/cuttree/internal/ints"
)

// Grouped returns f on groups of its elements, such as the columns of one channel. Element i of the result
// stands for groups[i]. Each element of f must be in one group.
func Grouped[V Value](f SymmetricSubmodular[V], groups [][]int) (SymmetricSubmodular[V], error) {
	listed := slices.Concat(groups...)
	if err := ints.CheckDistinct(listed, f.Size()); err != nil {
		return nil, fmt.Errorf("the groups: %w", err)
	}
	if left := ints.Except(f.Size(), listed...); len(left) > 0 {
		return nil, fmt.Errorf("element %d is in no group", left[0])
	}
	if len(groups) == 0 {
		return nil, errors.New("there are no groups")
	}
	return Contract(f, groups[:len(groups)-1]), nil
}
