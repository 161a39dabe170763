package maxflow_test

import (
	"context"
	"flag"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/cuttree/cuttree/internal/flow/flowtest"
	"github.com/cuttree/cuttree/internal/flow/maxflow"
	"github.com/cuttree/cuttree/internal/flow/network"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/testkit"
)

var cases = flag.Int("cases", testkit.QuickOrLong(150, 600), "how many seeds each property is tried with")

// problem is a random request, with a few finished vertices. In a sweep few of those are too weak for a flow. Here any may be.
type problem struct {
	h        flowtest.Hypergraph
	random   *rand.Rand
	settings maxflow.Settings
	solver   *maxflow.Solver
	request  maxflow.Request
	value    int64
	smallest []int
}

func forRandomProblems(t *testing.T, finished int, property func(p *problem)) {
	for seed := range uint64(*cases) {
		r := ints.Random(seed)
		p := &problem{h: flowtest.Random(r), random: r, settings: flowtest.Settings(r)}
		p.solver = maxflow.NewSolver(&p.settings)
		net, order := p.h.Network(r), r.Perm(p.h.N)
		p.value, p.smallest = p.h.MinCut(order[0], order[1])
		net.Vertices[order[1]].Level = network.PivotLevel
		for _, v := range order[2:min(p.h.N, 2+finished)] {
			net.Vertices[v].Level, _ = p.h.MinCut(v, order[1])
		}
		p.request = maxflow.Request{
			Network: net, Source: int32(order[0]), Pivot: int32(order[1]), Ceiling: network.PivotLevel,
			Forecast: r.Int64N(2*p.value + 1), Bias: r.IntN(3), Handover: maxflow.Handover(r.IntN(3)), Distances: distances(net),
		}
		arcs, labels := slices.Clone(net.Arcs), slices.Clone(p.request.Distances)
		property(p)
		if !slices.Equal(net.Arcs, arcs) || !slices.Equal(p.request.Distances, labels) {
			t.Error("the network or the distances are not as they were")
		}
		if t.Failed() {
			t.Fatalf("with the seed %d", seed)
		}
	}
}

// distances returns those to all finished vertices.
func distances(net *network.Network) []int32 {
	var chooser maxflow.Chooser
	chooser.Start(net, &maxflow.Settings{MostWidth: 1 << 30}, 0)
	chooser.Prepare(0)
	return chooser.Distances.Refresh(nil)
}

// side returns a cut's side with the source.
func (p *problem) side(cut maxflow.Cut) []bool {
	inside := slices.Repeat([]bool{cut.HoldsPivot}, p.h.N)
	for _, v := range cut.Side {
		inside[v] = !cut.HoldsPivot
	}
	if len(cut.Side) == 0 {
		inside[p.request.Source] = true
	}
	return inside
}

func (p *problem) isCut(cut maxflow.Cut) bool {
	inside := p.side(cut)
	return inside[p.request.Source] && !inside[p.request.Pivot] && p.h.Value(inside) == cut.Value
}

func (p *problem) expectMinimum(t *testing.T, cut maxflow.Cut) {
	if cut.Kind != maxflow.Minimum || cut.Value != p.value || !p.isCut(cut) {
		t.Errorf("%+v is no cut of the value %d", cut, p.value)
	}
}

func expectOften(t *testing.T, what string, count, oneIn int) {
	if count < *cases/oneIn {
		t.Errorf("%s in %d of %d cases, which tests it too little", what, count, *cases)
	}
}

func TestEachAlgorithmAgreesWithAPlainFlow(t *testing.T) {
	for name, algorithm := range map[string]maxflow.Algorithm{"Dinic": maxflow.Dinic, "pseudoflow": maxflow.Pseudoflow, "push-relabel": maxflow.PushRelabel} {
		t.Run(name, func(t *testing.T) {
			decided, pivotSides := 0, 0
			for _, finished := range []int{0, 4} {
				forRandomProblems(t, finished, func(p *problem) {
					p.request.Algorithm = algorithm
					cut := p.solver.Find(t.Context(), &p.request)
					p.expectMinimum(t, cut)
					if algorithm == maxflow.Dinic || max(cut.Pseudoflow, cut.PushRelabel) == maxflow.Won {
						decided++
					}
					if cut.HoldsPivot {
						pivotSides++
					}
				})
			}
			expectOften(t, "it decides the cut", decided, 2)
			expectOften(t, "the side holds the pivot", pivotSides, 50)
		})
	}
}

func TestTheSmallestSideIsFound(t *testing.T) {
	forRandomProblems(t, 0, func(p *problem) {
		p.request.Smallest = true
		p.request.Algorithm = p.settings.FirstAlgorithm
		cut := p.solver.Find(t.Context(), &p.request)
		if !slices.Equal(p.side(cut), ints.Mask(p.h.N, p.smallest)) || len(cut.Side) > 0 && cut.Side[0] != p.request.Source {
			t.Errorf("the side is %v, want %v", cut.Side, p.smallest)
		}
	})
}

func TestACeilingBoundsTheValue(t *testing.T) {
	forRandomProblems(t, 4, func(p *problem) {
		p.request.Algorithm = maxflow.Algorithm(p.random.IntN(3))
		p.request.Ceiling = 1 + p.random.Int64N(2*p.value+1)
		cut := p.solver.Find(t.Context(), &p.request)
		if p.value < p.request.Ceiling {
			p.expectMinimum(t, cut)
		} else if cut.Value != p.request.Ceiling {
			t.Errorf("the value is %d under the ceiling %d", cut.Value, p.request.Ceiling)
		}
	})
}

