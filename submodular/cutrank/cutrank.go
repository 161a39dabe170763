// Package cutrank has connectivity functions: a graph's cut-rank, on which
// rank-width is defined, and the connectivity of a matroid or of any other
// submodular function.
package cutrank

import (
	"fmt"

	"github.com/bits-and-blooms/bitset"

	"github.com/cuttree/cuttree/submodular"
	"github.com/cuttree/cuttree/submodular/internal/connectivity"
)

// MaxVertices keeps a graph's adjacency matrix within 128 MiB.
const MaxVertices = 1 << 15

// New returns the cut-rank of a graph: the rank over GF(2) of the adjacency
// matrix between a set and the rest. A repeated edge counts once, and loops are
// ignored. A chain of sets costs O(n³/64), as does one set.
func New(n int, edges [][2]int) (submodular.SymmetricSubmodular[int64], error) {
	if n < 0 || n > MaxVertices {
		return nil, fmt.Errorf("cut-rank takes 0 to %d vertices, not %d", MaxVertices, n)
	}
	rows := make(adjacency, n)
	for v := range rows {
		rows[v] = bitset.New(uint(n))
	}
	for _, e := range edges {
		if min(e[0], e[1]) < 0 || max(e[0], e[1]) >= n {
			return nil, fmt.Errorf("the edge between %d and %d has an end outside 0 to %d", e[0], e[1], n-1)
		}
		rows[e[0]].Set(uint(e[1]))
		rows[e[1]].Set(uint(e[0]))
	}
	return rows, nil
}

type adjacency []*bitset.BitSet

func (a adjacency) Size() int     { return len(a) }
func (adjacency) ConcurrentSafe() {}

func (a adjacency) Eval(s submodular.Set) int64 {
	if 2*s.Len() > len(a) {
		s = s.Complement()
	}
	var value [1]int64
	a.EvalChain(s, [][]int{nil}, value[:])
	return value[0]
}

// EvalChain spans each vertex's row and unit vector. The unit vectors of S clear
// its columns from the rows, so the span's dimension is |S| plus the cut-rank.
func (a adjacency) EvalChain(start submodular.Set, steps [][]int, values []int64) {
	basis := make([]*bitset.BitSet, len(a)) // by lowest bit
	rank := int64(0)
	span := func(vector *bitset.BitSet) {
		for lowest, ok := vector.NextSet(0); ok; lowest, ok = vector.NextSet(lowest) {
			if basis[lowest] == nil {
				basis[lowest] = vector
				rank++
				return
			}
			vector.InPlaceSymmetricDifference(basis[lowest])
		}
	}
	add := func(vertices []int) {
		for _, v := range vertices {
			span(bitset.New(uint(len(a))).Set(uint(v)))
			span(a[v].Clone())
			rank--
		}
	}
	add(start.Elements())
	for i, step := range steps {
		add(step)
		values[i] = rank
	}
}

// Connectivity returns the function g(S) + g(V∖S) - g(V) on n elements, which is
// symmetric and submodular if g is submodular. For a matroid, g is its rank.
// Each query calls g twice; [submodular.Connectivity] counts each of those calls as a query.
func Connectivity[V submodular.Value](n int, g func(submodular.Set) V) submodular.SymmetricSubmodular[V] {
	return submodular.Func(n, submodular.Connectivity(submodular.Func(n, g)).Eval)
}

// IncrementalConnectivity is [Connectivity] for a g that is cheap to follow as
// elements are added, as a rank is. Given an order of all n elements, prefixes
// must return g(order[:i]) for i from 0 to n. A chain of sets calls it twice.
func IncrementalConnectivity[V submodular.Value](n int, prefixes func(order []int) []V) submodular.SymmetricSubmodular[V] {
	return connectivity.Function[V]{N: n, Prefixes: prefixes}
}
