package maxflow

// This is the push-relabel algorithm of Goldberg and Tarjan, with the highest label first. Each vertex with
// an excess pushes it to neighbours with lower labels, and is relabelled if some is left. In the end, all
// that the excess can still reach is a minimum cut.
//
// It departs from theirs to stay local:
//
//   - The labels start as distances that are kept from flow to flow (distances.go). They may be out
//     of date, so the cut is checked at the end.
//   - Global relabelling covers only the vertices that this flow has relabelled (pushrelabel_global.go).
//     Before it is due, a vertex that has just been relabelled waits for the others.
//   - Now and then a short search looks whether the pivot is cut off.

import "github.com/cuttree/cuttree/internal/flow/network"

const (
	// Once single relabels have cost so many halves of a global one, a relabelled vertex waits, and a global one is due.
	halvesBeforeWaiting, halvesBeforeGlobal = 1, 3
	// A flow is given up after so many passes over the network, beyond the work that its relabelled vertices allow.
	passesBeforeGivingUp = 2
	// A probe lasts so many times the usual work.
	longestProbe = 3
)

type pushRelabel struct {
	flow     *flow
	settings *Settings

	labels  []int32 // by vertex, like the states
	states  []state
	active  buckets
	waiting []int32 // vertices with an excess, until the next wave

	firstMark      int64 // the vertices that the flow has reached have at least this
	relabelled     []int32
	relabelledArcs int // the arcs at those
	relabelWork    int // since the last global relabelling

	seeds    []uint64
	queue    []int32
	backward frontier
}

// state is what push-relabel knows of a vertex, but for its label.
type state struct {
	excess     int64
	next       int32 // in its bucket
	firstLabel int32 // its label before this flow, if it has been relabelled, and else 0
}

// buckets holds vertices by label. Each bucket is a list through their states.
type buckets struct {
	first   []int32 // by label, or -1
	highest int     // no later bucket has any
	count   int
}

func (b *buckets) add(states []state, v int32, label int) {
	for label >= len(b.first) {
		b.first = append(b.first, -1)
	}
	states[v].next = b.first[label]
	b.first[label] = v
	b.highest = max(b.highest, label)
	b.count++
}

func (b *buckets) removeHighest(states []state) int32 {
	for b.first[b.highest] < 0 {
		b.highest--
	}
	v := b.first[b.highest]
	b.first[b.highest] = states[v].next
	b.count--
	if b.count == 0 {
		b.highest = 0
	}
	return v
}

// run sends flow up to a limit, which may be the source's whole degree, to the vertices with the label 0.
// Then it restores the network and the labels.
func (p *pushRelabel) run(labels []int32, limit int64, isDegree bool, probe Probe) outcome {
	f := p.flow
	if labels[f.source] == unreachable {
		return givenUp
	}
	p.start(labels, limit)
	if isDegree {
		labels[f.source] = unreachable // so that it fills all arcs at once
	}
	if !p.discharge(f.source) {
		p.activate(f.source)
	}
	result := p.pushAll(probe)
	if result == limitReached && f.value < limit {
		result = p.listSourceSide()
	}
	p.undo()
	return result
}

func (p *pushRelabel) start(labels []int32, limit int64) {
	f := p.flow
	if len(p.states) < len(f.net.Vertices) {
		p.states = make([]state, len(f.net.Vertices))
	}
	f.reset()
	f.limit = limit
	f.reached = 0
	p.labels = labels
	p.firstMark = f.net.NewPhase()
	p.relabelled = p.relabelled[:0]
	p.relabelledArcs = 0
	p.relabelWork = 0
	p.states[f.source].excess = limit
	p.relabel(f.source, labels[f.source])
}

func (p *pushRelabel) undo() {
	p.makeAllWait()
	for _, v := range p.waiting {
		p.states[v].excess = 0
	}
	p.waiting = p.waiting[:0]
	for _, v := range p.relabelled {
		p.labels[v] = p.states[v].firstLabel
		p.states[v] = state{}
	}
	p.flow.log.Undo(p.flow.net.Arcs)
}

