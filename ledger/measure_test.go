package ledger_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/cuttree/cuttree/ghtree"
	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/internal/flow/flowtree"
	"github.com/cuttree/cuttree/internal/testkit"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
	"github.com/cuttree/cuttree/submodular/balanced"
)

const seeds = 5

var factors = map[string]float64{"×0.1": 0.1, "×ln2": math.Ln2}

// measure gives each seed a member of its own, a shuffle of its elements, and the method's random choices.
func measure(t *testing.T, r row, settings flowtree.Settings) (f figures) {
	var costs [3][]int64
	for seed := range uint64(seeds) {
		experiment := &flowtree.Experiment{Settings: settings}
		stats := runOnce(t, r, seed+1, experiment)
		for i, cost := range []int64{stats.Queries, stats.SFMElements, experiment.Work.Load()} {
			costs[i] = append(costs[i], cost)
		}
	}
	for i, list := range costs {
		slices.Sort(list)
		f[2*i], f[2*i+1] = list[seeds/2], list[seeds-1]
	}
	return f
}

func runOnce(t *testing.T, r row, seed uint64, e *flowtree.Experiment) sfm.Stats {
	words := strings.Fields(r.run)
	shuffle := ^seed // apart from the member's own choices
	if f := testkit.RealMember(t, r.function, r.n, seed); f != nil {
		if words[0] == "own" {
			return solve(t, testkit.Renamed(f, shuffle), nil, words[1:], seed, e)
		}
		return solve(t, testkit.ShuffledBy(f, 1.0, shuffle), nil, words[1:], seed, e)
	}
	f := testkit.Member(t, r.function, r.n, seed)
	if factor, ok := factors[words[0]]; ok {
		return solve(t, testkit.ShuffledBy(f, factor, shuffle), nil, words[1:], seed, e)
	}
	switch words[0] {
	case "values":
		return solve(t, testkit.ShuffledBy(f, int64(1), shuffle), nil, words[1:], seed, e)
	case "max-flow":
		return solve(t, testkit.Renamed(f, shuffle), graphcut.MaxFlow{}, words[1:], seed, e)
	case "own":
		return solve(t, testkit.Renamed(f, shuffle), nil, words[1:], seed, e)
	}
	t.Fatalf("unknown run %q", r.run)
	return sfm.Stats{}
}

func solve[V submodular.Value](t *testing.T, f submodular.SymmetricSubmodular[V], m sfm.Minimizer[V], words []string, seed uint64, e *flowtree.Experiment) sfm.Stats {
	ctx := e.Attach(t.Context())
	options := &ghtree.Options[V]{Minimizer: m, Seed: seed, Meter: new(sfm.Meter)}
	job := func() error {
		_, _, err := ghtree.Build(ctx, f, options)
		return err
	}
	for _, word := range words {
		switch word {
		case "ε":
			options.Epsilon = 0.1
		case "unlearned":
			options.SkipLearning = true
		case "all-cuts":
			job = func() error {
				_, _, err := ghtree.MinCuts(ctx, f, []int{0}, []int{1}, options)
				return err
			}
		case "global":
			job = func() error {
				_, _, err := ghtree.GlobalMinCut(ctx, f, options)
				return err
			}
		case "balanced":
			job = func() error {
				_, _, err := balanced.Find(ctx, f, &balanced.Options[V]{Seed: seed, Meter: options.Meter})
				return err
			}
		case "verify":
			job = func() error {
				tree, _ := testkit.Build(t, f, &ghtree.Options[V]{Seed: seed})
				_, err := ghtree.Verify(ctx, f, tree, &ghtree.VerifyOptions[V]{Minimizer: m, Meter: options.Meter})
				return err
			}
		default:
			var err error
			options.Method, err = ghtree.ParseMethod(word)
			testkit.OK(t, err)
		}
	}
	testkit.OK(t, job())
	return options.Meter.Stats()
}
