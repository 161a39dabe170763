// Package maxflow finds minimum cuts by flows that stay near their source.
//
// A flow here ends at the nearest sinks, stops as soon as it reaches a known upper bound,
// and is undone arc by arc. So a cut costs what its search touched, however large the network.
//
// [Solver.Find] is the front. Behind it stand Dinic's algorithm (dinic.go), push-relabel
// (pushrelabel.go, long_global.go) and a method of pseudoflows (pseudoflow.go). A [Chooser] picks among them by the
// work of earlier flows. Work is counted in arcs, so no choice depends on the clock.
package maxflow

import (
	"context"

	"github.com/cuttree/cuttree/internal/flow/network"
)

// Request asks for a minimum cut between a source and the pivot, whose level must be
// network.PivotLevel. The level of any other finished vertex must be its minimum cut to the pivot.
type Request struct {
	Network       *network.Network
	Source, Pivot int32
	// Ceiling is the value from which on any cut will do. The source is then cut alone, with that value.
	Ceiling int64
	// Smallest asks Dinic's algorithm and the pseudoflow for the smallest side that holds the source.
	Smallest bool

	// The other fields change only the cost, or let a flow end without a minimum cut.

	Algorithm Algorithm
	Handover  Handover
	// Forecast is a guess at the value.
	Forecast int64
	// Bias is how many times more work the search from the source does than that from the pivot, less one.
	Bias int
	// Deadline is the work after which Dinic's algorithm stops, or 0 for none.
	Deadline int
	// Distances steer push-relabel, which restores them. They estimate each vertex's distance to the sinks.
	Distances []int32
	Probe     Probe
}

// Algorithm names the one to try first. The other two may give up, and Dinic's then starts afresh.
type Algorithm int8

const (
	Dinic Algorithm = iota
	Pseudoflow
	PushRelabel
)

// Handover says when Dinic's algorithm lets a pseudoflow try.
type Handover int8

const (
	WhenSlow Handover = iota
	Early
	Never
)

// Probe lets push-relabel stop at a cut below some value, if it meets one within a few times the usual work.
type Probe struct {
	Below     int64
	UsualWork int
}

// Cut is the answer to a request.
type Cut struct {
	Value int64
	// Side starts with the source, or with the pivot if it HoldsPivot. It is empty if the source
	// is cut alone. The solver's next flow overwrites it.
	Side []int32
	// Reached is the most vertices that one search marked, and Work the arcs that all of them read.
	Reached, Work int
	Kind          Kind
	HoldsPivot    bool
	// Pseudoflow and PushRelabel say how those did against Dinic's algorithm.
	Pseudoflow, PushRelabel Trial
}

// Kind says what a Cut proves.
type Kind int8

const (
	Unsought   Kind = iota // the zero Cut
	Minimum                // it is a minimum cut
	UpperBound             // the probe met it, and it may not be minimum
	Overdue                // the deadline came first
	Cancelled              // the context ended first
)

// Trial says how an algorithm did.
type Trial int8

const (
	NotTried Trial = iota
	Won
	Lost
)

// Solver holds the buffers of the algorithms. It serves one goroutine, on any network.
type Solver struct {
	settings    *Settings
	flow        flow
	dinic       dinic
	pseudoflow  pseudoflow
	pushRelabel pushRelabel
	global      globalPush
	side        []int32
	pastWork    int64
}

// NewSolver keeps the settings, which must not change.
func NewSolver(settings *Settings) *Solver {
	s := &Solver{settings: settings}
	s.dinic = dinic{flow: &s.flow, settings: settings}
	s.pseudoflow = pseudoflow{flow: &s.flow, settings: settings}
	s.pushRelabel = pushRelabel{flow: &s.flow, settings: settings}
	s.global = globalPush{flow: &s.flow}
	return s
}

// TotalWork returns the arcs that all its flows have searched, or traced along paths.
func (s *Solver) TotalWork() int64 { return s.pastWork + int64(s.flow.work) + s.dinic.tracedInAll }

// Find answers a request, and leaves the network's capacities as they were.
//
// A flow may end at any finished vertex whose level is at least the flow's value, since a cut
// that holds that vertex costs so much anyway. The value is not known in advance, so a flow
// stands only if no sink that it used turns out too weak.
func (s *Solver) Find(ctx context.Context, r *Request) Cut {
	degree := min(r.Network.Capacity(r.Source), r.Ceiling)
	if s.settings.Uses(NearbyTest) {
		if reached := drainsNearby(r.Network, r.Source, degree); reached > 0 {
			return Cut{Kind: Minimum, Value: degree, Reached: reached}
		}
	}
	s.start(ctx, r)
	var cut Cut
	if r.Algorithm == PushRelabel {
		cut = s.byPushRelabel(r, degree)
	} else {
		cut = s.byDinic(r, degree)
	}
	cut.Work = s.flow.work
	return cut
}

