package piece

import (
	"slices"

	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/noise"
	"github.com/cuttree/cuttree/submodular"
)

// Laminar is a growing family of cuts that do not cross. Each cut is merged into
// the terminal it was found for, so later cuts take it whole or not at all.
type Laminar[V submodular.Value] struct {
	groups [][]int
	inside []int // the terminal of the smallest cut around an element, or -1
	cuts   []Edge[V]
	isCut  []bool
	proved []proved // by cut
	loss   noise.Later
}

// proved is a cut's lower bound before any merge, and the loss of contracting all around it.
type proved struct {
	lowerBound noise.Later
	loss       Loss
}

// NewLaminar returns a family without cuts on n elements.
func NewLaminar[V submodular.Value](n int) *Laminar[V] {
	return &Laminar[V]{groups: ints.Singletons(ints.Range(n)), inside: slices.Repeat([]int{-1}, n), isCut: make([]bool, n)}
}

// Len returns the number of cuts.
func (l *Laminar[V]) Len() int { return len(l.cuts) }

// Group returns the elements merged into e, itself first, or nil if e is in another's cut.
func (l *Laminar[V]) Group(e int) []int { return l.groups[e] }

// IsCut reports whether e has a cut of its own.
func (l *Laminar[V]) IsCut(e int) bool { return l.isCut[e] }

// IsOpen reports whether e is in no cut yet, not even its own.
func (l *Laminar[V]) IsOpen(e int) bool { return l.groups[e] != nil && !l.isCut[e] }

// Fits reports whether a terminal is in no cut yet, and a side around it is a union of groups.
func (l *Laminar[V]) Fits(terminal int, side []int) bool {
	sorted, covered := slices.Sorted(slices.Values(side)), 0
	for _, e := range side {
		for _, member := range l.groups[e] {
			if _, inSide := slices.BinarySearch(sorted, member); !inSide {
				return false
			}
			covered++
		}
	}
	return l.IsOpen(terminal) && covered == len(side)
}

// Add records a terminal's cut, whose side is a union of groups.
func (l *Laminar[V]) Add(terminal int, cut Cut[V]) {
	group := []int{terminal}
	for _, e := range cut.Side {
		if e != terminal && l.groups[e] != nil {
			group = append(group, l.groups[e]...)
			l.groups[e], l.inside[e] = nil, terminal
		}
	}
	l.groups[terminal], l.isCut[terminal] = group, true
	l.cuts = append(l.cuts, Edge[V]{U: terminal, Weight: cut.Value})
	l.proved = append(l.proved, proved{noise.Lowered(cut.Least(), l.loss), Inside(cut).Plus(l.loss)})
	if len(group) > 1 {
		l.loss = noise.Sum(l.loss, cut.Slack)
	}
}

// Loss returns that of all the merges so far.
func (l *Laminar[V]) Loss() noise.Later { return l.loss }

// Partition returns the current groups.
func (l *Laminar[V]) Partition() [][]int {
	return slices.DeleteFunc(slices.Clone(l.groups), func(group []int) bool { return group == nil })
}

// Tree returns the partial tree, given that each cut is a minimum cut between
// its terminal and the pivot, and has a lower bound of that.
func (l *Laminar[V]) Tree(pivot int) *Tree[V] {
	owner := slices.Clone(l.inside)
	for e, around := range owner {
		if around < 0 {
			owner[e] = pivot
		}
	}
	for i, cut := range l.cuts {
		l.cuts[i].V = owner[cut.U]
		owner[cut.U] = cut.U
	}
	tree := &Tree[V]{Edges: l.cuts, Owner: owner}
	tree.addLoss(pivot, Loss{always: l.loss})
	for i, cut := range l.cuts {
		tree.AddLowerBound(cut.U, pivot, l.proved[i].lowerBound)
		tree.addLoss(cut.U, l.proved[i].loss)
	}
	return tree
}
