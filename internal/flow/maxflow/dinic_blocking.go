package maxflow

// A blocking flow fills paths until every path of the phase has a full arc. It is found by a
// depth-first search from the source, in which each vertex tries each of its arcs once.

import "github.com/cuttree/cuttree/internal/flow/network"

// step is a vertex on the path of that search.
type step struct {
	at         *network.Vertex
	arc        int32  // the one that leads to it
	room, sent uint64 // what may flow through it, and what has
}

// sendBlockingFlow updates an arc only when it backs out of it, so paths that share their start
// pay for it once.
func (d *dinic) sendBlockingFlow() {
	f := d.flow
	vertices, arcs, threshold := f.net.Vertices, f.net.Arcs, f.threshold
	stack := d.stack[:0]
	top := step{at: &vertices[f.source], room: uint64(f.need())}
	for {
		v := top.at
		a := max(v.Current, v.First)
		end := d.usableEnd(v)
		if d.phase.hasEnded {
			end = a
		}
		var x *network.Vertex
		for ; a < end && top.sent < top.room; a++ {
			if arcs[a].Residual == 0 {
				continue
			}
			x = &vertices[arcs[a].Head]
			if x.Level >= threshold {
				amount := min(arcs[a].Residual, top.room-top.sent)
				d.drain(a, amount)
				top.sent += amount
				if top.sent == top.room {
					break
				}
			} else if x.Mark > v.Mark && !isDeadEnd(x) {
				break
			}
		}
		if a == end {
			a = v.End
		}
		v.Current = a
		switch {
		case a < v.End && top.sent < top.room:
			stack = append(stack, top)
			top = step{at: x, arc: a, room: min(arcs[a].Residual, top.room-top.sent)}
		case len(stack) == 0:
			d.stack = stack
			f.value += int64(top.sent)
			return
		default:
			sent := top.sent
			if sent > 0 {
				f.log.Push(arcs, top.arc, sent)
				f.log.Compact(arcs)
				d.countTraced(1)
			}
			top = stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			top.sent += sent
		}
	}
}

// fillNearbyPaths fills those of one and two edges, or of one small hyperedge, without a search.
func (d *dinic) fillNearbyPaths() {
	f := d.flow
	vertices, arcs, threshold := f.net.Vertices, f.net.Arcs, f.threshold
	source := &vertices[f.source]
	for a := source.First; a < source.End && f.value < f.limit; a++ {
		supply := min(arcs[a].Residual, uint64(f.need()))
		left := supply
		via := &vertices[arcs[a].Head]
		if via.Level >= threshold && supply > 0 {
			left = 0
			f.weakest = min(f.weakest, via.Level)
		}
		toExit := int32(noArc)
		end := via.End
		if via.IsEntry() && vertices[arcs[via.First].Head].IsExit() {
			toExit = via.First
			via = &vertices[arcs[toExit].Head]
			end = via.First + int32(min(int(via.End-via.First)-1, f.net.MostPerEntry())) + 1
		}
		for b := via.First; b < end && left > 0; b++ {
			level := vertices[arcs[b].Head].Level
			if level >= threshold && arcs[b].Residual > 0 {
				amount := min(left, arcs[b].Residual)
				f.log.PushOneWay(arcs, b, amount)
				f.weakest = min(f.weakest, level)
				left -= amount
			}
		}
		if sent := supply - left; sent > 0 {
			f.log.PushOneWay(arcs, a, sent)
			f.value += int64(sent)
			if toExit != noArc {
				f.log.Push(arcs, toExit, sent)
			}
		}
	}
}
