package ghtree_test

import (
	"context"
	"fmt"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/cuttree/cuttree/family"
	"github.com/cuttree/cuttree/ghtree"
	"github.com/cuttree/cuttree/ghtree/internal/gkyy"
	"github.com/cuttree/cuttree/ghtree/internal/gusfield"
	"github.com/cuttree/cuttree/ghtree/internal/piece"
	"github.com/cuttree/cuttree/ghtree/internal/sweep"
	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/testkit"
	"github.com/cuttree/cuttree/proptest"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

type (
	exactFunction = submodular.SymmetricSubmodular[int64]
	realFunction  = submodular.SymmetricSubmodular[float64]
)

func asReal(f exactFunction) realFunction {
	return submodular.Func(f.Size(), func(s submodular.Set) float64 { return float64(f.Eval(s)) })
}

// noises are ways to move each value by at most a tolerance.
var noises = map[string]func(f realFunction, tolerance float64) realFunction{
	"uniform": withNoise,
	"extreme": func(f realFunction, tolerance float64) realFunction {
		sign := withNoise(submodular.Func(f.Size(), func(submodular.Set) float64 { return 0 }), 1)
		return submodular.Func(f.Size(), func(s submodular.Set) float64 { return f.Eval(s) + math.Copysign(tolerance, sign.Eval(s)) })
	},
	"flat": func(f realFunction, tolerance float64) realFunction { // hides the differences between cuts
		return submodular.Func(f.Size(), func(s submodular.Set) float64 { return 2 * tolerance * math.Round(f.Eval(s)/(2*tolerance)) })
	},
	"steps": func(f realFunction, tolerance float64) realFunction { // adds up along each chain
		return submodular.Func(f.Size(), func(s submodular.Set) float64 { return f.Eval(s) + tolerance*float64(1-s.Len()%2*2) })
	},
}

// spiteful returns, of the sets whose answers are least, one whose true value is greatest.
// It must also be given as the function, which is how it sees the sets.
type spiteful struct {
	realFunction
	truth exactFunction
	last  submodular.Set
}

func (m *spiteful) Eval(s submodular.Set) float64 {
	m.last = s
	return m.realFunction.Eval(s)
}

func (m *spiteful) Minimize(_ context.Context, p *sfm.Problem[float64]) (best sfm.Cut[float64], _ error) {
	f, worst := p.Function(), int64(0)
	for mask := range 1 << p.Size() {
		side := ints.Bits(mask)
		value := f.Eval(submodular.NewSet(f.Size(), side...).With(p.Size()))
		truth := m.truth.Eval(m.last)
		if mask == 0 || value < best.Value || value == best.Value && truth > worst {
			best, worst = sfm.Cut[float64]{Side: side, Value: value}, truth
		}
	}
	return best, nil
}

// boundsHold holds each edge and pair of a tree against the true minimum cuts.
func boundsHold(t rapid.TB, f exactFunction, least func(s, t int) int64, tree *ghtree.Tree[float64]) {
	t.Helper()
	off := func(value float64, side submodular.Set, s, u int) float64 {
		return max(math.Abs(value-float64(least(s, u))), float64(f.Eval(side)-least(s, u)))
	}
	bounds := tree.EdgeErrorBounds()
	testkit.Equal(t, "the tree's bound", tree.ErrorBound(), slices.Max(append(bounds, 0)))
	for e, side := range tree.Sides() {
		bound := bounds[slices.Index(tree.Edges(), e)]
		if off := off(e.Weight, submodular.NewSet(f.Size(), side...), e.U, e.V); off > bound {
			t.Fatalf("the edge %v is off by %g, and its bound is %g", e, off, bound)
		}
	}
	for i, s := range tree.Terminals() {
		for _, u := range tree.Terminals()[:i] {
			if value, side := tree.MinCut(s, u); off(value, side, s, u) > tree.PairErrorBound(s, u) {
				t.Fatalf("the pair %d, %d is off by %g, and its bound is %g", s, u, off(value, side, s, u), tree.PairErrorBound(s, u))
			}
		}
	}
}

func overAllSubsets(f exactFunction) func(s, t int) int64 {
	values := make([]int64, 1<<f.Size())
	for mask := range values {
		values[mask] = f.Eval(testkit.Subset(f.Size(), mask))
	}
	return func(s, t int) int64 {
		least := int64(math.MaxInt64)
		for mask, value := range values {
			if mask>>s&1 > mask>>t&1 {
				least = min(least, value)
			}
		}
		return least
	}
}

func drawNoisy(t *rapid.T, f exactFunction) (realFunction, *ghtree.Options[float64]) {
	options := &ghtree.Options[float64]{Seed: rapid.Uint64().Draw(t, "seed"), Terminals: drawTerminals(t, f.Size())}
	options.Tolerance = math.Ldexp(1, rapid.IntRange(-3, 5).Draw(t, "tolerance"))
	kind := rapid.SampledFrom([]string{"uniform", "extreme", "flat", "steps"}).Draw(t, "noise")
	return noises[kind](asReal(f), options.Tolerance), options
}

// checkingLowerBounds also tests each lower bound that a method gives, since one that is too high can hide
// behind the others.
func checkingLowerBounds(t rapid.TB, least func(s, t int) int64, solve piece.Solver[float64]) piece.Solver[float64] {
	return func(ctx context.Context, p piece.Piece[float64]) (*piece.Tree[float64], error) {
		tree, err := solve(ctx, p)
		for i := 0; err == nil && i < len(tree.LowerBounds); i++ {
			if lowerBound := tree.LowerBounds[i]; lowerBound.Value() > float64(least(lowerBound.U, lowerBound.V)) {
				t.Fatalf("the lower bound of %d and %d is %g, above their cut of %d", lowerBound.U, lowerBound.V, lowerBound.Value(), least(lowerBound.U, lowerBound.V))
			}
		}
		return tree, err
	}
}

func realProofs(ctx context.Context, p piece.Piece[float64]) (*piece.Tree[float64], error) {
	p, err := p.Weighed(ctx)
	if err != nil {
		return nil, err
	}
	return byProofsAlone[float64](sweep.Default())(ctx, p)
}

func drawSmall(t *rapid.T) exactFunction {
	if rapid.Bool().Draw(t, "family") {
		name := rapid.SampledFrom([]string{"random", "grid", "band", "hypergraph", "ring", "concave"}).Draw(t, "name")
		return reshuffled(testkit.Function(t, name, rapid.IntRange(4, 10).Draw(t, "n")), rapid.Uint64().Draw(t, "shuffle"))
	}
	return proptest.IntFunctions().UpTo(9).Filter(func(f exactFunction) bool {
		return !slices.ContainsFunc(ints.Range(1<<f.Size()), func(mask int) bool { return math.Abs(float64(f.Eval(testkit.Subset(f.Size(), mask)))) > 1<<40 })
	}).Draw(t, "f")
}

func TestEveryBoundHoldsAgainstAllSubsets(t *testing.T) {
	t.Parallel()
	testkit.Check(t, func(t *rapid.T) {
		f := drawSmall(t)
		least := overAllSubsets(f)
		noisy, options := drawNoisy(t, f)
		tree, _, err := ghtree.BuildBy(t.Context(), noisy, options, checkingLowerBounds(t, least, realProofs))
		testkit.OK(t, err)
		boundsHold(t, f, least, tree)
		worst := &spiteful{realFunction: noisy, truth: f}
		for _, options.Minimizer = range []sfm.Minimizer[float64]{nil, worst} {
			for _, options.Method = range methods {
				tree, _ := testkit.Build(t, realFunction(worst), options)
				boundsHold(t, f, least, tree)
			}
			if terminals := tree.Terminals(); len(terminals) > 1 {
				cut, stats, err := ghtree.GlobalMinCut(t.Context(), realFunction(worst), options)
				testkit.OK(t, err)
				global := int64(math.MaxInt64)
				for _, u := range terminals[1:] {
					global = min(global, least(terminals[0], u))
				}
				if off := max(math.Abs(cut.Value-float64(global)), float64(f.Eval(submodular.NewSet(f.Size(), cut.Side...))-global)); off > stats.ErrorBound {
					t.Fatalf("the global cut is off by %g, and its bound is %g", off, stats.ErrorBound)
				}
			}
		}
	})
}

func TestEveryBoundHoldsWhereProofsLead(t *testing.T) {
	t.Parallel()
	names := []string{"grid", "ladder"}
	if testkit.Long() {
		names = append(names, "random", "band", "hypergraph", "power-law", "clusters", "cycle", "unit-grid", "geometric")
	}
	for _, name := range names {
		f := testkit.Function(t, name, 144)
		exact, _ := testkit.Build(t, f, nil)
		for kind, noise := range noises {
			for _, tolerance := range []float64{0.125, 2} {
				t.Run(fmt.Sprint(name, "/", kind, "/", tolerance), func(t *testing.T) {
					tree, _ := testkit.Build(t, noise(asReal(f), tolerance), &ghtree.Options[float64]{Tolerance: tolerance})
					boundsHold(t, f, exact.Value, tree)
				})
			}
		}
	}
}

// boundInTolerances returns a tree's bound over n times the tolerance, and its queries.
func boundInTolerances(t testkit.Context, name string, n int, shuffle uint64) (bound, queries float64) {
	const tolerance = 1e-4
	f := asReal(reshuffled(testkit.Function(t, name, n), shuffle))
	tree, stats := testkit.Build(t, withNoise(f, tolerance), &ghtree.Options[float64]{Tolerance: tolerance, Seed: shuffle})
	return tree.ErrorBound() / tolerance / float64(f.Size()), float64(stats.Queries)
}

func TestTheBoundIsAtMostFiveTolerancesAnElement(t *testing.T) {
	t.Parallel()
	sizes := testkit.QuickOrLong([]int{100}, []int{100, 300, 1000})
	for _, name := range []string{"random", "grid"} {
		for _, n := range sizes {
			for shuffle := range uint64(1000 / n) {
				bound, queries := boundInTolerances(t, name, n, shuffle)
				if t.Logf("%s at %d: %.2f, for %.0f queries", name, n, bound, queries); bound > 5 {
					t.Errorf("%s at %d has a bound of %.1f tolerances an element", name, n, bound)
				}
			}
		}
	}
}

func TestALightCutHasABoundOfItsOwnSize(t *testing.T) {
	g := graphOf(0, [3]float64{0, 1, 1.1e12}, [3]float64{1, 2, 2.3e12}, [3]float64{0, 2, 0.7e12}, [3]float64{2, 3, 1.3e-3},
		[3]float64{3, 4, 3.1e12}, [3]float64{4, 5, 1.9e12}, [3]float64{5, 0, 0.1e-3})
	for _, method := range methods {
		tree, _ := holdsItsBound(t, g, g, ghtree.Options[float64]{Method: method})
		if light, heavy := tree.PairErrorBound(1, 4), tree.PairErrorBound(0, 1); light > 1e-15 || heavy < 1e-5 {
			t.Errorf("%v: a cut of 1.4e-3 has the bound %g, and one of 1.8e12 has %g", method, light, heavy)
		}
	}
}

// On so few elements, the rounding seldom breaks a law.
func TestFloat32AnswersSetALowerBound(t *testing.T) {
	for seed := range uint64(10) {
		g, random := realGraph{n: 5}, ints.Random(seed)
		for u := range g.n {
			for v := range u {
				g.edges = append(g.edges, ghtree.Edge[float64]{U: u, V: v, Weight: 0.1 + random.Float64()})
			}
		}
		single := submodular.Func(g.n, func(s submodular.Set) float64 { return float64(float32(g.Eval(s))) })
		if tree, _ := holdsItsBound(t, g, single, ghtree.Options[float64]{Seed: seed}); tree.ErrorBound() > 1e-4 {
			t.Errorf("the bound is %g", tree.ErrorBound())
		}
	}
}

// leaning has a few poles, and many elements that each prefer one by less than the noise. A
// call then misplaces many of them, and is off by far more than any one answer.
func leaning(t *rapid.T, poles, n int) exactFunction {
	random := ints.Random(rapid.Uint64().Draw(t, "weights"))
	var edges []graphcut.Edge
	for v := poles; v < n; v++ {
		pole, weight := random.IntN(poles-1), 20+random.Int64N(20)
		edges = append(edges, graphcut.Edge{U: pole, V: v, Weight: weight}, graphcut.Edge{U: pole + 1, V: v, Weight: weight + 1 - 2*random.Int64N(2)})
	}
	return testkit.NewGraph(t, n, edges...)
}

func TestBoundsHoldWhenSmallErrorsAddUp(t *testing.T) {
	testkit.OnlyLong(t)
	t.Parallel()
	testkit.Check(t, func(t *rapid.T) {
		f := leaning(t, rapid.IntRange(2, 5).Draw(t, "poles"), rapid.IntRange(20, 60).Draw(t, "n"))
		exact, _ := testkit.Build(t, f, nil)
		noisy, options := drawNoisy(t, f)
		options.Terminals = nil
		for _, solve := range []piece.Solver[float64]{realProofs, sweep.Solve[float64], gusfield.Solve[float64], gkyy.Solve[float64]} {
			tree, _, err := ghtree.BuildBy(t.Context(), noisy, options, checkingLowerBounds(t, exact.Value, solve))
			testkit.OK(t, err)
			boundsHold(t, f, exact.Value, tree)
		}
	})
}

// Take many paths 0–a–b–1 of the weights 10, 9 and 10. Each {a, b} is within 1 of a minimum cut
// from 1. Once all are contracted, each path adds 10 to the cut of 0 and 1, in place of 9.
func TestTheLossesOfContractionsAddUp(t *testing.T) {
	const paths, n = 8, 18
	var edges []graphcut.Edge
	for a := 2; a < n; a += 2 {
		edges = append(edges, graphcut.Edge{U: 0, V: a, Weight: 10}, graphcut.Edge{U: a, V: a + 1, Weight: 9}, graphcut.Edge{U: a + 1, V: 1, Weight: 10})
	}
	f := testkit.NewGraph(t, n, edges...)
	exact, _ := testkit.Build(t, f, nil)
	known := func(x float64) func() float64 { return func() float64 { return x } }
	tree, _, err := ghtree.BuildBy(t.Context(), asReal(f), nil, func(ctx context.Context, p piece.Piece[float64]) (*piece.Tree[float64], error) {
		cuts := piece.NewLaminar[float64](n)
		for a := 2; a < n; a += 2 {
			cuts.Add(a, piece.Cut[float64]{Cut: sfm.Cut[float64]{Side: []int{a, a + 1}, Value: 20}, Upper: known(20), LowerBound: known(19), Slack: known(1)})
		}
		return p.Refine(ctx, cuts.Tree(1), gusfield.Solve[float64])
	})
	testkit.OK(t, err)
	testkit.Equal(t, "the cut of 0 and 1", tree.Value(0, 1), 10*paths)
	boundsHold(t, f, exact.Value, tree)
}

// A lower bound that is sound but far too low would pass every test above.
func TestLittleNoiseGivesASmallBound(t *testing.T) {
	t.Parallel()
	const tolerance = 1e-9
	testkit.Check(t, func(t *rapid.T) {
		kind := rapid.SampledFrom(family.All()).Draw(t, "family")
		f := kind.New(rapid.IntRange(4, 30).Draw(t, "n"), rapid.Uint64().Draw(t, "member"))
		options := drawOptions(t)
		options.Tolerance, options.Terminals = tolerance, drawTerminals(t, f.Size())
		exact, _ := testkit.Build(t, f, nil)
		tree, _ := testkit.Build(t, withNoise(asReal(f), tolerance), &options)
		if boundsHold(t, f, exact.Value, tree); tree.ErrorBound() > 1e4*tolerance {
			t.Fatalf("the bound is %g", tree.ErrorBound())
		}
	})
}