// FindToHub is Find for a pivot that is next to most vertices. A long flow then drains a little at each of them, which
// takes Dinic's algorithm a phase for each step, and push-relabel one wave.
func (s *Solver) FindToHub(ctx context.Context, r Request) Cut {
	const passesOfDinic = 2
	r.Deadline = passesOfDinic*r.Network.UsedArcs() + s.settings.LongFlow
	if cut := s.Find(ctx, &r); cut.Kind != Overdue {
		return cut
	}
	var distances Distances
	distances.measure(r.Network, network.PivotLevel)
	r.Deadline = 0
	r.Algorithm = PushRelabel
	r.Distances = distances.of
	return s.Find(ctx, &r)
}

// Inspect sends a maximum flow to the vertices of the pivot's level, and calls see before it undoes that. The arcs
// into the source and out of those sinks may not show the flow.
func (s *Solver) Inspect(ctx context.Context, r *Request, see func(value int64)) {
	s.start(ctx, r)
	s.flow.aim(network.PivotLevel, min(r.Network.Capacity(r.Source), r.Ceiling))
	s.flow.staysLocal = true // that would undo itself
	s.dinic.send(Never)
	see(s.flow.value)
	s.flow.log.Undo(r.Network.Arcs)
}

func (s *Solver) start(ctx context.Context, r *Request) {
	s.pastWork += int64(s.flow.work)
	s.flow.start(ctx, r)
}

func (s *Solver) byPushRelabel(r *Request, degree int64) Cut {
	f := &s.flow
	result := s.pushRelabel.run(r.Distances, degree, degree < r.Ceiling, r.Probe)
	if result == probeMet || result != givenUp && f.weakest >= f.value {
		cut := s.cutOf(result)
		cut.PushRelabel = Won
		return cut
	}
	wasted := f.work
	cut := s.byDinic(r, degree)
	if result == givenUp && wasted > f.work/winningShare {
		cut.PushRelabel = Lost
	}
	return cut
}

// byDinic first sends a flow to the sinks that reach the forecast. If one was too weak, its cut
// still bounds the value, and with it the sinks of a second flow.
func (s *Solver) byDinic(r *Request, degree int64) Cut {
	f := &s.flow
	threshold := degree
	if s.settings.Uses(Forecasts) {
		threshold = min(r.Forecast, degree)
	}
	result, trial := s.run(r, threshold, degree)
	cut := s.cutOf(result)
	if cut.Kind == Minimum && f.weakest < cut.Value {
		if cut.HoldsPivot {
			cut.Value = f.net.CapacityInto(f.side) // flow also went to sinks outside it
		}
		firstReached := cut.Reached
		result, secondTrial := s.run(r, cut.Value, cut.Value)
		if result != limitReached {
			cut = s.cutOf(result)
		}
		cut.Reached = max(firstReached, f.reached)
		trial = max(trial, secondTrial)
	}
	cut.Pseudoflow = trial
	return cut
}

// run sends one flow to the sinks from a threshold on, up to a limit. If Dinic's algorithm hands it over,
// the pseudoflow gets a few times the work that has been spent.
func (s *Solver) run(r *Request, threshold, limit int64) (outcome, Trial) {
	f := &s.flow
	f.aim(threshold, limit)
	before := f.work
	if r.Algorithm != Pseudoflow {
		if result := s.runDinic(r.Handover); result != givenUp {
			return result, NotTried
		}
	}
	budget := pseudoflowBudget(f.work-before, r.Handover, f.net)
	if result := s.pseudoflow.run(min(budget, f.workLeft())); result != givenUp {
		return result, Won
	}
	f.limit = limit
	return s.runDinic(Never), Lost
}

// runDinic lets a request that is widespread try the whole network, until that fails.
func (s *Solver) runDinic(handover Handover) outcome {
	f := &s.flow
	result := s.dinic.run(handover)
	if result != widespread {
		return result
	}
	if result = s.global.run(min(s.settings.GlobalPasses*f.net.UsedArcs(), f.workLeft())); result != givenUp {
		return result
	}
	f.staysLocal = true
	return s.dinic.run(handover)
}

func (s *Solver) cutOf(result outcome) Cut {
	f := &s.flow
	cut := Cut{Kind: Minimum, Value: f.value, Reached: f.reached, HoldsPivot: result == pivotCutOff}
	switch result {
	case limitReached:
		return cut
	case overdue, givenUp:
		return Cut{Kind: Overdue}
	case cancelled:
		return Cut{Kind: Cancelled}
	case probeMet:
		cut.Kind = UpperBound
	}
	s.side = f.net.AppendOwn(s.side[:0], f.side)
	cut.Side = s.side
	return cut
}

// drainsNearby returns how many vertices it looked at if paths of one and two arcs
// take v's whole degree to sinks, and else 0. On graphs with hubs most do.
func drainsNearby(net *network.Network, v int32, degree int64) (reached int) {
	vertices, arcs := net.Vertices, net.Arcs
	for _, a := range net.Row(v) {
		via := &vertices[a.Head]
		if via.Level >= degree {
			continue
		}
		drained := uint64(0)
		for b := via.First; drained < a.Residual; b++ {
			if b == via.End {
				return 0
			}
			if vertices[arcs[b].Head].Level >= degree {
				drained += arcs[b].Residual
			}
		}
		reached++
	}
	return reached + 1
}
