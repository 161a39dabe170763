package ghtree

// Gusfield's algorithm (1990) needs no contraction. It starts from a star around one
// terminal, and takes the others in any order. It cuts each terminal s from its parent
// t in the whole function, and those children of t that fall on the side of s become
// children of s. If the parent of t falls on that side too, s takes the place of t, with
// t as its child. That last step is what makes the sides right, and not only the values.
//
// For example, take the path a–b–c with the weights 2 and 1, and start from a. The cut
// of b from a is {b, c}, so c becomes a child of b, and is then cut from b.

import (
	"slices"

	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

func (b *builder[V]) gusfield(p piece[V]) (*Tree[V], error) {
	cutPair, err := p.oracle.At("gusfield", 0).PairCutter()
	if err != nil {
		return nil, err
	}
	tree := newGusfieldTree[V](p.oracle.Size(), p.terminals[0])
	for _, s := range p.terminals[1:] {
		cut, err := cutPair(b.ctx, s, tree.parent(s))
		if err != nil {
			return nil, err
		}
		tree.add(s, cut)
		b.advance(1)
	}
	return tree.partial(), nil
}

// gusfieldTree is the state of Gusfield's algorithm. Siblings share a number that names
// their parent, so that moving them costs only the side of the cut that was listed.
type gusfieldTree[V submodular.Value] struct {
	root       int
	finished   []int // the terminals that have been cut
	isFinished []bool
	weight     []V // of the edge from a finished terminal to its parent

	siblings []int // by element
	parentOf []int // by number of siblings
	children []int // by finished terminal, the number that its children share
}

func newGusfieldTree[V submodular.Value](n, root int) *gusfieldTree[V] {
	return &gusfieldTree[V]{root: root, isFinished: make([]bool, n), weight: make([]V, n), siblings: make([]int, n), parentOf: []int{root}, children: make([]int, n)}
}

func (g *gusfieldTree[V]) parent(e int) int { return g.parentOf[g.siblings[e]] }

// add takes a minimum cut between s and its parent, listed by either side.
func (g *gusfieldTree[V]) add(s int, cut sfm.Cut[V]) {
	t := g.parent(s)
	listed, other := s, t
	if !slices.Contains(cut.Side, s) {
		listed, other = t, s
	}
	old, fresh := g.siblings[s], len(g.parentOf)
	g.parentOf = append(g.parentOf, listed)
	g.parentOf[old], g.children[other], g.children[listed] = other, old, fresh
	for _, e := range cut.Side {
		if g.siblings[e] == old {
			g.siblings[e] = fresh
		}
	}
	g.siblings[s], g.weight[s] = g.children[t], cut.Value
	if t != g.root && slices.Contains(cut.Side, g.parent(t)) == (listed == s) {
		g.siblings[s], g.siblings[t] = g.siblings[t], g.children[s]
		g.weight[s], g.weight[t] = g.weight[t], g.weight[s]
	}
	g.finished, g.isFinished[s] = append(g.finished, s), true
}

// partial returns the tree so far. An element that is not finished lies with its parent.
func (g *gusfieldTree[V]) partial() *Tree[V] {
	owner := make([]int, len(g.siblings))
	for e := range owner {
		owner[e] = g.parent(e)
	}
	var edges []Edge[V]
	for _, s := range g.finished {
		edges = append(edges, Edge[V]{s, owner[s], g.weight[s]})
		owner[s] = s
	}
	return newTree(edges, owner)
}
