package ghtree_test

import (
	"context"
	"fmt"
	"math"
	"testing"

	"github.com/cuttree/cuttree/family"
	"github.com/cuttree/cuttree/ghtree"
	"github.com/cuttree/cuttree/ghtree/internal/piece"
	"github.com/cuttree/cuttree/ghtree/internal/sweep"
	"github.com/cuttree/cuttree/ghtree/internal/turns"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/testkit"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

var (
	halvingAlone piece.Solver[int64] = sweep.Method[int64](sweep.Default()).ByHalving
	proofsAlone  piece.Solver[int64] = byProofsAlone[int64](sweep.Default())
)

// queriesInTurns returns the queries of some strategies together, or +Inf if they pass a budget.
func queriesInTurns(t testkit.Context, f submodular.SymmetricSubmodular[int64], budget int64, strategies ...piece.Solver[int64]) float64 {
	options := &ghtree.Options[int64]{Meter: &sfm.Meter{Budget: budget}}
	_, stats, err := ghtree.BuildBy(t.Context(), f, options, func(ctx context.Context, p piece.Piece[int64]) (*piece.Tree[int64], error) {
		p, err := p.Weighed(ctx)
		if err != nil {
			return nil, err
		}
		return turns.Solve(ctx, p, turns.Default(p.Unit), strategies...)
	})
	if err != nil {
		testkit.As[*sfm.BudgetError](t, err)
		return math.Inf(1)
	}
	return float64(stats.Queries)
}

// overCheapest returns the sweep's queries without learning, and their ratio to those of its cheaper strategy alone.
func overCheapest(t testkit.Context, f submodular.SymmetricSubmodular[int64]) (queries int64, ratio float64) {
	_, stats := testkit.Build(t, f, &ghtree.Options[int64]{SkipLearning: true})
	asSecond := func(ctx context.Context, p piece.Piece[int64]) (*piece.Tree[int64], error) {
		p.Random = ints.Random(^p.Seed)
		return proofsAlone(ctx, p)
	}
	cheapest := min(queriesInTurns(t, f, stats.Queries, halvingAlone), queriesInTurns(t, f, stats.Queries, asSecond), float64(stats.Queries))
	return stats.Queries, float64(stats.Queries) / cheapest
}

// shuffledWideBands checks ten shuffles, and returns the most queries for an element.
func shuffledWideBands(t testkit.Context, n int) (most float64) {
	f := testkit.Function(t, "wide-band", n)
	want, _ := testkit.Build(t, f, nil)
	for shuffle := range uint64(10) {
		tree, stats := testkit.Build(t, reshuffled(f, shuffle), &ghtree.Options[int64]{Meter: &sfm.Meter{Budget: int64(150 * n)}})
		testkit.Equal(t, "total weight", testkit.Total(tree), testkit.Total(want))
		most = max(most, float64(stats.Queries)/float64(n))
	}
	return most
}

func TestNoShuffleOfAWideBandIsCostly(t *testing.T) {
	testkit.OnlyLong(t)
	t.Parallel()
	shuffledWideBands(t, 1024)
}

func BenchmarkShuffledWideBands(b *testing.B) {
	for b.Loop() {
		b.ReportMetric(shuffledWideBands(b, 2048), "queries/n")
	}
}

func TestTurnsCostAtMostThriceTheCheapestStrategy(t *testing.T) {
	testkit.OnlyLong(t)
	t.Parallel()
	for _, name := range []string{"band", "ring", "spiral", "circulant", "hubs", "half", "concave", "wide-band", "hypergraph-grid", "band-rank"} {
		for _, n := range []int{144} {
			if _, ratio := overCheapest(t, reshuffled(testkit.Function(t, name, n), 3)); ratio > 3 {
				t.Errorf("%s on %d takes %.1f times the queries of its cheapest strategy", name, n, ratio)
			}
		}
	}
}

func TestASketchThatWillNotBeSparseWastesLittle(t *testing.T) {
	testkit.OnlyLong(t)
	t.Parallel()
	const n = 256
	check := func(name string, stats sfm.Stats) {
		wasted := stats.ByPhase["sketch"].Queries + stats.ByPhase["learn"].Queries + stats.ByPhase["local"].Queries
		if 10*wasted > stats.Queries {
			t.Errorf("%s: the sketch takes %d of %d queries", name, wasted, stats.Queries)
		}
	}
	for seed := range uint64(3) {
		for _, name := range []string{"dense-rank", "gnp-half"} {
			_, stats := testkit.Build(t, testkit.ShuffledBy(testkit.Member(t, name, n, seed), int64(1), seed), nil)
			check(name, stats)
		}
		for _, name := range []string{"factor", "sampled"} {
			_, stats := testkit.Build(t, testkit.ShuffledBy(testkit.RealMember(t, name, n, seed), 1.0, seed), nil)
			check(name, stats)
		}
	}
}

// stalling is a strategy that expects to cost little, and never ends. It may claim edges as it goes.
func stalling(expected float64, edges int) piece.Solver[int64] {
	return func(ctx context.Context, p piece.Piece[int64]) (_ *piece.Tree[int64], err error) {
		p.Expect(expected)
		p.Found(edges)
		for err == nil {
			_, err = piece.Alone(ctx, p.Oracle, p.Terminals)
		}
		return nil, err
	}
}

func TestAnyNumberOfBadStrategiesCostABoundedShare(t *testing.T) {
	t.Parallel()
	const n, allowance = 256, 4 * 256 * 8 * 8
	f := reshuffled(testkit.Function(t, "band", n), 1)
	alone := queriesInTurns(t, f, 0, proofsAlone)
	if honest := queriesInTurns(t, f, 1e6, stalling(1, 0), proofsAlone); honest > 2*alone {
		t.Errorf("a bad first guess costs %v queries for %v", honest, alone)
	}
	if lying := queriesInTurns(t, f, 1e6, stalling(0, n), stalling(0, n), stalling(1, 0), proofsAlone); lying > allowance+13*alone {
		t.Errorf("strategies that claim false progress cost %v queries for %v", lying, alone)
	}
}

// The default method inherits the bound of ordered from this share.
func TestTheLastStrategyGetsItsShareWhateverTheOthersClaim(t *testing.T) {
	t.Parallel()
	const n, allowance, share = 64, 4 * 64 * 6 * 6, 16
	f := reshuffled(testkit.Function(t, "band", n), 1)
	unpromising := func(ctx context.Context, p piece.Piece[int64]) (*piece.Tree[int64], error) {
		p.Expect, p.Found = func(float64) {}, func(int) {}
		return proofsAlone(ctx, p)
	}
	_, stats, err := ghtree.BuildBy(t.Context(), f, &ghtree.Options[int64]{Meter: &sfm.Meter{Budget: 1e6}, SkipChecks: true}, func(ctx context.Context, p piece.Piece[int64]) (*piece.Tree[int64], error) {
		p, _ = p.Weighed(ctx)
		settings := turns.Default(p.Unit)
		settings.LastShare = share
		return turns.Solve(ctx, p, settings, stalling(0, n), stalling(0, n), func(ctx context.Context, p piece.Piece[int64]) (*piece.Tree[int64], error) {
			p.Expect(math.Inf(1))
			return unpromising(ctx, p)
		})
	})
	testkit.OK(t, err)
	own := stats.ByPhase["sketch"].Queries + stats.ByPhase["local"].Queries
	if most := allowance + share*own + 2*n; stats.Queries > most || stats.Queries < most*3/4 {
		t.Errorf("the last strategy takes %d of %d queries", own, stats.Queries)
	}
}

func TestTheSweepKeepsOrderedInReserve(t *testing.T) {
	testkit.OnlyLong(t)
	t.Parallel()
	const n, allowance = 512, 512 * 9 * 9
	stats := blackBox(t, ghtree.Sweep, "rails", n)
	if reserve := stats.ByPhase["guided"].SFMElements + stats.ByPhase["random"].SFMElements; stats.SFMElements > allowance+16*(reserve+n) {
		t.Errorf("ordered has %d of a total size of %d", reserve, stats.SFMElements)
	}
}

// BenchmarkTurns reports the most, over ten shuffles, that sharing costs over the cheapest strategy alone.
func BenchmarkTurns(b *testing.B) {
	names := []string{"wide-band", "hypergraph-grid", "capped-band", "band-rank"}
	for _, f := range family.All() {
		names = append(names, f.Name)
	}
	for _, name := range names {
		for _, n := range []int{48, 144, 256} {
			b.Run(fmt.Sprint(name, "/", n), func(b *testing.B) {
				most := 0.0
				for shuffle := range uint64(10) {
					_, ratio := overCheapest(b, reshuffled(testkit.Function(b, name, n), shuffle))
					most = max(most, ratio)
				}
				b.ReportMetric(most, "of-cheapest")
			})
		}
	}
}
