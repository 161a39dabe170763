package ghtree

import (
	"context"
	"errors"

	"github.com/cuttree/cuttree/internal/hooks"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/learned"
	"github.com/cuttree/cuttree/internal/num"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// chainsPerSearch is about the fewest queries, for each element, that a search for an extreme side takes.
const chainsPerSearch = 96

// searchJob looks for extreme sides or all minimum cuts, and returns one side that it has found.
type searchJob[V submodular.Value] func(submodular.SymmetricSubmodular[V], Options[V]) ([]int, error)

// searching runs a job on a function, or on what was learned of it if that is cheaper.
func searching[V submodular.Value](ctx context.Context, f submodular.SymmetricSubmodular[V], o Options[V], job searchJob[V]) error {
	if o.Epsilon != 0 {
		return errors.New("an epsilon has no meaning for all minimum cuts, or for an extreme one")
	}
	o.Terminals = nil
	o.Below = nil
	o.KeepUnfinished = false
	if err := o.settle(f.Size()); err != nil {
		return err
	}
	oracle := o.oracle(f)
	known, err := learnForSearch(ctx, oracle, o)
	if err != nil {
		return err
	}
	if known == nil {
		_, err := job(f, o)
		return err
	}
	onModel := Options[V]{
		Method:       o.Method,
		Meter:        hooks.Of(oracle).MeterOfLearned(),
		Seed:         o.Seed,
		Slack:        o.Slack,
		Progress:     o.Progress,
		SkipChecks:   true,
		SkipLearning: true,
	}
	side, err := job(known.Model, onModel)
	if err != nil || o.SkipChecks {
		return known.Tables.Blame(ctx, err)
	}
	_, err = known.Tables.Compare(ctx, 1, func(int) submodular.Set { return submodular.NewSet(f.Size(), side...) })
	return err
}

// learnForSearch learns only integers, since the noise of real values says which of their cuts tie.
func learnForSearch[V submodular.Value](ctx context.Context, oracle *sfm.Oracle[V], o Options[V]) (*learned.Function[V], error) {
	if !num.Exact[V]() || o.SkipLearning || o.Method != Sweep || o.Custom != nil {
		return nil, nil
	}
	ties, err := oracle.Ties()
	if len(ties) > 0 || err != nil {
		return nil, err
	}
	random := ints.Random(o.Seed)
	known, err := learned.Try(ctx, oracle, random, chainsPerSearch*float64(oracle.Size()), !o.SkipChecks)
	if known != nil && !o.SkipChecks {
		err = oracle.At("check", 0).SampleLaws(ctx, spotChecks, random)
	}
	return known, err
}
