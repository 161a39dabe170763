package flow

// journal records a flow, so that it can be taken back in time proportional to itself.
type journal struct {
	recent []change
	// older is by arc. It takes over changes that outnumber the arcs, which bounds the memory.
	older    []uint64
	hasOlder bool
}

// change is flow on an arc. A mate of noArc was left alone.
type change struct {
	arc, mate int32
	amount    uint64
}

// push sends an amount along an arc.
func (s *solver) push(a int32, amount uint64) {
	mate := s.arcs[a].mate
	s.arcs[a].residual -= amount
	s.arcs[mate].residual += amount
	s.changes.recent = append(s.changes.recent, change{a, mate, amount})
}

// take is push for an arc out of a source or into a sink. No path uses the mate of
// such an arc, so it is left alone.
func (s *solver) take(a int32, amount uint64) {
	s.arcs[a].residual -= amount
	s.changes.recent = append(s.changes.recent, change{a, noArc, amount})
}

// drain is take for an arc into a sink.
func (s *solver) drain(a int32, amount uint64) {
	s.take(a, amount)
	s.lastSink = s.arcs[a].head
	s.weakest = min(s.weakest, s.vertices[s.lastSink].level)
}

// compact adds up the recent changes by arc, if there are more of them than arcs.
func (j *journal) compact(arcs int) {
	if len(j.recent) <= arcs {
		return
	}
	if j.hasOlder = true; len(j.older) < arcs {
		j.older = make([]uint64, arcs)
	}
	for _, c := range j.recent {
		if j.older[c.arc] += c.amount; c.mate != noArc {
			j.older[c.mate] -= c.amount // it may wrap around, and wraps back in undo
		}
	}
	j.recent = j.recent[:0]
}

func (j *journal) undo(arcs []arc) {
	for _, c := range j.recent {
		if arcs[c.arc].residual += c.amount; c.mate != noArc {
			arcs[c.mate].residual -= c.amount
		}
	}
	if j.hasOlder {
		for a := range arcs {
			arcs[a].residual += j.older[a]
		}
		clear(j.older[:len(arcs)])
	}
	j.recent, j.hasOlder = j.recent[:0], false
}
