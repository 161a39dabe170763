package ghtree

// The ends of an edge that has passed are known to need a cut of at least its weight. So no cut that could
// refute a lighter edge parts them, and they are merged. That makes the calls smaller, and keeps the
// rounding of heavy real cuts away from light ones.

import (
	"context"

	"github.com/cuttree/cuttree/internal/hooks"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// edgeCutter finds the minimum cut between the ends of each edge, from heavy to light.
type edgeCutter[V submodular.Value] struct {
	oracle *sfm.Oracle[V]
	merged ints.Partition
	// A minimizer with local flows needs no merging. It cuts the elements that classOf gives.
	cutPair func(ctx context.Context, s, t int) (sfm.Cut[V], error)
	classOf []int
}

func newEdgeCutter[V submodular.Value](o *sfm.Oracle[V], ties [][]int) (c *edgeCutter[V], err error) {
	c = &edgeCutter[V]{oracle: o, merged: ints.NewPartition(o.Size())}
	for _, tie := range ties {
		for _, e := range tie {
			c.merged.Union(tie[0], e)
		}
	}
	if hooks.Of(o).IsLocal() {
		o, c.classOf = untied(o, ties)
		c.cutPair, err = hooks.Of(o).PairCutter()
	}
	return c, err
}

// pass takes note that an edge is no heavier than the cut between its ends.
func (c *edgeCutter[V]) pass(e Edge[V]) { c.merged.Union(e.U, e.V) }

func (c *edgeCutter[V]) cut(ctx context.Context, e Edge[V]) (V, error) {
	switch {
	case c.cutPair != nil && c.classOf[e.U] != c.classOf[e.V]:
		cut, err := c.cutPair(ctx, c.classOf[e.U], c.classOf[e.V])
		return cut.Value, err
	case c.merged.Find(e.U) == c.merged.Find(e.V):
		return submodular.Infinite[V](), nil
	}
	inside, free := betweenClasses(c.merged, e.U, e.V)
	cut, err := c.oracle.CutGroups(ctx, inside, free)
	if err == nil && c.oracle.Less(cut.Value, e.Weight) {
		err = hooks.Of(c.oracle).Confirm(ctx, submodular.NewSet(c.oracle.Size(), cut.Side...), cut.Value)
	}
	return cut.Value, err
}

// betweenClasses returns the call that cuts the class of u from that of v.
func betweenClasses(merged ints.Partition, u, v int) (inside []int, free [][]int) {
	for _, class := range merged.Classes(1) {
		switch merged.Find(class[0]) {
		case merged.Find(u):
			inside = class
		case merged.Find(v):
		default:
			free = append(free, class)
		}
	}
	return inside, free
}
