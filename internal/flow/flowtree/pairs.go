package flowtree

import (
	"context"

	"github.com/cuttree/cuttree/internal/flow/maxflow"
	"github.com/cuttree/cuttree/internal/flow/network"
)

// Cut is a minimum cut between two vertices. It converts to sfm.Cut.
type Cut struct {
	Side  []int
	Value int64
}

// Cutter finds cuts between pairs of vertices, all on one network.
type Cutter struct {
	net    *network.Network
	scale  int64
	solver *maxflow.Solver
}

// Cutter returns one for the graph.
func (g Graph) Cutter() *Cutter {
	settings := Default()
	return &Cutter{net: g.network(&settings), scale: g.Scale, solver: maxflow.NewSolver(&settings.Flow)}
}

// SmallestSide returns a minimum cut by its smallest side that holds s. That comes first.
func (c *Cutter) SmallestSide(ctx context.Context, s, t int) (Cut, error) {
	return c.cut(ctx, maxflow.Request{Source: int32(s), Pivot: int32(t), Smallest: true})
}

// EitherSide returns a minimum cut by the side that was quicker to find.
func (c *Cutter) EitherSide(ctx context.Context, s, t int) (Cut, error) {
	return c.cut(ctx, maxflow.Request{Source: int32(s), Pivot: int32(t)})
}

func (c *Cutter) cut(ctx context.Context, r maxflow.Request) (Cut, error) {
	r.Network = c.net
	r.Ceiling = network.PivotLevel
	r.Forecast = network.PivotLevel
	c.net.Vertices[r.Pivot].Level = network.PivotLevel
	var found maxflow.Cut
	if !r.Smallest && 2*c.net.Width(r.Pivot) > len(c.net.Vertices) {
		found = c.solver.FindToHub(ctx, r)
	} else {
		found = c.solver.Find(ctx, &r)
	}
	c.net.Vertices[r.Pivot].Level = network.Unfinished

	side := found.Side
	if len(side) == 0 {
		side = []int32{r.Source}
	}
	cut := Cut{Side: make([]int, len(side)), Value: found.Value / c.scale}
	for i, v := range side {
		cut.Side[i] = int(v)
	}
	return cut, ctx.Err()
}
