package network

// Log sends flow along arcs and records it, so that it can be undone in time proportional to
// itself. Once undone, it serves any network. The zero Log is empty.
type Log struct {
	recent []change
	// older is by arc. It takes over changes that outnumber the arcs, which bounds the memory.
	older    []uint64
	hasOlder bool
}

// change is flow on an arc.
type change struct {
	arc, mate int32
	amount    uint64
}

// leftAlone is the mate of a change that did not touch its mate.
const leftAlone = -1

// Push sends an amount along an arc.
func (l *Log) Push(arcs []Arc, a int32, amount uint64) {
	mate := arcs[a].Mate
	arcs[a].Residual -= amount
	arcs[mate].Residual += amount
	l.recent = append(l.recent, change{a, mate, amount})
}

// PushOneWay is Push for an arc out of a source or into a sink. No path uses the mate of
// such an arc, so it is left alone.
func (l *Log) PushOneWay(arcs []Arc, a int32, amount uint64) {
	arcs[a].Residual -= amount
	l.recent = append(l.recent, change{a, leftAlone, amount})
}

// Compact adds up the changes by arc, if there are more of them than arcs.
func (l *Log) Compact(arcs []Arc) {
	if len(l.recent) > len(arcs) {
		l.addUp(len(arcs))
	}
}

func (l *Log) addUp(arcs int) {
	if len(l.older) < arcs {
		l.older = make([]uint64, arcs)
	}
	for _, c := range l.recent {
		l.older[c.arc] += c.amount
		if c.mate != leftAlone {
			l.older[c.mate] -= c.amount // it may wrap around, and wraps back in Undo
		}
	}
	l.recent = l.recent[:0]
	l.hasOlder = true
}

// Undo takes back all flow.
func (l *Log) Undo(arcs []Arc) {
	for _, c := range l.recent {
		arcs[c.arc].Residual += c.amount
		if c.mate != leftAlone {
			arcs[c.mate].Residual -= c.amount
		}
	}
	if l.hasOlder {
		for a := range arcs {
			arcs[a].Residual += l.older[a]
		}
		clear(l.older[:len(arcs)])
	}
	l.recent = l.recent[:0]
	l.hasOlder = false
}
