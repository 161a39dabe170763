package learn_test

import (
	"bytes"
	"context"
	"fmt"
	"math"
	"os"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/testkit"
	"github.com/cuttree/cuttree/learn"
	"github.com/cuttree/cuttree/proptest"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// reopened saves a result, and returns the function of what is read back.
func reopened[V submodular.Value](t rapid.TB, r *learn.Result[V]) submodular.SymmetricSubmodular[V] {
	var file bytes.Buffer
	testkit.OK(t, r.Write(&file))
	r, err := learn.Read[V](&file)
	testkit.OK(t, err)
	f, err := r.Function()
	testkit.OK(t, err)
	return f
}

func TestLargeFunctionsAreLearnedWithinTheBound(t *testing.T) {
	testkit.OnlyLong(t)
	const n = 200
	for _, c := range []struct {
		name              string
		links, degeneracy int // at most
		hasTerms          bool
	}{
		{"grid", 2 * n, 2, true}, {"star", n, 1, true}, {"wheel", 2 * n, 3, true}, {"rails", 2 * n, 2, true}, {"band", 6 * n, 6, true},
		{"hypergraph-grid", 4 * n, 4, true}, {"terms-on-grid", 6 * n, 6, false},
	} {
		for seed := range uint64(3) {
			f := testkit.ShuffledBy(testkit.Member(t, c.name, n, seed), int64(1), seed)
			result, stats, err := learn.Function(t.Context(), f, &learn.Options[int64]{Seed: seed})
			testkit.OK(t, err)
			if bound := (n+c.links)<<(c.degeneracy+2) + 2*c.links*ints.Log2(n); stats.Queries > int64(bound) {
				t.Errorf("%s takes %d queries, above %d", c.name, stats.Queries, bound)
			}
			testkit.Equal(t, c.name+" has terms", result.Terms != nil, c.hasTerms)
			g, random := reopened(t, result), ints.Random(seed)
			for range 100 {
				s := submodular.NewSet(n, random.Perm(n)[:random.IntN(n)]...)
				testkit.Equal(t, "value", g.Eval(s), f.Eval(s))
			}
		}
	}
}

func TestRealValuesAreWithinTheirTolerance(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		f := proptest.FloatFunctions().UpTo(8).Draw(t, "f")
		result, stats, err := learn.Function(t.Context(), f, &learn.Options[float64]{Seed: rapid.Uint64().Draw(t, "seed")})
		testkit.OK(t, err)
		g, n, scale := reopened(t, result), f.Size(), 1.0
		for mask := range 1 << n {
			s := testkit.Subset(n, mask)
			scale = max(scale, math.Abs(f.Eval(s)))
			if off := math.Abs(g.Eval(s) - f.Eval(s)); off > result.Tolerance {
				t.Fatalf("%v is off by %g, above the tolerance of %g", s, off, result.Tolerance)
			}
		}
		if result.Tolerance > 1e-9*scale+100*stats.Tolerance || stats.ErrorBound < result.Tolerance {
			t.Fatalf("the tolerance is %g, and the error bound %g, at a scale of %g", result.Tolerance, stats.ErrorBound, scale)
		}
	})
}

func TestADenseFunctionShowsItsCore(t *testing.T) {
	g := testkit.Graph(t, "gnp-half", 200)
	_, stats, err := learn.Function(t.Context(), testkit.Opaque(g), nil)
	testkit.Fails(t, err, "not sparse", "more than 8")
	dense := testkit.As[*learn.DenseError](t, err)
	inCore, degree := ints.Mask(200, dense.Core), make([]int, 200)
	for e := range g.Edges() {
		if inCore[e.U] && inCore[e.V] {
			degree[e.U]++
			degree[e.V]++
		}
	}
	for _, e := range dense.Core {
		if degree[e] <= dense.MostLinks {
			t.Errorf("element %d has %d links in the core", e, degree[e])
		}
	}
	if stats.Queries > 200*199/4 {
		t.Errorf("it takes %d queries to say so", stats.Queries)
	}
}

func TestLearningStops(t *testing.T) {
	f := testkit.Opaque(testkit.Function(t, "grid", 100))
	_, stats, err := learn.Function(t.Context(), f, &learn.Options[int64]{Meter: &sfm.Meter{Budget: 900}})
	testkit.As[*sfm.BudgetError](t, err)
	if stats.Queries > 900 {
		t.Errorf("it has asked %d queries", stats.Queries)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, _, err = learn.Function(ctx, f, nil)
	testkit.Is(t, err, context.Canceled)
	_, _, err = learn.Function(t.Context(), testkit.Shuffled(testkit.Function(t, "ring", 40), int64(1<<60)/3), &learn.Options[int64]{SkipChecks: true})
	testkit.Fails(t, err, "too large")
}

func TestStoredFilesOpen(t *testing.T) {
	for name, want := range map[string][]int64{"terms": {0, 1, 1, 1, 1, 1, 1, 0}, "tables": {5, 7, 7, 5}} {
		text, err := os.ReadFile("testdata/" + name + "-v1.json")
		testkit.OK(t, err)
		result, err := learn.Read[int64](bytes.NewReader(text))
		testkit.OK(t, err)
		f, err := result.Function()
		testkit.OK(t, err)
		for mask, value := range want {
			testkit.Equal(t, name, f.Eval(testkit.Subset(f.Size(), mask)), value)
		}
		_, err = learn.Read[float64](bytes.NewReader(text))
		testkit.Is(t, err, learn.ErrOtherType)
	}
}

func TestDamagedFilesAreRefused(t *testing.T) {
	for _, c := range [][4]string{
		{"terms", `"version":1`, `"version":2`, "version 2"},
		{"terms", `cuttree-function`, `other`, "no learned function"},
		{"terms", `]}`, `]`, "no learned function"},
		{"terms", `"weight":1`, `"weight":1.5`, "damaged"},
		{"terms", `"weight":1`, `"weight":2`, "fraction"},
		{"terms", `"weight":1`, `"weight":-1`, "not negative"},
		{"terms", `"divisor":2`, `"divisor":3`, "power of two"},
		{"terms", `"size":3`, `"size":2`, "term 1"},
		{"terms", `"size":3`, `"size":3000000000`, "3000000000"},
		{"terms", `"weight":1`, `"weight":null`, "null"},
		{"terms", `"cap":1`, `"cap":2`, "cap"},
		{"terms", `"terms"`, `"term"`, "unknown field"},
		{"tables", `"size":2`, `"size":3`, "2 tables"},
		{"tables", `[2,-2]`, `[2]`, "1 marginals"},
		{"tables", `"element":1`, `"element":0`, "earlier table"},
	} {
		text, err := os.ReadFile("testdata/" + c[0] + "-v1.json")
		testkit.OK(t, err)
		result, err := learn.Read[int64](strings.NewReader(strings.Replace(string(text), c[1], c[2], 1)))
		if err == nil {
			_, err = result.Function()
		}
		testkit.Fails(t, err, c[3])
	}
}

func ExampleFunction() {
	path := submodular.Func(3, func(s submodular.Set) (cut int64) {
		for v, weight := range []int64{5, 7} {
			if s.Has(v) != s.Has(v+1) {
				cut += weight
			}
		}
		return cut
	})
	result, _, err := learn.Function(context.Background(), path, nil)
	fmt.Println(result.Terms, err)
	// Output: [{[0 1] 5 1} {[1 2] 7 1}] <nil>
}
