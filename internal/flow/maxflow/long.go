package maxflow

// Most flows end within a few short phases. For the others there are four cures, and Dinic's
// algorithm reaches them through this file alone.
//
//   - Where paths are many and long, a tidal flow fills them all together (long_tidal.go).
//   - A flow that has taken many phases tries one that prefers wide arcs (long_scaled.go).
//   - One whose phases go on gaining little is handed over to a pseudoflow (pseudoflow.go).
//   - One that has cost some passes over a broad network starts afresh on all of it (long_global.go).

import "github.com/cuttree/cuttree/internal/flow/network"

const (
	// Paths are filled one by one until they have cost so many times the search.
	tracingPerSearch = 4
	// A flow is slow if a phase gains less than one part in slowShare of what is needed.
	slowShare = 16
	// A flow is widespread only if it has reached one vertex in so many.
	widespreadShare = 16
	// Phases of less work than this are not worth a pseudoflow.
	leastHandoverWork = 256
	// A pseudoflow may take so many times the work of the phases before it, and if it is early so many passes more.
	pseudoflowWorkFactor, pseudoflowPasses = 4, 8
)

// history is what a flow's phases have shown.
type history struct {
	handover    Handover
	latestGains [4]int64 // by the phase's number, in a ring
	scaling     scaling
}

func newHistory(settings *Settings, handover Handover) history {
	if !settings.Uses(Handovers) {
		handover = Never
	}
	return history{handover: handover, scaling: scaling{nextPhase: settings.FirstScaledPhase}}
}

// countTraced is told of arcs on paths that are filled one by one. Once they have cost much more than
// the search, it ends the phase and makes the next ones tidal.
func (d *dinic) countTraced(arcs int) {
	d.phase.traced += arcs
	isDear := d.phase.traced > tracingPerSearch*d.searchWork()+d.settings.FreeTracing
	if isDear && !d.phase.isPlain && d.settings.Uses(TidalFlows) {
		d.isTidal = true
		d.phase.hasEnded = true
	}
}

// helpLongFlow follows each phase that has not decided the flow.
func (d *dinic) helpLongFlow(h *history, p phaseReport) outcome {
	f := d.flow
	earlierGain := &h.latestGains[p.number%len(h.latestGains)]
	isSlow := p.number >= d.settings.FirstHandoverPhase && p.gain > *earlierGain/2 && p.gain < f.need()/slowShare
	isEarly := p.number > 1 && h.handover == Early
	if h.handover != Never && p.work > leastHandoverWork && (isSlow || isEarly) {
		return givenUp
	}
	if d.isWidespread() {
		return widespread
	}
	*earlierGain = p.gain
	if d.phase.isPlain || p.gain == 0 {
		return undecided
	}
	if d.settings.Uses(ScaledPhases) {
		d.scaleIfDue(&h.scaling, p)
	}
	if f.value == f.limit {
		return limitReached
	}
	return undecided
}

// isWidespread is false on a thin network, where excess would move a step in each round.
func (d *dinic) isWidespread() bool {
	f, s := d.flow, d.settings
	isDear := f.work > s.PassesBeforeGlobal*f.net.UsedArcs()+s.LongFlow
	isBroad := f.reached*widespreadShare > len(f.net.Vertices) && f.reached >= s.LeastBreadth*d.phase.layers
	return isDear && isBroad && !f.staysLocal && s.Uses(GlobalFlows)
}

// pseudoflowBudget returns the work that a pseudoflow may take after phases of so much work.
func pseudoflowBudget(spent int, handover Handover, net *network.Network) int {
	budget := pseudoflowWorkFactor * (spent + leastHandoverWork)
	if handover == Early {
		budget += pseudoflowPasses * net.UsedArcs()
	}
	return budget
}
