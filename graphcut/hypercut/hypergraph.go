// Package hypercut adapts weighted hypergraphs to the rest of the module. The
// value of a set is the weight of the hyperedges that have vertices both in and
// out of it. A hyperedge may also cost more the more evenly it is split (split.go).
package hypercut

import (
	"cmp"
	"fmt"
	"iter"
	"math"
	"slices"
	"strings"

	"github.com/cuttree/cuttree/internal/csr"
	"github.com/cuttree/cuttree/submodular"
)

// Edge is a hyperedge that costs its weight however it is split.
type Edge struct {
	Vertices []int
	Weight   int64
}

// Hypergraph is an immutable hypergraph on the vertices 0, …, Size()-1.
type Hypergraph struct {
	edges   []edge
	pins    lists // by edge; each has at least two
	edgesAt lists // by vertex
}

type edge struct {
	weight  int64
	penalty []int64 // as in [SplitEdge], but never empty
	size    int32   // the sum of its pins' counts
}

// cost returns that of the edge with so many of its vertices on one side.
func (e *edge) cost(inside int32) int64 {
	if k := int(min(inside, e.size-inside)); k > 0 {
		return e.weight * e.penalty[min(k, len(e.penalty))-1]
	}
	return 0
}

// pin names a vertex of an edge, or an edge at a vertex. The vertex counts as so many.
type pin struct{ at, count int32 }

// lists is a list of lists in one array.
type lists struct {
	end   []int32
	items []pin
}

func (l lists) at(i int) []pin {
	if i == 0 {
		return l.items[:l.end[0]]
	}
	return l.items[l.end[i-1]:l.end[i]]
}

// New returns the hypergraph of the given edges. A vertex may be listed twice in
// an edge. Edges that no set can cut are dropped.
func New(n int, edges []Edge) (*Hypergraph, error) {
	return fromEdges(n, len(edges), func(i int) SplitEdge { return SplitEdge{Vertices: edges[i].Vertices, Weight: edges[i].Weight} })
}

func fromEdges(n, count int, edgeAt func(i int) SplitEdge) (*Hypergraph, error) {
	if n < 0 || n > csr.MaxVertices {
		return nil, fmt.Errorf("a hypergraph has 0 to %d vertices, not %d", csr.MaxVertices, n)
	}
	h, total := &Hypergraph{edges: make([]edge, 0, count)}, int64(0)
	var vertices []int
	for i := range count {
		e := edgeAt(i)
		vertices = append(vertices[:0], e.Vertices...)
		slices.Sort(vertices)
		penalty, err := e.checkedPenalty()
		switch most := penalty[len(penalty)-1]; {
		case len(vertices) > 0 && (vertices[0] < 0 || vertices[len(vertices)-1] >= n):
			return nil, fmt.Errorf("hyperedge %d has a vertex outside 0 to %d", i, n-1)
		case e.Weight < 0:
			return nil, fmt.Errorf("hyperedge %d has the negative weight %d", i, e.Weight)
		case err != nil:
			return nil, fmt.Errorf("hyperedge %d: %w", i, err)
		case most > 0 && e.Weight > (math.MaxInt64-1-total)/most:
			return nil, csr.ErrOverflow
		case len(h.pins.items)+len(vertices) > csr.MaxEdges/2:
			return nil, fmt.Errorf("a hypergraph has at most %d pins", csr.MaxEdges/2)
		default:
			total += e.Weight * most
		}
		for _, v := range vertices {
			h.addPin(int32(v), 1)
		}
		h.endEdge(e.Weight, penalty)
	}
	return h.index(n), nil
}

// openPins returns those of the edge that is being made.
func (h *Hypergraph) openPins() []pin {
	if len(h.edges) == 0 {
		return h.pins.items
	}
	return h.pins.items[h.pins.end[len(h.edges)-1]:]
}

// addPin takes an edge's vertices in rising order.
func (h *Hypergraph) addPin(v, count int32) {
	if open := h.openPins(); len(open) > 0 && open[len(open)-1].at == v {
		open[len(open)-1].count += count
	} else {
		h.pins.items = append(h.pins.items, pin{v, count})
	}
}

// endEdge makes an edge of the latest pins, or drops them.
func (h *Hypergraph) endEdge(weight int64, penalty []int64) {
	open, e := h.openPins(), edge{weight: weight, penalty: penalty}
	if len(open) < 2 || weight == 0 || penalty[0] == 0 {
		h.pins.items = h.pins.items[:len(h.pins.items)-len(open)]
		return
	}
	for i := range open {
		open[i].count = min(open[i].count, int32(len(penalty))) // more changes no cost
		e.size += open[i].count
	}
	h.pins.end, h.edges = append(h.pins.end, int32(len(h.pins.items))), append(h.edges, e)
}

func (h *Hypergraph) index(n int) *Hypergraph {
	next := make([]int32, n+1)
	for _, p := range h.pins.items {
		next[p.at+1]++
	}
	for v := range n {
		next[v+1] += next[v]
	}
	h.edgesAt = lists{next[:n], make([]pin, len(h.pins.items))}
	for e := range h.edges {
		for _, p := range h.pins.at(e) {
			h.edgesAt.items[next[p.at]] = pin{int32(e), p.count}
			next[p.at]++
		}
	}
	return h
}

