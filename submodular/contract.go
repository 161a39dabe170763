package submodular

import "slices"

// Contract returns f with each group merged into one element. Element i of the
// result stands for groups[i], and one more, last element stands for everything
// in no group, even if that is nothing. The groups must be disjoint.
//
// If f is a [Contractor], its own method does the work.
func Contract[V Value](f SymmetricSubmodular[V], groups [][]int) SymmetricSubmodular[V] {
	if c, ok := f.(Contractor[V]); ok {
		return c.Contract(groups)
	}
	return contraction[V]{f, withRest(f.Size(), groups)}
}

func withRest(n int, groups [][]int) [][]int {
	rest := NewSet(n, slices.Concat(groups...)...).Complement().Elements()
	return append(slices.Clip(groups), rest)
}

type contraction[V Value] struct {
	f       SymmetricSubmodular[V]
	members [][]int
}

func (c contraction[V]) Size() int { return len(c.members) }

func (c contraction[V]) Eval(s Set) V {
	return c.f.Eval(NewSet(c.f.Size(), c.expand(s.Elements())...))
}

// Contract refers back to the original function, so nesting costs nothing.
func (c contraction[V]) Contract(groups [][]int) SymmetricSubmodular[V] {
	members := make([][]int, len(groups))
	for i, group := range groups {
		members[i] = c.expand(group)
	}
	return contraction[V]{c.f, withRest(c.f.Size(), members)}
}

func (c contraction[V]) Err() error {
	if f, ok := c.f.(Fallible); ok {
		return f.Err()
	}
	return nil
}

func (c contraction[V]) expand(elements []int) []int {
	var originals []int
	for _, e := range elements {
		originals = append(originals, c.members[e]...)
	}
	return originals
}
