package sfm_test

import (
	"context"
	"errors"
	"testing"

	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/testkit"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// byChains counts the sets that reach it within chains.
type byChains struct {
	submodular.SymmetricSubmodular[int64]
	chained int64
}

func (f *byChains) EvalChain(start submodular.Set, steps [][]int, values []int64) {
	f.chained += int64(len(steps))
	for i, step := range steps {
		start = start.With(step...)
		values[i] = f.Eval(start)
	}
}

// cutPairs cuts 2i from 2i+1 for each i, with at most so many searches at once.
func cutPairs(ctx context.Context, o *sfm.Oracle[int64], atOnce int) ([]int64, error) {
	values, started := make([]int64, o.Size()/2), 0
	return values, o.Together(ctx, func(running, _ int) func(context.Context, *sfm.Oracle[int64]) error {
		if running == atOnce || started == len(values) {
			return nil
		}
		i := started
		started++
		return func(ctx context.Context, o *sfm.Oracle[int64]) error {
			cut, err := o.Cut(ctx, []int{2 * i}, ints.Except(o.Size(), 2*i, 2*i+1))
			values[i] = cut.Value
			return err
		}
	})
}

func TestSearchesTogetherShareRoundsAndKeepChains(t *testing.T) {
	g := testkit.Function(t, "random", 24)
	alone := sfm.NewOracle(testkit.Opaque(g), nil)
	want, err := cutPairs(t.Context(), alone, 1)
	testkit.OK(t, err)

	var traced int64
	f, meter := &byChains{SymmetricSubmodular: testkit.Opaque(g)}, &sfm.Meter{Trace: func(c sfm.Call) { traced += c.Queries }}
	got, err := cutPairs(t.Context(), sfm.NewOracle[int64](f, &sfm.Options[int64]{Meter: meter}), 12)
	testkit.OK(t, err)
	stats := meter.Stats()
	testkit.Equal(t, "the cuts, and the queries in the trace", []any{got, traced}, []any{want, stats.Queries})
	if rounds := alone.Meter().Stats().Rounds; 2*stats.Rounds > rounds || 10*f.chained < 9*stats.Queries {
		t.Errorf("%d rounds against %d alone, and %d of %d queries in chains", stats.Rounds, rounds, f.chained, stats.Queries)
	}
}

func TestABudgetEndsAllSearches(t *testing.T) {
	for budget := int64(1); budget < 700; budget += 87 {
		meter := &sfm.Meter{Budget: budget}
		_, err := cutPairs(t.Context(), sfm.NewOracle(testkit.Opaque(testkit.Function(t, "random", 24)), &sfm.Options[int64]{Meter: meter}), 5)
		if _, isSpent := errors.AsType[*sfm.BudgetError](err); !isSpent || meter.Stats().Queries > budget {
			t.Errorf("a budget of %d gives %v after %d queries", budget, err, meter.Stats().Queries)
		}
	}
}
