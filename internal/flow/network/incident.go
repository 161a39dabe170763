package network

import "slices"

// incident is a hyperedge that has some of its pins in a side.
type incident struct{ exit, pinsInside int32 }

// incidentTo lists the hyperedges at a side's vertices, in no time for their other pins. It marks
// each exit with its place in that list, counted from a mark that no exit has reached.
func (net *Network) incidentTo(side []int32, firstMark int64) []incident {
	list := make([]incident, 0, len(side))
	for _, v := range side {
		for _, a := range net.Row(v) {
			x := &net.Vertices[a.Head]
			if !x.IsExit() {
				continue
			}
			if x.Mark < firstMark {
				x.Mark = firstMark + int64(len(list))
				list = append(list, incident{exit: a.Head})
			}
			list[x.Mark-firstMark].pinsInside++
		}
	}
	return list
}

func (net *Network) isInside(e incident) bool { return int(e.pinsInside) == net.Width(e.exit)-1 }

// hyperedgesOf returns the hyperedges of a side, whose vertices it numbers by position. One
// more vertex stands for all others. The side must be numbered from base on.
func (net *Network) hyperedgesOf(side []int32, base int64) []Hyperedge {
	if net.added == 0 {
		return nil
	}
	firstExit := base + int64(len(side))
	list := net.incidentTo(side, firstExit)
	total := int32(0)
	for _, e := range list {
		total += e.pinsInside + 1
	}
	edges := make([]Hyperedge, len(list))
	pins := make([]Pin, total)
	for i, e := range list {
		edges[i] = Hyperedge{pins[:0], int64(net.weightOf(e.exit))}
		pins = pins[e.pinsInside+1:]
		if !net.isInside(e) {
			edges[i].Pins = append(edges[i].Pins, Pin{Vertex: int32(len(side))})
		}
	}
	for position, v := range side {
		for _, a := range net.Row(v) {
			if x := &net.Vertices[a.Head]; x.IsExit() {
				e := &edges[x.Mark-firstExit]
				e.Pins = append(e.Pins, Pin{int32(position), int64(net.Arcs[a.Mate].Residual)})
			}
		}
	}
	for i, e := range list {
		if !net.isInside(e) {
			edges[i].Pins[0].Capacity = net.capacityOutside(e.exit, edges[i], base)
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
	for _, toPin := range net.Row(exit)[1:] {
		if total >= enough {
			break
		}
		if net.Vertices[toPin.Head].Mark < base {
			total += toPin.Residual
		}
	}
	return int64(min(total, enough))
}

// withInnerHyperedges returns a side, followed by the added vertices of the hyperedges inside it.
func (net *Network) withInnerHyperedges(side []int32) []int32 {
	if net.added == 0 {
		return side
	}
	side = slices.Clip(side)
	for _, e := range net.incidentTo(side, net.NewPhase()) {
		if !net.isInside(e) {
			continue
		}
		side = append(side, e.exit)
		for v := e.exit + 1; int(v) < len(net.Vertices) && net.Vertices[v].IsEntry(); v++ {
			side = append(side, v)
		}
	}
	return side
}
