package ghtree_test

import (
	"errors"
	"fmt"
	"hash/fnv"
	"math"
	"slices"
	"testing"

	"github.com/cuttree/cuttree/ghtree"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/testkit"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

var learnable = []string{"grid", "ring", "rails", "wheel", "pairs", "hypergraph-grid"}

func expectLearned(t *testing.T, what string, stats sfm.Stats) {
	t.Helper()
	if stats.ByPhase["learn"].Queries == 0 || stats.ByPhase["learned"].Queries > 0 {
		t.Errorf("%s was not learned: %v", what, stats.ByPhase)
	}
}

func TestEachJobOnALearnedFunction(t *testing.T) {
	t.Parallel()
	const n = 144
	for seed, name := range learnable {
		f := testkit.Renamed(testkit.Function(t, name, n), uint64(seed))
		seen, ctx := testkit.Opaque(f), t.Context()
		tree, stats := testkit.Build(t, seen, nil)
		expectLearned(t, name, stats)
		testkit.Verify(t, f, tree)
		least, _ := tree.GlobalMinCut()
		for _, options := range []*ghtree.Options[int64]{{Epsilon: 0.1}, {Terminals: ints.Range(n - 40)}, {Below: new(3 * least)}} {
			other, _ := testkit.Build(t, seen, options)
			testkit.Verify(t, f, other)
		}
		want, _, err := ghtree.MinCuts(ctx, f, []int{0}, []int{1, 2}, nil)
		testkit.OK(t, err)
		got, stats, err := ghtree.MinCuts(ctx, seen, []int{0}, []int{1, 2}, nil)
		testkit.OK(t, err)
		testkit.Equal(t, "lattice", []any{got.Value, got.Smallest, len(got.Classes)}, []any{want.Value, want.Smallest, len(want.Classes)})
		if name != "hypergraph-grid" { // that is about as dear as the search
			expectLearned(t, "all cuts of "+name, stats)
		}
	}
}

// One cut of rails is far dearer than learning all of it.
func TestSingleCutsLearnWhereThatIsCheaper(t *testing.T) {
	t.Parallel()
	n := testkit.QuickOrLong(128, 256)
	g := testkit.Function(t, "rails", n)
	want, _, err := ghtree.MinCut(t.Context(), g, n/2, n-20, nil)
	testkit.OK(t, err)
	cut, stats, err := ghtree.MinCut(t.Context(), testkit.Opaque(g), n/2, n-20, nil)
	testkit.OK(t, err)
	testkit.Equal(t, "value", []int64{cut.Value, g.Eval(submodular.NewSet(n, cut.Side...))}, []int64{want.Value, want.Value})
	expectLearned(t, "a cut", stats)

	pull := int64(1 << 20)
	tilted := submodular.Func(n, func(s submodular.Set) int64 {
		value := g.Eval(s)
		if s.Has(n / 2) {
			value -= pull
		}
		if s.Has(n - 20) {
			value += pull
		}
		return value
	})
	cut, stats, err = sfm.Minimize(t.Context(), tilted, nil)
	testkit.OK(t, err)
	smallest, _, _ := ghtree.MinCutBetween(t.Context(), g, []int{n / 2}, []int{n - 20}, ghtree.SmallestSide, nil)
	testkit.Equal(t, "minimum", cut, sfm.Cut[int64]{Side: smallest.Side, Value: want.Value - pull})
	expectLearned(t, "a minimum", stats)
}

func TestVerifyLearnsAndStillFindsFault(t *testing.T) {
	t.Parallel()
	const n = 100
	for _, name := range learnable {
		f := testkit.Function(t, name, n)
		verifyLearned(t, name, f, testkit.Opaque(f), 1)
		verifyLearned(t, name, f, submodular.Func(n, func(s submodular.Set) float64 { return float64(f.Eval(s)) * math.Ln2 }), math.Ln2)
	}
}

func verifyLearned[V submodular.Value](t *testing.T, name string, f submodular.SymmetricSubmodular[int64], seen submodular.SymmetricSubmodular[V], factor V) {
	tree, _ := testkit.Build(t, seen, nil)
	meter := new(sfm.Meter)
	_, err := ghtree.Verify(t.Context(), seen, tree, &ghtree.VerifyOptions[V]{Meter: meter})
	testkit.OK(t, err)
	expectLearned(t, name, meter.Stats())
	testkit.Equal(t, name+"'s calls on the function", meter.Stats().ByPhase["verify"].SFMCalls, int64(0))

	// The sides of a star are right, but it is no Gomory-Hu tree of any of these but the ring.
	var star []ghtree.Edge[V]
	for v := 1; v < f.Size(); v++ {
		star = append(star, ghtree.Edge[V]{U: 0, V: v, Weight: factor * V(f.Eval(submodular.NewSet(f.Size(), v)))})
	}
	wrong, err := ghtree.NewTree(f.Size(), star, nil)
	testkit.OK(t, err)
	_, err = ghtree.Verify(t.Context(), seen, wrong, nil)
	_, unlearned := ghtree.Verify(t.Context(), seen, wrong, &ghtree.VerifyOptions[V]{SkipLearning: true})
	testkit.Equal(t, name+"'s fault", fmt.Sprint(err), fmt.Sprint(unlearned))
	if name == "grid" {
		testkit.Is(t, err, ghtree.ErrNotMinimum)
	}
}

// hashOf gives a set and its complement the same number from 0 to 1.
func hashOf(s submodular.Set, salt int) float64 {
	if s.Has(0) {
		s = s.Complement()
	}
	h := fnv.New64a()
	fmt.Fprint(h, salt, s.Elements())
	return ints.Random(h.Sum64()).Float64()
}

func TestLearnedRealTreesKeepTheirBounds(t *testing.T) {
	t.Parallel()
	const n = 144
	for seed, name := range learnable {
		f := testkit.Renamed(testkit.Function(t, name, n), uint64(seed))
		exact, _ := testkit.Build(t, f, nil)
		for _, noise := range []float64{0, 1e-7} {
			for _, factor := range []float64{math.Ln2, 1e-3} {
				seen := submodular.Func(n, func(s submodular.Set) float64 {
					return 5 + factor*float64(f.Eval(s)) + noise*(2*hashOf(s, seed)-1)
				})
				tree, stats := testkit.Build(t, seen, &ghtree.Options[float64]{Tolerance: noise})
				expectLearned(t, name, stats)
				bounds := tree.EdgeErrorBounds()
				for i, e := range tree.Edges() {
					want := 5 + factor*float64(exact.Value(e.U, e.V))
					if off := math.Abs(e.Weight - want); off > bounds[i]+1e-15*want || bounds[i] > 5*n*noise+1e-9*want {
						t.Fatalf("%s with the noise %g: an edge of %g is off by %g, and its bound is %g", name, noise, want, off, bounds[i])
					}
				}
			}
		}
	}
}

const lawlessSize = 128

// faults spoil a function in one way each. They are given a number that picks the sets.
var faults = map[string]func(s submodular.Set, pick int) int64{
	"a tenth of the sets": func(s submodular.Set, pick int) int64 { return fault(hashOf(s, pick) < 0.1) },
	"one set in 1,000":    func(s submodular.Set, pick int) int64 { return fault(hashOf(s, pick) < 0.001) },
	"balanced sets": func(s submodular.Set, pick int) int64 {
		return fault(min(s.Len(), lawlessSize-s.Len()) > lawlessSize/2-1-pick)
	},
	"one size":        func(s submodular.Set, pick int) int64 { return fault(min(s.Len(), lawlessSize-s.Len()) == 3+4*pick) },
	"a negative edge": func(s submodular.Set, pick int) int64 { return fault(s.Has(pick) == s.Has(pick+50)) },
	"an odd term": func(s submodular.Set, pick int) int64 {
		return fault(s.Has(pick) != s.Has(pick+30) != s.Has(pick+50) != s.Has(pick+70))
	},
	"an arc":         func(s submodular.Set, pick int) int64 { return fault(s.Has(pick) && !s.Has(pick+50)) },
	"one large size": func(s submodular.Set, pick int) int64 { return fault(s.Len() == lawlessSize-3-4*pick) },
}

func fault(applies bool) int64 {
	if applies {
		return 30
	}
	return 0
}

// caught counts the builds that end in a witness, which must be true.
func caught(t *testing.T, spoil func(submodular.Set, int) int64, picks int, skipLearning bool) (count int) {
	for pick := range picks {
		g := testkit.Member(t, []string{"grid", "cycle"}[pick%2], lawlessSize, uint64(pick))
		f := submodular.Func(lawlessSize, func(s submodular.Set) int64 { return g.Eval(s) + spoil(s, pick) })
		_, _, err := ghtree.Build(t.Context(), f, &ghtree.Options[int64]{Seed: uint64(pick), SkipLearning: skipLearning})
		witness, ok := errors.AsType[*submodular.LawError[int64]](err)
		if !ok {
			testkit.OK(t, err)
			continue
		}
		count++
		v, sets := witness.Values, witness.Sets
		for i, s := range sets {
			testkit.Equal(t, "the witness's value", v[i], f.Eval(s))
		}
		isAsymmetric := len(v) == 2 && v[0] != v[1] && sets[0].Equal(sets[1].Complement())
		isSupermodular := len(v) == 4 && v[0]+v[1] < v[2]+v[3] && sets[2].Equal(sets[0].With(sets[1].Elements()...)) &&
			slices.Equal(sets[3].Elements(), sets[0].Without(sets[1].Complement().Elements()...).Elements())
		if !isAsymmetric && !isSupermodular {
			t.Errorf("this is no witness: %v", witness)
		}
	}
	return count
}

func TestLearningCatchesLawlessFunctionsAsOften(t *testing.T) {
	picks := testkit.QuickOrLong(2, 10)
	for name, spoil := range faults {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			with, without := caught(t, spoil, picks, false), caught(t, spoil, picks, true)
			if t.Log(with, without); with < without {
				t.Errorf("it catches %d, and %d without learning", with, without)
			}
		})
	}
}

// BenchmarkLearning reports the queries for an element, with checks, as the worst of ten members and shuffles.
func BenchmarkLearning(b *testing.B) {
	for _, name := range []string{"grid", "unit-grid", "large-grid", "ladder", "cycle", "ring", "spiral", "rails", "hub-path", "wheel", "pairs"} {
		for _, n := range []int{1024, 4096} {
			b.Run(fmt.Sprint(name, "/", n), func(b *testing.B) {
				var exact, real int64
				for seed := range uint64(10) {
					f := testkit.Member(b, name, n, seed)
					_, stats := testkit.Build(b, testkit.ShuffledBy(f, int64(1), ^seed), &ghtree.Options[int64]{Seed: seed})
					exact = max(exact, stats.Queries)
					if n == 1024 {
						_, stats = testkit.Build(b, testkit.ShuffledBy(f, math.Ln2, ^seed), &ghtree.Options[float64]{Seed: seed})
						real = max(real, stats.Queries)
					}
				}
				b.ReportMetric(float64(exact)/float64(n), "queries/n")
				b.ReportMetric(float64(real)/float64(n), "real-queries/n")
			})
		}
	}
}
