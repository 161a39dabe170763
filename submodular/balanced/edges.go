package balanced

import (
	"iter"
	"slices"

	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/graphcut/hypercut"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/scaledcut"
	"github.com/cuttree/cuttree/submodular"
)

// edges are those of a graph and of a hypergraph on the same vertices.
type edges struct {
	size  int
	pairs []graphcut.Edge
	wide  []hypercut.SplitEdge
}

// edgesOf returns those of a function that has flows, and the unit of their weights.
func edgesOf[V submodular.Value](f submodular.SymmetricSubmodular[V]) (e edges, unit float64, ok bool) {
	e.size = f.Size()
	if g, ok := f.(interface {
		Edges() iter.Seq[graphcut.Edge]
	}); ok {
		e.pairs = slices.Collect(g.Edges())
		return e, 1, true
	}
	if h, ok := f.(interface {
		Edges() iter.Seq[hypercut.SplitEdge]
	}); ok {
		e.wide = slices.Collect(h.Edges())
		return e, 1, true
	}
	h, unit := scaledcut.HypergraphOf(f)
	if h != nil {
		e.wide = slices.Collect(h.Edges())
	}
	return e, unit, h != nil
}

// cutFunction is what graphs and hypergraphs have in common.
type cutFunction interface {
	submodular.SymmetricSubmodular[int64]
	submodular.Chainer[int64]
}

func (e edges) cutFunction() (cutFunction, error) {
	if len(e.wide) == 0 {
		return graphcut.New(e.size, e.pairs)
	}
	all := slices.Clip(e.wide)
	for _, pair := range e.pairs {
		all = append(all, hypercut.SplitEdge{Vertices: []int{pair.U, pair.V}, Weight: pair.Weight})
	}
	return hypercut.NewSplit(e.size, all)
}

// placesIn gives each vertex its place in a list, and all others the place after its last.
func (e edges) placesIn(list []int) []int {
	place := slices.Repeat([]int{len(list)}, e.size)
	for i, v := range list {
		place[v] = i
	}
	return place
}

// around returns the edges that reach a side, with all other vertices merged into one that follows it.
func (e edges) around(side []int) edges {
	rest, place := len(side), e.placesIn(side)
	near := edges{size: rest + 1}
	for _, pair := range e.pairs {
		if u, v := place[pair.U], place[pair.V]; u != v {
			near.pairs = append(near.pairs, graphcut.Edge{U: u, V: v, Weight: pair.Weight})
		}
	}
	for _, edge := range e.wide {
		if edge.Vertices = ints.Pick(place, edge.Vertices); slices.Min(edge.Vertices) < rest {
			near.wide = append(near.wide, edge)
		}
	}
	return near
}

// within returns the edges of the function within a part. Hyperedges count twice, since they may cost halves there.
func (e edges) within(part []int) edges {
	rest, near := len(part), e.around(part)
	inner := edges{size: rest, pairs: slices.DeleteFunc(near.pairs, func(pair graphcut.Edge) bool { return max(pair.U, pair.V) == rest })}
	for _, edge := range near.wide {
		inside := slices.DeleteFunc(slices.Clone(edge.Vertices), func(v int) bool { return v == rest })
		var penalty []int64
		for k, m := 1, len(inside); k <= m/2; k++ {
			penalty = append(penalty, penaltyAt(edge, k)+(penaltyAt(edge, m-k)-penaltyAt(edge, m)))
		}
		if penalty != nil {
			inner.wide = append(inner.wide, hypercut.SplitEdge{Vertices: inside, Weight: edge.Weight, Penalty: penalty})
		}
	}
	return inner
}

// penaltyAt returns that of a hyperedge with so many of its vertices on one side.
func penaltyAt(edge hypercut.SplitEdge, inside int) int64 {
	k := min(inside, len(edge.Vertices)-inside, len(edge.Penalty))
	if k == 0 {
		return 0
	}
	return edge.Penalty[k-1]
}

// total returns about the most that all can cost.
func (e edges) total() (total float64) {
	for _, pair := range e.pairs {
		total += float64(pair.Weight)
	}
	for _, edge := range e.wide {
		total += float64(edge.Weight) * float64(slices.Max(edge.Penalty))
	}
	return total
}

func (e edges) multiply(factor int64) {
	for i := range e.pairs {
		e.pairs[i].Weight *= factor
	}
	for i := range e.wide {
		e.wide[i].Weight *= factor
	}
}
