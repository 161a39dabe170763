package flow

import (
	"math/rand/v2"
	"slices"
	"sync/atomic"

	"github.com/cuttree/cuttree/internal/ints"
)

const (
	// largePiece is the number of vertices from which a piece's cuts are found in
	// batches that workers can share. One worker runs the same batches.
	largePiece = 1 << 13
	// batchShare bounds a batch by this fraction of the finished terminals, since
	// the cuts of a batch cannot use each other as sinks.
	batchShare = 16
	// patience is the work, in passes over the network, after which a terminal
	// is taken at random. Where the order of degrees shaves off one vertex at a
	// time at great cost, a random cut halves the piece.
	patience = 4
	// The search from the pivot pays where cuts have their small side there. It
	// gets a smaller share of the work for every calmPerBias cuts that do not.
	calmPerBias, maxBias = 16, 15
)

// justMerged is no arc, nor the complement of one.
const justMerged = noArc + 1

type piece struct {
	net     *Network
	pivot   int32
	pending []int32 // the other terminals by rank, some perhaps merged away since
	depth   int
}

func (p *piece) isLarge() bool { return len(p.net.vertices) >= largePiece }

// worker is one goroutine's buffers.
type worker struct {
	finder
	*results
	spawned []*piece
	batch   []int32
	cuts    []cut
	fresh   []int32 // the stubs merged in this batch, whose next arc is justMerged
	merged  []arc
	calls   []call // not yet reported, like edges
	edges   int
}

type call struct{ depth, size int32 }

// edit is a change to a piece's network, which its copies must repeat.
type edit struct {
	vertex int32
	level  int64
	side   []int32 // to merge into the vertex, if any
}

func (w *worker) apply(e edit) {
	if len(e.side) > 1 {
		w.merged = w.merge(e.side, w.merged)
	}
	w.vertices[e.vertex].level = e.level
}

func (w *worker) flush() {
	w.report.Lock()
	defer w.report.Unlock()
	for _, c := range w.calls {
		w.Record(int(c.depth), int(c.size))
	}
	w.Progress(w.edges)
	w.calls, w.edges = w.calls[:0], 0
}

// sweep is the state of solving one piece. The first worker owns the network.
type sweep struct {
	*piece
	*worker
	crew     []*worker
	team     team
	edits    []edit // since the copies were last brought up to date
	sides    []int32
	finished int
	calm     int // cuts since the last whose smaller side held the pivot
}

// solve cuts all terminals of p. The pieces it splits off go to crew[0].spawned.
func (p *piece) solve(crew []*worker) {
	if !p.isLarge() {
		crew = crew[:1]
	}
	s := sweep{piece: p, worker: crew[0], crew: crew}
	p.net.vertices[p.pivot].level = pivotLevel
	s.Network = p.net
	for _, w := range crew[1:] {
		w.Network = p.net.clone(len(crew))
	}
	if len(crew) > 1 {
		s.team = newTeam(len(crew))
		defer s.team.dismiss()
	}
	random := rand.NewPCG(s.Seed, uint64(s.vertices[p.pivot].slot))
	for size, work := 1, 0; len(p.pending) > 0 && s.ctx.Err() == nil; {
		s.batch = s.batch[:0]
		if work > patience*(len(s.arcs)-s.unused) {
			s.enlist(p.pending[random.Uint64()%uint64(len(p.pending))])
			work = 0
		}
		waiting := p.pending
		for ; len(s.batch) < size && len(p.pending) > 0; p.pending = p.pending[1:] {
			s.enlist(p.pending[0])
		}
		if p.isLarge() {
			// Neighbours in memory are often neighbours in the graph.
			ints.SortByKey(s.batch, func(v int32) uint64 { return uint64(v) })
		}
		for _, w := range crew {
			w.forwardBias = min(s.calm/calmPerBias, maxBias)
		}
		work += s.findAll()
		retry := s.commitAll()
		p.pending = waiting[len(waiting)-len(p.pending)-len(retry):]
		copy(p.pending, retry)
		if size *= 2; 4*len(retry) > len(s.batch) {
			size /= 4
		}
		// An even batch is shared better while its flows are few and long.
		if size = max(min(size, s.finished/batchShare&^1+2), 1); !p.isLarge() {
			size = 1
		}
	}
	s.settle(s.vertices[p.pivot].slot)
	for _, w := range crew {
		w.Network = nil
	}
}

