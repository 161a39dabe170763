package maxflow

// Augmenting paths are traced from where the searches touch, out to both ends. Every marked
// vertex starts with the arc that it was found by, so tracing costs what the paths cost, and not
// what the search did.

// fillPathsThrough sends all it can through an arc that a search has touched.
func (d *dinic) fillPathsThrough(tail, link int32) {
	net := d.flow.net
	for net.Arcs[link].Residual > 0 && d.wantsFlow() && !isDeadEnd(&net.Vertices[tail]) {
		d.path = append(d.path[:0], link)
		if !d.traceToSink(net.Arcs[link].Head) {
			return
		}
		intoSink := len(d.path) - 1
		if !d.traceToSource(tail) {
			return
		}
		d.augment(intoSink)
		d.countTraced(len(d.path))
	}
}

// traceToSource appends to the path the arcs that lead to a vertex, last first.
func (d *dinic) traceToSource(tail int32) (found bool) {
	vertices, arcs := d.flow.net.Vertices, d.flow.net.Arcs
	base, path := d.phase.base, d.path
	for v := tail; vertices[v].Mark > base; {
		x := &vertices[v]
		a := x.Current
		if a < 0 {
			back := &arcs[^a]
			if arcs[back.Mate].Residual > 0 && !isDeadEnd(&vertices[back.Head]) {
				path = append(path, back.Mate)
				v = back.Head
				continue
			}
			a = x.First
		}
		for ; a < x.End; a++ {
			y := &vertices[arcs[a].Head]
			if uint64(y.Mark-base) < uint64(x.Mark-base) && !isDeadEnd(y) && arcs[arcs[a].Mate].Residual > 0 {
				break
			}
		}
		x.Current = a
		switch {
		case a < x.End:
			path = append(path, arcs[a].Mate)
			v = arcs[a].Head
		case v == tail:
			d.path = path
			return false
		default:
			v = arcs[path[len(path)-1]].Head
			path = path[:len(path)-1]
		}
	}
	d.path = path
	return true
}

// traceToSink appends to the path the arcs that lead on from a vertex to a sink.
func (d *dinic) traceToSink(head int32) (found bool) {
	vertices, arcs := d.flow.net.Vertices, d.flow.net.Arcs
	threshold := d.flow.threshold
	for v := head; vertices[v].Level < threshold; {
		x := &vertices[v]
		a := x.Current
		if d.isPutOff(x) {
			a = d.arcToSink(x)
			if a == noArc {
				return false
			}
			d.path = append(d.path, a)
			v = arcs[a].Head
			continue
		}
		if a < 0 {
			on := &arcs[^a]
			if on.Residual > 0 && !isDeadEnd(&vertices[on.Head]) {
				d.path = append(d.path, ^a)
				v = on.Head
				continue
			}
			a = x.First
		}
		for ; a < x.End; a++ {
			y := &vertices[arcs[a].Head]
			if y.Mark > x.Mark && !isDeadEnd(y) && arcs[a].Residual > 0 {
				break
			}
		}
		x.Current = a
		switch {
		case a < x.End:
			d.path = append(d.path, a)
			v = arcs[a].Head
		case v == head:
			return false
		default:
			d.path = d.path[:len(d.path)-1]
			v = arcs[d.path[len(d.path)-1]].Head
		}
	}
	return true
}

// augment fills the path, whose arc into the sink has the given index.
func (d *dinic) augment(intoSink int) {
	f := d.flow
	arcs := f.net.Arcs
	amount := uint64(f.need())
	for _, a := range d.path {
		amount = min(amount, arcs[a].Residual)
	}
	f.value += int64(amount)
	for i, a := range d.path {
		if i == intoSink {
			d.drain(a, amount)
		} else {
			f.log.Push(arcs, a, amount)
		}
	}
	f.log.Compact(arcs)
}
