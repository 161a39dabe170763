package network

// A hyperedge joins a network by Lawler's construction. It becomes two added vertices, an
// entry and an exit, with an arc of its weight from the first to the second. Each pin has an
// arc to the entry and one from the exit. A cut that parts any two pins must cut that weight,
// and need cut no more.
//
// There are two departures.
//
//   - A pin's two arcs may be narrower than the weight. A cut then costs the least of the weight
//     and the capacities of the pins on either side (Veldt, Benson and Kleinberg).
//   - A search must read all of an entry's arcs to find the few that carry flow. So the pins of
//     a large hyperedge reach its entry through a tree of further entries.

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

// IsAdded reports whether the vertex is an entry or an exit.
func (x *Vertex) IsAdded() bool { return x.Slot < 0 }

// IsEntry reports whether the vertex is an entry. Its first arc leads toward the exit.
func (x *Vertex) IsEntry() bool { return x.Slot == entrySlot }

// IsExit reports whether the vertex is an exit. Its arcs after the first lead to the pins.
func (x *Vertex) IsExit() bool { return x.Slot == exitSlot }

// FirstAdded returns the number from which on all vertices are added ones. An arc between two others has the capacity of
// its mate. Of any other arc and its mate, just one has a capacity.
func (net *Network) FirstAdded() int32 { return int32(len(net.Vertices)) - net.added }

// MostPerEntry returns the most arcs that lead into one entry.
func (net *Network) MostPerEntry() int { return net.mostPerEntry }

// AppendOwn appends the vertices of a side that are not added ones.
func (net *Network) AppendOwn(to, side []int32) []int32 {
	if net.added == 0 {
		return append(to, side...)
	}
	for _, v := range side {
		if !net.Vertices[v].IsAdded() {
			to = append(to, v)
		}
	}
	return to
}

// connector is told of an arc and its mate.
type connector func(u, v int32, forward, backward int64)

// eachArc lists the arcs of a hyperedge with over two pins, the one into its exit first. It numbers
// the added vertices from exit, and returns the number after the last.
func (net *Network) eachArc(e Hyperedge, exit int32, connect connector) (end int32) {
	end = net.enter(e, exit+1, exit, connect)
	for _, pin := range e.Pins {
		connect(exit, pin.Vertex, pin.Capacity, 0)
	}
	return end
}

// enter leads the pins through a new entry to the vertex after it.
func (net *Network) enter(e Hyperedge, entry, after int32, connect connector) (end int32) {
	connect(entry, after, e.Weight, 0)
	end = entry + 1
	pinsPerArc := (len(e.Pins)-1)/net.mostPerEntry + 1
	for part := range slices.Chunk(e.Pins, pinsPerArc) {
		if len(part) == 1 {
			connect(part[0].Vertex, entry, part[0].Capacity, 0)
		} else {
			end = net.enter(Hyperedge{part, e.Weight}, end, entry, connect)
		}
	}
	return end
}

func (net *Network) addHyperedges(edges []Hyperedge) {
	if len(edges) == 0 {
		return
	}
	own := len(net.Vertices)
	room, arcs := net.roomFor(edges)
	added := slices.Repeat([]Vertex{{Level: Unfinished, Slot: entrySlot}}, len(room)-own)
	net.Vertices = append(net.Vertices, added...)
	net.repack(withSlack(len(net.Arcs)+arcs), room)
	net.added = int32(len(added))
	exit := int32(own)
	for _, e := range edges {
		if len(e.Pins) == 2 {
			net.addEdge(e.Pins[0].Vertex, e.Pins[1].Vertex, min(e.Pins[0].Capacity, e.Pins[1].Capacity))
			continue
		}
		net.Vertices[exit].Slot = exitSlot
		exit = net.eachArc(e, exit, net.connect)
	}
}

// roomFor counts the arcs that some hyperedges need: at each vertex, added ones too, and in all.
func (net *Network) roomFor(edges []Hyperedge) (room []int32, arcs int) {
	room = make([]int32, len(net.Vertices))
	count := func(u, v int32, _, _ int64) {
		for int(max(u, v)) >= len(room) {
			room = append(room, 0)
		}
		room[u]++
		room[v]++
		arcs += 2
	}
	for _, e := range edges {
		if len(e.Pins) == 2 {
			count(e.Pins[0].Vertex, e.Pins[1].Vertex, 0, 0)
		} else {
			net.eachArc(e, int32(len(room)), count)
		}
	}
	return room, arcs
}

// addEdge adds to the edge between two vertices if there is one, since no arcs may be parallel.
func (net *Network) addEdge(u, v int32, weight int64) {
	if net.Width(u) > net.Width(v) {
		u, v = v, u
	}
	for i, a := range net.Row(u) {
		if a.Head == v {
			net.Row(u)[i].Residual += uint64(weight)
			net.Arcs[a.Mate].Residual += uint64(weight)
			net.unusedArcs += 2
			return
		}
	}
	net.connect(u, v, weight, weight)
}

// weightOf returns the weight of an added vertex's hyperedge, while there is no flow.
func (net *Network) weightOf(added int32) uint64 {
	first := net.Row(added)[0]
	return first.Residual + net.Arcs[first.Mate].Residual
}