func (s *sweep) enlist(v int32) {
	if s.vertices[v].level == unfinished {
		s.batch = append(s.batch, v)
	}
}

// findAll finds the cuts of the batch, and returns the work that took.
func (s *sweep) findAll() int {
	s.cuts = slices.Grow(s.cuts[:0], len(s.batch))[:len(s.batch)]
	if len(s.crew) == 1 {
		s.work, s.finder.sides = 0, s.finder.sides[:0]
		for i := 0; i < len(s.batch) && (i%64 < 63 || s.ctx.Err() == nil); i++ {
			s.cuts[i] = s.find(s.batch[i], s.piece.pivot)
		}
		return s.work
	}
	var next, work atomic.Int64
	batch, cuts, edits, pivot, crew := s.batch, s.cuts, s.edits, s.piece.pivot, s.crew
	share := int64(len(batch)/(32*len(crew)) + 1)
	s.team.run(func(id int) {
		w := crew[id]
		w.work, w.finder.sides = 0, w.finder.sides[:0]
		for i := 0; id > 0 && i < len(edits); i++ {
			w.apply(edits[i])
		}
		for end := next.Add(share); end-share < int64(len(batch)) && w.ctx.Err() == nil; end = next.Add(share) {
			for i := end - share; i < min(end, int64(len(batch))); i++ {
				cuts[i] = w.find(batch[i], pivot)
				cuts[i].finder = uint16(id)
			}
		}
		work.Add(int64(w.work))
	})
	s.edits, s.sides = s.edits[:0], s.sides[:0]
	return int(work.Load())
}

// commitAll carries out the batch's cuts, and returns the terminals whose cut
// crosses an earlier one and must be found again.
func (s *sweep) commitAll() (retry []int32) {
	if s.ctx.Err() != nil {
		return nil
	}
	retry = s.batch[:0]
	pivot := s.piece.pivot
	for i, v := range s.batch {
		c := s.cuts[i]
		s.calls = append(s.calls, call{int32(s.depth), c.reached})
		side := s.crew[c.finder].finder.sides[c.from:c.end]
		switch {
		case s.vertices[v].level != unfinished: // another cut took it in
		case s.piece.pivot != pivot || s.crosses(side):
			retry = append(retry, v)
		default:
			s.commit(v, c, side)
		}
	}
	for _, stub := range s.fresh {
		s.vertices[stub].next = 0
	}
	if s.fresh = s.fresh[:0]; len(s.calls) > 1<<10 {
		s.flush()
	}
	return retry
}

// crosses reports whether side holds a vertex of a cut that was merged in this batch.
func (s *sweep) crosses(side []int32) bool {
	return len(s.fresh) > 0 && slices.ContainsFunc(side, func(v int32) bool {
		return s.vertices[v].level == gone || s.vertices[v].next == justMerged
	})
}

func (s *sweep) commit(v int32, c cut, side []int32) {
	terminal := s.vertices[v].slot
	s.weight[terminal] = c.value
	s.finished, s.edges, s.calm = s.finished+1, s.edges+1, s.calm+1
	stub, inner, outer := v, s.nearEnd(terminal), s.farEnd(terminal)
	if len(side) == 0 {
		s.slots[inner] = terminal
	} else {
		stub = side[0]
		s.spawn(side, inner, c.value)
		s.fresh, s.vertices[stub].next = append(s.fresh, stub), justMerged
	}
	s.edit(edit{stub, c.value, side})
	s.vertices[stub].slot = outer
	if c.holdsPivot {
		s.piece.pivot, s.calm = v, 0
		s.edit(edit{vertex: v, level: pivotLevel})
	}
}

func (s *sweep) edit(e edit) {
	s.apply(e)
	if len(s.crew) > 1 {
		s.sides = append(s.sides, e.side...)
		e.side = s.sides[len(s.sides)-len(e.side):]
		s.edits = append(s.edits, e)
	}
}

// spawn makes a piece of side, whose first vertex is its pivot. The stub for all
// the rest gets the given slot and level.
func (s *sweep) spawn(side []int32, slot int32, level int64) {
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
	s.spawned = append(s.spawned, &piece{net: net, pending: pending, depth: s.depth + 1})
}

// settle gives all that is left of the piece to its last terminal.
func (s *sweep) settle(terminal int32) {
	for _, x := range s.vertices {
		if x.level != gone {
			s.slots[x.slot] = terminal
		}
	}
}
