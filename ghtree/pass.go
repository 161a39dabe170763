package ghtree

import (
	"context"
	"errors"

	"github.com/cuttree/cuttree/ghtree/internal/ordered"
	"github.com/cuttree/cuttree/ghtree/internal/piece"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// OrderedPass is one pass of the method [Ordered], for those who study its bound. It cuts each
// terminal from all before it in the order, and returns the partial tree of the cuts that it accepts.
// The terminals that it has not parted lie with those that it has.
//
// Package proptest checks the two lemmas on such a pass.
func OrderedPass[V submodular.Value](ctx context.Context, o *sfm.Oracle[V], order []int, epsilon float64) (*Tree[V], error) {
	if len(order) == 0 {
		return nil, errors.New("a pass needs a terminal")
	}
	if err := (&Options[V]{Terminals: order, Epsilon: epsilon}).settle(o.Size()); err != nil {
		return nil, err
	}
	empty, err := piece.Value(ctx, o)
	if err != nil {
		return nil, err
	}
	p := piece.Piece[V]{Oracle: o, Terminals: order}
	p.Approximation.Buckets = piece.NewBuckets(epsilon, empty)
	found, err := ordered.OnePass(ctx, p)
	if err != nil {
		return nil, err
	}
	return canonical(found).WithEpsilon(epsilon), nil
}
