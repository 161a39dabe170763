// Package gusfield is Gusfield's algorithm (1990), the baseline.
//
// It needs no contraction. It starts from a star around one
// terminal, and takes the others in any order. It cuts each terminal s from its parent
// t in the whole function, and those children of t that fall on the side of s become
// children of s. If the parent of t falls on that side too, s takes the place of t, with
// t as its child. That last step is what makes the sides right, and not only the values.
//
// Nothing is contracted, so for real values each call gives a lower bound as it stands.
//
// For example, take the path a–b–c with the weights 2 and 1, and start from a. The cut
// of b from a is {b, c}, so c becomes a child of b, and is then cut from b.
package gusfield

import (
	"context"
	"slices"

	"github.com/cuttree/cuttree/ghtree/internal/piece"
	"github.com/cuttree/cuttree/internal/hooks"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// Solve makes one call on the whole piece for each edge.
func Solve[V submodular.Value](ctx context.Context, p piece.Piece[V]) (*piece.Tree[V], error) {
	cutPair, err := pairCutter(p.At("gusfield"))
	if err != nil {
		return nil, err
	}
	state, proved := Start[V](p.Size(), p.Terminals[0]), new(piece.Tree[V])
	for _, s := range p.Terminals[1:] {
		cut, err := cutPair(ctx, s, state.Parent(s))
		if err != nil {
			return state.Tree(proved.LowerBounds), err
		}
		proved.AddLowerBound(s, state.Parent(s), cut.LowerBound)
		state.Add(s, cut.Cut)
		p.Found(1)
	}
	return state.Tree(proved.LowerBounds), nil
}

func pairCutter[V submodular.Value](o *sfm.Oracle[V]) (func(ctx context.Context, s, t int) (piece.Cut[V], error), error) {
	local, err := hooks.Of(o).PairCutter()
	return func(ctx context.Context, s, t int) (piece.Cut[V], error) {
		if !hooks.Of(o).IsLocal() {
			return piece.Between(ctx, o, s, t)
		}
		cut, err := local(ctx, s, t)
		return piece.Cut[V]{Cut: cut}, err
	}, err
}

// State is the tree so far. Siblings share a number that names their parent, so that
// moving them costs only the side of the cut that was listed.
type State[V submodular.Value] struct {
	root       int
	isFinished []bool // whether a terminal has been cut
	weight     []V    // of the edge from a finished terminal to its parent

	siblings []int // by element
	parentOf []int // by number of siblings
	children []int // by finished terminal, the number that its children share
}

// Start returns the star of n elements around a root.
func Start[V submodular.Value](n, root int) *State[V] {
	return &State[V]{root, make([]bool, n), make([]V, n), make([]int, n), []int{root}, make([]int, n)}
}

// Parent returns the terminal that e hangs from.
func (g *State[V]) Parent(e int) int { return g.parentOf[g.siblings[e]] }

// Add takes a minimum cut between s and its parent, listed by either side.
func (g *State[V]) Add(s int, cut sfm.Cut[V]) {
	t := g.Parent(s)
	listed, other := s, t
	if !slices.Contains(cut.Side, s) {
		listed, other = t, s
	}
	old, fresh := g.siblings[s], len(g.parentOf)
	g.parentOf = append(g.parentOf, listed)
	g.parentOf[old] = other
	g.children[other], g.children[listed] = old, fresh
	for _, e := range cut.Side {
		if g.siblings[e] == old {
			g.siblings[e] = fresh
		}
	}
	g.siblings[s], g.weight[s], g.isFinished[s] = g.children[t], cut.Value, true
	if t != g.root && slices.Contains(cut.Side, g.Parent(t)) == (listed == s) {
		g.siblings[s], g.siblings[t] = g.siblings[t], g.children[s]
		g.weight[s], g.weight[t] = g.weight[t], g.weight[s]
	}
}

// Tree returns the partial tree. An element that is not finished lies with its parent.
func (g *State[V]) Tree(lowerBounds []piece.LowerBound) *piece.Tree[V] {
	tree := &piece.Tree[V]{Owner: make([]int, len(g.siblings)), LowerBounds: lowerBounds}
	for e, isFinished := range g.isFinished {
		tree.Owner[e] = g.Parent(e)
		if isFinished {
			tree.Edges = append(tree.Edges, piece.Edge[V]{U: e, V: g.Parent(e), Weight: g.weight[e]})
			tree.Owner[e] = e
		}
	}
	return tree
}
