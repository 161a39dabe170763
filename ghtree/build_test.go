package ghtree_test

import (
	"context"
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/cuttree/cuttree/ghtree"
	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/graphcut/hypercut"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/testkit"
	"github.com/cuttree/cuttree/proptest"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

var methods = func() (all []ghtree.Method) {
	for i := range ghtree.MethodNames() {
		all = append(all, ghtree.Method(i))
	}
	return all
}()

// anyMinimum returns some least set, not the smallest, as a user's minimizer may.
type anyMinimum struct{}

func (anyMinimum) Minimize(ctx context.Context, p *sfm.Problem[int64]) (sfm.Cut[int64], error) {
	best := sfm.Cut[int64]{Value: math.MaxInt64}
	for i := range 1 << p.Size() {
		mask := (i*37 + p.Size()*11) % (1 << p.Size())
		side := slices.DeleteFunc(ints.Range(p.Size()), func(e int) bool { return mask>>e&1 == 0 })
		value, err := p.Eval(ctx, side)
		if err != nil {
			return best, err
		}
		if value < best.Value {
			best = sfm.Cut[int64]{Side: side, Value: value}
		}
	}
	return best, nil
}

func drawTerminals(t *rapid.T, n int) []int {
	if n == 0 || !rapid.Bool().Draw(t, "some terminals") {
		return nil
	}
	return rapid.Permutation(ints.Range(n)).Draw(t, "order")[rapid.IntRange(0, n-1).Draw(t, "dropped"):]
}

func agreesWithBruteForce[V submodular.Value](t *testing.T, name string, functions proptest.Generator[V], m sfm.Minimizer[V]) {
	for _, method := range methods {
		t.Run(fmt.Sprintf("%s/%v", name, method), func(t *testing.T) {
			testkit.Check(t, func(t *rapid.T) {
				f := functions.UpTo(9).Draw(t, "f")
				terminals := drawTerminals(t, f.Size())
				tree, _ := testkit.Build(t, f, &ghtree.Options[V]{Method: method, Minimizer: m, Terminals: terminals, Seed: rapid.Uint64().Draw(t, "seed")})
				testkit.OK(t, proptest.CheckTree(f, tree))
				if terminals == nil {
					terminals = ints.Range(f.Size())
				}
				if slices.Sort(terminals); !slices.Equal(terminals, tree.Terminals()) {
					t.Fatalf("terminals %v, want %v", tree.Terminals(), terminals)
				}
			})
		})
	}
}

func withInfiniteEdges(n int) *rapid.Generator[submodular.SymmetricSubmodular[int64]] {
	return rapid.Custom(func(t *rapid.T) submodular.SymmetricSubmodular[int64] {
		edges := slices.Collect(proptest.GraphCuts()(n).Draw(t, "graph").(*graphcut.Graph).Edges())
		for i := range edges {
			if rapid.IntRange(0, 5).Draw(t, "infinite") == 3 {
				edges[i].Weight = math.MaxInt64
			}
		}
		g, err := graphcut.New(n, edges)
		testkit.OK(t, err)
		return g
	})
}

func TestEveryMethodAndMinimizerAgreesWithBruteForce(t *testing.T) {
	agreesWithBruteForce(t, "wolfe", proptest.IntFunctions(), sfm.Wolfe[int64]{})
	agreesWithBruteForce(t, "brute", proptest.IntFunctions(), sfm.BruteForce[int64]{})
	agreesWithBruteForce(t, "any-minimum", proptest.IntFunctions(), anyMinimum{})
	agreesWithBruteForce(t, "real-wolfe", proptest.FloatFunctions(), sfm.Wolfe[float64]{})
	agreesWithBruteForce(t, "real-brute", proptest.FloatFunctions(), sfm.BruteForce[float64]{})
	agreesWithBruteForce(t, "max-flow", proptest.GraphCuts(), graphcut.MaxFlow{})
	agreesWithBruteForce(t, "local-flow", proptest.GraphCuts(), graphcut.LocalFlow{})
	agreesWithBruteForce(t, "hypergraph-flow", proptest.HypergraphCuts(), hypercut.Flow{})
	agreesWithBruteForce(t, "hypergraph-local-flow", proptest.HypergraphCuts(), hypercut.LocalFlow{})
	agreesWithBruteForce(t, "ties-auto", withInfiniteEdges, nil)
	agreesWithBruteForce(t, "ties-wolfe", withInfiniteEdges, sfm.Wolfe[int64]{})
}

// Folding and balance start only on functions too large for brute force.
func TestLargerGraphsPassVerify(t *testing.T) {
	phases := map[string]int64{}
	testkit.Check(t, func(t *rapid.T) {
		family := rapid.SampledFrom(proptest.Families()).Filter(func(f proptest.Family) bool { return f.Name != "concave" }).Draw(t, "family")
		f := family.New(20+rapid.IntRange(0, 150).Draw(t, "n"), rapid.Uint64().Draw(t, "seed"))
		options := ghtree.Options[int64]{Terminals: drawTerminals(t, f.Size()), Seed: rapid.Uint64().Draw(t, "seed")}
		tree, _ := testkit.Build(t, f, &options)
		testkit.Verify(t, f, tree)
		if _, ok := f.(*graphcut.Graph); ok {
			options.Minimizer = graphcut.MaxFlow{}
			tree, stats := testkit.Build(t, f, &options)
			testkit.Verify(t, f, tree)
			for phase, counts := range stats.ByPhase {
				phases[phase] += counts.SFMCalls
			}
		}
	})
	if phases["fold"] == 0 || phases["balance"] == 0 {
		t.Errorf("the cases did not reach both folding and balance: %v", phases)
	}
}

// Without its exact test of the terminals that the samples miss, a few of these seeds give a wrong tree.
func TestGKYYOnLargerGraphs(t *testing.T) {
	testkit.OnlyLong(t)
	t.Parallel()
	for name, seeds := range map[string]uint64{"grid": 30, "pairs": 30, "random": 2, "cycle": 2, "clusters": 2, "slope": 2, "planted": 2, "band": 2, "hypergraph": 2} {
		for seed := range seeds {
			f := testkit.Function(t, name, 64)
			tree, _ := testkit.Build(t, f, &ghtree.Options[int64]{Method: ghtree.GKYY, Seed: seed})
			testkit.Verify(t, f, tree)
		}
	}
}

func TestSeedFixesTreeAndCounts(t *testing.T) {
	for _, method := range methods {
		for name, f := range map[string]submodular.SymmetricSubmodular[int64]{"graph": testkit.Function(t, "grid", 40), "oracle": testkit.Function(t, "concave", 14)} {
			first, firstStats := testkit.Build(t, f, &ghtree.Options[int64]{Method: method, Seed: 7})
			again, againStats := testkit.Build(t, f, &ghtree.Options[int64]{Method: method, Seed: 7, Workers: 3})
			if diff := cmp.Diff(first.Edges(), again.Edges()) + cmp.Diff(firstStats, againStats); diff != "" {
				t.Errorf("%v on %s: %s", method, name, diff)
			}
		}
	}
}

func TestLongPath(t *testing.T) {
	const n = 100_000
	for name, weight := range map[string]func(int) int64{
		"unit":    func(int) int64 { return 1 },
		"falling": func(i int) int64 { return int64(n - i) },
		"mixed":   func(i int) int64 { return int64(1 + i*7919%1000) },
	} {
		edges, want := make([]graphcut.Edge, n-1), make([]ghtree.Edge[int64], n-1)
		for i := range edges {
			edges[i] = graphcut.Edge{U: i, V: i + 1, Weight: weight(i)}
			want[i] = ghtree.Edge[int64](edges[i])
		}
		g, err := graphcut.New(n, edges)
		testkit.OK(t, err)
		if tree, _ := testkit.Build(t, g, nil); !slices.Equal(tree.Edges(), want) {
			t.Errorf("the tree of the %s path is not that path", name)
		}
	}
}

func TestMeterEqualsAnOutsideCount(t *testing.T) {
	for _, method := range methods {
		inner, calls := testkit.Function(t, "concave", 12), int64(0)
		f := submodular.Func(12, func(s submodular.Set) int64 { calls++; return inner.Eval(s) })
		var traced sfm.Counts
		meter := &sfm.Meter{Trace: func(c sfm.Call) { traced.SFMCalls++; traced.SFMElements += int64(c.Size) }}
		_, stats := testkit.Build(t, f, &ghtree.Options[int64]{Method: method, Meter: meter})
		var byPhase, byDepth int64
		for _, c := range stats.ByPhase {
			byPhase += c.Queries
		}
		for _, c := range stats.ByDepth {
			byDepth += c.Queries
		}
		if stats.Queries != calls || byPhase != calls || byDepth != calls {
			t.Errorf("%v: %d calls, but the meter has %d, by phase %d, by depth %d", method, calls, stats.Queries, byPhase, byDepth)
		}
		if size := stats.Cost(func(k int) float64 { return float64(k) }); traced.SFMCalls != stats.SFMCalls || traced.SFMElements != stats.SFMElements || int64(size) != stats.SFMElements {
			t.Errorf("%v: traced %+v and cost %v, but counted %+v", method, traced, size, stats.Counts)
		}
	}
}

func TestProgressCountsEveryEdge(t *testing.T) {
	for _, method := range methods {
		for _, m := range []sfm.Minimizer[int64]{graphcut.MaxFlow{}, graphcut.LocalFlow{}} {
			last := 0
			testkit.Build(t, testkit.Function(t, "pairs", 60), &ghtree.Options[int64]{Method: method, Minimizer: m, Progress: func(done, total int) {
				if done <= last || done > total || total != 59 {
					t.Errorf("%v, %T: progress %d of %d after %d", method, m, done, total, last)
				}
				last = done
			}})
			if last != 59 {
				t.Errorf("%v, %T: progress ended at %d", method, m, last)
			}
		}
	}
}
