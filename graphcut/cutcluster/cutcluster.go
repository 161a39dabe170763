// Package cutcluster clusters a graph by the method of Flake, Tarjan and
// Tsioutsiouliklis, "Graph Clustering and Minimum Cut Trees" (2004).
package cutcluster

import (
	"context"
	"slices"

	"github.com/cuttree/cuttree/ghtree"
	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/internal/ints"
)

// Clusters joins every vertex to a new one with the weight alpha, builds the
// Gomory-Hu tree, and returns the parts that remain without the new vertex. Each
// is in rising order, and they are ordered by their first vertex.
//
// A cluster S is cut from the rest by at most alpha·|V∖S|, and any split of it
// into P and Q cuts at least alpha·min(|P|,|Q|). A larger alpha gives smaller
// clusters. The options may be nil, and their Terminals and Epsilon are ignored.
func Clusters(ctx context.Context, g *graphcut.Graph, alpha graphcut.Weight, options *ghtree.Options[int64]) ([][]int, error) {
	var b graphcut.Builder
	for e := range g.Edges() {
		b.AddEdge(e.U, e.V, g.Weight(e.Weight))
	}
	sink := g.Size()
	for v := range sink {
		b.AddEdge(v, sink, alpha)
	}
	extended, _, err := b.Build(sink + 1)
	if err != nil {
		return nil, err
	}
	var o ghtree.Options[int64]
	if options != nil {
		o = *options
	}
	o.Terminals, o.Epsilon = nil, 0
	tree, _, err := ghtree.Build(ctx, extended, &o)
	if err != nil {
		return nil, err
	}
	clusters := ints.NewPartition(sink)
	for _, e := range slices.DeleteFunc(tree.Edges(), func(e ghtree.Edge[int64]) bool { return e.V == sink }) {
		clusters.Union(e.U, e.V)
	}
	return clusters.Classes(1), nil
}
