package modelled

import (
	"context"

	"github.com/cuttree/cuttree/internal/flow/maxflow"
	"github.com/cuttree/cuttree/internal/flow/network"
)

// flows finds cuts between a source and some sinks in one graph.
type flows struct {
	net    *network.Network
	solver *maxflow.Solver
}

func newFlows(g unsigned) *flows {
	return &flows{net: network.New(g.Graph, nil, 0), solver: maxflow.NewSolver(new(maxflow.Default()))}
}

func (f *flows) request(source int, sinks []int) *maxflow.Request {
	for v := range f.net.Vertices {
		f.net.Vertices[v].Level = network.Unfinished
	}
	for _, v := range sinks {
		f.net.Vertices[v].Level = network.PivotLevel
	}
	return &maxflow.Request{Network: f.net, Source: int32(source), Pivot: int32(sinks[0]), Ceiling: aboveAllCuts, Forecast: network.PivotLevel, Smallest: true}
}

// minCut returns one by its smallest side that holds the source.
func (f *flows) minCut(ctx context.Context, source int, sinks []int) (side []int, value int64, _ error) {
	cut := f.solver.Find(ctx, f.request(source, sinks))
	side = []int{source}
	for _, v := range cut.Side[min(1, len(cut.Side)):] {
		side = append(side, int(v))
	}
	return side, cut.Value, ctx.Err()
}

// narrow returns the vertices that all cuts below a ceiling hold, and the groups that they hold whole or not at all.
func (f *flows) narrow(ctx context.Context, source int, sinks []int, ceiling int64) (inside []int, free [][]int, _ error) {
	c := newClasses(f.net, source, sinks)
	f.solver.Inspect(ctx, f.request(source, sinks), func(value int64) { c.merge(uint64(max(ceiling-value, 1))) })
	inside, free = c.open()
	return inside, free, ctx.Err()
}
