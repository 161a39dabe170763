package maxflow

import (
	"context"
	"math"

	"github.com/cuttree/cuttree/internal/flow/network"
)

// outcome says how a flow ended.
type outcome int8

const (
	limitReached outcome = iota
	sourceCutOff         // the side holds all that the source can reach
	pivotCutOff          // the side holds all that can reach the pivot
	probeMet             // the side holds the source, and is lighter than the probe asks
	undecided            // only between phases
	widespread           // it gains nothing from staying local
	givenUp              // for another algorithm
	overdue
	cancelled
)

// workBeforeContext is the work of a step after which it is worth asking the context.
const workBeforeContext = 1 << 12

// flow is what the algorithms share: the flow that is asked for, and how far it has got.
type flow struct {
	ctx context.Context
	net *network.Network
	log network.Log

	// It goes from the source to the sinks, which are the vertices whose level is at least the
	// threshold, until its value reaches the limit. The pivot is a sink.
	source, pivot    int32
	threshold, limit int64
	eitherSide       bool // whether the cut may be listed by the pivot's side
	bias, deadline   int  // see Request

	value      int64
	weakest    int64   // the least level of a sink that took flow
	side       []int32 // with added vertices, in a buffer of the algorithm
	reached    int
	work       int  // of the whole request
	staysLocal bool // whether it may no longer start afresh on the whole network
}

func (f *flow) start(ctx context.Context, r *Request) {
	f.ctx = ctx
	f.net = r.Network
	f.source, f.pivot = r.Source, r.Pivot
	f.eitherSide = !r.Smallest
	f.bias = r.Bias
	f.deadline = r.Deadline
	f.staysLocal = false
	f.work = 0
}

// aim sets the sinks and the limit of the request's next flow.
func (f *flow) aim(threshold, limit int64) {
	f.threshold = threshold
	f.limit = limit
	f.reached = 1
}

// reset is for an algorithm that starts from nothing.
func (f *flow) reset() {
	f.value = 0
	f.weakest = network.PivotLevel
}

// need returns what the value lacks.
func (f *flow) need() int64 { return f.limit - f.value }

func (f *flow) workLeft() int {
	if f.deadline == 0 {
		return math.MaxInt
	}
	return f.deadline - f.work
}

// isCancelledAfter is told of the work of a step.
func (f *flow) isCancelledAfter(work int) bool { return work > workBeforeContext && f.ctx.Err() != nil }

// countSearch is told of the two ends of a search that is over.
func (f *flow) countSearch(forward, backward *frontier) {
	f.work += forward.work + backward.work
	f.reached = max(f.reached, len(forward.marked)+len(backward.marked)-1)
}

// A search owns the marks of one phase. Forward marks count up from its base, and backward marks
// count down from base + pivotMark. So marks rise along every path from the source to the pivot.
const (
	pivotMark         = network.MarksPerPhase - 1
	firstBackwardMark = network.MarksPerPhase / 2
)

// frontier is a breadth-first search from one end.
type frontier struct {
	marked   []int32
	expanded int // how many of them
	work     int // the arcs of those
	width    int // the arcs of the others, where the search goes by layers
}

func (f *frontier) start(net *network.Network, v int32, mark int64) {
	f.marked = append(f.marked[:0], v)
	f.expanded = 0
	f.work = 0
	f.width = net.Width(v)
	net.Vertices[v].Mark = mark
}

func (f *frontier) ranOut() bool { return f.expanded == len(f.marked) }

// nextLayer returns the vertices to expand, and counts them as expanded.
func (f *frontier) nextLayer() []int32 {
	layer := f.marked[f.expanded:]
	f.expanded = len(f.marked)
	f.work += f.width
	return layer
}
