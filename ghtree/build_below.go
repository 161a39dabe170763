package ghtree

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/cuttree/cuttree/ghtree/internal/piece"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/noise"
	"github.com/cuttree/cuttree/submodular"
)

// Below returns the value of Options.Below, if the tree was built with one. Its lighter edges are then a Gomory-Hu tree whose
// nodes are the [Tree.Classes] of that value. The other edges join each class, and have that value as their weight. A pair's
// value that equals it means "at least", and comes with a side that means nothing.
func (t *Tree[V]) Below() (value V, ok bool) {
	if t.below == nil {
		return 0, false
	}
	return *t.below, true
}

// WithBelow returns the same tree with a value for [Tree.Below], such as one that was stored with it. It panics if an edge is heavier.
func (t *Tree[V]) WithBelow(value V) *Tree[V] {
	if math.IsNaN(float64(value)) || slices.ContainsFunc(t.edges, func(e piece.Edge[V]) bool { return e.Weight > value }) {
		panic(fmt.Sprintf("ghtree: the tree has cuts that are not below %v", value))
	}
	cutOff := *t
	cutOff.below = &value
	return &cutOff
}

// hasSide reports whether an edge's weight is the value of its side.
func (t *Tree[V]) hasSide(i int) bool { return t.below == nil || t.edges[i].Weight < *t.below }

// below checks only the light edges, as a partial tree, and then joins each class to its node.
func below[V submodular.Value](ctx context.Context, p piece.Piece[V], ceiling V, check func(piece.Solver[V]) piece.Solver[V], solve piece.Solver[V]) (*Tree[V], error) {
	p.Below = &ceiling
	found, err := solveTied(ctx, p, check(func(ctx context.Context, p piece.Piece[V]) (*piece.Tree[V], error) {
		tree, err := solve(ctx, p)
		if err != nil {
			return nil, err
		}
		return withoutHeavyEdges(tree, ceiling), nil
	}))
	if err != nil {
		return nil, err
	}
	found = withoutHeavyEdges(found, ceiling)
	for _, t := range p.Terminals {
		if node := found.Owner[t]; node != t {
			found.Edges, found.Owner[t] = append(found.Edges, piece.Edge[V]{U: node, V: t, Weight: ceiling}), t
		}
	}
	for _, tie := range ties(p) { // no lower bound reaches a terminal that a tie has merged
		for _, e := range tie[1:] {
			if len(found.LowerBounds) > 0 {
				found.AddLowerBound(tie[0], e, noise.Fixed(math.Inf(1)))
			}
		}
	}
	tree, err := withErrorBounds(ctx, p, found, 0)
	if err != nil {
		return nil, err
	}
	return tree.WithBelow(ceiling), nil
}

func ties[V submodular.Value](p piece.Piece[V]) [][]int {
	ties, _ := p.Oracle.Ties() // a fault has ended the run before
	return ties
}

func withoutHeavyEdges[V submodular.Value](t *piece.Tree[V], ceiling V) *piece.Tree[V] {
	classes, light := ints.NewPartition(len(t.Owner)), &piece.Tree[V]{LowerBounds: t.LowerBounds}
	for _, e := range t.Edges {
		if e.Weight >= ceiling {
			classes.Union(e.U, e.V)
		}
	}
	for _, e := range t.Edges {
		if e.Weight < ceiling {
			light.Edges = append(light.Edges, piece.Edge[V]{U: classes.Find(e.U), V: classes.Find(e.V), Weight: e.Weight})
		}
	}
	for _, owner := range t.Owner {
		light.Owner = append(light.Owner, classes.Find(owner))
	}
	return light
}
