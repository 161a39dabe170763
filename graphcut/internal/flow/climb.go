package flow

// Along a heavy path of slowly falling weights, each vertex needs nearly the same long flow as the one before.
// A climb walks down such a path, and cuts its vertices on the way back up, with one preflow that is never undone
// (pull.go). Each then finds its stock at the one before. The other way round, the flow would have to
// shift along its whole length at each step. Gain: 30 on a path with spokes.

import "slices"

const (
	// A climb is due after so many times the work of the latest long cut, and so many passes over the network.
	cutsBeforeClimb, passesBeforeClimb = 16, 8
	// A walk allows so much work for each arc at its vertices, and the degree may change by one part in smoothness.
	workPerArc, smoothness = 32, 16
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
func (s *solver) climbIfDue(l *longCuts, pivot int32, threshold int64, isOpen func(v int32) bool, cut func(v int32, result outcome)) {
	if l.longest == 0 || s.LongCut > 0 && l.work < max(cutsBeforeClimb*l.longest, passesBeforeClimb*s.usedArcs()) {
		return
	}
	budget := max(l.work, -s.LongCut)
	walks := s.walk(l, budget, isOpen)
	l.work, s.work, s.most, s.ahead = 0, 0, l.ceiling, true
	for _, step := range walks {
		if !isOpen(step.vertex) {
			continue
		}
		s.request, s.reached = request{append(s.sources[:0], step.vertex), pivot, threshold, step.degree, false}, 1
		result := s.pull(budget)
		if result != limitReached && result != sourceCutOff {
			break
		}
		cut(step.vertex, result)
	}
	s.ahead = false
	s.dropStock()
}

type walkStep struct {
	vertex int32
	degree int64
}

// walk follows the heaviest edges from each start, and lists each walk from its end.
func (s *solver) walk(l *longCuts, budget int, isOpen func(v int32) bool) (steps []walkStep) {
	s.newPhase()
	for _, v := range l.starts {
		first := len(steps)
		for last := s.capacity(v); budget > 0; budget -= workPerArc * s.width(v) {
			next := arc{head: -1}
			for _, a := range s.row(v) {
				if a.residual > next.residual && s.vertices[a.head].mark < s.phase && s.width(a.head) <= s.WidestPulled && isOpen(a.head) {
					next = a
				}
			}
			if next.head < 0 {
				break
			}
			degree := s.capacity(next.head)
			if s.LongCut > 0 && (next.residual < uint64(degree/wideShare) || max(degree-last, last-degree) > last/smoothness) {
				break
			}
			if v, last, s.vertices[next.head].mark = next.head, degree, s.phase; degree <= l.ceiling {
				steps = append(steps, walkStep{v, degree})
			}
		}
		if slices.Reverse(steps[first:]); s.LongCut > 0 && len(steps)-first < cutsBeforeClimb {
			steps = steps[:first]
		}
	}
	return steps
}

// climb makes a batch of the cuts of a climb, if one is due.
func (s *splitter) climb() {
	s.batch, s.cuts, s.sides = s.batch[:0], s.cuts[:0], s.sides[:0]
	s.taken.reset(len(s.vertices))
	s.climbIfDue(&s.long, s.piece.pivot, s.long.ceiling, func(v int32) bool {
		x := &s.vertices[v]
		return x.level == unfinished && !x.isAdded() && s.isTerminal(x.slot) && !s.taken.has(v)
	}, func(v int32, result outcome) {
		s.batch, s.cuts = append(s.batch, v), append(s.cuts, s.keep(result))
		s.taken.add(s.cuts[len(s.cuts)-1], s.sides)
	})
	s.commitAll()
}
