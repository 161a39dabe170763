package ghtree

import (
	"context"

	"github.com/cuttree/cuttree/internal/hooks"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/learned"
	"github.com/cuttree/cuttree/internal/num"
	"github.com/cuttree/cuttree/sfm"
)

// chainsPerEdge is about the fewest queries, for each element, that the cut of an edge takes.
const chainsPerEdge = 2

// learn returns a test that clears an edge with no query. It clears none unless learning the function takes
// fewer queries than cutting so many edges would.
func (v *verifier[V]) learn(ctx context.Context, ties [][]int, edges int) (clears func(i int) (bool, error), _ error) {
	clearsNone := func(int) (bool, error) { return false, nil }
	if v.SkipLearning {
		return clearsNone, nil
	}
	finite, classOf := untied(v.oracle, ties)
	f, err := learned.Try(ctx, finite, ints.Random(v.Seed), float64(chainsPerEdge*edges)*float64(finite.Size()), true)
	if f == nil || err != nil {
		return clearsNone, err
	}
	cutter, err := newEdgeCutter(sfm.NewOracle(f.Model, &sfm.Options[V]{Meter: hooks.Of(finite).MeterOfLearned()}), nil)
	return func(i int) (bool, error) {
		e := v.tree.edges[i]
		ends := Edge[V]{U: classOf[e.U], V: classOf[e.V], Weight: e.Weight}
		defer cutter.pass(ends)
		// A light real cut among heavy ones needs more digits than the model has.
		if !num.Exact[V]() && hooks.Of(finite).Source().Bound(f.Error) > soundError(v.oracle, e.Weight, num.Magnitude(e.Weight-v.empty)) {
			return false, nil
		}
		value, err := cutter.cut(ctx, ends)
		return !v.refutes(i, value), f.Tables.Blame(ctx, err)
	}, err
}