// Size returns the number of vertices.
func (h *Hypergraph) Size() int { return len(h.edgesAt.end) }

// EdgeCount returns the number of hyperedges that some set cuts.
func (h *Hypergraph) EdgeCount() int { return len(h.edges) }

// Edges yields those hyperedges, each with its vertices in rising order.
func (h *Hypergraph) Edges() iter.Seq[SplitEdge] {
	return func(yield func(SplitEdge) bool) {
		for i := range h.edges {
			if !yield(h.edge(i)) {
				return
			}
		}
	}
}

func (h *Hypergraph) edge(i int) SplitEdge {
	e := SplitEdge{make([]int, 0, h.edges[i].size), h.edges[i].weight, slices.Clone(h.edges[i].penalty)}
	for _, p := range h.pins.at(i) {
		for range p.count {
			e.Vertices = append(e.Vertices, int(p.at))
		}
	}
	return e
}

// Crossing yields the hyperedges that a side splits, each with what that costs.
func (h *Hypergraph) Crossing(side submodular.Set) iter.Seq2[SplitEdge, int64] {
	return func(yield func(SplitEdge, int64) bool) {
		for i := range h.edges {
			if cost := h.cost(i, side); cost > 0 && !yield(h.edge(i), cost) {
				return
			}
		}
	}
}

func (h *Hypergraph) cost(edge int, s submodular.Set) int64 {
	inside := int32(0)
	for _, p := range h.pins.at(edge) {
		if s.Has(int(p.at)) {
			inside += p.count
		}
	}
	return h.edges[edge].cost(inside)
}

// GoString returns a Go expression that makes the hypergraph.
func (h *Hypergraph) GoString() string {
	maker, kind := "New", "Edge"
	if slices.ContainsFunc(h.edges, func(e edge) bool { return !slices.Equal(e.penalty, allOrNothing) }) {
		maker, kind = "NewSplit", "SplitEdge"
	}
	var edges []string
	for e := range h.Edges() {
		fields := fmt.Sprintf("Vertices: %#v, Weight: %d", e.Vertices, e.Weight)
		if maker != "New" {
			fields += fmt.Sprintf(", Penalty: %#v", e.Penalty)
		}
		edges = append(edges, "{"+fields+"}")
	}
	return fmt.Sprintf("func() *hypercut.Hypergraph { h, _ := hypercut.%s(%d, []hypercut.%s{%s}); return h }()", maker, h.Size(), kind, strings.Join(edges, ", "))
}

// Eval returns the cost of the hyperedges that s cuts.
func (h *Hypergraph) Eval(s submodular.Set) (total int64) {
	if 2*s.Len() > h.Size() {
		s = s.Complement()
	}
	for v := range s.All() {
		for _, e := range h.edgesAt.at(v) {
			pins := h.pins.at(int(e.at))
			if first := slices.IndexFunc(pins, func(p pin) bool { return s.Has(int(p.at)) }); int(pins[first].at) == v { // an edge counts once
				total += h.cost(int(e.at), s)
			}
		}
	}
	return total
}

// EvalChain implements [submodular.Chainer] in one pass over the pins.
func (h *Hypergraph) EvalChain(start submodular.Set, steps [][]int, values []int64) {
	inside, total := make([]int32, len(h.edges)), int64(0)
	add := func(vertices []int) {
		for _, v := range vertices {
			for _, p := range h.edgesAt.at(v) {
				e, before := &h.edges[p.at], inside[p.at]
				inside[p.at] += p.count
				total += e.cost(inside[p.at]) - e.cost(before)
			}
		}
	}
	add(start.Elements())
	for i, step := range steps {
		add(step)
		values[i] = total
	}
}

// Contract implements [submodular.Contractor], in time that depends only on the
// pins in the groups. The result is a *Hypergraph.
func (h *Hypergraph) Contract(groups [][]int) submodular.SymmetricSubmodular[int64] {
	type touch struct {
		edge int32
		pin
	}
	var touches []touch
	for i, group := range groups {
		for _, v := range group {
			for _, p := range h.edgesAt.at(v) {
				touches = append(touches, touch{p.at, pin{int32(i), p.count}})
			}
		}
	}
	slices.SortFunc(touches, func(a, b touch) int { return cmp.Or(int(a.edge-b.edge), int(a.at-b.at)) })
	c := new(Hypergraph)
	for len(touches) > 0 {
		at := touches[0].edge
		rest := h.edges[at].size
		for ; len(touches) > 0 && touches[0].edge == at; touches = touches[1:] {
			c.addPin(touches[0].at, touches[0].count)
			rest -= touches[0].count
		}
		if rest > 0 {
			c.addPin(int32(len(groups)), rest)
		}
		c.endEdge(h.edges[at].weight, h.edges[at].penalty)
	}
	return c.index(len(groups) + 1)
}

// ConcurrentSafe implements [submodular.Concurrent].
func (*Hypergraph) ConcurrentSafe() {}
