// Package proptest is a kit for testing symmetric submodular functions, their
// minimizers and their trees.
//
// Generators draw small functions for [rapid], and shrink toward few elements
// and small weights. A [Family] gives functions of any size. Checks compare
// against brute force and return an error with a witness, so they fit any test
// framework. A drawn function prints as Go that can be pasted into a test.
package proptest

import (
	"pgregory.net/rapid"

	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/graphcut/hypercut"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/proptest/internal/rules"
	"github.com/cuttree/cuttree/submodular"
)

// Generator draws functions on n elements, for any n from 0 up.
type Generator[V submodular.Value] func(n int) *rapid.Generator[submodular.SymmetricSubmodular[V]]

// UpTo draws a size of at most maxSize, then a function of that size.
func (g Generator[V]) UpTo(maxSize int) *rapid.Generator[submodular.SymmetricSubmodular[V]] {
	return g.Between(0, maxSize)
}

// Between is [Generator.UpTo] with a least size.
func (g Generator[V]) Between(minSize, maxSize int) *rapid.Generator[submodular.SymmetricSubmodular[V]] {
	return rapid.Custom(func(t *rapid.T) submodular.SymmetricSubmodular[V] {
		// The larger of two draws, since rapid favours small numbers.
		sizes := rapid.SliceOfN(rapid.IntRange(minSize, maxSize), 2, 2).Draw(t, "sizes")
		return g(max(sizes[0], sizes[1])).Draw(t, "function")
	})
}

// generator adds what rapid needs to a way of drawing.
func generator[V submodular.Value](draw func(t *rapid.T, n int) (submodular.SymmetricSubmodular[V], error)) Generator[V] {
	return func(n int) *rapid.Generator[submodular.SymmetricSubmodular[V]] {
		return rapid.Custom(func(t *rapid.T) submodular.SymmetricSubmodular[V] {
			rapid.Just(n).Draw(t, "n") // rapid wants a draw even when there is no choice
			f, err := draw(t, n)
			if err != nil {
				t.Fatalf("proptest: %v", err)
			}
			return f
		})
	}
}

// weights has many ties, which is where sides go wrong, and a few outliers.
func weights() *rapid.Generator[int64] {
	return rapid.OneOf(rapid.Int64Range(0, 2), rapid.Int64Range(1, 10), rapid.Int64Range(1, 1000))
}

// GraphCuts draws weighted graphs. Each is a *[graphcut.Graph].
func GraphCuts() Generator[int64] {
	return generator(func(t *rapid.T, n int) (submodular.SymmetricSubmodular[int64], error) {
		var edges []graphcut.Edge
		for _, e := range drawGroups(t, n, 2, 2) {
			edges = append(edges, graphcut.Edge{U: e.Vertices[0], V: e.Vertices[1], Weight: e.Weight})
		}
		return graphcut.New(n, edges)
	})
}

// PatternedGraphs draws graphs from a few rules, such as "a rising path" and "light chords". They take
// few draws at any size and often have deep trees, so they suit tests of a bound on hundreds of
// elements. Each is a *[graphcut.Graph].
func PatternedGraphs() Generator[int64] {
	rule := rapid.Custom(func(t *rapid.T) rules.Rule {
		upTo := func(most int, name string) float64 { return float64(rapid.IntRange(0, 4*most).Draw(t, name)) / 4 }
		return rules.Rule{
			End: rapid.SampledFrom(rules.Ends()).Draw(t, "end"), Step: rapid.IntRange(1, rules.MostStep).Draw(t, "step"),
			Every: 1 << rapid.IntRange(0, 3).Draw(t, "every"), Faint: rapid.Bool().Draw(t, "faint"),
			Level: upTo(rules.MostLevel, "level"), Fall: upTo(rules.MostFall, "fall"), Slope: upTo(rules.MostSlope, "slope"), Noise: upTo(rules.MostNoise, "noise"),
		}
	})
	return generator(func(t *rapid.T, n int) (submodular.SymmetricSubmodular[int64], error) {
		return rules.Graph(rapid.SliceOfN(rule, 2, 5).Draw(t, "rules"), n, rapid.Uint64().Draw(t, "seed"))
	})
}

// HypergraphCuts draws weighted hypergraphs. Each is a *[hypercut.Hypergraph].
func HypergraphCuts() Generator[int64] {
	return generator(func(t *rapid.T, n int) (submodular.SymmetricSubmodular[int64], error) {
		return hypercut.New(n, drawGroups(t, n, 2, 5))
	})
}

