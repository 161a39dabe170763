package flow

import "math"

// cut is the result of a flow between a terminal and the pivot.
type cut struct {
	value int64
	// from and end give one of its sides in the finder's sides. They are equal if
	// that side is the terminal alone.
	from, end     int32
	reached, work int32
	kind          cutKind
	holdsPivot    bool
	pushingLost   bool
	pull          pullResult
	finder        uint16
}

type cutKind int8

const (
	unsoughtCut cutKind = iota
	minimumCut
	boundingCut // it may not be minimum, and only puts its side off
	overdueCut  // the deadline came first
)

// finder finds the cuts of a batch on its own copy of the network.
type finder struct {
	solver
	sides   []int32
	ceiling int64 // a terminal whose cut reaches it is cut alone, with that value
	probe   probe
	// forecast is the median of some recent cuts. It only steers. Gain: 1.5 on powers of two.
	forecast int64
}

// find seeks a minimum cut between v and the pivot.
//
// A flow from v may end at any finished vertex u with λ(u, pivot) at least the
// flow's value: a cut that holds u costs that much anyway. The value is not known
// in advance, so a flow stands only if no sink that it used turns out too weak.
func (f *finder) find(v, pivot int32) cut {
	degree := min(f.capacity(v), f.ceiling)
	if reached := f.drainsNearby(v, degree); reached > 0 {
		return cut{kind: minimumCut, value: degree, reached: reached}
	}
	f.work, f.pulled = 0, notPulled
	c, wasted := cut{}, 0
	if f.hasDistances {
		switch result := f.pushRelabel(v, pivot, degree, degree < f.ceiling, f.probe); {
		case result == givenUp:
			wasted = f.work
		case result == undecided:
			c = f.keep(sourceCutOff)
			c.kind = boundingCut
		case f.weakest >= f.value:
			c = f.keep(result)
		}
	}
	if c.kind == unsoughtCut {
		c = f.byDinic(v, pivot, degree)
	}
	c.work, c.pull, c.pushingLost = int32(min(f.work, math.MaxInt32)), f.pulled, wasted > f.work/trialShare
	return c
}

// byDinic first sends a flow to the sinks that reach the forecast. If one was too weak, its cut still
// bounds the value, and with it the sinks of a second flow.
func (f *finder) byDinic(v, pivot int32, degree int64) cut {
	c := f.keep(f.run(request{v, pivot, min(f.forecast, degree), degree, true}))
	if f.weakest >= c.value || c.kind == overdueCut {
		return c
	}
	if c.holdsPivot {
		c.value = f.boundary(f.backward.marked) // flow also went to sinks outside it
	}
	result := f.run(request{v, pivot, c.value, c.value, true})
	reached := max(c.reached, int32(f.reached))
	if result != limitReached {
		f.sides = f.sides[:c.from]
		c = f.keep(result)
	}
	c.reached = reached
	return c
}

// drainsNearby returns how many vertices it looked at if paths of one and two arcs
// take v's whole degree to sinks, and else 0. On graphs with hubs most do.
// Gain: 1.7 on p_hat700-2.
func (f *finder) drainsNearby(v int32, degree int64) (reached int32) {
	vertices, arcs := f.vertices, f.arcs
	for _, a := range f.row(v) {
		via := &vertices[a.head]
		if via.level >= degree {
			continue
		}
		drained := uint64(0)
		for b := via.first; drained < a.residual; b++ {
			if b == via.end {
				return 0
			}
			if vertices[arcs[b].head].level >= degree {
				drained += arcs[b].residual
			}
		}
		reached++
	}
	return reached + 1
}

func (f *finder) keep(result outcome) cut {
	if result == overdue {
		return cut{kind: overdueCut}
	}
	c := cut{kind: minimumCut, value: f.value, from: int32(len(f.sides)), reached: int32(f.reached), holdsPivot: result == pivotCutOff}
	if result == sourceCutOff || result == pivotCutOff {
		f.sides = f.appendOwn(f.sides, f.side(result))
	}
	c.end = int32(len(f.sides))
	return c
}

// boundary returns the capacity into the latest backward search.
func (f *finder) boundary(side []int32) (total int64) {
	for _, v := range side {
		for _, a := range f.row(v) {
			if f.vertices[a.head].mark < f.phase+firstBack {
				total += int64(f.arcs[a.mate].residual)
			}
		}
	}
	return total
}
