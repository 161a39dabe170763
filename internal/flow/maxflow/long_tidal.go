package maxflow

// Filling paths one at a time is slow where they are many and long, as when each vertex of a
// long path sends a little to a hub. Fontaine's tidal flow fills them all together, in three
// passes over the marked vertices:
//
//  1. From the last mark to the first, bound what each vertex can pass on.
//  2. From the first to the last, offer flow along the arcs within those bounds.
//  3. Back again, take back the offers that a vertex could not pass on after all.
//
// The bounds count shared paths twice, so some paths may stay open. But if any is open, it
// gains flow.

import "slices"

// tide holds the buffers of a tidal flow.
type tide struct {
	order  []int32
	loads  []load // by vertex
	offers []offer
}

type load struct{ room, excess uint64 }

type offer struct {
	arc, tail int32
	amount    uint64
}

// sendTide sends flow along the rising marks of the phase, on arcs with any room.
func (d *dinic) sendTide() {
	if vertices := len(d.flow.net.Vertices); len(d.tide.loads) < vertices {
		d.tide.loads = make([]load, vertices)
	}
	d.orderByMark()
	d.boundLoads()
	d.makeOffers()
	d.settleOffers()
}

// orderByMark lists the marked vertices that are no sinks.
func (d *dinic) orderByMark() {
	vertices := d.flow.net.Vertices
	order := append(d.tide.order[:0], d.forward.marked...)
	for _, v := range d.hubs.vertices {
		if d.isPutOff(&vertices[v]) {
			order = append(order, v)
		}
	}
	for _, v := range slices.Backward(d.backward.marked) {
		if vertices[v].Level < d.flow.threshold {
			order = append(order, v)
		}
	}
	d.tide.order = order
}

func (d *dinic) boundLoads() {
	need := uint64(d.flow.need())
	for _, v := range slices.Backward(d.tide.order) {
		x := &d.flow.net.Vertices[v]
		room := uint64(0)
		for a, end := x.First, d.usableEnd(x); a < end; a++ {
			room = min(room+min(d.roomAlong(x.Mark, a), need), need)
		}
		d.tide.loads[v] = load{room: room}
	}
}

func (d *dinic) makeOffers() {
	f, t := d.flow, &d.tide
	t.offers = t.offers[:0]
	t.loads[f.source].excess = uint64(f.need())
	for _, v := range t.order {
		x := &f.net.Vertices[v]
		from := &t.loads[v]
		for a, end := x.First, d.usableEnd(x); a < end && from.excess > 0; a++ {
			amount := min(from.excess, d.roomAlong(x.Mark, a))
			if amount == 0 {
				continue
			}
			to := &t.loads[f.net.Arcs[a].Head]
			from.excess -= amount
			to.room -= amount
			to.excess += amount
			t.offers = append(t.offers, offer{a, v, amount})
		}
	}
}

func (d *dinic) settleOffers() {
	f, loads := d.flow, d.tide.loads
	vertices, arcs := f.net.Vertices, f.net.Arcs
	for _, o := range slices.Backward(d.tide.offers) {
		head := arcs[o.arc].Head
		if vertices[head].Level >= f.threshold {
			d.drain(o.arc, o.amount)
			f.value += int64(o.amount)
			continue
		}
		back := min(o.amount, loads[head].excess)
		loads[head].excess -= back
		loads[o.tail].excess += back
		if back < o.amount {
			f.log.Push(arcs, o.arc, o.amount-back)
		}
	}
}

// roomAlong returns what a vertex with some mark may send along one of its arcs.
func (d *dinic) roomAlong(mark int64, arc int32) uint64 {
	f := d.flow
	a := &f.net.Arcs[arc]
	head := &f.net.Vertices[a.Head]
	switch {
	case head.Level >= f.threshold:
		return a.Residual
	case head.Mark > mark:
		return min(a.Residual, d.tide.loads[a.Head].room)
	}
	return 0
}
