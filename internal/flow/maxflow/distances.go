package maxflow

// Each vertex's distance to the nearest sink is kept from flow to flow, and falls as sinks are added.
// A flow that runs down these distances touches a narrow band, where a search would mark a whole ball
// in each phase.
//
// Distances only steer, so they may be out of date. They are kept up on a credit that the flows earn by
// their work, since sinks that come in a row would each cost a pass over the network.

import (
	"math"
	"slices"

	"github.com/cuttree/cuttree/internal/flow/network"
	"github.com/cuttree/cuttree/internal/ints"
)

const (
	// unreachable is the distance of a vertex that has no way to a sink.
	unreachable = math.MaxInt32 - 1
	// firstCredit is in passes over the network.
	firstCredit = 2
	// readAhead is the number of vertices whose arcs are fetched from memory together.
	readAhead = 32
)

// Distances are those of one network. Flows run on copies, so that the upkeep can go on beside them.
// While none are kept, the methods do nothing.
type Distances struct {
	net *network.Network // nil while none are kept
	of  []int32          // by vertex

	threshold int64               // the level from which on a vertex is a sink
	weaker    ints.Heap[int64]    // the other finished vertices, by level
	finished  []ints.Keyed[int64] // those that have yet to go one way or the other
	lowered   []int32             // vertices whose distances have fallen
	told      int                 // how many of them have told their neighbours
	copied    int                 // how many of them the copies have, or -1 if those are of no use
	credit    int
	fetched   int32 // keeps the compiler from dropping the reads ahead
}

func (d *Distances) areKept() bool { return d.net != nil }

func (d *Distances) drop() { d.net = nil }

// measure starts afresh, and returns the largest distance and the number of vertices that have one.
func (d *Distances) measure(net *network.Network, threshold int64) (depth, count int) {
	n := len(net.Vertices)
	*d = Distances{
		net:       net,
		of:        slices.Grow(d.of[:0], n)[:n],
		threshold: threshold,
		weaker:    d.weaker[:0],
		finished:  d.finished[:0],
		lowered:   d.lowered[:0],
		copied:    -1,
		credit:    math.MaxInt,
	}
	for v := range int32(n) {
		d.of[v] = unreachable
		if level := net.Vertices[v].Level; level >= 0 {
			d.addFinished(v, level)
		}
	}
	d.addSinks(threshold)
	d.Update()
	d.credit = firstCredit * net.UsedArcs()
	farthest := d.lowered[len(d.lowered)-1]
	return int(d.of[farthest]), len(d.lowered)
}

func (d *Distances) addFinished(v int32, level int64) {
	d.finished = append(d.finished, ints.Keyed[int64]{Key: level, Element: v})
}

// NoteFinished is told of each vertex that gets a level, and of the side that is merged into it.
func (d *Distances) NoteFinished(v int32, level int64, side []int32) {
	if !d.areKept() {
		return
	}
	for _, u := range side {
		d.of[v] = max(min(d.of[v], d.of[u]), 1)
	}
	d.addFinished(v, level)
	if len(side) > 0 {
		d.lowered = append(d.lowered, v)
	}
}

// addSinks makes sinks of all vertices from a level on.
func (d *Distances) addSinks(threshold int64) {
	d.threshold = min(d.threshold, threshold)
	for len(d.weaker) > 0 && d.weaker[0].Key >= d.threshold {
		d.finished = append(d.finished, d.weaker.Pop())
	}
	for _, x := range d.finished {
		if x.Key < d.threshold {
			d.weaker.Push(x)
			continue
		}
		d.of[x.Element] = 0
		d.lowered = append(d.lowered, x.Element)
	}
	d.finished = d.finished[:0]
}

// Update spreads the distances from the latest sinks, as far as the credit goes.
func (d *Distances) Update() {
	for d.areKept() && d.told < len(d.lowered) && d.credit > 0 {
		end := min(d.told+readAhead, len(d.lowered))
		d.tellNeighbours(d.lowered[d.told:end])
	}
}

// Refresh returns a copy, brought up to date. Once all copies are, NoteRefreshed must follow.
func (d *Distances) Refresh(old []int32) []int32 {
	if !d.areKept() {
		return old
	}
	if d.copied < 0 {
		return append(old[:0], d.of...)
	}
	for _, v := range d.lowered[d.copied:] {
		old[v] = d.of[v]
	}
	return old
}

// NoteRefreshed is told that all copies are up to date.
func (d *Distances) NoteRefreshed() {
	if waiting := d.lowered[d.told:]; len(waiting) <= d.told {
		d.lowered = append(d.lowered[:0], waiting...)
		d.told = 0
	}
	d.copied = len(d.lowered)
}

// tellNeighbours is a step of a breadth-first search.
func (d *Distances) tellNeighbours(vertices []int32) {
	net, distance := d.net, d.of
	width := 0
	fetched := int32(0)
	for _, v := range vertices {
		if row := net.Row(v); len(row) > 0 {
			width += len(row)
			fetched += row[0].Head + row[len(row)-1].Head
		}
	}
	end := len(d.lowered)
	lowered := slices.Grow(d.lowered, width)[:end+width]
	firstAdded := net.FirstAdded()
	for _, v := range vertices {
		next := distance[v] + 1
		for _, a := range net.Row(v) {
			if a.Residual == 0 || max(v, a.Head) < firstAdded { // so its mate has room, which is dear to read
				// This adds the head if it comes closer. A branch would be mispredicted half the time.
				old := distance[a.Head]
				distance[a.Head] = min(old, next)
				lowered[end] = a.Head
				end += int(uint32(next-old) >> 31)
			}
		}
	}
	d.lowered = lowered[:end]
	d.told += len(vertices)
	d.credit -= width
	d.fetched = fetched
}
