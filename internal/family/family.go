// Package family generates named kinds of functions at any size.
package family

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/graphcut/hypercut"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/submodular"
)

// Family is a kind of function.
type Family struct {
	Name  string
	About string
	// Dense is set for graphs of unit weights whose degrees grow with n.
	Dense bool

	edges    func(n int, r *rand.Rand, add adder)
	function func(n int, r *rand.Rand) submodular.SymmetricSubmodular[int64]
}

type adder func(u, v int, weight int64)

// All lists the families.
func All() []Family {
	return slices.Concat(sparse(), dense(), []Family{
		{Name: "hypergraph", About: "2n hyperedges of 3 or 4 random vertices; not a graph cut", function: hypergraph},
		{Name: "concave", About: "a sum of capped functions of how evenly a set splits 2n small groups; not a graph cut", function: concave},
	})
}

// Named returns the family of that name.
func Named(name string) (Family, error) {
	var names []string
	for _, f := range All() {
		if f.Name == name {
			return f, nil
		}
		names = append(names, f.Name)
	}
	return Family{}, fmt.Errorf("unknown family %q; choose from %s", name, strings.Join(names, ", "))
}

// New returns the family's member on n elements.
func (f Family) New(n int, seed uint64) submodular.SymmetricSubmodular[int64] {
	if f.edges == nil {
		return f.function(n, ints.Random(seed))
	}
	return f.Graph(n, seed)
}

// Graph is New for a family of graphs, and nil for another.
func (f Family) Graph(n int, seed uint64) *graphcut.Graph {
	if f.edges == nil {
		return nil
	}
	var b graphcut.Builder
	if n >= 2 {
		f.edges(n, ints.Random(seed), func(u, v int, weight int64) {
			if u < n && v < n {
				b.AddEdge(u, v, graphcut.IntWeight(weight))
			}
		})
	}
	g, _, err := b.Build(n)
	if err != nil {
		panic(err) // only for a size out of range
	}
	return g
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

func hypergraph(n int, r *rand.Rand) submodular.SymmetricSubmodular[int64] {
	h, err := hypercut.New(n, groups(n, r, 3, 4))
	if err != nil {
		panic(err)
	}
	return h
}

func concave(n int, r *rand.Rand) submodular.SymmetricSubmodular[int64] {
	terms := groups(n, r, 4, 6)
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
