package ghtree_test

import (
	"context"
	"fmt"
	"hash/crc32"
	"math"
	"math/big"
	"strconv"
	"testing"

	"pgregory.net/rapid"

	"github.com/cuttree/cuttree/ghtree"
	"github.com/cuttree/cuttree/internal/testkit"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// realGraph is a cut function plus a constant.
type realGraph struct {
	n      int
	edges  []ghtree.Edge[float64]
	offset float64
}

func graphOf(offset float64, triples ...[3]float64) realGraph {
	g := realGraph{offset: offset}
	for _, e := range triples {
		g.edges = append(g.edges, ghtree.Edge[float64]{U: int(e[0]), V: int(e[1]), Weight: e[2]})
		g.n = max(g.n, int(e[0])+1, int(e[1])+1)
	}
	return g
}

func (g realGraph) Size() int { return g.n }

// Eval adds up naively, as a user would.
func (g realGraph) Eval(s submodular.Set) float64 {
	total := g.offset
	for _, e := range g.edges {
		if s.Has(e.U) != s.Has(e.V) {
			total += e.Weight
		}
	}
	return total
}

func exactly(x float64) *big.Float { return big.NewFloat(x).SetPrec(400) }

type pairError struct{ off, least, bound float64 }

// errors returns how far each pair's value or side is from the true minimum, beside that minimum.
func (g realGraph) errors(tree *ghtree.Tree[float64]) (pairs []pairError) {
	truth := map[string]*big.Float{}
	for mask := range 1 << g.n {
		s, total := testkit.Subset(g.n, mask), exactly(g.offset)
		for _, e := range g.edges {
			if s.Has(e.U) != s.Has(e.V) {
				total.Add(total, exactly(e.Weight))
			}
		}
		truth[s.Key()] = total
	}
	for s := range g.n {
		for t := range s {
			least := exactly(math.Inf(1))
			for mask := range 1 << g.n {
				if mask>>s&1 == 1 && mask>>t&1 == 0 {
					if value := truth[testkit.Subset(g.n, mask).Key()]; value.Cmp(least) < 0 {
						least = value
					}
				}
			}
			value, side := tree.MinCut(s, t)
			ofValue, _ := exactly(0).Sub(exactly(value), least).Float64()
			ofSide, _ := exactly(0).Sub(truth[side.Key()], least).Float64()
			above, _ := exactly(0).Sub(least, exactly(g.offset)).Float64()
			pairs = append(pairs, pairError{max(math.Abs(ofValue), ofSide), above, tree.PairErrorBound(s, t)})
		}
	}
	return pairs
}

// holdsItsBound builds the tree of f, which is g but for noise, and holds it against all subsets.
func holdsItsBound(t testkit.Context, g realGraph, f submodular.SymmetricSubmodular[float64], options ghtree.Options[float64]) (*ghtree.Tree[float64], sfm.Stats) {
	t.Helper()
	tree, stats := testkit.Build(t, f, &options)
	for _, pair := range g.errors(tree) {
		if pair.off > pair.bound || pair.bound > tree.ErrorBound() || tree.ErrorBound() != stats.ErrorBound {
			t.Fatalf("a cut of %g is off by %g, and the bound is %g", pair.least, pair.off, pair.bound)
		}
	}
	_, err := ghtree.Verify(t.Context(), f, tree, &ghtree.VerifyOptions[float64]{Tolerance: options.Tolerance})
	testkit.OK(t, err)
	return tree, stats
}

func drawGraph(t *rapid.T, scale func() float64) realGraph {
	g := realGraph{n: rapid.IntRange(2, 8).Draw(t, "n")}
	for range rapid.IntRange(1, 2*g.n).Draw(t, "edges") {
		u := rapid.IntRange(0, g.n-1).Draw(t, "u")
		v := (u + rapid.IntRange(1, g.n-1).Draw(t, "step")) % g.n
		g.edges = append(g.edges, ghtree.Edge[float64]{U: u, V: v, Weight: scale() * float64(rapid.IntRange(1, 50).Draw(t, "tenths")) / 10})
	}
	return g
}

func drawOptions(t *rapid.T) ghtree.Options[float64] {
	return ghtree.Options[float64]{Method: rapid.SampledFrom(methods).Draw(t, "method"), Seed: rapid.Uint64().Draw(t, "seed")}
}

func drawPower(t *rapid.T, least, most int) float64 {
	return math.Pow10(rapid.IntRange(least, most).Draw(t, "exponent"))
}

// withNoise adds to each set's value its own error of at most the given size.
func withNoise(f submodular.SymmetricSubmodular[float64], size float64) submodular.SymmetricSubmodular[float64] {
	return submodular.Func(f.Size(), func(s submodular.Set) float64 {
		hash := crc32.ChecksumIEEE([]byte(s.Key())) * 2654435761
		return f.Eval(s) + size*(float64(hash)/(1<<31)-1)
	})
}

func TestLightCutsSurviveHeavyValues(t *testing.T) {
	for want, g := range map[float64]realGraph{
		3.5:        graphOf(0, [3]float64{0, 1, 3.5}, [3]float64{1, 2, 1e12}, [3]float64{2, 3, 4.5}, [3]float64{0, 4, 2.5}),
		1e10 + 0.5: graphOf(1e10, [3]float64{0, 1, 0.5}, [3]float64{1, 2, 3.5}, [3]float64{0, 3, 3}),
		1e9 + 1.5:  graphOf(1e9, [3]float64{0, 1, 1.5}, [3]float64{0, 2, 3.5}, [3]float64{2, 3, 0.5}, [3]float64{1, 4, 3}, [3]float64{3, 5, 3.5}),
	} {
		for _, method := range methods {
			tree, _ := holdsItsBound(t, g, g, ghtree.Options[float64]{Method: method})
			if testkit.Equal(t, "λ(0,1)", tree.Value(0, 1), want); tree.ErrorBound() > 0.01 {
				t.Errorf("%v has the bound %g beside %g", method, tree.ErrorBound(), want)
			}
		}
	}
}

func TestErrorBoundHoldsAtEveryScale(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		scale := drawPower(t, -18, 18)
		g := drawGraph(t, func() float64 { return scale })
		if rapid.Bool().Draw(t, "offset") {
			g.offset = scale * drawPower(t, 0, 11) * rapid.SampledFrom([]float64{1, -1}).Draw(t, "sign")
		}
		if tree, _ := holdsItsBound(t, g, g, drawOptions(t)); tree.ErrorBound() > 1e-10*(100*scale+math.Abs(g.offset)) {
			t.Fatalf("the bound is %g at the scale %g", tree.ErrorBound(), scale)
		}
	})
}

