// Package family generates named kinds of functions at any size, for tests and for
// measuring how a cost grows. Some have star-like trees and some deep ones, some are
// hard for a method, and some are not graph cuts.
package family

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/submodular"
)

// Family is a kind of function that exists at any size.
type Family[V submodular.Value] struct {
	Name  string
	About string
	// Dense is set if a member takes about n² numbers to describe. A dense family
	// of graphs has unit weights. The others have a few terms for each element.
	Dense bool
	// New returns the member on n elements that the seed fixes. For a family of
	// graphs it is a *graphcut.Graph.
	New func(n int, seed uint64) submodular.SymmetricSubmodular[V]
}

// All lists the families with integer values.
func All() []Family[int64] {
	var all []Family[int64]
	for _, g := range slices.Concat(sparse(), dense()) {
		all = append(all, Family[int64]{g.Name, g.About, g.Dense, g.graph})
	}
	return append(all, others()...)
}

// Real lists the families with real values.
func Real() []Family[float64] {
	return []Family[float64]{
		{Name: "gaussian-series", About: "mutual information under the correlations 0.8^|i-j|; real values, and very many cuts tie", Dense: true, New: gaussianSeries},
		{Name: "facility-location", About: "the connectivity of n sites that serve n clients in the unit square; real values, and no cut is local", Dense: true, New: facilityLocation},
	}
}

// Named returns the family of that name in a list, such as [All], or an error that gives
// the list's names.
func Named[V submodular.Value](families []Family[V], name string) (Family[V], error) {
	var names []string
	for _, f := range families {
		if f.Name == name {
			return f, nil
		}
		names = append(names, f.Name)
	}
	return Family[V]{}, fmt.Errorf("unknown family %q; choose from %s", name, strings.Join(names, ", "))
}

// graphs is a family given by the edges of its members.
type graphs struct {
	Name, About string
	Dense       bool
	edges       func(n int, r *rand.Rand, add adder)
}

type adder func(u, v int, weight int64)

func (g graphs) graph(n int, seed uint64) submodular.SymmetricSubmodular[int64] {
	var b graphcut.Builder
	if n >= 2 {
		g.edges(n, ints.Random(seed), func(u, v int, weight int64) {
			if u < n && v < n {
				b.AddEdge(u, v, graphcut.IntWeight(weight))
			}
		})
	}
	graph, _, err := b.Build(n)
	if err != nil {
		panic(err) // only for a size out of range
	}
	return graph
}
