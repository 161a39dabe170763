package sfm

import (
	"slices"

	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/submodular"
)

// view is a contraction of the user's function. It can be used in two ways, each
// prepared on first use: queries expand its elements to the original ones, and
// minimizers that read structure take the contracted function.
type view[V submodular.Value] struct {
	parent *view[V] // nil for the function itself
	groups [][]int  // of the parent's elements; the rest is implied
	size   int
	ground int // the size of the function itself

	// standsFor is the contraction whose function this view asks directly, if it has no parent.
	standsFor *view[V]

	originals [][]int
	function  submodular.SymmetricSubmodular[V]
}

func whole[V submodular.Value](f submodular.SymmetricSubmodular[V]) *view[V] {
	return &view[V]{size: f.Size(), ground: f.Size(), function: f}
}

func (v *view[V]) contract(groups [][]int) *view[V] {
	return &view[V]{parent: v, groups: groups, size: len(groups) + 1, ground: v.ground}
}

func (v *view[V]) contracted() submodular.SymmetricSubmodular[V] {
	if v.function == nil {
		v.function = submodular.Contract(v.parent.contracted(), v.groups)
	}
	return v.function
}

// prepare expands each element, after which workers only read the view.
func (v *view[V]) prepare() {
	for e := 0; v.parent != nil && e < v.size; e++ {
		v.originalsOf(e)
	}
}

// asked returns the set that the asker is given for s.
func (v *view[V]) asked(s submodular.Set) submodular.Set {
	if v.parent == nil {
		return s
	}
	return v.originalSet(s.Elements()...)
}

func (v *view[V]) originalSet(elements ...int) submodular.Set {
	return submodular.NewSet(v.ground, v.expand(elements)...)
}

// expand returns the original elements that the given ones stand for.
func (v *view[V]) expand(elements []int) []int {
	switch {
	case v.parent == nil:
		return elements
	case len(elements) == 1:
		return v.originalsOf(elements[0])
	}
	var originals []int
	for _, e := range elements {
		originals = append(originals, v.originalsOf(e)...)
	}
	return originals
}

func (v *view[V]) originalsOf(e int) []int {
	if v.originals == nil {
		v.originals = make([][]int, v.size)
	}
	if v.originals[e] == nil {
		v.originals[e] = v.parent.expand(v.members(e))
	}
	return v.originals[e]
}

// members returns the parent's elements that e stands for.
func (v *view[V]) members(e int) []int {
	if e < len(v.groups) {
		return v.groups[e]
	}
	return ints.Except(v.parent.size, slices.Concat(v.groups...)...)
}
