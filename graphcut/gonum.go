package graphcut

import (
	"fmt"
	"slices"

	"gonum.org/v1/gonum/graph"
)

// FromGonum copies a gonum graph. Vertex i stands for the node ids[i], and the
// IDs are in rising order.
//
// Edges weigh what a [graph.Weighted] says, else 1, or in a multigraph their
// number of lines. Weights are read by [FloatWeight] and scaled by
// [Builder.Build], whose summary is returned.
func FromGonum(source graph.Undirected) (g *Graph, ids []int64, summary Summary, err error) {
	ids = sortedIDs(source.Nodes())
	var b Builder
	for u, uid := range ids {
		for _, vid := range sortedIDs(source.From(uid)) {
			if vid <= uid {
				continue
			}
			w, err := gonumWeight(source, uid, vid)
			if err != nil {
				return nil, nil, Summary{}, fmt.Errorf("the edge between nodes %d and %d: %w", uid, vid, err)
			}
			v, _ := slices.BinarySearch(ids, vid)
			b.AddEdge(u, v, w)
		}
	}
	g, summary, err = b.Build(len(ids))
	return g, ids, summary, err
}

// sortedIDs undoes gonum's random order, so that a seed fixes the tree.
func sortedIDs(nodes graph.Nodes) []int64 {
	var ids []int64
	for nodes.Next() {
		ids = append(ids, nodes.Node().ID())
	}
	slices.Sort(ids)
	return ids
}

func gonumWeight(source graph.Undirected, u, v int64) (Weight, error) {
	switch source := source.(type) {
	case graph.Weighted:
		w, _ := source.Weight(u, v)
		return FloatWeight(w)
	case graph.Multigraph:
		return IntWeight(int64(len(graph.LinesOf(source.Lines(u, v))))), nil
	}
	return IntWeight(1), nil
}
