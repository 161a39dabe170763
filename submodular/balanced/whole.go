package balanced

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/cuttree/cuttree/internal/hooks"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// function is symmetric and submodular, and 0 on the empty set.
type function interface {
	// alone returns the value of each element by itself.
	alone(ctx context.Context) ([]float64, error)
	// prefixes returns the value of order[:i] for i from 0 to len(order), and value that of one set.
	prefixes(ctx context.Context, order []int) ([]amount, error)
	value(ctx context.Context, side []int) (amount, error)
	// graph returns one whose cuts resemble the function.
	graph(ctx context.Context, random *rand.Rand) (*graph, error)
	// tilted returns a subset of a side that minimizes its value less a rate times its weight. No subset has
	// less than minus the slack.
	tilted(ctx context.Context, side []int, rate ratio, weights []float64) (subset []int, slack float64, _ error)
	// within returns a multiple of the function within a part, as [Parts] defines it. All parts have the same multiple.
	within(ctx context.Context, part []int) (function, error)
}

// whole is the user's function, with each group of inseparable elements merged into one.
type whole[V submodular.Value] struct {
	oracle   *sfm.Oracle[V]
	groups   [][]int
	function function
	weights  []float64
	unit     float64 // of the function's ratios
	valueOf  func(ctx context.Context, side []int) (V, error)
	random   *rand.Rand
}

// spotChecks is how many random instances of each law are tried.
const spotChecks = 16

func prepare[V submodular.Value](ctx context.Context, f submodular.SymmetricSubmodular[V], o Options[V]) (*whole[V], error) {
	if f.Size() < 0 {
		return nil, fmt.Errorf("the function claims %d elements", f.Size())
	}
	oracle := sfm.NewOracle(f, &sfm.Options[V]{Meter: o.Meter, Workers: o.Workers, Tolerance: o.Tolerance, Journal: o.Journal})
	hooks.Of(oracle).ReportErrorBound(0)
	ties, err := oracle.Ties()
	if err != nil {
		return nil, err
	}
	w := &whole[V]{oracle: oracle, groups: ints.Complete(f.Size(), ties), unit: 1, random: ints.Random(o.Seed)}
	isTrusted := o.SkipChecks || sfm.IsSpecialized(f)
	if len(ties) > 0 {
		w.oracle = oracle.Contract(w.groups[:len(w.groups)-1])
		f = submodular.Contract(f, w.groups[:len(w.groups)-1])
	}
	if !isTrusted {
		if err := w.oracle.At("check", 0).SampleLaws(ctx, min(spotChecks, f.Size()), w.random); err != nil {
			return nil, err
		}
	}
	if err := w.choose(ctx, f); err != nil {
		return nil, err
	}
	return w, w.weigh(ctx, o.ByVolume)
}

// choose takes flows where there are flows.
func (w *whole[V]) choose(ctx context.Context, f submodular.SymmetricSubmodular[V]) error {
	if edges, unit, ok := edgesOf(f); ok && hooks.Of(w.oracle).IsLocal() {
		flows, err := newFlows(edges, w.oracle.Meter(), w.oracle.Noise(0)/unit)
		w.function, w.unit = flows, unit
		w.valueOf = func(_ context.Context, side []int) (V, error) {
			return f.Eval(submodular.NewSet(f.Size(), side...)), nil
		}
		return err
	}
	queries, err := newQueries(ctx, w.oracle)
	w.function, w.valueOf = queries, queries.answer
	return err
}

func (w *whole[V]) weigh(ctx context.Context, byVolume bool) (err error) {
	if byVolume {
		w.unit = 1
		w.weights, err = w.function.alone(ctx)
		return err
	}
	for _, group := range w.groups {
		w.weights = append(w.weights, float64(len(group)))
	}
	return nil
}

func (w *whole[V]) elementsOf(groups []int) []int {
	elements := ints.Gather(w.groups, groups)
	slices.Sort(elements)
	return elements
}
