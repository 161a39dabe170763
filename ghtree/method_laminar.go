package ghtree

import (
	"slices"

	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// laminar is a growing family of cuts that do not cross. Each cut is merged into
// the terminal it was found for, so later cuts take it whole or not at all.
type laminar[V submodular.Value] struct {
	// groups holds the elements merged into each element, itself first. It is
	// nil for an element that is inside another's cut.
	groups [][]int
	inside []int // the terminal of the smallest cut around an element, or -1
	cuts   []Edge[V]
	isCut  []bool
}

func newLaminar[V submodular.Value](n int) *laminar[V] {
	return &laminar[V]{groups: ints.Singletons(ints.Range(n)), inside: slices.Repeat([]int{-1}, n), isCut: make([]bool, n)}
}

// open reports whether e is in no cut yet, not even its own.
func (s *laminar[V]) open(e int) bool { return s.groups[e] != nil && !s.isCut[e] }

// add records a terminal's cut, whose side is a union of groups.
func (s *laminar[V]) add(terminal int, cut sfm.Cut[V]) {
	group := []int{terminal}
	for _, e := range cut.Side {
		if e != terminal && s.groups[e] != nil {
			group = append(group, s.groups[e]...)
			s.groups[e], s.inside[e] = nil, terminal
		}
	}
	s.groups[terminal], s.isCut[terminal] = group, true
	s.cuts = append(s.cuts, Edge[V]{U: terminal, Weight: cut.Value})
}

// partition returns the current groups.
func (s *laminar[V]) partition() [][]int {
	return slices.DeleteFunc(slices.Clone(s.groups), func(group []int) bool { return group == nil })
}

// tree returns the partial tree, given that each cut is a minimum cut between
// its terminal and the pivot.
func (s *laminar[V]) tree(pivot int) *Tree[V] {
	owner := make([]int, len(s.inside))
	for e, around := range s.inside {
		if owner[e] = around; around < 0 {
			owner[e] = pivot
		}
	}
	for i, cut := range s.cuts {
		s.cuts[i].V, owner[cut.U] = owner[cut.U], cut.U
	}
	return newTree(s.cuts, owner)
}
