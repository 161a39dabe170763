package flowtree

// Terminals are best cut in falling order of their cuts, since each then finds the most sinks. At first
// a terminal's degree stands for its cut. That overrates a vertex in a tight cluster, whose turn would come
// while the sinks that are strong enough for it are far away. So where a lighter cut is known to hold
// it (probes.go, linkage.go), it is put off until that value has its turn. Only the order changes.

import (
	"slices"

	"github.com/cuttree/cuttree/internal/flow/network"
	"github.com/cuttree/cuttree/internal/ints"
)

// turn is a vertex, keyed by an upper bound on its cut.
type turn = ints.Keyed[int64]

// nobody comes after all terminals.
var nobody = turn{Key: -1, Element: -1}

// queue holds a piece's terminals. Finished ones are dropped when they come up.
type queue struct {
	net     *network.Network
	slots   *slots
	ceiling int64

	pending []int32          // by rank
	later   ints.Heap[int64] // those that have been put back
	bounds  []int64          // by vertex, the lightest cut that is known to hold it; or nil
}

func (q *queue) isUnfinished(v int32) bool { return q.net.Vertices[v].Level == network.Unfinished }

func (q *queue) byDegree(v int32) turn {
	slot := q.net.Vertices[v].Slot
	return turn{Key: min(q.slots.degree[slot], q.ceiling), Element: v, Rank: q.slots.rank[slot]}
}

func (q *queue) byBound(v int32) turn {
	t := q.byDegree(v)
	if q.bounds != nil {
		t.Key = min(t.Key, q.bounds[v])
	}
	return t
}

// peek returns the terminal whose turn it is, or nobody.
func (q *queue) peek() turn {
	for {
		for len(q.pending) > 0 && !q.isUnfinished(q.pending[0]) {
			q.pending = q.pending[1:]
		}
		t := nobody
		if len(q.pending) > 0 {
			t = q.byDegree(q.pending[0])
		}
		if len(q.later) > 0 && q.later[0].Precedes(t) {
			t = q.later[0]
		}
		if t == nobody || q.isCurrent(t) {
			return t
		}
		q.remove(t)
		q.putBack(t.Element)
	}
}

func (q *queue) isCurrent(t turn) bool {
	return q.isUnfinished(t.Element) && (q.bounds == nil || q.bounds[t.Element] >= t.Key)
}

// remove takes what peek has returned.
func (q *queue) remove(t turn) {
	if len(q.pending) > 0 && q.pending[0] == t.Element {
		q.pending = q.pending[1:]
	} else {
		q.later.Pop()
	}
}

func (q *queue) putBack(v int32) {
	if q.isUnfinished(v) {
		q.later.Push(q.byBound(v))
	}
}

// len and at list the entries in no order, with some that are finished.
func (q *queue) len() int { return len(q.pending) + len(q.later) }

func (q *queue) at(i int) int32 {
	if i < len(q.pending) {
		return q.pending[i]
	}
	return q.later[i-len(q.pending)].Element
}

// ahead returns the first unfinished terminal after so many pending ones, if there is one.
func (q *queue) ahead(gap int) (v int32, ok bool) {
	rest := q.pending[min(gap, len(q.pending)):]
	if i := slices.IndexFunc(rest, q.isUnfinished); i >= 0 {
		return rest[i], true
	}
	return 0, false
}

// boundSide is told of a cut that may not be minimum.
func (q *queue) boundSide(side []int32, bound int64) {
	if q.bounds == nil {
		q.bounds = slices.Repeat([]int64{network.PivotLevel}, len(q.net.Vertices))
	}
	for _, v := range side {
		q.bounds[v] = min(q.bounds[v], bound)
	}
}

// boundAll takes over a bound for each vertex.
func (q *queue) boundAll(bounds []int64) {
	for v, bound := range q.bounds {
		bounds[v] = min(bounds[v], bound)
	}
	q.bounds = bounds
}

// isBounded reports whether some cut is known to hold v.
func (q *queue) isBounded(v int32) bool { return q.bounds != nil && q.bounds[v] != network.PivotLevel }

func (q *queue) forgetBounds() {
	waiting := q.later
	q.later = q.later[:0]
	q.bounds = nil
	for _, t := range waiting {
		q.putBack(t.Element)
	}
}