func TestAProbeMeetsATrueCut(t *testing.T) {
	met := 0
	forRandomProblems(t, 4, func(p *problem) {
		p.request.Algorithm = maxflow.PushRelabel
		p.request.Probe = maxflow.Probe{Below: p.request.Network.Capacity(p.request.Source), UsualWork: 1000}
		cut := p.solver.Find(t.Context(), &p.request)
		if cut.Kind != maxflow.UpperBound {
			p.expectMinimum(t, cut)
			return
		}
		met++
		if value := p.h.Value(p.side(cut)); cut.Value >= p.request.Probe.Below || value > cut.Value || value < p.value {
			t.Errorf("%+v bounds no cut below %d; its side costs %d", cut, p.request.Probe.Below, value)
		}
	})
	expectOften(t, "a probe meets a cut", met, 50)
}

func TestADeadlineStopsAFlow(t *testing.T) {
	overdue := 0
	forRandomProblems(t, 4, func(p *problem) {
		p.request.Deadline = 1 + p.random.IntN(40)
		if cut := p.solver.Find(t.Context(), &p.request); cut.Kind == maxflow.Overdue {
			overdue++
		} else {
			p.expectMinimum(t, cut)
		}
	})
	expectOften(t, "a flow is overdue", overdue, 10)
}

func TestACancelledFlowSaysSo(t *testing.T) {
	const n = 10_000
	h := flowtest.Hypergraph{N: n}
	for v := range int32(n) {
		for _, step := range []int32{1, 100} {
			weight := int64(1 + v*step%7)
			h.Edges = append(h.Edges, network.Hyperedge{Pins: []network.Pin{{Vertex: v, Capacity: weight}, {Vertex: (v + step) % n, Capacity: weight}}, Weight: weight})
		}
	}
	net, settings := h.Network(ints.Random(0)), maxflow.Default()
	net.Vertices[5050].Level = network.PivotLevel
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	request := maxflow.Request{Network: net, Source: 3, Pivot: 5050, Ceiling: network.PivotLevel, Smallest: true}
	if cut := maxflow.NewSolver(&settings).Find(ctx, &request); cut.Kind != maxflow.Cancelled {
		t.Errorf("the cut is %+v", cut)
	}
}

func TestASeriesAgreesWithPlainFlows(t *testing.T) {
	forRandomProblems(t, 0, func(p *problem) {
		net, pivot := p.request.Network, p.request.Pivot
		degrees := make([]int64, p.h.N)
		for v := range degrees {
			degrees[v] = net.Capacity(int32(v))
		}
		series := p.solver.StartSeries(t.Context(), maxflow.SeriesRequest{
			Network: net, Pivot: pivot, Threshold: network.PivotLevel, Ceiling: slices.Max(degrees), Budget: 1 << 30,
		})
		defer series.Close()
		for _, v := range p.random.Perm(p.h.N)[:min(p.h.N, 6)] {
			if p.request.Source = int32(v); p.request.Source != pivot {
				p.value, _ = p.h.MinCut(v, int(pivot))
				p.expectMinimum(t, series.Find(int32(v), degrees[v]))
			}
		}
	})
}

func TestTheChooserBacksOffAfterAFailure(t *testing.T) {
	h := flowtest.Random(ints.Random(3))
	net, settings := h.Network(ints.Random(0)), maxflow.Settings{PassesBeforePush: 1, MostWidth: 1 << 30}
	net.Vertices[0].Level = network.PivotLevel
	var chooser maxflow.Chooser
	chooser.Start(net, &settings, 0)
	passesUntilPush := func() (passes int) {
		for ; passes < 1<<20; passes++ {
			chooser.Prepare(1)
			if algorithm, _ := chooser.Choice(); algorithm == maxflow.PushRelabel {
				break
			}
			chooser.NoteWork(&maxflow.Cut{Kind: maxflow.Minimum, Work: net.UsedArcs()})
		}
		return passes
	}
	for _, want := range []int{1, 1, 8, 64, 512, 4096, 32768, 1 << 20} {
		if got := passesUntilPush(); got != want {
			t.Fatalf("after %d failures it waits %d passes, want %d", chooser.Failures(), got, want)
		}
		chooser.NoteWork(&maxflow.Cut{Kind: maxflow.Minimum, PushRelabel: maxflow.Lost})
	}
}

func TestABackoffEndsOnceTheSinksHaveMultiplied(t *testing.T) {
	net, settings := flowtest.Random(ints.Random(3)).Network(ints.Random(0)), maxflow.Settings{PassesBeforePush: 1, MostWidth: 1 << 30}
	net.Vertices[0].Level = network.PivotLevel
	var chooser maxflow.Chooser
	chooser.Start(net, &settings, 3)
	chooser.NoteWork(&maxflow.Cut{Kind: maxflow.Overdue})
	chooser.Prepare(1)
	chooser.NoteWork(&maxflow.Cut{Kind: maxflow.Minimum, PushRelabel: maxflow.Lost})
	flows := 0
	for ; !chooser.IsChangeDue(); flows++ {
		long := maxflow.Cut{Kind: maxflow.Minimum, Work: net.UsedArcs()}
		chooser.NoteWork(&long)
		chooser.NoteLong(&long)
	}
	if flows != 7 {
		t.Errorf("it waits for %d long flows, where the backoff alone is 512", flows)
	}
}
