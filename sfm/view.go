package sfm

import "github.com/cuttree/cuttree/submodular"

// view is a contraction of the user's function. It can be used in two ways, each
// prepared on first use: queries expand its elements to the original ones, and
// minimizers that read structure take the contracted function.
type view[V submodular.Value] struct {
	parent *view[V] // nil for the function itself
	groups [][]int  // of the parent's elements; the rest is implied
	size   int

	originals [][]int
	function  submodular.SymmetricSubmodular[V]
}

func (v *view[V]) contract(groups [][]int) *view[V] {
	return &view[V]{parent: v, groups: groups, size: len(groups) + 1}
}

func (v *view[V]) contracted() submodular.SymmetricSubmodular[V] {
	if v.function == nil {
		v.function = submodular.Contract(v.parent.contracted(), v.groups)
	}
	return v.function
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
	var grouped []int
	for _, group := range v.groups {
		grouped = append(grouped, group...)
	}
	return submodular.NewSet(v.parent.size, grouped...).Complement().Elements()
}
