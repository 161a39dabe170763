package ghtree_test

import (
	"context"
	"testing"

	"pgregory.net/rapid"

	"github.com/cuttree/cuttree/ghtree"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/testkit"
	"github.com/cuttree/cuttree/proptest"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// wholeTree builds it of the oracle's values.
func wholeTree(ctx context.Context, o *sfm.Oracle[int64]) (*ghtree.Tree[int64], error) {
	tree, _, err := ghtree.Build(ctx, submodular.Func(o.Size(), func(s submodular.Set) int64 {
		values, _ := o.Eval(ctx, 1, func(int) submodular.Set { return s })
		return values[0]
	}), nil)
	return tree, err
}

func TestAMethodMayTakeNoTerminals(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		f := proptest.IntFunctions().UpTo(10).Draw(t, "f")
		testkit.OK(t, proptest.CheckMethod(t.Context(), f, ghtree.OnAllElements(wholeTree), rapid.Uint64().Draw(t, "seed")))
	})
	heedless := func(ctx context.Context, o *sfm.Oracle[int64], _ []int) (*ghtree.Tree[int64], error) {
		return wholeTree(ctx, o)
	}
	testkit.Fails(t, proptest.CheckMethod(t.Context(), testkit.Function(t, "random", 10), heedless, 1), "OnAllElements")
}

func TestAWrongTreeIsBlamedOnTheCustomMethod(t *testing.T) {
	star := ghtree.OnAllElements(func(_ context.Context, o *sfm.Oracle[int64]) (*ghtree.Tree[int64], error) {
		var edges []ghtree.Edge[int64]
		for _, e := range ints.Except(o.Size(), 0) {
			edges = append(edges, ghtree.Edge[int64]{U: 0, V: e, Weight: -1})
		}
		return ghtree.NewTree(o.Size(), edges, nil)
	})
	_, _, err := ghtree.Build(t.Context(), testkit.Opaque(testkit.Function(t, "random", 6)), &ghtree.Options[int64]{Custom: star})
	testkit.Fails(t, err, "the custom method returned a wrong tree", "the tree has -1")
}
