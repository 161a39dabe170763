package balanced

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/internal/hooks"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// flows is a [function] that needs no queries.
type flows struct {
	edges edges
	cuts  cutFunction
	meter *sfm.Meter
	noise float64 // how far a cut may be from the value that it stands for
}

func newFlows(e edges, meter *sfm.Meter, noise float64) (*flows, error) {
	cuts, err := e.cutFunction()
	return &flows{e, cuts, meter, noise}, err
}

func (f *flows) alone(context.Context) ([]float64, error) {
	values := make([]float64, f.edges.size)
	for _, pair := range f.edges.pairs {
		values[pair.U] += float64(pair.Weight)
		values[pair.V] += float64(pair.Weight)
	}
	for _, edge := range f.edges.wide {
		for vertices := edge.Vertices; len(vertices) > 0; {
			copies, _ := slices.BinarySearch(vertices, vertices[0]+1)
			values[vertices[0]] += float64(edge.Weight * penaltyAt(edge, copies))
			vertices = vertices[copies:]
		}
	}
	return values, nil
}

func (f *flows) prefixes(ctx context.Context, order []int) ([]amount, error) {
	values := make([]int64, len(order))
	f.cuts.EvalChain(submodular.NewSet(f.edges.size), ints.Singletons(order), values)
	amounts := []amount{wholeAmount(0)}
	for _, value := range values {
		amounts = append(amounts, wholeAmount(value))
	}
	return amounts, ctx.Err()
}

func (f *flows) value(ctx context.Context, side []int) (amount, error) {
	value := wholeAmount(f.cuts.Eval(submodular.NewSet(f.edges.size, side...)))
	value.noise = f.noise
	return value, ctx.Err()
}

func (f *flows) graph(_ context.Context, random *rand.Rand) (*graph, error) {
	var list links
	for _, pair := range f.edges.pairs {
		list.add(pair.U, pair.V, float64(pair.Weight))
	}
	for _, edge := range f.edges.wide {
		list.addTerm(edge.Vertices, func(int) float64 { return float64(edge.Weight) * float64(edge.Penalty[0]) }, random)
	}
	return newGraph(f.edges.size, list), nil
}

// tilted ties each vertex of the side to a source by the rate times its weight. Where that does not fit whole numbers
// it is rounded up, so that the flow still gives a lower bound.
func (f *flows) tilted(ctx context.Context, side []int, rate ratio, weights []float64) (subset []int, slack float64, _ error) {
	near := f.edges.around(side)
	sink, source := len(side), len(side)+1
	near.size++
	factor := int64(rate.weight)
	supply := func(weight float64) int64 { return rate.value.whole * int64(weight) }
	if total := near.total(); !rate.fitsIntegers(total) {
		factor = max(int64(0x1p60/(total+rate.value.real)), 1)
		perWeight := float64(factor) * rate.number() * (1 + 0x1p-50)
		supply = func(weight float64) int64 { return int64(math.Ceil(perWeight * weight)) }
	}
	near.multiply(factor)
	supplied := int64(0)
	for i, v := range side {
		near.pairs = append(near.pairs, graphcut.Edge{U: i, V: source, Weight: supply(weights[v])})
		supplied += supply(weights[v])
	}
	f.meter.Record(sfm.Call{Phase: improvePhase, Size: len(side)})
	cut, err := minCut(ctx, near, source, sink)
	if err != nil {
		return nil, 0, err
	}
	slack = float64(supplied-cut.Value)/float64(factor) + 2*f.noise
	return ints.Pick(side, slices.DeleteFunc(cut.Side, func(v int) bool { return v == source })), slack, nil
}

// minCut returns one by the side of the source.
func minCut(ctx context.Context, e edges, source, sink int) (none sfm.Cut[int64], _ error) {
	cuts, err := e.cutFunction()
	if err != nil {
		return none, err
	}
	cutPair, err := hooks.Of(sfm.NewOracle[int64](cuts, nil)).PairCutter()
	if err != nil {
		return none, err
	}
	cut, err := cutPair(ctx, sink, source) // flows are quickest towards the end that is next to every vertex
	if !slices.Contains(cut.Side, source) {
		cut.Side = ints.Except(e.size, cut.Side...)
	}
	slices.Sort(cut.Side)
	return cut, err
}

func (f *flows) within(_ context.Context, part []int) (function, error) {
	return newFlows(f.edges.within(part), f.meter, 4*f.noise)
}
