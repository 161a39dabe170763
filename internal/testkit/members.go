package testkit

import (
	"math"
	"slices"

	"pgregory.net/rapid"

	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/graphcut/hypercut"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/shapes"
	"github.com/cuttree/cuttree/submodular"
	"github.com/cuttree/cuttree/submodular/cutrank"
)

// Function is [Member], always with the same seed.
func Function(t rapid.TB, name string, n int) submodular.SymmetricSubmodular[int64] {
	t.Helper()
	return Member(t, name, n, 1)
}

// Member returns that of a named family, of a hard shape, or of one of the kinds in this file.
func Member(t rapid.TB, name string, n int, seed uint64) submodular.SymmetricSubmodular[int64] {
	t.Helper()
	var f submodular.SymmetricSubmodular[int64]
	var err error
	switch name {
	case "wide-band":
		f, err = wideBand(n)
	case "hypergraph-grid":
		f, err = hypergraphGrid(n)
	case "capped-band":
		f = cappedBand(n)
	case "band-rank":
		f, err = bandRank(n)
	case "random-rank":
		f, err = randomRank(n, seed)
	case "dense-rank":
		f, err = denseRank(n, seed)
	case "graphic-matroid":
		f = graphicMatroid(n, seed)
	case "large-grid":
		f = largeGrid(t, n, seed)
	case "grid-in-one":
		f, err = gridInOne(t, n, seed)
	case "groups":
		f = groups(t, n, seed)
	case "terms-on-grid":
		f = TermsOnGrid(t, n, 3, int64(1), seed)
	default:
		f, err = shapes.Named(name).New(n, seed)
	}
	OK(t, err)
	return f
}

// wideBand is local, though a sample may not show it.
func wideBand(n int) (*hypercut.Hypergraph, error) {
	var edges []hypercut.Edge
	for i := range n {
		for j := 1; j <= 6 && i+j+3 < n; j++ {
			edges = append(edges, hypercut.Edge{Vertices: []int{i, i + j, i + j + 3}, Weight: int64(n + i)})
		}
	}
	return hypercut.New(n, edges)
}

func hypergraphGrid(n int) (*hypercut.Hypergraph, error) {
	const width = 16
	var edges []hypercut.Edge
	for i := range n - width - 1 {
		if (i+1)%width > 0 {
			edges = append(edges, hypercut.Edge{Vertices: []int{i, i + 1, i + width, i + width + 1}, Weight: int64(1 + i*7919%50)})
		}
	}
	return hypercut.New(n, edges)
}

// cappedBand has a term for each six elements in a row, which costs the smaller of its sides, up to 2.
func cappedBand(n int) submodular.SymmetricSubmodular[int64] {
	return submodular.Func(n, func(s submodular.Set) (total int64) {
		inside := 0
		for i := range n {
			if s.Has(i) {
				inside++
			}
			if i >= 6 && s.Has(i-6) {
				inside--
			}
			if i >= 5 {
				total += int64(n+i-5) * int64(min(inside, 6-inside, 2))
			}
		}
		return total
	})
}

func bandRank(n int) (submodular.SymmetricSubmodular[int64], error) {
	var pairs [][2]int
	for i := range n - 3 {
		pairs = append(pairs, [2]int{i, i + 1}, [2]int{i, i + 3})
	}
	return cutrank.New(n, pairs)
}

func randomPairs(vertices, count int, seed uint64) (pairs [][2]int) {
	random := ints.Random(seed)
	for range count {
		pairs = append(pairs, [2]int(random.Perm(vertices)[:2]))
	}
	return pairs
}

func randomRank(n int, seed uint64) (submodular.SymmetricSubmodular[int64], error) {
	return cutrank.New(n, randomPairs(n, 2*n, seed))
}

// denseRank is the cut-rank of a graph that has half of all edges.
func denseRank(n int, seed uint64) (submodular.SymmetricSubmodular[int64], error) {
	return cutrank.New(n, randomPairs(n, int(math.Ln2*float64(n*(n-1)/2)), seed))
}

// graphicMatroid is the connectivity of n random edges on half as many vertices.
func graphicMatroid(n int, seed uint64) submodular.SymmetricSubmodular[int64] {
	edges := randomPairs(n/2, n, seed)
	return cutrank.IncrementalConnectivity(n, func(order []int) []int64 {
		components := ints.NewPartition(n / 2)
		ranks := make([]int64, n+1)
		for i, e := range order {
			ranks[i+1] = ranks[i]
			if root, absorbed := components.Union(edges[e][0], edges[e][1]); root != absorbed {
				ranks[i+1]++
			}
		}
		return ranks
	})
}

// largeGrid has large weights that are nearly equal.
func largeGrid(t rapid.TB, n int, seed uint64) *graphcut.Graph {
	edges := slices.Collect(Member(t, "grid", n, seed).(*graphcut.Graph).Edges())
	for i, e := range edges {
		edges[i].Weight = 1.8e9 + e.Weight%4
	}
	return NewGraph(t, n, edges...)
}

// gridInOne is a grid, and one hyperedge of the weight 3 that holds all its vertices.
func gridInOne(t rapid.TB, n int, seed uint64) (*hypercut.Hypergraph, error) {
	edges := []hypercut.Edge{{Vertices: ints.Range(n), Weight: 3}}
	for e := range Member(t, "grid", n, seed).(*graphcut.Graph).Edges() {
		edges = append(edges, hypercut.Edge{Vertices: []int{e.U, e.V}, Weight: e.Weight})
	}
	return hypercut.New(n, edges)
}
