package ghtree_test

import (
	"fmt"
	"math"
	"os"
	"testing"

	"github.com/cuttree/cuttree/ghtree"
	"github.com/cuttree/cuttree/graphcut/graphio"
	"github.com/cuttree/cuttree/internal/flow/flowtree"
	"github.com/cuttree/cuttree/internal/flow/maxflow"
	"github.com/cuttree/cuttree/internal/testkit"
	"github.com/cuttree/cuttree/submodular"
)

// flowHeuristic names a function on which switching it off costs much. If n is 0, that is a public file.
type flowHeuristic struct {
	name, function string
	n              int
	flow           maxflow.Heuristic
	tree           flowtree.Heuristic
}

var flowHeuristics = []flowHeuristic{
	{"NearbyTest", "threshold", 1500, maxflow.NearbyTest, 0},
	{"Forecasts", "clusters", 10000, maxflow.Forecasts, 0},
	{"NearbyPaths", "graphs/email-Enron.txt.gz", 0, maxflow.NearbyPaths, 0},
	{"BlockingFlows", "power-law-10", 30000, maxflow.BlockingFlows, 0},
	{"TracedPaths", "wheel", 32768, maxflow.TracedPaths, 0},
	{"TwoSidedSearch", "staircase", 8192, maxflow.TwoSidedSearch, 0},
	{"LongerPhases", "wheel", 8192, maxflow.LongerPhases, 0},
	{"HubsLast", "wheel", 16384, maxflow.HubsLast, 0},
	{"TidalFlows", "spokes", 4096, maxflow.TidalFlows, 0},
	{"ScaledPhases", "rails", 8192, maxflow.ScaledPhases, 0},
	{"EarlyScaling", "wheel", 32768, maxflow.EarlyScaling, 0},
	{"Handovers", "smooth torus", 50000, maxflow.Handovers, 0},
	{"GlobalFlows", "hypergraphs/patches.hgr.gz", 0, maxflow.GlobalFlows, 0},
	{"NarrowArcsLast", "smooth torus", 50000, maxflow.NarrowArcsLast, 0},
	{"PushRelabelFlows", "grid", 40000, maxflow.PushRelabelFlows, 0},
	{"Retries", "lognormal hyperedges", 60000, maxflow.Retries, 0},
	{"Trials", "hypergraphs/powersim.hgr.gz", 0, maxflow.Trials, 0},
	{"PendantTrees", "graphs/PGPgiantcompo.graph", 0, 0, flowtree.PendantTrees},
	{"DominatedVertices", "hub-path", 8192, 0, flowtree.DominatedVertices},
	{"EntryTrees", "grid-in-one", 20000, 0, flowtree.EntryTrees},
	{"Probes", "weighted/knn-gauss61.txt.gz", 0, 0, flowtree.Probes},
	{"Linkage", "blocks", 15000, 0, flowtree.Linkage},
	{"EvenWeightsTest", "graphs/email-Enron.txt.gz", 0, 0, flowtree.EvenWeightsTest},
	{"ForwardBias", "band", 10000, 0, flowtree.ForwardBias},
	{"SortedBatches", "weighted/knn-gauss61.txt.gz", 0, 0, flowtree.SortedBatches},
	{"SingleCutsInARow", "band", 10000, 0, flowtree.SingleCutsInARow},
	{"Climbs", "spokes", 4096, 0, flowtree.Climbs},
	{"SmoothWalks", "power-law-10", 30000, 0, flowtree.SmoothWalks},
	{"RandomJumps", "smooth ring", 5000, 0, flowtree.RandomJumps},
	{"JumpsAhead", "smooth hyperedges", 3000, 0, flowtree.JumpsAhead},
}

// timeAndWork builds a tree by flows.
func timeAndWork(t testkit.Context, f submodular.SymmetricSubmodular[int64], seed uint64, s flowtree.Settings) (seconds, work float64) {
	experiment := &flowtree.Experiment{Settings: s}
	ctx := experiment.Attach(t.Context())
	seconds = testkit.Seconds(func() {
		_, _, err := ghtree.Build(ctx, f, &ghtree.Options[int64]{Seed: seed})
		testkit.OK(t, err)
	})
	return seconds, float64(experiment.Work.Load())
}

// gains returns those in time and in work. Each seed's time is the least of three runs, taken in turns.
func (h flowHeuristic) gains(t testkit.Context, f submodular.SymmetricSubmodular[int64], seeds int) (inTime, inWork float64) {
	off := flowtree.Default()
	off.Without, off.Flow.Without = h.tree, h.flow
	var seconds, work [2]float64
	for seed := range uint64(seeds) {
		least := [2]float64{math.Inf(1), math.Inf(1)}
		for turn := range 6 {
			taken, arcs := timeAndWork(t, f, seed+1, []flowtree.Settings{flowtree.Default(), off}[turn%2])
			least[turn%2] = min(least[turn%2], taken)
			work[turn%2] += arcs
		}
		seconds[0] += least[0]
		seconds[1] += least[1]
	}
	return seconds[1] / seconds[0], (1 + work[1]) / (1 + work[0])
}

func (h flowHeuristic) input(t testing.TB) submodular.SymmetricSubmodular[int64] {
	if h.n > 0 {
		return testkit.Function(t, h.function, h.n)
	}
	if os.Getenv("CUTTREE_DATA") == "" {
		return nil
	}
	file, err := graphio.ReadFile(testkit.Data(t, h.function), nil)
	testkit.OK(t, err)
	if file.Hypergraph != nil {
		return file.Hypergraph
	}
	return file.Graph
}

func TestEveryHeuristicOfTheFlowsHasAGain(t *testing.T) {
	var all flowHeuristic
	for _, h := range flowHeuristics {
		all.flow |= h.flow
		all.tree |= h.tree
	}
	testkit.Equal(t, "those of maxflow", all.flow, maxflow.AllHeuristics)
	testkit.Equal(t, "those of flowtree", all.tree, flowtree.AllHeuristics)
}

// BenchmarkGains prints each heuristic's cost without it over the cost with it.
func BenchmarkGains(b *testing.B) {
	const seeds = 3
	fmt.Println("| Heuristic | On | Counted in | Gain |\n| --- | --- | --- | --- |")
	for _, h := range sweepHeuristics {
		with, without := h.costs(b, h.n, seeds, false)
		fmt.Printf("| `%s` | %s, %d | %s | %.2f |\n", h.name, h.function, h.n, h.trial, float64(without)/float64(with))
	}
	for _, h := range flowHeuristics {
		if f := h.input(b); f != nil {
			inTime, inWork := h.gains(b, f, seeds)
			fmt.Printf("| `%s` | %s, %d | time of flows (their work) | %.2f (%.2f) |\n", h.name, h.function, f.Size(), inTime, inWork)
		}
	}
}
