package network

// Extract returns the network of a side, in its order, with everything else merged into one last
// vertex. The side's vertices keep their levels and slots.
func (net *Network) Extract(side []int32) *Network {
	base := net.number(side)
	outside := int32(len(side))
	sub := &Network{Vertices: make([]Vertex, len(side)+1), mostPerEntry: net.mostPerEntry}
	room := int32(0)
	for i, v := range side {
		sub.Vertices[i] = Vertex{Level: net.Vertices[v].Level, Slot: net.Vertices[v].Slot, First: room, End: room}
		room += min(int32(net.Width(v)), outside)
	}
	sub.Vertices[outside] = Vertex{First: room, End: room}
	sub.Arcs = make([]Arc, room+outside, withSlack(int(room+outside)))
	for i, v := range side {
		leaving := int64(0)
		for _, a := range net.Row(v) {
			x := &net.Vertices[a.Head]
			switch {
			case x.IsAdded():
			case x.Mark < base:
				leaving += int64(a.Residual)
			case x.Mark-base > int64(i):
				sub.connect(int32(i), int32(x.Mark-base), int64(a.Residual), int64(a.Residual))
			}
		}
		if leaving > 0 {
			sub.connect(int32(i), outside, leaving, leaving)
		}
	}
	sub.addHyperedges(net.hyperedgesOf(side, base))
	return sub
}

// Merger holds the buffer of Merge, which outlives a network. The zero Merger is ready.
type Merger struct{ arcs []Arc }

// Merge contracts a side into its first vertex, in time proportional to the side's arcs. All of
// the side gets the level Merged, and the caller gives the first a new one.
func (m *Merger) Merge(net *Network, side []int32) {
	side = net.withInnerHyperedges(side)
	kept := side[0]
	widest := kept
	width := 0
	for _, v := range side {
		width += net.Width(v)
		if net.Width(v) > net.Width(widest) {
			widest = v
		}
	}
	net.reserve(min(width, len(net.Vertices)))
	net.unusedArcs += width
	merged := net.appendArcsLeaving(m.arcs[:0], side)
	m.arcs = merged

	first := net.Vertices[widest].First
	if len(merged) > net.Width(widest) {
		first = int32(len(net.Arcs))
		net.Arcs = append(net.Arcs, merged...)
	} else {
		net.unusedArcs -= len(merged)
	}
	vertices, arcs := net.Vertices, net.Arcs
	for _, v := range side {
		vertices[v].Level = Merged
		vertices[v].End = vertices[v].First
	}
	vertices[kept].First = first
	vertices[kept].End = first + int32(len(merged))
	for i, out := range merged {
		back := out.Residual
		if vertices[out.Head].IsAdded() {
			back = arcs[out.Mate].Residual
		}
		arcs[first+int32(i)] = out
		arcs[out.Mate] = Arc{kept, first + int32(i), back}
	}
}

// appendArcsLeaving appends to an empty list one arc to each neighbour of a side, with the capacity of all
// such arcs. It leaves each neighbour with one arc back.
func (net *Network) appendArcsLeaving(merged []Arc, side []int32) []Arc {
	base := net.number(side)
	firstNeighbour := base + int64(len(side)) // marks from here on index merged
	vertices, arcs := net.Vertices, net.Arcs
	for _, v := range side {
		for a := vertices[v].First; a < vertices[v].End; a++ {
			out := arcs[a]
			x := &vertices[out.Head]
			switch {
			case x.Mark < base:
				x.Mark = firstNeighbour + int64(len(merged))
				merged = append(merged, out)
			case x.Mark >= firstNeighbour:
				net.absorb(&merged[x.Mark-firstNeighbour], out)
			}
		}
	}
	return merged
}

// absorb adds an arc to a parallel one, and removes its mate.
func (net *Network) absorb(kept *Arc, parallel Arc) {
	arcs := net.Arcs
	head := &net.Vertices[parallel.Head]
	kept.Residual += parallel.Residual
	if head.IsAdded() {
		weight := net.weightOf(parallel.Head)
		back := &arcs[kept.Mate]
		kept.Residual = min(kept.Residual, weight)
		back.Residual = min(back.Residual+arcs[parallel.Mate].Residual, weight)
	}
	// The head's last arc takes the place of the mate.
	net.unusedArcs++
	head.End--
	last := arcs[head.End]
	arcs[parallel.Mate] = last
	arcs[last.Mate].Mate = parallel.Mate
	if kept.Mate == head.End {
		kept.Mate = parallel.Mate
	}
}

// reserve makes room to append so many arcs, dropping the unused ones if need be.
func (net *Network) reserve(room int) {
	if len(net.Arcs)+room > cap(net.Arcs) {
		net.repack(withSlack(net.UsedArcs()+len(net.Vertices))+room, nil)
	}
}

// repack moves the arcs to a new array of the given capacity, without the unused ones. It
// leaves room for more after each vertex's, unless room is nil. Meanwhile a vertex's mark says
// how far its arcs move.
func (net *Network) repack(capacity int, room []int32) {
	total := int32(0)
	for v := range net.Vertices {
		net.Vertices[v].Mark = int64(total - net.Vertices[v].First)
		total += int32(net.Width(int32(v)))
		if room != nil {
			total += room[v]
		}
	}
	arcs := allocate[Arc](int(total), max(capacity, int(total)))
	for v, x := range net.Vertices {
		for i, a := range net.Row(int32(v)) {
			a.Mate += int32(net.Vertices[a.Head].Mark)
			arcs[int(x.First)+int(x.Mark)+i] = a
		}
	}
	for v := range net.Vertices {
		x := &net.Vertices[v]
		x.First += int32(x.Mark)
		x.End += int32(x.Mark)
		x.Mark = 0
	}
	net.Arcs = arcs
	net.unusedArcs = 0
}

// withSlack leaves room for the arcs of merged vertices.
func withSlack(arcs int) int { return arcs + arcs/4 + 16 }
