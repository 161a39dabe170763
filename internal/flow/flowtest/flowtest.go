// Package flowtest holds what the tests of the flows share: random hypergraphs, and the plainest answers about them.
package flowtest

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/cuttree/cuttree/internal/csr"
	"github.com/cuttree/cuttree/internal/flow/maxflow"
	"github.com/cuttree/cuttree/internal/flow/network"
)

// Hypergraph has edges of any size.
type Hypergraph struct {
	N     int
	Edges []network.Hyperedge
}

// Random lays a few kinds of edges over each other, each with its own kind of weights.
func Random(r *rand.Rand) Hypergraph {
	h := Hypergraph{N: 2 + r.IntN(1+r.IntN(60))}
	for range 1 + r.IntN(3) {
		h.addLayer(r)
	}
	return h
}

func (h *Hypergraph) addLayer(r *rand.Rand) {
	n := h.N
	level := int64(1) << r.IntN(1+r.IntN(46))
	step := 1 + r.IntN(4)
	pinsAt := pick(r,
		func(v int) []int { return []int{v, (v + 1) % n} },
		func(v int) []int { return []int{v, min(v+step, n-1)} },
		func(v int) []int { return []int{v, v % step} },
		func(v int) []int { return []int{v, r.IntN(n)} },
		func(v int) []int { return []int{v, r.IntN(n), (v + step) % n} },
		func(v int) []int { return r.Perm(n)[:r.IntN(1+r.IntN(n))*(v%4/3)] },
	)
	weightAt := pick(r,
		func(int) int64 { return level },
		func(v int) int64 { return level + int64(v) },
		func(int) int64 { return 1 + r.Int64N(3*level) },
		func(int) int64 { return 1 << r.IntN(12) },
	)
	for v := range n {
		pins := slices.Compact(slices.Sorted(slices.Values(pinsAt(v))))
		if len(pins) < 2 {
			continue
		}
		weight := weightAt(v)
		e := network.Hyperedge{Weight: weight * int64(1+r.IntN(1+r.IntN(len(pins)/2)))}
		for _, pin := range pins {
			e.Pins = append(e.Pins, network.Pin{Vertex: int32(pin), Capacity: weight})
		}
		h.Edges = append(h.Edges, e)
	}
}

// Band returns a graph whose vertices are joined to the next few, by weights that rise slowly. Its cuts
// are nested, and its flows long.
func Band(r *rand.Rand) Hypergraph {
	h := Hypergraph{N: 40 + r.IntN(60)}
	reach := 2 + r.Int32N(2)
	level := 1 + r.Int64N(1000)
	for v := range int32(h.N) {
		for u := v + 1; u <= v+reach && int(u) < h.N; u++ {
			weight := level + int64(v)
			pins := []network.Pin{{Vertex: v, Capacity: weight}, {Vertex: u, Capacity: weight}}
			h.Edges = append(h.Edges, network.Hyperedge{Pins: pins, Weight: weight})
		}
	}
	return h
}

func pick[T any](r *rand.Rand, choices ...T) T { return choices[r.IntN(len(choices))] }

// Split returns its edges of two pins as a graph, and a copy of the others.
func (h Hypergraph) Split() (*csr.Graph, []network.Hyperedge) {
	var plain []csr.Edge
	var others []network.Hyperedge
	for _, e := range h.Edges {
		if len(e.Pins) == 2 {
			plain = append(plain, csr.Edge{U: e.Pins[0].Vertex, V: e.Pins[1].Vertex, Weight: e.Pins[0].Capacity})
		} else {
			others = append(others, network.Hyperedge{Pins: slices.Clone(e.Pins), Weight: e.Weight})
		}
	}
	return csr.Merge(h.N, plain), others
}

// Network returns its network, at times with trees of entries.
func (h Hypergraph) Network(r *rand.Rand) *network.Network {
	g, hyperedges := h.Split()
	return network.New(g, hyperedges, pick(r, 2, 32))
}

