package ghtree

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/cuttree/cuttree/ghtree/internal/piece"
	"github.com/cuttree/cuttree/internal/hooks"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// OnAllElements returns an [Options].Custom for a method that takes no terminals, as those of the textbooks
// do. The method must return a tree in which every element is a node. Where a run needs only some, that tree is contracted.
func OnAllElements[V submodular.Value](method func(ctx context.Context, o *sfm.Oracle[V]) (*Tree[V], error)) func(context.Context, *sfm.Oracle[V], []int) (*Tree[V], error) {
	return func(ctx context.Context, o *sfm.Oracle[V], terminals []int) (*Tree[V], error) {
		tree, err := method(ctx, o)
		if err != nil {
			return nil, err
		}
		if tree == nil || tree.Size() != o.Size() || len(tree.edges) != o.Size()-1 {
			return nil, errors.New("the custom method returned no tree with a node for each element")
		}
		return tree.onTerminals(terminals), nil
	}
}

// onTerminals contracts each edge, from the heaviest down, unless both its ends lie with a terminal
// by then. An edge that stays is thus the lightest between those terminals.
func (t *Tree[V]) onTerminals(terminals []int) *Tree[V] {
	groups := ints.NewPartition(t.Size())
	terminalOf := slices.Repeat([]int{-1}, t.Size()) // by group
	for _, terminal := range terminals {
		terminalOf[terminal] = terminal
	}
	var edges []piece.Edge[V]
	for _, i := range t.merges().HeaviestFirst {
		e := t.edges[i]
		u, v := terminalOf[groups.Find(e.U)], terminalOf[groups.Find(e.V)]
		if u >= 0 && v >= 0 {
			edges = append(edges, piece.Edge[V]{U: u, V: v, Weight: e.Weight})
			continue
		}
		joined, _ := groups.Union(e.U, e.V)
		terminalOf[joined] = max(u, v)
	}
	owner := make([]int, t.Size())
	for e := range owner {
		owner[e] = terminalOf[groups.Find(e)]
	}
	return newTree(&piece.Tree[V]{Edges: edges, Owner: owner}).WithEpsilon(t.epsilon)
}

func (o *Options[V]) custom(ctx context.Context, p piece.Piece[V]) (*piece.Tree[V], error) {
	tree, err := o.Custom(ctx, p.At("custom"), slices.Clone(p.Terminals))
	if err != nil {
		return nil, err
	}
	if tree == nil || tree.Size() != p.Size() || !slices.Equal(tree.Terminals(), slices.Sorted(slices.Values(p.Terminals))) {
		return nil, errors.New("the custom method returned no tree on the elements and terminals it was given; if it takes no terminals, wrap it in ghtree.OnAllElements")
	}
	if tree.epsilon > o.Epsilon {
		return nil, fmt.Errorf("the custom method returned a tree with the epsilon %v, where %v was asked for", tree.epsilon, o.Epsilon)
	}
	return &piece.Tree[V]{Edges: slices.Clone(tree.edges), Owner: slices.Clone(tree.owner)}, nil
}

// blameCustom names the likeliest cause of a weight that is not its side's value.
func blameCustom(err error) error {
	if wrong, ok := errors.AsType[*hooks.WrongCutError](err); ok {
		return fmt.Errorf("the custom method returned a wrong tree: %s; proptest.CheckMethod finds a small case", wrong.Finding)
	}
	return err
}