// drawGroups draws up to three weighted groups for each element, which is their
// first member. That keeps large functions connected and lets each group shrink away.
func drawGroups(t *rapid.T, n, least, most int) []hypercut.Edge {
	var groups []hypercut.Edge
	for e := range n {
		groups = append(groups, rapid.SliceOfN(rapid.Custom(func(t *rapid.T) hypercut.Edge {
			members := []int{e}
			for _, step := range rapid.SliceOfN(rapid.IntRange(1, n), least-1, most-1).Draw(t, "steps") {
				members = append(members, (e+step)%n)
			}
			return hypercut.Edge{Vertices: members, Weight: weights().Draw(t, "weight")}
		}), 0, 3).Draw(t, "groups")...)
	}
	return groups
}

// MatroidConnectivities draws the connectivity functions of binary matroids.
func MatroidConnectivities() Generator[int64] {
	return generator(func(t *rapid.T, n int) (submodular.SymmetricSubmodular[int64], error) {
		vectors := rapid.SliceOfN(rapid.Uint64Range(0, 1<<min(n/2+1, 62)-1), n, n).Draw(t, "vectors")
		return Matroid(vectors), nil
	})
}

// ConcaveFunctions draws a concave function of the weight of a set's lighter
// side, plus a constant, so that f(∅) is not always 0.
func ConcaveFunctions() Generator[int64] {
	return generator(func(t *rapid.T, n int) (submodular.SymmetricSubmodular[int64], error) {
		sizes := rapid.SliceOfN(rapid.Int64Range(0, 4), n, n).Draw(t, "sizes")
		caps := rapid.SliceOfN(rapid.Int64Range(1, int64(n)+1), 1, 3).Draw(t, "caps")
		constant := rapid.Int64Range(-20, 20).Draw(t, "constant")
		return Concave(sizes, caps, constant), nil
	})
}

// MutualInformations draws Gaussian and discrete mutual informations.
func MutualInformations() Generator[float64] {
	return generator(func(t *rapid.T, n int) (submodular.SymmetricSubmodular[float64], error) {
		table := rapid.SliceOfN(rapid.SliceOfN(rapid.IntRange(-1, 1), n, n), 1, 3*n+1).Draw(t, "table")
		return Information(table, n > 0 && rapid.Bool().Draw(t, "gaussian")), nil
	})
}

// Sums draws the sum of one function from each generator.
func Sums[V submodular.Value](terms ...Generator[V]) Generator[V] {
	return generator(func(t *rapid.T, n int) (submodular.SymmetricSubmodular[V], error) {
		var drawn []submodular.SymmetricSubmodular[V]
		for _, term := range terms {
			drawn = append(drawn, term(n).Draw(t, "term"))
		}
		return Sum(n, drawn...), nil
	})
}

// Contractions draws functions of a few more elements, contracted to the size asked.
func Contractions[V submodular.Value](g Generator[V]) Generator[V] {
	return generator(func(t *rapid.T, n int) (submodular.SymmetricSubmodular[V], error) {
		if n == 0 {
			return g(0).Draw(t, "function"), nil
		}
		groups := ints.Singletons(ints.Range(n))
		joins := rapid.SliceOfN(rapid.IntRange(0, n-1), 0, 4).Draw(t, "joins")
		for i, group := range joins {
			groups[group] = append(groups[group], n+i)
		}
		return contracted(g(n+len(joins)).Draw(t, "function"), groups[:n-1]), nil
	})
}

// OneOf draws from any of the generators, and shrinks toward the first.
func OneOf[V submodular.Value](choices ...Generator[V]) Generator[V] {
	return generator(func(t *rapid.T, n int) (submodular.SymmetricSubmodular[V], error) {
		return choices[rapid.IntRange(0, len(choices)-1).Draw(t, "kind")](n).Draw(t, "function"), nil
	})
}

// IntFunctions draws from all the int64 generators, their sums and contractions.
func IntFunctions() Generator[int64] {
	plain := OneOf(GraphCuts(), HypergraphCuts(), MatroidConnectivities(), ConcaveFunctions())
	return OneOf(plain, Sums(plain, plain), Contractions(Sums(plain, plain)), Contractions(plain))
}

// FloatFunctions draws mutual informations, their sums and contractions, and
// integer functions scaled so that their ties are blurred by rounding.
func FloatFunctions() Generator[float64] {
	scaled := generator(func(t *rapid.T, n int) (submodular.SymmetricSubmodular[float64], error) {
		f, scale := IntFunctions()(n).Draw(t, "function"), rapid.SampledFrom([]float64{0.1, 1.0 / 3, 1e-30, 7e30}).Draw(t, "scale")
		return Scaled(f, scale), nil
	})
	information := MutualInformations()
	return OneOf(information, scaled, Sums(information, information), Contractions(information))
}