// pushAll returns limitReached once no excess can move.
func (p *pushRelabel) pushAll(probe Probe) outcome {
	f := p.flow
	start := f.work
	nextLook := firstLook
	for {
		p.wave(start + probe.UsualWork)
		if len(p.waiting) == 0 {
			return limitReached
		}
		work := f.work - start
		if p.hasRelabelled(halvesBeforeGlobal) {
			p.relabelGlobally()
			if work < longestProbe*probe.UsualWork && p.findCutBelow(probe.Below) {
				return probeMet
			}
			budget := p.settings.WorkPerRelabelledArc*p.relabelledArcs + passesBeforeGivingUp*f.net.UsedArcs()
			if work > budget || f.isCancelledAfter(work) {
				return givenUp
			}
			f.log.Compact(f.net.Arcs)
		}
		if work > nextLook {
			nextLook = 2 * work
			if p.findPivotSide(work / (16 + 2*f.bias)) {
				return pivotCutOff
			}
		}
		for _, v := range p.waiting {
			p.activate(v)
		}
		p.waiting = p.waiting[:0]
	}
}

// wave goes on until all excess that can move is waiting. Up to some work it stays with the highest label,
// which shows soonest whether that excess is shut in. Later it lets the rest drain first.
func (p *pushRelabel) wave(probeEnd int) {
	for p.active.count > 0 {
		v := p.active.removeHighest(p.states)
		if p.discharge(v) {
			continue
		}
		switch {
		case p.flow.work < probeEnd:
			p.activate(v)
			if p.hasRelabelled(halvesBeforeGlobal) {
				p.makeAllWait()
			}
		case p.hasRelabelled(halvesBeforeWaiting):
			p.waiting = append(p.waiting, v)
		default:
			p.activate(v)
		}
	}
}

func (p *pushRelabel) hasRelabelled(halves int) bool {
	return 2*p.relabelWork > halves*p.relabelledArcs
}

func (p *pushRelabel) activate(v int32) {
	if label := p.labels[v]; label < unreachable {
		p.active.add(p.states, v, int(label))
	}
}

func (p *pushRelabel) makeAllWait() {
	for p.active.count > 0 {
		p.waiting = append(p.waiting, p.active.removeHighest(p.states))
	}
}

// labelAcross returns the label of an arc's head, or unreachable if the arc is full.
func labelAcross(a *network.Arc, labels []int32) int32 {
	label := labels[a.Head]
	if a.Residual == 0 {
		label = unreachable
	}
	return label
}

// discharge reports whether a vertex has passed on all of its excess. If not, it is relabelled.
func (p *pushRelabel) discharge(v int32) bool {
	f := p.flow
	arcs, labels, states := f.net.Arcs, p.labels, p.states
	x := &f.net.Vertices[v]
	if x.Mark < p.firstMark {
		x.Mark = p.firstMark
		f.reached++
	}
	label := labels[v]
	excess := uint64(states[v].excess)
	lowest := int32(unreachable)
	for i, end := x.First, x.End; i < end; i++ {
		a := &arcs[i]
		to := labelAcross(a, labels)
		if to >= label {
			lowest = min(lowest, to)
			continue
		}
		amount := min(excess, a.Residual)
		f.log.Push(arcs, i, amount)
		if to == 0 {
			f.value += int64(amount)
			f.weakest = min(f.weakest, f.net.Vertices[a.Head].Level)
		} else {
			if states[a.Head].excess == 0 {
				p.active.add(states, a.Head, int(to))
			}
			states[a.Head].excess += int64(amount)
		}
		excess -= amount
		if excess == 0 {
			states[v].excess = 0
			f.work += int(i + 1 - x.First)
			return true
		}
	}
	width := int(x.End - x.First)
	states[v].excess = int64(excess)
	f.work += width
	p.relabelWork += width
	p.relabel(v, min(lowest+1, unreachable))
	return false
}

func (p *pushRelabel) relabel(v, label int32) {
	if p.states[v].firstLabel == 0 {
		p.states[v].firstLabel = p.labels[v]
		p.relabelled = append(p.relabelled, v)
		p.relabelledArcs += p.flow.net.Width(v)
	}
	p.labels[v] = label
}
