package flowtree

// A piece is a network in which terminals are cut from a pivot one by one. One side of each cut, as a rule
// the smaller, moves to a piece of its own, and leaves behind one finished vertex, a stub. A stub's level is
// its degree and also its minimum cut to the pivot. That stays true when it moves to another piece, whose
// pivot was cut off together with it.

import (
	"slices"

	"github.com/cuttree/cuttree/internal/flow/maxflow"
	"github.com/cuttree/cuttree/internal/flow/network"
)

type piece struct {
	net     *network.Network
	pivot   int32
	pending []int32 // the other terminals by rank
	depth   int
	known   *partialTree // cuts that need no flow, if any

	// These are what it inherits from the piece that it came from.
	failures   int // see maxflow.Chooser
	excessWork int // see jumps
}

// splitter is the state of solving one piece.
type splitter struct {
	run    *run
	worker *worker
	net    *network.Network
	pivot  int32
	depth  int

	team     team
	queue    queue
	size     batchSize
	forecast forecast
	probes   probes
	linkage  linkage
	climbs   climbs
	jumps    jumps
}

// solve cuts all terminals of a piece. The pieces that it splits off go to the first worker.
func (r *run) solve(p *piece, workers []*worker) {
	w := workers[0]
	w.finder.net = p.net
	p.net.Vertices[p.pivot].Level = network.PivotLevel
	s := &w.splitter // there are many pieces, and it is large
	*s = splitter{
		run:    r,
		worker: w,
		net:    p.net,
		pivot:  p.pivot,
		depth:  p.depth,
		team:   team{lead: &w.finder, distances: &w.chooser.Distances},
		queue:  queue{net: p.net, slots: r.slots, ceiling: r.ceiling, pending: p.pending},
		size:   batchSize{next: 1},
	}
	defer s.team.dismiss()
	if p.known != nil {
		s.carryOut(p.known)
		p.known = nil // so that it can be freed
	}
	w.chooser.Start(p.net, &r.settings.Flow, p.failures)
	defer w.chooser.Stop()
	s.probes = newProbes(p.net, r.settings)
	s.jumps = newJumps(r.seed, p.net.Vertices[p.pivot].Slot, p.excessWork)
	if r.isLarge(p.net) && len(workers) > 1 {
		s.team.enlist(workers[1:])
	}

	for s.queue.peek() != nobody && r.ctx.Err() == nil {
		if !s.jumpIfDue() {
			s.cutNextBatch()
		}
	}
	s.giveRestToPivot()
}

// commit carries out the minimum cut of a terminal.
func (s *splitter) commit(v int32, cut *maxflow.Cut) {
	slots := s.run.slots
	terminal := s.net.Vertices[v].Slot
	slots.weight[terminal] = cut.Value
	s.forecast.note(cut)
	s.worker.tally.edges++

	stub := v
	if len(cut.Side) == 0 {
		slots.owner[slots.nearEnd(terminal)] = terminal
	} else {
		stub = cut.Side[0]
		s.splitOff(cut.Side, slots.nearEnd(terminal), cut.Value)
	}
	s.team.edit(edit{stub, cut.Value, cut.Side})
	s.net.Vertices[stub].Slot = slots.farEnd(terminal)
	if cut.HoldsPivot {
		s.pivot = v
		s.team.edit(edit{vertex: v, level: network.PivotLevel})
		s.worker.chooser.NotePivotMoved()
	}
}

// splitOff makes a piece of a side, whose first vertex is its pivot. The stub for all
// the rest gets the given slot and level.
func (s *splitter) splitOff(side []int32, slot int32, level int64) {
	slots, vertices := s.run.slots, s.net.Vertices
	var pending []int32
	for i := 1; i < len(side); i++ {
		if slots.isTerminal(vertices[side[i]].Slot) {
			pending = append(pending, int32(i))
		}
	}
	if len(pending) == 0 {
		terminal := vertices[side[0]].Slot
		for _, v := range side {
			slots.owner[vertices[v].Slot] = terminal
		}
		slots.owner[slot] = terminal
		return
	}
	net := s.net.Extract(side)
	net.Vertices[len(side)].Slot = slot
	net.Vertices[len(side)].Level = level
	slices.SortFunc(pending, func(a, b int32) int {
		return int(slots.rank[net.Vertices[a].Slot] - slots.rank[net.Vertices[b].Slot])
	})
	p := &piece{net: net, pending: pending, depth: s.depth + 1, failures: s.worker.chooser.Failures()}
	if 2*net.UsedArcs() > s.net.UsedArcs() {
		p.excessWork = s.jumps.excessWork // most of the piece goes on there
	}
	s.worker.spawned = append(s.worker.spawned, p)
}

func (s *splitter) giveRestToPivot() {
	terminal := s.net.Vertices[s.pivot].Slot
	for i := range s.net.Vertices {
		x := &s.net.Vertices[i]
		if x.Level != network.Merged && !x.IsAdded() {
			s.run.slots.owner[x.Slot] = terminal
		}
	}
}
