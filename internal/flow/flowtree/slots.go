package flowtree

import "slices"

// slots collect a tree. All pieces write to them, each to places of its own.
//
// The tree has an edge for each terminal but the first pivot, made when that terminal is
// cut. The edge's ends are settled later, like the owners of plain vertices: every
// vertex of a network names a slot, which receives the terminal that the vertex ends up with.
type slots struct {
	n      int32
	owner  []int32 // by slot: the n vertices, then two ends for each of them
	weight []int64 // these are by vertex
	degree []int64
	rank   []int32 // of the terminals, by falling degree; -1 for other vertices
}

func newSlots(order []int32, degrees []int64) *slots {
	n := len(degrees)
	s := &slots{
		n:      int32(n),
		owner:  make([]int32, 3*n),
		weight: make([]int64, n),
		degree: degrees,
		rank:   slices.Repeat([]int32{-1}, n),
	}
	for i, v := range order {
		s.rank[v] = int32(i)
	}
	return s
}

// nearEnd and farEnd are the slots of a terminal's edge: on the side that is cut off, and on the other.
func (s *slots) nearEnd(terminal int32) int32 { return s.n + 2*terminal }
func (s *slots) farEnd(terminal int32) int32  { return s.n + 2*terminal + 1 }

// isTerminal reports whether a slot is that of a terminal that is not yet a stub.
func (s *slots) isTerminal(slot int32) bool { return slot < s.n && s.rank[slot] >= 0 }

// report tells a job of a terminal's edge, or of the owner of another vertex.
func (s *slots) report(v int32, job Job) {
	if s.isTerminal(v) {
		job.Join(int(s.owner[s.nearEnd(v)]), int(s.owner[s.farEnd(v)]), s.weight[v])
	} else {
		job.Assign(int(v), int(s.owner[v]))
	}
}
