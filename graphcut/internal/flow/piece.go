package flow

// A piece is a network in which terminals are cut from a pivot one by one, in falling order
// of degree at first (agenda.go). One side of each cut, as a rule the smaller, moves to a piece of its own, and leaves behind one
// finished vertex, a stub. A stub's level is its degree and also its minimum cut to the
// pivot. That stays true when it moves to another piece, whose pivot was cut off together
// with it.

import (
	"math/rand/v2"
	"slices"
)

const (
	// The search from the pivot pays where cuts have their small side there. It gets a
	// smaller share of the work for every cutsPerBias cuts that do not. Gain: 3.8 on band.
	cutsPerBias, maxBias = 4, 15
)

type piece struct {
	net     *Network
	pivot   int32
	pending []int32 // the other terminals by rank, some perhaps merged away since
	depth   int
	known   *partialTree // cuts that need no flow, if any
	spent   int          // the work beyond the ordinary since the last random terminal

	firstDoubts int // see choice
}

// worker is one goroutine's buffers.
type worker struct {
	finder
	*results
	spawned []*piece
	batch   []int32
	cuts    []cut
	taken   taken
	merged  []arc
	calls   []call // not yet reported, like edges
	edges   int
}

type call struct{ depth, size int32 }

func (w *worker) flush() {
	w.report.Lock()
	defer w.report.Unlock()
	for _, c := range w.calls {
		w.Record(int(c.depth), int(c.size))
	}
	w.Progress(w.edges)
	w.calls, w.edges = w.calls[:0], 0
}

// splitter is the state of solving one piece. Its own worker, the first, owns the network.
type splitter struct {
	*piece
	*worker
	sharing
	jumps
	agenda
	linkage
	long          longCuts
	usualCut      int64
	recent        [15]int64 // cuts, for the forecast
	cutsMade      int
	singly        int // the work left until batches start again
	sincePivotCut int // cuts since the last whose smaller side held the pivot
}

// solve cuts all terminals of p. The pieces it splits off go to workers[0].spawned.
func (p *piece) solve(workers []*worker) {
	s := splitter{piece: p, worker: workers[0], sharing: sharing{workers: workers[:1]}}
	s.Network, p.net.vertices[p.pivot].level = p.net, pivotLevel
	s.hasDistances, s.doubts = false, p.firstDoubts // the worker has those of its last piece
	if p.known != nil {
		s.carryOut(p.known)
	}
	s.startChoice(p.firstDoubts)
	s.agenda = newAgenda(s.usedArcs())
	if s.isLarge(p) && len(workers) > 1 {
		s.share(workers)
		defer s.pool.stop()
	}
	s.jumps = jumps{random: rand.NewPCG(s.Seed, uint64(s.vertices[p.pivot].slot)), passes: passesBeforeRandom, gap: shortestJump}
	for size := 1; s.peek() != nobody && s.ctx.Err() == nil; {
		if !s.jump() {
			size = s.cutNext(size)
		}
	}
	s.settle(s.vertices[p.pivot].slot)
	for _, w := range s.workers {
		w.Network = nil
	}
}

// commit carries out the cut of a terminal. An empty side stands for the terminal alone.
func (s *splitter) commit(v int32, c cut, side []int32) {
	terminal := s.vertices[v].slot
	s.weight[terminal] = c.value
	s.recent[s.cutsMade%len(s.recent)] = c.value
	if known := s.recent[:min(s.cutsMade+1, len(s.recent))]; (s.cutsMade+1)%len(known) == 0 {
		slices.Sort(known)
		s.usualCut = known[(len(known)-1)/2]
	}
	s.cutsMade, s.edges, s.sincePivotCut = s.cutsMade+1, s.edges+1, s.sincePivotCut+1
	stub, inner, outer := v, s.nearEnd(terminal), s.farEnd(terminal)
	if len(side) == 0 {
		s.slots[inner] = terminal
	} else {
		stub = side[0]
		s.spawn(side, inner, c.value)
	}
	s.edit(edit{stub, c.value, side})
	s.vertices[stub].slot = outer
	if c.holdsPivot {
		s.piece.pivot, s.sincePivotCut = v, 0
		s.edit(edit{vertex: v, level: pivotLevel})
		if s.hasDistances {
			s.changeBack(0) // the sinks that they led to are gone
		}
	}
}

// spawn makes a piece of side, whose first vertex is its pivot. The stub for all
// the rest gets the given slot and level.
func (s *splitter) spawn(side []int32, slot int32, level int64) {
	var pending []int32
	for i, v := range side[1:] {
		if s.isTerminal(s.vertices[v].slot) {
			pending = append(pending, int32(i+1))
		}
	}
	if len(pending) == 0 {
		terminal := s.vertices[side[0]].slot
		for _, v := range side {
			s.slots[s.vertices[v].slot] = terminal
		}
		s.slots[slot] = terminal
		return
	}
	net := s.extract(side)
	net.vertices[len(side)].slot, net.vertices[len(side)].level = slot, level
	slices.SortFunc(pending, func(a, b int32) int { return int(s.rank[net.vertices[a].slot] - s.rank[net.vertices[b].slot]) })
	sub := &piece{net: net, pending: pending, depth: s.depth + 1, firstDoubts: s.doubts}
	if 2*net.usedArcs() > s.usedArcs() {
		sub.spent = s.spent // most of the piece goes on there
	}
	s.spawned = append(s.spawned, sub)
}

// settle gives all that is left of the piece to its last terminal.
func (s *splitter) settle(terminal int32) {
	for _, x := range s.vertices {
		if x.level != gone && !x.isAdded() {
			s.slots[x.slot] = terminal
		}
	}
}
