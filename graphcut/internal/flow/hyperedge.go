package flow

// A hyperedge joins a network as in Lawler's construction. It becomes two added vertices, an
// entry and an exit, with an arc of its weight from the first to the second. Each pin has an
// arc to the entry and one from the exit. A cut that parts any two pins must cut that weight,
// and need cut no more.
//
// A pin's two arcs may be narrower than the weight. A cut then costs the least of the weight and
// the capacities of the pins on either side (Veldt, Benson and Kleinberg).
//
// A search must read all of an entry's arcs to find the few that carry flow. So the pins of
// a large hyperedge reach its entry through a tree of further entries. Gain: 3 where some
// hyperedges hold half of 80,000 vertices; it loses up to a quarter on the public hypergraphs.

import "slices"

// The slots of added vertices. A hyperedge's entries follow its exit.
const exitSlot, entrySlot = -1, -2

// Hyperedge joins at least two distinct vertices, its pins.
type Hyperedge struct {
	Pins   []Pin
	Weight int64
}

// Pin has a positive capacity of at most its hyperedge's weight, and at most that of the other pins.
type Pin struct {
	Vertex   int32
	Capacity int64
}

func (x *vertex) isAdded() bool { return x.slot < 0 }

// eachArc lists a hyperedge's arcs, the one into its exit first. It numbers the added
// vertices from exit, and returns the number after the last.
func (net *Network) eachArc(e Hyperedge, exit int32, connect func(u, v int32, forward, backward int64)) (end int32) {
	if len(e.Pins) == 2 {
		connect(e.Pins[0].Vertex, e.Pins[1].Vertex, 0, 0) // see addEdge
		return exit
	}
	end = net.enter(e, exit+1, exit, connect)
	for _, pin := range e.Pins {
		connect(exit, pin.Vertex, pin.Capacity, 0)
	}
	return end
}

// enter leads the pins through a new entry to the vertex after it.
func (net *Network) enter(e Hyperedge, entry, after int32, connect func(u, v int32, forward, backward int64)) (end int32) {
	connect(entry, after, e.Weight, 0)
	end = entry + 1
	for part := range slices.Chunk(e.Pins, (len(e.Pins)+net.perEntry-1)/net.perEntry) {
		if len(part) == 1 {
			connect(part[0].Vertex, entry, part[0].Capacity, 0)
		} else {
			end = net.enter(Hyperedge{part, e.Weight}, end, entry, connect)
		}
	}
	return end
}

// addHyperedges adds hyperedges to a network.
func (net *Network) addHyperedges(edges []Hyperedge) {
	if len(edges) == 0 {
		return
	}
	first := int32(len(net.vertices))
	room, total := make([]int32, first), len(net.arcs)
	count := func(u, v int32, _, _ int64) {
		for int(max(u, v)) >= len(room) {
			room = append(room, 0)
		}
		room[u], room[v], total = room[u]+1, room[v]+1, total+2
	}
	for _, e := range edges {
		net.eachArc(e, int32(len(room)), count)
	}
	net.vertices = append(net.vertices, slices.Repeat([]vertex{{level: unfinished, slot: entrySlot}}, len(room)-int(first))...)
	net.spread(withSlack(total), room)
	net.hasHyperedges = len(room) > int(first)
	for _, e := range edges {
		if len(e.Pins) == 2 {
			net.addEdge(e.Pins[0].Vertex, e.Pins[1].Vertex, min(e.Pins[0].Capacity, e.Pins[1].Capacity))
		} else {
			net.vertices[first].slot = exitSlot
			first = net.eachArc(e, first, net.connect)
		}
	}
}

// addEdge adds to the edge between two vertices if there is one, since no arcs may be parallel.
func (net *Network) addEdge(u, v int32, weight int64) {
	if net.width(u) > net.width(v) {
		u, v = v, u
	}
	for i, a := range net.row(u) {
		if a.head == v {
			net.row(u)[i].residual += uint64(weight)
			net.arcs[a.mate].residual += uint64(weight)
			net.unused += 2
			return
		}
	}
	net.connect(u, v, weight, weight)
}

