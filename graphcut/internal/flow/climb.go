package flow

// Along a heavy path of slowly falling weights, each vertex needs nearly the same long flow as the one before.
// A climb walks down such a path, and cuts its vertices on the way back up, with one preflow that is never undone
// (pull.go). Each then finds its stock at the one before. The other way round, the flow would have to
// shift along its whole length at each step. Gain: over 50 on a path with spokes.

import "slices"

const (
	// A climb is due after so many times the work of the latest long cut, and so many passes over the network.
	cutsBeforeClimb, passesBeforeClimb = 16, 8
	// A walk allows so much work for each arc at its vertices, and its degrees may stray from the least so far by one part in smoothness.
	// They may fall by one part in mostFall, since the first cut costs more the further it is from the sinks.
	workPerArc, smoothness, mostFall = 32, 16, 4
	// After a preflow has beaten Dinic's algorithm, so many long flows try one early. After it has lost, so many try none.
	pullStreak = 16
)

// longCuts is what a network's long flows have shown.
type longCuts struct {
	work, longest int     // since the last climb, and of the latest few
	starts        []int32 // those few, as far as they were cut alone
	ceiling       int64   // the least of their values
	pulling       int     // a streak of preflows, or if negative of none
}

func (l *longCuts) forgetLatest() { l.longest, l.starts, l.ceiling = 0, l.starts[:0], pivotLevel }

func (l *longCuts) note(v int32, c cut) {
	if c.from == c.end {
		l.work, l.longest = l.work+int(c.work), max(l.longest, int(c.work))
		l.starts, l.ceiling = append(l.starts, v), min(l.ceiling, c.value)
	}
	switch {
	case c.pull == pullLost:
		l.pulling = -pullStreak
	case l.pulling < 0:
		l.pulling++
	case l.pulling > 0:
		l.pulling--
	case c.pull == pullWon:
		l.pulling = pullStreak
	}
}

// climbIfDue tells of each vertex that it has cut, while the solver still has that cut. The sinks are those from
// a threshold on, which must all have a level of at least the ceiling.
func (s *solver) climbIfDue(l *longCuts, pivot int32, threshold int64, isOpen func(v int32) bool, cut func(v int32, result outcome)) (paid int) {
	if l.longest == 0 || s.LongCut > 0 && l.work < max(cutsBeforeClimb*l.longest, passesBeforeClimb*s.usedArcs()) {
		return 0
	}
	budget := max(l.work, -s.LongCut)
	walks := s.walk(l, budget, isOpen)
	l.work, s.work, s.most, s.ahead = 0, 0, l.ceiling, true
	cuts := 0
	for _, walk := range walks {
		for i := 0; i < len(walk) && s.work <= budget; i++ {
			if !isOpen(walk[i].vertex) {
				continue
			}
			s.request, s.reached = request{walk[i].vertex, pivot, threshold, walk[i].degree, false}, 1
			result := s.pull(budget)
			if result == limitReached || result == sourceCutOff {
				cuts++
				cut(walk[i].vertex, result)
			}
		}
	}
	if s.ahead = false; cuts*l.longest > cutsBeforeClimb*s.work {
		l.work, paid = budget, len(walks) // the next need not wait
	}
	s.dropStock()
	return paid
}

type walkStep struct {
	vertex int32
	degree int64
}

// walk follows the heaviest edges from each start, and lists each walk from its end.
func (s *solver) walk(l *longCuts, budget int, isOpen func(v int32) bool) (walks [][]walkStep) {
	s.newPhase()
	for _, v := range l.starts {
		var steps []walkStep
		highest := s.capacity(v)
		least := highest
		for ; budget > 0; budget -= workPerArc * s.width(v) {
			next := s.heaviestStep(v, l.ceiling)
			if next.head < 0 {
				break
			}
			degree := s.capacity(next.head)
			if s.LongCut > 0 && (next.residual < uint64(degree/wideShare) || max(degree-least, least-degree) > least/smoothness || degree < highest-highest/mostFall) {
				break
			}
			if v, least, s.vertices[next.head].mark = next.head, min(least, degree), s.phase; degree <= l.ceiling && isOpen(v) {
				steps = append(steps, walkStep{v, degree})
			}
		}
		// Ties are cut in random order, which serves as well.
		if slices.Reverse(steps); s.LongCut <= 0 || len(steps) >= cutsBeforeClimb && least < highest {
			walks = append(walks, steps)
		}
	}
	return walks
}

// heaviestStep returns the heaviest way from v to an unmarked vertex below a level, with the head -1 if there is none.
// Through a small hyperedge it takes the pin of the highest degree, so that a walk skips none.
func (s *solver) heaviestStep(v int32, level int64) arc {
	best := arc{head: -1}
	isFree := func(u int32) bool {
		return s.vertices[u].mark < s.phase && s.vertices[u].level < level && !s.vertices[u].isAdded()
	}
	for _, a := range s.row(v) {
		if a.residual > best.residual && isFree(a.head) {
			best = a
		}
		if s.vertices[a.head].slot != exitSlot || s.width(a.head) > workPerArc {
			continue
		}
		for _, pin := range s.row(a.head) {
			if !isFree(pin.head) {
				continue
			}
			if best.head < 0 || pin.residual > best.residual || pin.residual == best.residual && s.capacity(pin.head) > s.capacity(best.head) {
				best = pin
			}
		}
	}
	return best
}

// climb makes a batch of the cuts of a climb, if one is due. It returns the number of walks if they have paid.
func (s *splitter) climb() (walks int) {
	s.batch, s.cuts, s.sides = s.batch[:0], s.cuts[:0], s.sides[:0]
	s.taken.reset(len(s.vertices))
	walks = s.climbIfDue(&s.long, s.piece.pivot, s.long.ceiling, func(v int32) bool {
		x := &s.vertices[v]
		return x.level == unfinished && !x.isAdded() && s.isTerminal(x.slot) && !s.taken.has(v)
	}, func(v int32, result outcome) {
		s.batch, s.cuts = append(s.batch, v), append(s.cuts, s.keep(result))
		s.taken.add(s.cuts[len(s.cuts)-1], s.sides)
	})
	s.commitAll()
	return walks
}