func TestErrorBoundHoldsOnMixedMagnitudes(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		g := drawGraph(t, func() float64 { return drawPower(t, -18, 18) })
		holdsItsBound(t, g, g, drawOptions(t))
	})
}

func TestLightCutsAreRightBesideAHeavyEdge(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		g := drawGraph(t, func() float64 { return 1 })
		g.edges[0].Weight = rapid.SampledFrom([]float64{1e12, 1e18}).Draw(t, "heavy")
		tree, _ := holdsItsBound(t, g, g, drawOptions(t))
		for _, pair := range g.errors(tree) {
			if pair.least < 1e3 && pair.off > 0.01 {
				t.Fatalf("a cut of %g is off by %g", pair.least, pair.off)
			}
		}
	})
}

func TestErrorBoundHoldsUnderStatedNoise(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		scale, options := drawPower(t, -18, 18), drawOptions(t)
		g := drawGraph(t, func() float64 { return scale })
		options.Tolerance = scale * drawPower(t, -10, 0)
		if tree, _ := holdsItsBound(t, g, withNoise(g, options.Tolerance), options); tree.ErrorBound() > 1e5*options.Tolerance {
			t.Fatalf("the bound is %g for the tolerance %g", tree.ErrorBound(), options.Tolerance)
		}
	})
}

func TestRoundingWidensTheTolerance(t *testing.T) {
	var widened testkit.Share
	testkit.Check(t, func(t *rapid.T) {
		g := drawGraph(t, func() float64 { return 1 + 1.0/7 })
		round := rapid.SampledFrom([]func(float64) float64{
			func(x float64) float64 { return float64(float32(x)) },
			func(x float64) float64 { x, _ = strconv.ParseFloat(fmt.Sprintf("%.6f", x), 64); return x },
		}).Draw(t, "rounding")
		f, options := submodular.Func(g.n, func(s submodular.Set) float64 { return round(g.Eval(s)) }), drawOptions(t)
		tree, stats := testkit.Build(t, f, &options)
		testkit.Verify(t, f, tree)
		widened.Count(stats.Tolerance > 0)
		for _, pair := range g.errors(tree) {
			// Rounding that breaks no law cannot be seen.
			if pair.off > max(tree.ErrorBound(), 1e-5) || pair.off > 1e-4 {
				t.Fatalf("a cut of %g is off by %g, and the bound is %g", pair.least, pair.off, tree.ErrorBound())
			}
		}
	})
	widened.AtLeast(t, 0.2, "widened the tolerance")
}

