package maxflow

// Dinic's algorithm works in phases. Each marks the vertices in the order of a breadth-first
// search from the source, and then fills all paths along which the marks rise. When a
// search meets no sink, the vertices that it marked are a minimum cut.
//
// Some departures make it faster where weights vary, and change no result:
//
//   - A phase searches from both ends, and goes on for a while after its first path
//     (dinic_search.go). It puts off vertices with very many arcs (dinic_hubs.go).
//   - Its paths may step within a layer, to a vertex that was marked later.
//   - It fills them by a blocking flow (dinic_blocking.go), or traces them one by one from
//     where the searches touch (dinic_paths.go).
//   - A flow with long paths or many phases gets help (long.go). A first reading can skip that.
//
// After very many phases the search is Dinic's own again, whose phases are bounded.

type dinic struct {
	flow     *flow
	settings *Settings

	phase             phase
	forward, backward frontier
	hubs              hubs
	lastSink          int32 // the one that took flow last
	path              []int32
	stack             []step
	tracedInAll       int64

	// isTidal outlasts the phase. While it is set, flow is sent only at the end of one.
	isTidal bool
	tide    tide
}

// run sends the flow from nothing, and then restores the network. It gives up to hand the flow over.
func (d *dinic) run(handover Handover) outcome {
	result := d.send(handover)
	d.flow.log.Undo(d.flow.net.Arcs)
	return result
}

func (d *dinic) send(handover Handover) outcome {
	f := d.flow
	f.reset()
	d.isTidal = false
	if d.settings.Uses(NearbyPaths) {
		d.fillNearbyPaths()
	}
	if f.value < f.limit {
		return d.runPhases(handover)
	}
	return limitReached
}

// phaseReport says what a phase has done.
type phaseReport struct {
	number int // from 1
	gain   int64
	work   int
}

func (d *dinic) runPhases(handover Handover) outcome {
	f := d.flow
	history := newHistory(d.settings, handover)
	for number := 1; ; number++ {
		report := phaseReport{number: number}
		value, work := f.value, f.work
		if result := d.runPhase(number >= d.settings.FirstPlainPhase); result != undecided {
			return result
		}
		report.gain = f.value - value
		report.work = f.work - work
		if f.workLeft() <= 0 {
			return overdue
		}
		if f.isCancelledAfter(report.work) {
			return cancelled
		}
		if result := d.helpLongFlow(&history, report); result != undecided {
			return result
		}
	}
}

// drain sends an amount along an arc into a sink.
func (d *dinic) drain(a int32, amount uint64) {
	f := d.flow
	f.log.PushOneWay(f.net.Arcs, a, amount)
	d.lastSink = f.net.Arcs[a].Head
	f.weakest = min(f.weakest, f.net.Vertices[d.lastSink].Level)
}
