package submodular_test

import (
	"math"
	"testing"

	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/internal/testkit"
	"github.com/cuttree/cuttree/submodular"
)

type function = submodular.SymmetricSubmodular[int64]

type batcher struct{ f function }

func (b batcher) EvalBatch(count int, set func(int) submodular.Set, answered func(int, int64) bool) int {
	for i := range count {
		answered(i, b.f.Eval(set(i)))
	}
	return count
}

type rounded struct{}

func (rounded) Tolerance() float64 { return 0.25 }

func TestContractKeepsJustTheAbilitiesOfItsFunction(t *testing.T) {
	g := testkit.Graph(t, "random", 6)
	type (
		chainer    = submodular.Chainer[int64]
		concurrent = submodular.Concurrent
	)
	for want, f := range map[[3]bool]function{
		{false, false, false}: submodular.Func(6, g.Eval),
		{false, false, true}:  submodular.ConcurrentFunc(6, g.Eval),
		{true, false, false}:  testkit.Opaque[int64](g),
		{true, false, true}: struct {
			function
			chainer
			concurrent
		}{g, g, g},
		{true, true, false}: struct {
			function
			batcher
		}{g, batcher{g}},
		{true, true, true}: struct {
			function
			batcher
			concurrent
		}{g, batcher{g}, g},
	} {
		twice := submodular.Contract(submodular.Contract(f, [][]int{{5, 0}, {1}, {2}, {3}}), [][]int{{0, 2}, {1}})
		can := submodular.AbilitiesOf(twice)
		testkit.Equal(t, "chains, batches and concurrency", [3]bool{can.Chainer != nil, can.Batcher != nil, can.Concurrent != nil}, want)
		testkit.CheckChain(t, twice, [][]int{{1}, {0}, {2}})
		if can.Batcher != nil {
			can.Batcher.EvalBatch(1, func(int) submodular.Set { return submodular.NewSet(3, 0) }, func(_ int, value int64) bool {
				testkit.Equal(t, "batched value", value, g.Eval(submodular.NewSet(6, 0, 2, 5)))
				return true
			})
		}
	}
}

func TestContractKeepsTiesAndTolerance(t *testing.T) {
	g := testkit.NewGraph(t, 6, graphcut.Edge{U: 0, V: 1, Weight: math.MaxInt64}, graphcut.Edge{U: 2, V: 3, Weight: math.MaxInt64}, graphcut.Edge{U: 4, V: 5, Weight: math.MaxInt64})
	c := submodular.Contract[int64](struct {
		function
		submodular.Tied
		rounded
	}{g, g, rounded{}}, [][]int{{0}, {4, 5}, {1, 2}})
	testkit.Equal(t, "ties", c.(submodular.Tied).Ties(), [][]int{{0, 2, 3}})
	testkit.Equal(t, "tolerance", c.(submodular.Rounded).Tolerance(), 0.25)
}
