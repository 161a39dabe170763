package maxflow

// A flow that has cost some passes over the network gains nothing more from staying local. Where weights span many
// magnitudes it must fill very many thin paths, and each phase finds only
// the next few. So it starts afresh as the textbook's push-relabel algorithm: first in, first out, with exact labels
// for all vertices after each pass.

import (
	"slices"

	"github.com/cuttree/cuttree/internal/flow/network"
)

type globalPush struct {
	flow *flow

	capacities []uint64 // by arc, to restore
	labels     []int32  // these are by vertex
	excess     []int64

	active, next []int32 // the vertices with an excess, in this round and in the next
	reaching     []int32 // those that can reach a sink, from the pivot on
	side         []int32
}

// run sends the flow from nothing, and then restores the network. It gives up after so much work.
func (g *globalPush) run(budget int) outcome {
	f := g.flow
	g.start()
	defer g.undo()
	deadline := f.work + budget
	for g.relabelAll(); len(g.active) > 0; g.relabelAll() {
		if f.work > deadline || f.isCancelledAfter(budget) {
			return givenUp
		}
		g.pushFor(f.net.UsedArcs())
		if f.value == f.limit {
			return limitReached
		}
	}
	return g.listSide()
}

func (g *globalPush) start() {
	f := g.flow
	n := len(f.net.Vertices)
	f.reset()
	f.reached = n
	g.capacities = g.capacities[:0]
	for i := range f.net.Arcs {
		g.capacities = append(g.capacities, f.net.Arcs[i].Residual)
	}
	g.labels = slices.Grow(g.labels[:0], n)[:n]
	g.excess = append(g.excess[:0], make([]int64, n)...)
	g.excess[f.source] = f.limit
}

func (g *globalPush) undo() {
	for i, capacity := range g.capacities {
		g.flow.net.Arcs[i].Residual = capacity
	}
}

// relabelAll searches back from the sinks, and lists the excess that it meets, the farthest first.
func (g *globalPush) relabelAll() {
	f, labels := g.flow, g.labels
	net, arcs := f.net, f.net.Arcs
	reaching := append(g.reaching[:0], f.pivot)
	for v := range net.Vertices {
		labels[v] = unreachable
		if net.Vertices[v].Level >= f.threshold && int32(v) != f.pivot {
			labels[v] = 0
			reaching = append(reaching, int32(v))
		}
	}
	labels[f.pivot] = 0
	g.active = g.active[:0]
	for i := 0; i < len(reaching); i++ {
		v := reaching[i]
		if g.excess[v] > 0 {
			g.active = append(g.active, v)
		}
		row := net.Row(v)
		f.work += len(row)
		for _, a := range row {
			if labels[a.Head] == unreachable && arcs[a.Mate].Residual > 0 {
				labels[a.Head] = labels[v] + 1
				reaching = append(reaching, a.Head)
			}
		}
	}
	slices.Reverse(g.active)
	g.reaching = reaching
}

// pushFor goes on for about so much work, or until no excess can move.
func (g *globalPush) pushFor(work int) {
	for enough := g.flow.work + work; len(g.active) > 0 && g.flow.work < enough; {
		g.next = g.next[:0]
		for _, v := range g.active {
			g.discharge(v)
		}
		g.active, g.next = g.next, g.active
	}
}

// discharge relabels a vertex that cannot pass on all of its excess, which then waits for the next round.
func (g *globalPush) discharge(v int32) {
	f, labels := g.flow, g.labels
	arcs, row := f.net.Arcs, f.net.Row(v)
	label, excess := labels[v], uint64(g.excess[v])
	lowest := int32(unreachable)
	for i := range row {
		a := &row[i]
		to := labelAcross(a, labels)
		if to >= label {
			lowest = min(lowest, to)
			continue
		}
		amount := min(excess, a.Residual)
		a.Residual -= amount
		arcs[a.Mate].Residual += amount
		g.receive(a.Head, int64(amount))
		if excess -= amount; excess == 0 {
			g.excess[v] = 0
			f.work += i + 1
			return
		}
	}
	g.excess[v] = int64(excess)
	f.work += len(row)
	labels[v] = min(lowest+1, unreachable)
	if labels[v] < unreachable {
		g.next = append(g.next, v)
	}
}

func (g *globalPush) receive(v int32, amount int64) {
	f := g.flow
	if g.labels[v] == 0 {
		f.value += amount
		f.weakest = min(f.weakest, f.net.Vertices[v].Level)
		return
	}
	if g.excess[v] == 0 {
		g.next = append(g.next, v)
	}
	g.excess[v] += amount
}

// listSide lists all that the excess can reach, the source first. It takes the sinks' side instead if that may be, and is smaller.
func (g *globalPush) listSide() outcome {
	f := g.flow
	mark := f.net.NewPhase()
	side := g.side[:0]
	add := func(v int32, x *network.Vertex) {
		if x.Mark < mark {
			x.Mark = mark
			side = append(side, v)
		}
	}
	add(f.source, &f.net.Vertices[f.source])
	for v, excess := range g.excess {
		if excess > 0 {
			add(int32(v), &f.net.Vertices[v])
		}
	}
	for i := 0; i < len(side); i++ {
		for _, a := range f.net.Row(side[i]) {
			if a.Residual > 0 {
				add(a.Head, &f.net.Vertices[a.Head])
			}
		}
	}
	g.side = side
	if f.eitherSide && len(g.reaching) < len(side) {
		f.side = g.reaching
		return pivotCutOff
	}
	f.side = side
	return sourceCutOff
}
