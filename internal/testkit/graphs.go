package testkit

import (
	"math/rand/v2"

	"pgregory.net/rapid"

	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/internal/ints"
)

// Clustered draws a simple graph of a few dense groups, some strays and a few edges
// between them. The sparsifier contracts most such graphs, and their cuts are not
// all single vertices.
func Clustered(t *rapid.T, least, most int) *graphcut.Graph {
	random := ints.Random(rapid.Uint64().Draw(t, "seed"))
	n, groups, strays := least+random.IntN(most-least+1), 1+random.IntN(3), random.IntN(4)
	inside, across := 0.6+0.4*random.Float64(), 1.5*random.Float64()/float64(n)
	return ByChance(t, n, random, func(u, v int) float64 {
		switch {
		case u < strays:
			return float64(u) * 2 / float64(n)
		case u*groups/n == v*groups/n:
			return inside
		}
		return across
	})
}

// ByChance returns the simple graph that joins each pair u < v with its own chance.
func ByChance(t rapid.TB, n int, random *rand.Rand, chance func(u, v int) float64) *graphcut.Graph {
	var edges []graphcut.Edge
	for u := range n {
		for v := u + 1; v < n; v++ {
			if random.Float64() < chance(u, v) {
				edges = append(edges, graphcut.Edge{U: u, V: v, Weight: 1})
			}
		}
	}
	return NewGraph(t, n, edges...)
}

// NewGraph is graphcut.New for edges that are known to be sound.
func NewGraph(t rapid.TB, n int, edges ...graphcut.Edge) *graphcut.Graph {
	t.Helper()
	g, err := graphcut.New(n, edges)
	OK(t, err)
	return g
}

// Share counts the cases of a property that were of a wanted kind.
type Share struct{ wanted, all int }

// Count adds a case.
func (s *Share) Count(wanted bool) {
	if s.all++; wanted {
		s.wanted++
	}
}

// AtLeast fails a test if too few cases were of the kind. It needs [Long], since the few of a quick run may hold none by chance.
func (s *Share) AtLeast(t rapid.TB, share float64, kind string) {
	t.Helper()
	if s.all == 0 || Long() && float64(s.wanted) < share*float64(s.all) {
		t.Errorf("only %d of %d cases %s", s.wanted, s.all, kind)
	}
}
