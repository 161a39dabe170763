package ghtree_test

import (
	"context"
	"math"
	"testing"

	"github.com/cuttree/cuttree/ghtree"
	"github.com/cuttree/cuttree/ghtree/internal/piece"
	"github.com/cuttree/cuttree/ghtree/internal/sweep"
	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/internal/testkit"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// trial says what runs, and what is counted.
type trial string

const (
	halvingQueries trial = "queries of halving"
	halvingSize    trial = "total size of halving"
	halvingRounds  trial = "rounds of halving"
	proofQueries   trial = "queries of proofs"
	proofRounds    trial = "rounds of proofs"
	sweepQueries   trial = "queries"
	sweepRounds    trial = "rounds"
	modelQueries   trial = "queries with a model"
	modelAlone     trial = "queries of the model alone"
	epsilonQueries trial = "queries with ε"
)

// sweepHeuristic names a function on which switching it off costs much, at a size for the benchmark and one for the test.
type sweepHeuristic struct {
	name, function string
	n, small       int
	trial          trial
	off            func(*sweep.Settings)
}

var sweepHeuristics = []sweepHeuristic{
	{"FewestToFold", "nested-pairs", 90, 40, halvingQueries, func(s *sweep.Settings) { s.FewestToFold = math.MaxInt }},
	{"HubFactor", "power-law", 90, 90, halvingQueries, func(s *sweep.Settings) { s.HubFactor = math.Inf(1) }},
	{"RepeatShare", "pairs", 90, 90, halvingQueries, func(s *sweep.Settings) { s.RepeatShare = 0 }},
	{"BatchShare", "random", 90, 40, halvingQueries, func(s *sweep.Settings) { s.Halving.BatchShare = 1 }},
	{"LargestToPrefetch", "concave", 90, 40, halvingRounds, func(s *sweep.Settings) { s.Halving.LargestToPrefetch = 0 }},
	{"Patience", "pairs", 4096, 512, halvingSize, func(s *sweep.Settings) { s.Patience = 1 << 20 }},
	{"Balance", "staircase", 1024, 256, halvingSize, func(s *sweep.Settings) { s.Balance = false }},
	{"FewestToLead", "gnp", 96, 96, sweepRounds, func(s *sweep.Settings) { s.Sparse.FewestToLead = 0 }},
	{"CheapProof", "grid", 1024, 144, sweepQueries, func(s *sweep.Settings) { s.Sparse.CheapProof = 0 }},
	{"Screen", "hypergraph-grid", 192, 144, sweepQueries, func(s *sweep.Settings) { s.Sparse.Learning.Screen = false }},
	{"StandIns", "dense-rank", 400, 256, sweepQueries, func(s *sweep.Settings) { s.Sparse.Learning.StandIns = false }},
	{"Spare", "sectors", 400, 128, modelQueries, func(s *sweep.Settings) { s.Model.Spare = false }},
	{"Sinks", "rbf", 256, 48, modelAlone, func(s *sweep.Settings) { s.Model.Sinks = false }},
	{"Model.Patience", "gp", 400, 96, modelQueries, func(s *sweep.Settings) { s.Model.Patience = math.Inf(1) }},
	{"FullRound", "random", 512, 40, proofRounds, func(s *sweep.Settings) { s.Sparse.Proofs.FullRound = 0 }},
	{"Estimate", "pairs", 256, 40, proofQueries, func(s *sweep.Settings) { s.Sparse.Proofs.Estimate = false }},
	{"FlowSlack", "grid", 1024, 40, proofQueries, func(s *sweep.Settings) { s.Sparse.Proofs.FlowSlack = 1 }},
	{"FewestToSimplify", "cycle", 256, 40, proofQueries, func(s *sweep.Settings) { s.Sparse.Proofs.FewestToSimplify = math.MaxInt }},
	{"DoubtfulShare", "series-formula", 200, 96, proofQueries, func(s *sweep.Settings) { s.Sparse.Proofs.DoubtfulShare = 0.5 }},
	{"Split", "spiral", 256, 96, proofQueries, func(s *sweep.Settings) { s.Sparse.Proofs.Split = false }},
	{"EitherSide", "hypergraph-grid", 256, 64, proofQueries, func(s *sweep.Settings) { s.Sparse.Proofs.EitherSide = false }},
	{"Search", "capped-band", 256, 48, proofQueries, func(s *sweep.Settings) { s.Sparse.Proofs.Search = false }},
	{"Guess", "hypergraph-band", 1024, 40, proofQueries, func(s *sweep.Settings) { s.Sparse.Learning.Guess = false }},
	{"UsedDiscount", "clusters", 256, 40, proofQueries, func(s *sweep.Settings) { s.Sparse.Proofs.Sketch.UsedDiscount = 1 }},
	{"PreferWide", "series-formula", 200, 40, proofQueries, func(s *sweep.Settings) { s.Sparse.Proofs.Sketch.PreferWide = false }},
	{"Detail", "series-formula", 200, 64, proofQueries, func(s *sweep.Settings) { s.Sparse.Proofs.Sketch.Detail = 0 }},
	{"Potential", "unit-grid", 256, 40, proofQueries, func(s *sweep.Settings) { s.Sparse.Proofs.Sketch.Potential = false }},
	{"GapShare", "rails", 384, 160, epsilonQueries, func(s *sweep.Settings) { s.Sparse.Proofs.GapShare = 1 }},
	{"Postpone", "rails", 384, 160, epsilonQueries, func(s *sweep.Settings) { s.Sparse.Proofs.Postpone = false }},
}

// costs returns those of a heuristic's trial with it and without it, each over some seeds and shuffles. It verifies each
// tree if asked to.
func (h sweepHeuristic) costs(t testkit.Context, n, seeds int, verify bool) (with, without int64) {
	off := sweep.Default()
	h.off(&off)
	for seed := range uint64(seeds) {
		with += h.cost(t, n, seed+1, sweep.Default(), false)
		without += h.cost(t, n, seed+1, off, verify)
	}
	return with, without
}

func (h sweepHeuristic) cost(t testkit.Context, n int, seed uint64, s sweep.Settings, verify bool) int64 {
	if f := testkit.RealMember(t, h.function, n, seed); f != nil {
		if h.trial != modelQueries && h.trial != modelAlone {
			f = testkit.ShuffledBy(f, 1.0, seed)
		}
		return costOf(t, h.trial, f, f, &ghtree.Options[float64]{Seed: seed}, s, verify)
	}
	f, options := testkit.Renamed(testkit.Member(t, h.function, n, seed), seed), &ghtree.Options[int64]{Seed: seed}
	if h.trial == halvingSize {
		options.Minimizer = graphcut.MaxFlow{}
		return costOf(t, h.trial, f, f, options, s, verify)
	}
	return costOf(t, h.trial, testkit.Opaque(f), f, options, s, verify)
}

// costOf builds the tree of f, and verifies it on the same function with its own minimizer.
func costOf[V submodular.Value](t testkit.Context, trial trial, f, same submodular.SymmetricSubmodular[V], options *ghtree.Options[V], s sweep.Settings, verify bool) int64 {
	solve := sweep.Method[V](s).ByHalving
	switch trial {
	case proofQueries, proofRounds:
		solve = byProofsAlone[V](s)
	case modelAlone:
		solve = byModelWith[V](s.Model)
	case epsilonQueries:
		options.Epsilon, options.SkipLearning = 0.1, true
		fallthrough
	case sweepRounds, sweepQueries, modelQueries:
		solve = sweep.Method[V](s).Solve
	}
	tree, stats, err := ghtree.BuildBy(t.Context(), f, options, func(ctx context.Context, p piece.Piece[V]) (*piece.Tree[V], error) {
		p, err := p.Weighed(ctx)
		if err != nil {
			return nil, err
		}
		return solve(ctx, p)
	})
	testkit.OK(t, err)
	if verify {
		testkit.Verify(t, same, tree)
	}
	return count(trial, stats)
}

func count(trial trial, stats sfm.Stats) int64 {
	switch trial {
	case halvingSize:
		return stats.SFMElements
	case halvingRounds, proofRounds, sweepRounds:
		return stats.Rounds
	}
	return stats.Queries
}

// The flows have the like in their own packages.
func TestNoHeuristicChangesAnAnswer(t *testing.T) {
	t.Parallel()
	for _, h := range sweepHeuristics {
		t.Run(h.name, func(t *testing.T) {
			if h.small > 64 {
				testkit.OnlyLong(t)
			}
			if with, without := h.costs(t, h.small, 1, true); with == without {
				t.Errorf("it changes no cost on %s of %d, so its answer there shows nothing", h.function, h.small)
			}
		})
	}
}
