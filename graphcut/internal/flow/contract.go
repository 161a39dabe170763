package flow

// gone is the level of a vertex that was merged into another.
const gone = -2

// number marks each vertex of side with its position, and returns the mark of
// position 0. All other marks are lower.
func (net *Network) number(side []int32) int64 {
	net.phase += phaseStride
	for i, v := range side {
		net.vertices[v].mark = net.phase + int64(i)
	}
	return net.phase
}

// extract returns the network of side, in its order, with everything else merged
// into one last vertex.
func (net *Network) extract(side []int32) *Network {
	base, outside, room := net.number(side), int32(len(side)), int32(0)
	sub := &Network{vertices: make([]vertex, len(side)+1), perEntry: net.perEntry}
	for i, v := range side {
		sub.vertices[i] = vertex{level: net.vertices[v].level, slot: net.vertices[v].slot, first: room, end: room}
		room += min(int32(net.width(v)), outside)
	}
	sub.vertices[outside] = vertex{first: room, end: room}
	sub.arcs = make([]arc, room+outside, withSlack(int(room+outside)))
	for i, v := range side {
		leaving := int64(0)
		for _, a := range net.row(v) {
			switch x := &net.vertices[a.head]; {
			case x.isAdded():
			case x.mark < base:
				leaving += int64(a.residual)
			case x.mark-base > int64(i):
				sub.connect(int32(i), int32(x.mark-base), int64(a.residual), int64(a.residual))
			}
		}
		if leaving > 0 {
			sub.connect(int32(i), outside, leaving, leaving)
		}
	}
	sub.addHyperedges(net.hyperedgesOf(side, base))
	return sub
}

// merge contracts side into its first vertex, in time proportional to its arcs.
// It takes a buffer and returns it.
func (net *Network) merge(side []int32, merged []arc) []arc {
	side = net.withInnerHyperedges(side)
	width := 0
	for _, v := range side {
		width += net.width(v)
	}
	net.reserve(min(width, len(net.vertices)))
	net.unused += width
	base, stub := net.number(side), side[0]
	vertices, arcs := net.vertices, net.arcs
	firstNeighbour := base + int64(len(side)) // marks from here on index merged
	merged = merged[:0]
	roomiest := stub
	for _, v := range side {
		if net.width(v) > net.width(roomiest) {
			roomiest = v
		}
		for a := vertices[v].first; a < vertices[v].end; a++ {
			out := arcs[a]
			switch x := &vertices[out.head]; {
			case x.mark < base:
				x.mark = firstNeighbour + int64(len(merged))
				merged = append(merged, out)
			case x.mark >= firstNeighbour:
				kept := &merged[x.mark-firstNeighbour]
				if kept.residual += out.residual; x.isAdded() {
					weight, back := net.weightOf(out.head), &arcs[kept.mate].residual
					kept.residual, *back = min(kept.residual, weight), min(*back+arcs[out.mate].residual, weight)
				}
				net.unused++
				x.end-- // the last arc of x takes the place of the parallel one
				arcs[out.mate] = arcs[x.end]
				arcs[arcs[x.end].mate].mate = out.mate
				if kept.mate == x.end {
					kept.mate = out.mate
				}
			}
		}
	}
	first := vertices[roomiest].first
	if len(merged) > net.width(roomiest) {
		first = int32(len(arcs))
		net.arcs = append(arcs, merged...)
	} else {
		net.unused -= len(merged)
	}
	for _, v := range side {
		vertices[v].level, vertices[v].end = gone, vertices[v].first
	}
	vertices[stub].first, vertices[stub].end = first, first+int32(len(merged))
	for i, out := range merged {
		back := out.residual
		if vertices[out.head].isAdded() {
			back = net.arcs[out.mate].residual
		}
		net.arcs[first+int32(i)], net.arcs[out.mate] = out, arc{stub, first + int32(i), back}
	}
	return merged
}

// reserve makes room to append so many arcs, dropping the unused ones if need be.
func (net *Network) reserve(room int) {
	if len(net.arcs)+room <= cap(net.arcs) {
		return
	}
	net.spread(withSlack(net.usedArcs()+len(net.vertices))+room, nil)
}

// spread moves the arcs to a new array of the given capacity, without the unused ones. It
// leaves room for more after each vertex's, unless room is nil.
func (net *Network) spread(capacity int, room []int32) {
	total := int32(0)
	for v := range net.vertices {
		net.vertices[v].mark = int64(total - net.vertices[v].first) // how far its arcs move
		if total += int32(net.width(int32(v))); room != nil {
			total += room[v]
		}
	}
	arcs := large[arc](int(total), max(capacity, int(total)))
	for v, x := range net.vertices {
		for i, a := range net.row(int32(v)) {
			a.mate += int32(net.vertices[a.head].mark)
			arcs[int(x.first)+int(x.mark)+i] = a
		}
	}
	for v := range net.vertices {
		x := &net.vertices[v]
		x.first, x.end, x.mark = x.first+int32(x.mark), x.end+int32(x.mark), 0
	}
	net.arcs, net.unused = arcs, 0
}

// withSlack leaves room for the arcs of merged vertices.
func withSlack(arcs int) int { return arcs + arcs/4 + 16 }

func (net *Network) clone() *Network {
	twin := *net
	twin.vertices = append(large[vertex](0, len(net.vertices)), net.vertices...)
	twin.arcs = append(large[arc](0, cap(net.arcs)), net.arcs...)
	return &twin
}
