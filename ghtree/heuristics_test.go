package ghtree_test

import (
	"context"
	"math"
	"testing"

	"github.com/cuttree/cuttree/family"
	"github.com/cuttree/cuttree/ghtree"
	"github.com/cuttree/cuttree/ghtree/internal/piece"
	"github.com/cuttree/cuttree/ghtree/internal/proofs"
	"github.com/cuttree/cuttree/ghtree/internal/sweep"
	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/testkit"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// heuristics switches each off, and names the function on which that costs most.
var heuristics = []struct {
	name, family string
	n            int
	by           string // halving or proofs through queries, flows, or the whole sweep within an ε
	off          func(*sweep.Settings)
}{
	{"FewestToFold", "nested-pairs", 90, "halving", func(s *sweep.Settings) { s.FewestToFold = math.MaxInt }},
	{"HubFactor", "power-law", 90, "halving", func(s *sweep.Settings) { s.HubFactor = math.Inf(1) }},
	{"RepeatShare", "pairs", 90, "halving", func(s *sweep.Settings) { s.RepeatShare = 0 }},
	{"BatchShare", "random", 90, "halving", func(s *sweep.Settings) { s.Halving.BatchShare = 1 }},
	{"Patience", "pairs", 4096, "flows", func(s *sweep.Settings) { s.Patience = 1 << 20 }},
	{"Balance", "staircase", 1024, "flows", func(s *sweep.Settings) { s.Balance = false }},
	{"Estimate", "pairs", 256, "proofs", func(s *sweep.Settings) { s.Proofs.Estimate = false }},
	{"FlowSlack", "grid", 1024, "proofs", func(s *sweep.Settings) { s.Proofs.FlowSlack = 1 }},
	{"FewestToSimplify", "cycle", 256, "proofs", func(s *sweep.Settings) { s.Proofs.FewestToSimplify = math.MaxInt }},
	{"DoubtfulShare", "gaussian-series", 200, "proofs", func(s *sweep.Settings) { s.Proofs.DoubtfulShare = 0.5 }},
	{"Split", "spiral", 256, "proofs", func(s *sweep.Settings) { s.Proofs.Split = false }},
	{"EitherSide", "hypergraph-grid", 256, "proofs", func(s *sweep.Settings) { s.Proofs.EitherSide = false }},
	{"Search", "capped-band", 256, "proofs", func(s *sweep.Settings) { s.Proofs.Search = false }},
	{"Guess", "hypergraph-band", 1024, "proofs", func(s *sweep.Settings) { s.Proofs.Sketch.Guess = false }},
	{"UsedDiscount", "clusters", 256, "proofs", func(s *sweep.Settings) { s.Proofs.Sketch.UsedDiscount = 1 }},
	{"PreferWide", "gaussian-series", 200, "proofs", func(s *sweep.Settings) { s.Proofs.Sketch.PreferWide = false }},
	{"Detail", "gaussian-series", 200, "proofs", func(s *sweep.Settings) { s.Proofs.Sketch.Detail = 0 }},
	{"Potential", "unit-grid", 256, "proofs", func(s *sweep.Settings) { s.Proofs.Sketch.Potential = false }},
	{"GapShare", "rails", 512, "epsilon", func(s *sweep.Settings) { s.Proofs.GapShare = 1 }},
	{"Postpone", "rails", 384, "epsilon", func(s *sweep.Settings) { s.Proofs.Postpone = false }},
}

// costWith returns the queries or the total size of one way under some settings, and its tree.
func costWith[V submodular.Value](t testkit.Context, f submodular.SymmetricSubmodular[V], m sfm.Minimizer[V], by string, s sweep.Settings) (float64, *ghtree.Tree[V]) {
	options := &ghtree.Options[V]{Minimizer: m}
	if by == "epsilon" {
		options.Epsilon = 0.1
	}
	tree, stats, err := ghtree.BuildBy(t.Context(), f, options, func(ctx context.Context, p piece.Piece[V]) (*piece.Tree[V], error) {
		if by == "epsilon" {
			return sweep.Method[V](s).Solve(ctx, p)
		}
		p, err := p.Weighed(ctx)
		if err != nil {
			return nil, err
		}
		if by == "proofs" {
			p.Random = ints.Random(^p.Seed)
			return proofs.Strategy[V](s.Proofs).Solve(ctx, p)
		}
		return sweep.Method[V](s).ByHalving(ctx, p)
	})
	testkit.OK(t, err)
	if by == "flows" {
		return float64(stats.SFMElements), tree
	}
	return float64(stats.Queries), tree
}

func TestNoHeuristicChangesAnAnswer(t *testing.T) {
	t.Parallel()
	for _, h := range heuristics {
		s := sweep.Default()
		h.off(&s)
		for _, name := range []string{"pairs", "hypergraph", "band-rank"} {
			f := reshuffled(testkit.Function(t, name, 40), 1)
			_, tree := costWith(t, f, nil, h.by, s)
			testkit.Verify(t, f, tree)
		}
	}
}

func BenchmarkHeuristics(b *testing.B) {
	for _, h := range heuristics {
		b.Run(h.name+"/"+h.family, func(b *testing.B) {
			cost := func(s sweep.Settings) (cost float64) {
				switch {
				case h.family == "gaussian-series":
					cost, _ = costWith(b, family.Real()[0].New(h.n, 1), nil, h.by, s)
				case h.by == "flows":
					cost, _ = costWith(b, testkit.Function(b, h.family, h.n), graphcut.MaxFlow{}, h.by, s)
				default:
					cost, _ = costWith(b, testkit.Shuffled(testkit.Function(b, h.family, h.n), int64(1)), nil, h.by, s)
				}
				return cost
			}
			without := sweep.Default()
			h.off(&without)
			b.ReportMetric(cost(without)/cost(sweep.Default()), "gain")
		})
	}
}
