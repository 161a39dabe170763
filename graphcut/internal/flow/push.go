package flow

// This is the push-relabel algorithm of Goldberg and Tarjan, started from the distances that the network keeps
// (distances.go). Each vertex with an excess pushes it to nearer ones, the farthest first, and raises
// its own distance if some is left. In the end, all that the excess can still reach is a minimum cut.
//
// Raising distances one by one is slow to show that an excess is shut in. So now and then, all that have been raised are
// found anew together (relabel.go).

const (
	// Once raising has cost so many halves of a relabelling, a raised vertex waits for the others, and a relabelling is due.
	halvesBeforeWaiting, halvesBeforeRelabel = 1, 3
	// A flow is given up after so many passes over the network, beyond the work that its raised vertices allow.
	passesBeforeGivingUp = 2
	// A flow is dropped for a light cut only within so many times the usual work.
	longestProbe = 3
)

// pushing holds the state of [solver.pushRelabel].
type pushing struct {
	distance []int32 // by vertex, like the holders
	holders  []holder
	buckets  []int32 // by distance, the first vertex with an excess, or -1
	top      int     // no later bucket has any
	queued   int     // the vertices in the buckets
	held     []int32 // those that wait for the next relabelling

	firstMark  int64 // the vertices that the flow has reached have at least this
	raised     []int32
	raisedArcs int
	raising    int // the work on that since the last relabelling
	seeds      []uint64
}

type holder struct {
	excess int64
	next   int32 // in its bucket
	before int32 // its distance before this flow, if that has been raised, and else 0
}

// probe lets a flow be dropped if it soon meets a cut below some value. See agenda.go.
type probe struct {
	below     int64
	usualWork int
}

// pushRelabel sends flow toward the sinks up to a limit, which may be the source's whole degree, and then restores the network. If it
// returns undecided, the value and the side are those of a cut that may not be minimum.
func (s *solver) pushRelabel(source, pivot int32, limit int64, isDegree bool, p probe) outcome {
	if len(s.holders) < len(s.vertices) {
		s.holders = make([]holder, len(s.vertices))
	}
	if s.distance[source] == unreachable {
		return givenUp
	}
	s.request = request{source: source, pivot: pivot, limit: limit}
	s.value, s.weakest, s.raised, s.raisedArcs, s.raising = 0, pivotLevel, s.raised[:0], 0, 0
	s.firstMark, s.reached, s.holders[source].excess = s.newPhase(), 0, limit
	if s.raise(source, s.distance[source]); isDegree {
		s.distance[source] = unreachable // so that it fills all arcs at once
	}
	if !s.discharge(source) {
		s.activate(source)
	}
	result := s.pushAll(p)
	if result == limitReached && s.value < limit {
		result = s.closeSide()
	}
	s.holdAll()
	for _, v := range s.held {
		s.holders[v].excess = 0
	}
	for _, v := range s.raised {
		s.distance[v], s.holders[v] = s.holders[v].before, holder{}
	}
	s.held = s.held[:0]
	s.changes.undo(s.arcs)
	return result
}

// pushAll returns limitReached once no excess can move.
func (s *solver) pushAll(p probe) outcome {
	for start, look := s.work, firstLook; ; {
		s.wave(start + p.usualWork)
		if len(s.held) == 0 {
			return limitReached
		}
		work := s.work - start
		if s.hasRaised(halvesBeforeRelabel) {
			if s.relabel(); work < longestProbe*p.usualWork && s.isShutIn(p.below) {
				return undecided
			}
			if work > s.WorkPerRaisedArc*s.raisedArcs+passesBeforeGivingUp*s.usedArcs() || work > 1<<12 && s.ctx.Err() != nil {
				return givenUp
			}
			s.changes.compact(len(s.arcs))
		}
		if work > look {
			if look = 2 * work; s.isPivotShutOff(work / (16 + 2*s.forwardBias)) {
				return pivotCutOff
			}
		}
		for _, v := range s.held {
			s.activate(v)
		}
		s.held = s.held[:0]
	}
}

// wave goes on until all excess that can move is held. Up to some work it stays with the farthest excess, which shows soonest
// whether that is shut in. Later it lets the rest drain first.
func (s *solver) wave(probesUntil int) {
	for s.queued > 0 {
		switch v := s.nextActive(); {
		case s.discharge(v):
		case s.work < probesUntil:
			if s.activate(v); s.hasRaised(halvesBeforeRelabel) {
				s.holdAll()
			}
		case s.hasRaised(halvesBeforeWaiting):
			s.held = append(s.held, v)
		default:
			s.activate(v)
		}
	}
}

func (s *solver) hasRaised(halves int) bool { return 2*s.raising > halves*s.raisedArcs }

func (s *solver) activate(v int32) {
	if d := int(s.distance[v]); d < unreachable {
		for d >= len(s.buckets) {
			s.buckets = append(s.buckets, -1)
		}
		s.holders[v].next, s.buckets[d], s.top, s.queued = s.buckets[d], v, max(s.top, d), s.queued+1
	}
}

func (s *solver) nextActive() int32 {
	for s.buckets[s.top] < 0 {
		s.top--
	}
	v := s.buckets[s.top]
	if s.buckets[s.top], s.queued = s.holders[v].next, s.queued-1; s.queued == 0 {
		s.top = 0
	}
	return v
}

func (s *solver) holdAll() {
	for s.queued > 0 {
		s.held = append(s.held, s.nextActive())
	}
}

// discharge reports whether a vertex has passed on all of its excess.
func (s *solver) discharge(v int32) bool {
	arcs, distance, holders, x := s.arcs, s.distance, s.holders, &s.vertices[v]
	d, excess, nearest := distance[v], uint64(holders[v].excess), int32(unreachable)
	if x.mark < s.firstMark {
		x.mark, s.reached = s.firstMark, s.reached+1
	}
	for i, end := x.first, x.end; i < end; i++ {
		a := &arcs[i]
		to := distance[a.head]
		if a.residual == 0 {
			to = unreachable
		}
		if to >= d {
			nearest = min(nearest, to)
			continue
		}
		amount := min(excess, a.residual)
		a.residual -= amount
		arcs[a.mate].residual += amount
		s.changes.recent = append(s.changes.recent, change{i, a.mate, amount})
		if to == 0 {
			s.value, s.weakest = s.value+int64(amount), min(s.weakest, s.vertices[a.head].level)
		} else {
			if holders[a.head].excess == 0 {
				s.activate(a.head)
			}
			holders[a.head].excess += int64(amount)
		}
		if excess -= amount; excess == 0 {
			holders[v].excess, s.work = 0, s.work+int(i+1-x.first)
			return true
		}
	}
	width := int(x.end - x.first)
	holders[v].excess, s.work, s.raising = int64(excess), s.work+width, s.raising+width
	s.raise(v, min(nearest+1, unreachable))
	return false
}

func (s *solver) raise(v, to int32) {
	if s.holders[v].before == 0 {
		s.holders[v].before, s.raised, s.raisedArcs = s.distance[v], append(s.raised, v), s.raisedArcs+s.width(v)
	}
	s.distance[v] = to
}