func TestDustIsNoBreach(t *testing.T) {
	for _, n := range []int{2, 7, 40} {
		f := withNoise(realGraph{n: n}, 3e-16)
		for _, method := range methods {
			tree, stats := testkit.Build(t, f, &ghtree.Options[float64]{Method: method})
			if testkit.Verify(t, f, tree); !(0 < stats.Tolerance && stats.Tolerance < 1e-14) || tree.ErrorBound() > 1e-9 {
				t.Errorf("%v on %d: the tolerance is %g and the bound %g", method, n, stats.Tolerance, tree.ErrorBound())
			}
		}
	}
}

func TestLargeBreachNamesATolerance(t *testing.T) {
	f := withNoise(testkit.Shuffled(testkit.Function(t, "cycle", 12), 0.1), 0.01)
	for _, stated := range []float64{0, 1e-4} {
		_, err := failure(t, t.Context(), f, &ghtree.Options[float64]{Tolerance: stated})
		breach := testkit.As[*submodular.LawError[float64]](t, err)
		if testkit.Fails(t, err, fmt.Sprintf("tolerance of %g", breach.Tolerance)); breach.Tolerance <= stated || breach.Tolerance > 0.011 {
			t.Errorf("it names the tolerance %g", breach.Tolerance)
		}
	}
	tree, _ := testkit.Build(t, f, &ghtree.Options[float64]{Tolerance: 0.01})
	testkit.Verify(t, f, tree) // the tree's bound vouches for noise that f does show
	for _, bad := range []float64{-1, math.NaN(), math.Inf(1)} {
		_, err := failure(t, t.Context(), f, &ghtree.Options[float64]{Tolerance: bad})
		testkit.Fails(t, err, "tolerance must be")
	}
}

func TestVerifyTrustsNoBound(t *testing.T) {
	g := graphOf(0, [3]float64{0, 1, 3.5}, [3]float64{1, 2, 1e12}, [3]float64{2, 3, 4.5}, [3]float64{0, 4, 2.5})
	// The sides have their weights, but 4 hangs from 1, so that λ(0,1) reads 6.
	wrong, err := ghtree.NewTree(5, []ghtree.Edge[float64]{{U: 0, V: 1, Weight: 6}, {U: 1, V: 2, Weight: 1e12}, {U: 2, V: 3, Weight: 4.5}, {U: 1, V: 4, Weight: 2.5}}, nil)
	testkit.OK(t, err)
	for _, forged := range []float64{0, 1e-3, 10, 1e30} {
		_, err := ghtree.Verify(t.Context(), g, wrong.WithErrorBound(forged), nil)
		testkit.Is(t, err, ghtree.ErrNotMinimum)
	}
}

func TestIntegersHaveNoError(t *testing.T) {
	tree, stats := testkit.Build(t, testkit.Function(t, "concave", 12), &ghtree.Options[int64]{Tolerance: 5})
	testkit.Equal(t, "bounds", []float64{tree.ErrorBound(), stats.ErrorBound, stats.Tolerance}, []float64{0, 0, 0})
}

// No work between two rounds may take long, so a cancelled run asks nothing more.
func TestCancellationEndsAMinimization(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	grid, asked := testkit.Shuffled(testkit.Function(t, "unit-grid", 300), 0.1), 0
	_, err := failure(t, ctx, submodular.Func(300, func(s submodular.Set) float64 {
		if asked++; asked == 5000 {
			cancel()
		}
		return grid.Eval(s)
	}), &ghtree.Options[float64]{Method: ghtree.Gusfield})
	testkit.Is(t, err, context.Canceled)
	testkit.Equal(t, "queries", asked, 5000)
}

// Beside 1e18 Gusfield's first cuts cross, and leave a right weight on a wrong side.
func TestCrossingCutsAreFoundAgain(t *testing.T) {
	g := graphOf(0, [3]float64{4, 0, 1e18}, [3]float64{2, 5, 0.1}, [3]float64{1, 2, 0.2})
	tree, _ := holdsItsBound(t, g, g, ghtree.Options[float64]{Method: ghtree.Gusfield})
	testkit.Equal(t, "λ(1,2)", tree.Value(1, 2), 0.2)

	g = graphOf(0, [3]float64{0, 1, 0.4}, [3]float64{2, 4, 1e-16}, [3]float64{1, 3, 0.1}, [3]float64{0, 3, 1e17})
	tree, _ = holdsItsBound(t, g, g, ghtree.Options[float64]{Method: ghtree.Gusfield})
	testkit.Equal(t, "λ(0,2), two scales down", tree.Value(0, 2), 0)
}
