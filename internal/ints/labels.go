package ints

import "slices"

// Labels holds each element's group, or -1 if it is in none.
type Labels[I int | int32] []I

// NewLabels labels n elements by disjoint groups.
func NewLabels[I int | int32](n int, groups [][]int) Labels[I] {
	labels := slices.Repeat(Labels[I]{-1}, n)
	for i, group := range groups {
		for _, e := range group {
			labels[e] = I(i)
		}
	}
	return labels
}

// Together reports whether one group holds both elements.
func (l Labels[I]) Together(a, b int) bool { return l[a] >= 0 && l[a] == l[b] }
