package maxflow

// A search that walks all arcs of a hub is no longer local, and yet a small flow needs only
// a few of them. So a vertex with more arcs than the search has seen so far is put off. Flow
// may still pass through it straight to a sink, as its first arcs lead to the vertices that
// finished first. It joins the search once that is large enough, or has nothing else left.

import (
	"math"

	"github.com/cuttree/cuttree/internal/flow/network"
)

// hubMark is the mark of a hub that is put off. It follows all other forward marks.
const hubMark = firstBackwardMark - 1

// hubs holds what a phase has put off.
type hubs struct {
	vertices  []int32
	links     []int32 // the arcs by which the search met them
	narrowest int32   // the fewest arcs at one of them
}

func (h *hubs) clear() {
	h.vertices = h.vertices[:0]
	h.links = h.links[:0]
	h.narrowest = math.MaxInt32
}

func (h *hubs) addLink(link int32, hub *network.Vertex) {
	h.links = append(h.links, link)
	h.narrowest = min(h.narrowest, hub.End-hub.First)
}

func (d *dinic) isPutOff(x *network.Vertex) bool { return x.Mark == d.phase.base+hubMark }

// widest returns the most arcs that a vertex may have to join the search now.
func (d *dinic) widest() int32 {
	if d.phase.isPlain || !d.settings.Uses(HubsLast) {
		return math.MaxInt32
	}
	return int32(min(max(d.settings.NarrowWidth+d.searchWork(), 1), math.MaxInt32))
}

// meetHub is told of an arc from the forward search to a hub.
func (d *dinic) meetHub(tail, link int32) {
	net := d.flow.net
	head := net.Arcs[link].Head
	hub := &net.Vertices[head]
	if hub.Mark < d.phase.base {
		hub.Mark = d.phase.base + hubMark
		hub.Current = hub.First
		d.hubs.vertices = append(d.hubs.vertices, head)
	}
	d.hubs.addLink(link, hub)
	if d.arcToSink(hub) != noArc {
		d.touch(tail, link)
	}
}

// usableEnd returns the end of a vertex's arcs, or for a hub of as many as the search can afford.
func (d *dinic) usableEnd(x *network.Vertex) int32 {
	if d.isPutOff(x) {
		return x.First + min(x.End-x.First, d.widest())
	}
	return x.End
}

// arcToSink returns an arc with room from a hub to a sink, or noArc.
func (d *dinic) arcToSink(hub *network.Vertex) int32 {
	net := d.flow.net
	for end := d.usableEnd(hub); hub.Current < end; hub.Current++ {
		a := &net.Arcs[hub.Current]
		if a.Residual > 0 && net.Vertices[a.Head].Level >= d.flow.threshold {
			return hub.Current
		}
	}
	return noArc
}

// admitHubs adds to the next layer the hubs whose turn has come, and those up to twice as wide.
func (d *dinic) admitHubs() {
	net := d.flow.net
	for len(d.hubs.links) > 0 && d.wantsFlow() && d.isHubDue() {
		widest := 2 * int(d.hubs.narrowest)
		links := d.hubs.links
		d.hubs.links = links[:0]
		d.hubs.narrowest = math.MaxInt32
		for _, link := range links {
			a := &net.Arcs[link]
			hub := &net.Vertices[a.Head]
			switch {
			case a.Residual == 0 || !d.isPutOff(hub):
			case net.Width(a.Head) > widest:
				d.hubs.addLink(link, hub)
			default:
				hub.Mark = d.phase.base + int64(len(d.forward.marked))
				hub.Current = foundBy(a)
				d.forward.marked = append(d.forward.marked, a.Head)
				d.forward.width += net.Width(a.Head)
			}
		}
	}
}

func (d *dinic) isHubDue() bool {
	return d.hubs.narrowest <= d.widest() || d.forward.ranOut() && !d.phase.hasTouched
}
