package testkit

import (
	"context"
	"math"
	"slices"

	"pgregory.net/rapid"

	"github.com/cuttree/cuttree/graphcut/hypercut"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/submodular"
	"github.com/cuttree/cuttree/submodular/sum"
)

// TermsOnGrid returns a closure for each block of two rows and so many columns in a grid. Each takes the lesser
// of its sides' weights, up to a cap, with weights of its own.
func TermsOnGrid[V submodular.Value](t rapid.TB, n, columns int, factor V, seed uint64) submodular.SymmetricSubmodular[V] {
	var b sum.Builder[V]
	random, width := ints.Random(seed), int(math.Sqrt(float64(n)))
	for corner := range n - width - columns + 1 {
		if corner%width+columns > width {
			continue
		}
		var elements, weights []int
		all := 0
		for i := range 2 * columns {
			elements, weights = append(elements, corner+i/2+i%2*width), append(weights, 1+random.IntN(20))
			all += weights[i]
		}
		b.AddFunc(factor, func(s submodular.Set) V {
			inside := 0
			for e := range s.All() {
				inside += weights[e]
			}
			return V(min(inside, all-inside, 25))
		}, elements...)
	}
	f, err := b.Build(context.Background(), n)
	OK(t, err)
	return f
}

// TeamsUnderGroups returns tight teams of six, and wide groups that each draw on four teams.
func TeamsUnderGroups(n int, seed uint64) (edges []hypercut.Edge) {
	random := ints.Random(seed)
	pick := func(count int, teams ...int) (members []int) {
		for _, i := range random.Perm(6 * len(teams))[:count] {
			members = append(members, 6*teams[i/6]+i%6)
		}
		return slices.Compact(slices.Sorted(slices.Values(members)))
	}
	for i := range n {
		edges = append(edges, hypercut.Edge{Vertices: pick(3+random.IntN(2), i%(n/6)), Weight: 20 + random.Int64N(40)})
		if i%3 == 0 {
			teams := []int{random.IntN(n / 6), random.IntN(n / 6), random.IntN(n / 6), random.IntN(n / 6)}
			edges = append(edges, hypercut.Edge{Vertices: pick(5+random.IntN(20), teams...), Weight: 1 + random.Int64N(5)})
		}
	}
	return edges
}

// groups is the sum in which each of those costs min(k, r-k, 3).
func groups(t rapid.TB, n int, seed uint64) submodular.SymmetricSubmodular[int64] {
	var b sum.Builder[int64]
	for _, e := range TeamsUnderGroups(n, seed) {
		b.Add(e.Weight, sum.Concave(len(e.Vertices), func(k int) int64 { return int64(min(k, 3)) }), e.Vertices...)
	}
	f, err := b.Build(context.Background(), n)
	OK(t, err)
	return f
}