// touched is a hyperedge that has some of its pins in a side.
type touched struct{ exit, inside int32 }

// touchedBy lists the hyperedges at a side's vertices, and marks each exit with its place in
// that list. It takes no time for their other pins.
func (net *Network) touchedBy(side []int32) []touched {
	net.phase += phaseStride
	list := make([]touched, 0, len(side))
	for _, v := range side {
		for _, a := range net.row(v) {
			if x := &net.vertices[a.head]; x.slot == exitSlot {
				if x.mark < net.phase {
					x.mark, list = net.phase+int64(len(list)), append(list, touched{exit: a.head})
				}
				list[x.mark-net.phase].inside++
			}
		}
	}
	return list
}

func (net *Network) isWithin(t touched) bool { return int(t.inside) == net.width(t.exit)-1 }

// weightOf returns the weight of an added vertex's hyperedge, while there is no flow.
func (net *Network) weightOf(added int32) uint64 {
	first := net.row(added)[0]
	return first.residual + net.arcs[first.mate].residual
}

// hyperedgesOf returns the hyperedges of a side, whose vertices it numbers by position. One
// more vertex stands for all others. The side's marks are from base on.
func (net *Network) hyperedgesOf(side []int32, base int64) []Hyperedge {
	if !net.hasHyperedges {
		return nil
	}
	list, total := net.touchedBy(side), int32(0)
	for _, t := range list {
		total += t.inside + 1
	}
	edges, pins := make([]Hyperedge, len(list)), make([]Pin, total)
	for i, t := range list {
		edges[i], pins = Hyperedge{pins[:0], int64(net.weightOf(t.exit))}, pins[t.inside+1:]
		if !net.isWithin(t) {
			edges[i].Pins = append(edges[i].Pins, Pin{Vertex: int32(len(side))})
		}
	}
	for position, v := range side {
		for _, a := range net.row(v) {
			if x := &net.vertices[a.head]; x.slot == exitSlot {
				e := &edges[x.mark-net.phase]
				e.Pins = append(e.Pins, Pin{int32(position), int64(net.arcs[a.mate].residual)})
			}
		}
	}
	for i, t := range list {
		if !net.isWithin(t) {
			edges[i].Pins[0].Capacity = net.capacityOutside(t.exit, edges[i], base)
		}
	}
	return edges
}

// capacityOutside adds up the pins outside a side, but only until they outweigh those inside.
func (net *Network) capacityOutside(exit int32, inside Hyperedge, base int64) int64 {
	var enough, total uint64
	for _, pin := range inside.Pins {
		enough = min(enough+uint64(pin.Capacity), uint64(inside.Weight))
	}
	for row := net.row(exit)[1:]; len(row) > 0 && total < enough; row = row[1:] {
		if net.vertices[row[0].head].mark < base {
			total += row[0].residual
		}
	}
	return int64(min(total, enough))
}

// withInnerHyperedges returns a side, followed by the added vertices of the hyperedges within it.
func (net *Network) withInnerHyperedges(side []int32) []int32 {
	if !net.hasHyperedges {
		return side
	}
	side = slices.Clip(side)
	for _, t := range net.touchedBy(side) {
		for v := t.exit; net.isWithin(t) && int(v) < len(net.vertices) && (v == t.exit || net.vertices[v].slot == entrySlot); v++ {
			side = append(side, v)
		}
	}
	return side
}

// appendOwn appends the vertices of a side that are not added ones.
func (net *Network) appendOwn(to, side []int32) []int32 {
	if !net.hasHyperedges {
		return append(to, side...)
	}
	for _, v := range side {
		if !net.vertices[v].isAdded() {
			to = append(to, v)
		}
	}
	return to
}
