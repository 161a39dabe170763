package sketch

// A flow of value c from s to t shows that no cut between them is below c, and uses only
// the vertices on its paths. Those are the ones that a local proof must keep, so the
// router prefers short paths, wide ones, and those through vertices that it already uses.
//
// A proof is much cheaper where the flow has room to spare, so the router sends more than
// it needs. Where a cut is too narrow for that, it widens the cut's links by the same
// factor. If a widened cut still holds the flow back, it is below c.

import (
	"math"

	"github.com/cuttree/cuttree/internal/ints"
)

// rounding is the share of a flow that is left unsent.
const rounding = 1e-12

// Router finds flows in a sketch. It keeps its arrays from one flow to the next.
type Router struct {
	*Graph
	Settings
	// Work counts the arcs that its searches have read.
	Work int

	flow    []float64 // by link, along its even arc
	widened []bool    // by link
	changed []int32   // the links to reset
	isUsed  []bool    // by class
	isSink  func(class int) bool

	distance []float64 // by class; 0 if not reached
	via      []int32   // the arc into each class that was reached
	reached  []int
	open     ints.Heap[float64]
}

// NewRouter returns a router for a sketch that no longer changes.
func NewRouter(g *Graph, s Settings) *Router {
	n, links := g.Size(), len(g.weight)
	return &Router{Graph: g, Settings: s, flow: make([]float64, links), widened: make([]bool, links), isUsed: make([]bool, n), distance: make([]float64, n), via: make([]int32, n)}
}

// Route sends slack times a value from a class to the nearest sinks. It returns the classes
// that the flow passes between them. If the sketch has a cut below the value, it also
// returns the source's side of the smallest minimum cut.
func (r *Router) Route(c Classes, source int, isSink func(class int) bool, value, slack float64) (used, lighter []int) {
	r.isSink = isSink
	used, lighter, _ = r.route(c, source, value, slack)
	return used, lighter
}

// EstimateCuts lowers each element's value to that of a small cut around it, where it
// finds one. It cuts each element of the order from all before it, which are soon
// everywhere, so that the flows are short. If they prove long, it leaves the rest.
func (r *Router) EstimateCuts(order []int, values []float64) {
	c := NewClasses(len(values), func(e int) int { return e })
	isBefore := make([]bool, len(values))
	r.isSink = func(e int) bool { return isBefore[e] }
	enough := r.Work + r.MostPasses*ints.Log2(len(values))*len(r.head)
	for i, e := range order {
		if i > 0 && r.Work < enough {
			if _, side, value := r.route(c, e, values[e], 1); 2*len(side) < len(values) {
				for _, member := range side {
					values[member] = min(values[member], value)
				}
			}
		}
		isBefore[e] = true
	}
}

// route is Route to the nearest sinks. It also returns how much it sent.
func (r *Router) route(c Classes, source int, value, slack float64) (used, lighter []int, sent float64) {
	defer func() {
		for _, link := range r.changed {
			r.flow[link], r.widened[link] = 0, false
		}
		for _, class := range used {
			r.isUsed[class] = false
		}
		r.changed = r.changed[:0]
	}()
	residual := func(arc int32) float64 {
		capacity := r.weight[arc/2]
		if r.widened[arc/2] {
			capacity *= slack
		}
		return capacity - r.flow[arc/2]*direction(arc)
	}
	negligible := rounding * value
	if r.Doubtful {
		negligible = max(r.Detail, rounding) * value
	}
	for need, enough := value*slack, r.Work+r.MostPasses*len(r.head); need > negligible && r.Work < enough; {
		sink := r.search(c, source, need, negligible, residual)
		if sink < 0 {
			if slack == 1 || !r.widen(c) {
				return used, append(lighter, r.reached...), sent
			}
			continue
		}
		var path []int32
		amount := need
		for at := sink; at != source; at = r.entered(c, r.via[at]^1) {
			path, amount = append(path, r.via[at]), min(amount, residual(r.via[at]))
			if at != sink && !r.isUsed[at] {
				r.isUsed[at], used = true, append(used, at)
			}
		}
		for _, arc := range path {
			r.flow[arc/2] += amount * direction(arc)
			r.changed = append(r.changed, arc/2)
		}
		need, sent = need-amount, sent+amount
	}
	return used, nil, sent
}

func direction(arc int32) float64 { return float64(1 - 2*(arc&1)) }

// search is Dijkstra's algorithm on the arcs with room. It returns the nearest sink, or -1.
func (r *Router) search(c Classes, source int, need, least float64, residual func(arc int32) float64) int {
	for _, class := range r.reached {
		r.distance[class] = 0
	}
	r.reached, r.distance[source] = append(r.reached[:0], source), 1
	r.open = r.open[:0]
	for r.open.Push(nearestFirst(source, 1)); len(r.open) > 0; {
		nearest := r.open.Pop()
		class, distance := int(nearest.Element), -nearest.Key
		if r.isSink(class) {
			return class
		}
		if distance > r.distance[class] {
			continue
		}
		arcs := r.leaving(c, class)
		r.Work += len(arcs)
		for _, arc := range arcs {
			other := r.entered(c, arc)
			if old := r.distance[other]; old > 0 && (old <= distance || old <= distance+1 && !r.isUsed[other] && !r.isSink(other)) {
				continue // no arc is short enough
			}
			room := residual(arc)
			if room <= least {
				continue
			}
			length := 1.0
			if r.PreferWide {
				length = math.Sqrt(max(need/room, 1))
			}
			if r.isUsed[other] || r.isSink(other) {
				length *= r.UsedDiscount
			}
			if old := r.distance[other]; old == 0 || distance+length < old {
				if old == 0 {
					r.reached = append(r.reached, other)
				}
				r.distance[other], r.via[other] = distance+length, arc
				r.open.Push(nearestFirst(other, distance+length))
			}
		}
	}
	return -1
}

// widen widens the links that leave what a failed search reached, and reports whether any was narrow.
func (r *Router) widen(c Classes) (narrow bool) {
	for _, class := range r.reached {
		for _, arc := range r.leaving(c, class) {
			if r.distance[r.entered(c, arc)] == 0 && !r.widened[arc/2] {
				r.widened[arc/2], r.changed, narrow = true, append(r.changed, arc/2), true
			}
		}
	}
	return narrow
}

func nearestFirst(class int, distance float64) ints.Keyed[float64] {
	return ints.Keyed[float64]{Key: -distance, Element: int32(class), Rank: int32(class)}
}
