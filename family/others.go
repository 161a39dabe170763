package family

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/cuttree/cuttree/graphcut/hypercut"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/submodular"
	"github.com/cuttree/cuttree/submodular/mutualinfo"
)

// others lists the families that are not graph cuts.
func others() []Family[int64] {
	return []Family[int64]{
		{Name: "hypergraph", About: "2n hyperedges of 3 or 4 random vertices; not a graph cut", New: hypergraph},
		{Name: "hypergraph-band", About: "hyperedges {i, i+j, i+j+3} of the weight n+i, for j up to 3; a deep tree", New: hypergraphBand},
		{Name: "concave", About: "a sum of capped functions of how evenly a set splits 2n small groups; not a graph cut", New: concave},
		{Name: "nested-rails", About: "rails under heavy hyperedges that nest; the hardest known for sweep", Dense: true, New: nestedRails},
	}
}

// nestedRails adds to rails the hyperedges {v, …, n-1}, each heavier than any cut of rails. An exact tree then
// holds the least cut of each element from all later ones, and all pairs are linked.
func nestedRails(n int, seed uint64) submodular.SymmetricSubmodular[int64] {
	var edges []hypercut.Edge
	heavy := int64(1)
	rails(n, ints.Random(seed), func(u, v int, weight int64) {
		if v < n {
			edges = append(edges, hypercut.Edge{Vertices: []int{u, v}, Weight: weight})
			heavy += 2 * weight
		}
	})
	for v := range n - 1 {
		edges = append(edges, hypercut.Edge{Vertices: ints.Range(n)[v:], Weight: heavy})
	}
	return newHypergraph(n, edges)
}

// groups returns 2n weighted groups of the given sizes, which cover all elements.
func groups(n int, r *rand.Rand, least, most int) []hypercut.Edge {
	edges := make([]hypercut.Edge, 2*n)
	for i := range edges {
		members := []int{i % n}
		for size := min(least+r.IntN(most-least+1), n); len(members) < size; {
			if e := r.IntN(n); !slices.Contains(members, e) {
				members = append(members, e)
			}
		}
		edges[i] = hypercut.Edge{Vertices: members, Weight: weight(r)}
	}
	return edges
}

func hypergraph(n int, seed uint64) submodular.SymmetricSubmodular[int64] {
	return newHypergraph(n, groups(n, ints.Random(seed), 3, 4))
}

func hypergraphBand(n int, _ uint64) submodular.SymmetricSubmodular[int64] {
	var edges []hypercut.Edge
	for v := range n {
		for step := 1; step <= 3 && v+step < n; step++ {
			edge := hypercut.Edge{Vertices: []int{v, v + step}, Weight: int64(n + v)}
			if v+step+3 < n {
				edge.Vertices = append(edge.Vertices, v+step+3)
			}
			edges = append(edges, edge)
		}
	}
	return newHypergraph(n, edges)
}

func newHypergraph(n int, edges []hypercut.Edge) *hypercut.Hypergraph {
	h, err := hypercut.New(n, edges)
	if err != nil {
		panic(err)
	}
	return h
}

func concave(n int, seed uint64) submodular.SymmetricSubmodular[int64] {
	terms := groups(n, ints.Random(seed), 4, 6)
	return submodular.ConcurrentFunc(n, func(s submodular.Set) (total int64) {
		for _, term := range terms {
			inside := 0
			for _, e := range term.Vertices {
				if s.Has(e) {
					inside++
				}
			}
			total += term.Weight * int64(min(inside, len(term.Vertices)-inside, 2))
		}
		return total
	})
}

// gaussianSeries has one member of each size, whose every minimum cut is -½·ln 0.36.
func gaussianSeries(n int, _ uint64) submodular.SymmetricSubmodular[float64] {
	if n == 0 {
		return submodular.Func(0, func(submodular.Set) float64 { return 0 })
	}
	covariance := mat.NewSymDense(n, nil)
	for i := range n {
		for j := range i + 1 {
			covariance.SetSym(i, j, math.Pow(0.8, float64(i-j)))
		}
	}
	f, err := mutualinfo.Gaussian(covariance)
	if err != nil {
		panic(err)
	}
	return f
}
