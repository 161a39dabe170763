package flowtree

// The sides of the minimum cuts are the sets that no residual arc of a maximum flow leaves (Picard and
// Queyranne). So the strong components of one residual network give them all.
//
// A side exceeds the flow by the residual capacity that leaves it. If arcs with at most some slack count as
// full, then each side within that slack of the minimum is still found. A side that is found is within the
// slack for each arc that leaves it.

import (
	"context"
	"math/bits"

	"github.com/cuttree/cuttree/internal/flow/maxflow"
	"github.com/cuttree/cuttree/internal/flow/network"
	"github.com/cuttree/cuttree/internal/ints"
)

// Lattice is a family of sides. Its fields are those of ghtree.Lattice.
type Lattice struct {
	Smallest []int
	Classes  [][]int
	Needs    [][]int
	// Reached is the number of vertices that were looked at.
	Reached int
}

// LatticeBetween returns the sides that hold s and not t, and are at most a slack above the minimum.
func (c *Cutter) LatticeBetween(ctx context.Context, s, t int, slack int64) (*Lattice, error) {
	c.net.Vertices[t].Level = network.PivotLevel
	defer func() { c.net.Vertices[t].Level = network.Unfinished }()
	r := newResidual(c.net)
	r.slack = uint64(c.scaled(slack))
	var l *Lattice
	request := maxflow.Request{Network: c.net, Source: int32(s), Pivot: int32(t), Ceiling: network.PivotLevel, Smallest: true}
	c.solver.Inspect(ctx, &request, func(int64) { l = r.lattice(int32(s), r.allBetween) })
	return l, ctx.Err()
}

// scaled stops short of the pivot's level.
func (c *Cutter) scaled(value int64) int64 {
	return min(value, (network.PivotLevel-1)/c.scale) * c.scale
}

// GlobalLattices tells of the sides without vertex 0 that are at most a slack above the least value, which must be
// that of the global minimum cut. It stops when more returns false, and leaves the Cutter unfit for other work.
//
// Each vertex in turn is the source, and then joins the sinks.
func (c *Cutter) GlobalLattices(ctx context.Context, least, slack int64, more func(*Lattice) bool) error {
	r := newResidual(c.net)
	most := c.scaled(least + min(slack, network.PivotLevel-least))
	between := r.allBetween
	if least > slack { // a side of two unconnected parts would cost too much
		between = r.adjacentBetween
	}
	request := maxflow.Request{Network: c.net, Ceiling: most + 1, Smallest: true, Bias: mostBias}
	c.net.Vertices[request.Pivot].Level = network.PivotLevel
	for _, source := range turnsOf(c.net) {
		var l *Lattice
		request.Source = source
		c.solver.Inspect(ctx, &request, func(value int64) {
			if value <= most {
				r.slack = uint64(most - value)
				l = r.lattice(source, between)
			}
		})
		if ctx.Err() != nil || l != nil && !more(l) {
			break
		}
		c.net.Vertices[source].Level = network.PivotLevel
	}
	return ctx.Err()
}

// turnsOf lists the vertices other than 0 and the added ones. Hubs go first and ties are shuffled, so that the sinks soon lie
// everywhere. A few keep their order, which reads better.
func turnsOf(net *network.Network) (turns []int32) {
	const fewestToShuffle = 256
	for v := 1; v < len(net.Vertices) && !net.Vertices[v].IsAdded(); v++ {
		turns = append(turns, int32(v))
	}
	if len(turns) >= fewestToShuffle {
		ints.Shuffle(ints.Random(0), turns)
		ints.SortByKey(turns, func(v int32) uint64 { return uint64(bits.LeadingZeros(uint(net.Width(v)))) })
	}
	return turns
}
