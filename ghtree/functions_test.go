package ghtree_test

import (
	"github.com/cuttree/cuttree/graphcut/hypercut"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/testkit"
	"github.com/cuttree/cuttree/submodular"
	"github.com/cuttree/cuttree/submodular/cutrank"
)

// named returns a member of a family, or of one of a few kinds that are local but no graph cuts.
func named(t testkit.Context, name string, n int) submodular.SymmetricSubmodular[int64] {
	var edges []hypercut.Edge
	switch name {
	case "wide-band":
		for i := range n {
			for j := 1; j <= 6 && i+j+3 < n; j++ {
				edges = append(edges, hypercut.Edge{Vertices: []int{i, i + j, i + j + 3}, Weight: int64(n + i)})
			}
		}
	case "hypergraph-grid":
		const width = 16
		for i := range n - width - 1 {
			if (i+1)%width > 0 {
				edges = append(edges, hypercut.Edge{Vertices: []int{i, i + 1, i + width, i + width + 1}, Weight: int64(1 + i*7919%50)})
			}
		}
	case "capped-band":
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
	case "band-rank":
		var pairs [][2]int
		for i := range n - 3 {
			pairs = append(pairs, [2]int{i, i + 1}, [2]int{i, i + 3})
		}
		f, err := cutrank.New(n, pairs)
		testkit.OK(t, err)
		return f
	default:
		return testkit.Function(t, name, n)
	}
	h, err := hypercut.New(n, edges)
	testkit.OK(t, err)
	return h
}

// reshuffled is testkit.Shuffled with a choice of the shuffle.
func reshuffled(f submodular.SymmetricSubmodular[int64], shuffle uint64) submodular.SymmetricSubmodular[int64] {
	order := ints.Random(shuffle).Perm(f.Size())
	return testkit.Opaque(submodular.Contract(f, ints.Singletons(order[1:])))
}