// Value returns that of a cut.
func (h Hypergraph) Value(inside []bool) (total int64) {
	for _, e := range h.Edges {
		sides := map[bool]int64{}
		for _, pin := range e.Pins {
			sides[inside[pin.Vertex]] += pin.Capacity
		}
		total += min(sides[true], sides[false], e.Weight)
	}
	return total
}

// MinCut returns the value and the smallest side with s, in order.
func (h Hypergraph) MinCut(s, t int) (value int64, smallest []int) {
	d := NewDigraph(h.N + 2*len(h.Edges))
	for i, e := range h.Edges {
		entry, exit := h.N+2*i, h.N+2*i+1
		d.Add(entry, exit, e.Weight)
		for _, pin := range e.Pins {
			d.Add(int(pin.Vertex), entry, pin.Capacity)
			d.Add(exit, int(pin.Vertex), pin.Capacity)
		}
	}
	value, smallest = d.MaxFlow(s, t)
	return value, slices.DeleteFunc(smallest, func(v int) bool { return v >= h.N })
}

// Digraph is a network for one flow.
type Digraph struct {
	arcsAt [][]int
	head   []int
	room   []int64
}

// NewDigraph returns one without arcs.
func NewDigraph(n int) *Digraph { return &Digraph{arcsAt: make([][]int, n)} }

// Add adds an arc.
func (d *Digraph) Add(u, v int, capacity int64) {
	d.arcsAt[u] = append(d.arcsAt[u], len(d.head))
	d.arcsAt[v] = append(d.arcsAt[v], len(d.head)+1)
	d.head = append(d.head, v, u)
	d.room = append(d.room, capacity, 0)
}

// MaxFlow is the algorithm of Edmonds and Karp. It also returns what s can reach in the end, in order.
func (d *Digraph) MaxFlow(s, t int) (value int64, reached []int) {
	for {
		via := slices.Repeat([]int{-1}, len(d.arcsAt))
		queue := []int{s}
		for i := 0; i < len(queue) && via[t] < 0; i++ {
			for _, a := range d.arcsAt[queue[i]] {
				if v := d.head[a]; d.room[a] > 0 && via[v] < 0 && v != s {
					via[v] = a
					queue = append(queue, v)
				}
			}
		}
		if via[t] < 0 {
			slices.Sort(queue)
			return value, queue
		}
		amount := int64(math.MaxInt64)
		for v := t; v != s; v = d.head[via[v]^1] {
			amount = min(amount, d.room[via[v]])
		}
		for v := t; v != s; v = d.head[via[v]^1] {
			d.room[via[v]] -= amount
			d.room[via[v]^1] += amount
		}
		value += amount
	}
}

// Lower sets a threshold to a low value, half of the time.
func Lower(r *rand.Rand, threshold *int, low int) {
	if r.IntN(2) == 0 {
		*threshold = low
	}
}

// Settings has each threshold at its default or far below, and now and then a heuristic switched off.
func Settings(r *rand.Rand) maxflow.Settings {
	s := maxflow.Default()
	s.Without = maxflow.Heuristic(r.Uint32()&r.Uint32()&r.Uint32()) & maxflow.AllHeuristics
	s.FirstAlgorithm = pick(r, maxflow.Dinic, maxflow.Dinic, maxflow.Pseudoflow)
	Lower(r, &s.LongFlow, 0)
	Lower(r, &s.NarrowWidth, -100)
	Lower(r, &s.FreeTracing, -1000)
	Lower(r, &s.FirstHandoverPhase, 1)
	Lower(r, &s.FirstScaledPhase, pick(r, 2, 4))
	Lower(r, &s.FirstPlainPhase, 4)
	Lower(r, &s.WorkPerRelabelledArc, -100)
	Lower(r, &s.PassesBeforeGlobal, -100)
	Lower(r, &s.GlobalPasses, 2)
	if r.IntN(2) == 0 {
		s.FewestToPush = 0
		s.PassesBeforePush = r.IntN(2)
		s.MostWidth = math.MaxInt32
		s.LeastDepth = r.IntN(3)
		s.LeastBreadth = 0
	}
	return s
}
