package flowtree

import "github.com/cuttree/cuttree/internal/flow/network"

// place says where a vertex lies.
type place int8

const (
	unknown   place = iota
	inAll           // the source reaches it
	inSome          // it reaches no sink
	inNone          // it reaches a sink
	searching       // the current search has met it
)

// residual reads a network that holds a maximum flow. Its work is in proportion to the vertices that it places.
type residual struct {
	net    *network.Network
	slack  uint64
	places []place
	placed []int32
	parent []int32 // in the current search
	order  ordering
}

func newResidual(net *network.Network) *residual {
	n := len(net.Vertices)
	r := &residual{net: net, places: make([]place, n), parent: make([]int32, n)}
	r.order = ordering{residual: r, index: make([]int32, n), class: make([]int32, n)}
	return r
}

func (r *residual) isOpen(a network.Arc) bool { return a.Residual > r.slack }

func (r *residual) placeOf(v int32) place {
	if r.net.Vertices[v].Level == network.PivotLevel {
		return inNone
	}
	return r.places[v]
}

func (r *residual) set(v int32, p place) {
	r.places[v] = p
	r.placed = append(r.placed, v)
}

// lattice takes a way to find the vertices that only some sides have.
func (r *residual) lattice(source int32, between func(smallest []int32) []int32) *Lattice {
	smallest := r.reachedFrom(source)
	l := new(Lattice)
	for _, v := range r.net.AppendOwn(nil, smallest) {
		l.Smallest = append(l.Smallest, int(v))
	}
	l.Classes, l.Needs = r.order.classesOf(between(smallest))
	l.Reached = len(r.placed)
	for _, v := range r.placed {
		r.places[v] = unknown
	}
	r.placed = r.placed[:0]
	return l
}

func (r *residual) reachedFrom(source int32) []int32 {
	reached := []int32{source}
	r.set(source, inAll)
	for i := 0; i < len(reached); i++ {
		for _, a := range r.net.Row(reached[i]) {
			if r.isOpen(a) && r.placeOf(a.Head) == unknown {
				r.set(a.Head, inAll)
				reached = append(reached, a.Head)
			}
		}
	}
	return reached
}

// allBetween searches back from the sinks, and takes what is left.
func (r *residual) allBetween([]int32) (between []int32) {
	var reaching []int32
	for v := range int32(len(r.places)) {
		if r.placeOf(v) == inNone {
			reaching = append(reaching, v)
		}
	}
	for i := 0; i < len(reaching); i++ {
		for _, a := range r.net.Row(reaching[i]) {
			if r.placeOf(a.Head) == unknown && r.isOpen(r.net.Arcs[a.Mate]) {
				r.set(a.Head, inNone)
				reaching = append(reaching, a.Head)
			}
		}
	}
	for v := range int32(len(r.places)) {
		if r.placeOf(v) == unknown {
			r.set(v, inSome)
			between = append(between, v)
		}
	}
	return between
}

// adjacentBetween grows the largest side from the smallest, so it finds only what is connected to that.
func (r *residual) adjacentBetween(smallest []int32) (between []int32) {
	grow := func(v int32) {
		for _, a := range r.net.Row(v) {
			if r.placeOf(a.Head) == unknown {
				between = r.appendUnlessReaching(between, a.Head)
			}
		}
	}
	for _, v := range smallest {
		grow(v)
	}
	for i := 0; i < len(between); i++ {
		grow(between[i])
	}
	return between
}

// appendUnlessReaching searches from v for a sink. If there is none, it appends all that it has met.
func (r *residual) appendUnlessReaching(between []int32, v int32) []int32 {
	start := len(between)
	between = append(between, v)
	r.set(v, searching)
	r.parent[v] = -1
	for i := start; i < len(between); i++ {
		for _, a := range r.net.Row(between[i]) {
			switch p := r.placeOf(a.Head); {
			case !r.isOpen(a):
			case p == inNone:
				r.setAll(between[start:], unknown)
				for u := between[i]; u >= 0; u = r.parent[u] {
					r.places[u] = inNone
				}
				return between[:start]
			case p == unknown:
				r.set(a.Head, searching)
				r.parent[a.Head] = between[i]
				between = append(between, a.Head)
			}
		}
	}
	r.setAll(between[start:], inSome)
	return between
}

func (r *residual) setAll(vertices []int32, p place) {
	for _, v := range vertices {
		r.places[v] = p
	}
}
