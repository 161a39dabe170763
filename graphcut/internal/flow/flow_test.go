package flow

import (
	"flag"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/cuttree/cuttree/internal/csr"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/sfm"
)

var cases = flag.Int("cases", 600, "how many seeds each property is tried with")

// hypergraph has edges of any size, and answers in the plainest way.
type hypergraph struct {
	n        int
	edges    []Hyperedge
	settings Settings
}

func (h hypergraph) value(inside []bool) (total int64) {
	for _, e := range h.edges {
		sides := map[bool]int64{}
		for _, pin := range e.Pins {
			sides[inside[pin.Vertex]] += pin.Capacity
		}
		total += min(sides[true], sides[false], e.Weight)
	}
	return total
}

// minCut is the algorithm of Edmonds and Karp, with an entry and an exit for every edge.
func (h hypergraph) minCut(s, t int) (value int64, smallest []int) {
	var head []int
	var room []int64
	arcsAt := make([][]int, h.n+2*len(h.edges))
	add := func(u, v int, capacity int64) {
		arcsAt[u], arcsAt[v] = append(arcsAt[u], len(head)), append(arcsAt[v], len(head)+1)
		head, room = append(head, v, u), append(room, capacity, 0)
	}
	for i, e := range h.edges {
		add(h.n+2*i, h.n+2*i+1, e.Weight)
		for _, pin := range e.Pins {
			add(int(pin.Vertex), h.n+2*i, pin.Capacity)
			add(h.n+2*i+1, int(pin.Vertex), pin.Capacity)
		}
	}
	for {
		via, queue := slices.Repeat([]int{-1}, len(arcsAt)), []int{s}
		for i := 0; i < len(queue) && via[t] < 0; i++ {
			for _, a := range arcsAt[queue[i]] {
				if room[a] > 0 && via[head[a]] < 0 && head[a] != s {
					via[head[a]], queue = a, append(queue, head[a])
				}
			}
		}
		if via[t] < 0 {
			return value, slices.Sorted(slices.Values(slices.DeleteFunc(queue, func(v int) bool { return v >= h.n })))
		}
		amount := int64(math.MaxInt64)
		for v := t; v != s; v = head[via[v]^1] {
			amount = min(amount, room[via[v]])
		}
		for v := t; v != s; v = head[via[v]^1] {
			room[via[v]], room[via[v]^1] = room[via[v]]-amount, room[via[v]^1]+amount
		}
		value += amount
	}
}

func (h hypergraph) graph() Graph {
	g := Graph{Scale: 1, Settings: h.settings}
	var plain []csr.Edge
	for _, e := range h.edges {
		if len(e.Pins) == 2 {
			plain = append(plain, csr.Edge{U: e.Pins[0].Vertex, V: e.Pins[1].Vertex, Weight: e.Pins[0].Capacity})
		} else {
			g.Hyperedges = append(g.Hyperedges, Hyperedge{slices.Clone(e.Pins), e.Weight})
		}
	}
	g.Edges = csr.Merge(h.n, plain)
	return g
}

// randomHypergraph lays a few kinds of edges over each other, each with its own kind of weights.
func randomHypergraph(r *rand.Rand) hypergraph {
	h := hypergraph{n: 2 + r.IntN(1+r.IntN(60))}
	for range 1 + r.IntN(3) {
		level, step, shape := int64(1)<<r.IntN(1+r.IntN(46)), 1+r.IntN(4), r.IntN(6)
		weights := []func(v int) int64{
			func(int) int64 { return level },
			func(v int) int64 { return level + int64(v) },
			func(int) int64 { return 1 + r.Int64N(3*level) },
			func(int) int64 { return 1 << r.IntN(12) },
		}[r.IntN(4)]
		for v := range h.n {
			pins := [][]int{{v, (v + 1) % h.n}, {v, min(v+step, h.n-1)}, {v, v % step}, {v, r.IntN(h.n)}, {v, r.IntN(h.n), (v + step) % h.n}, r.Perm(h.n)[:r.IntN(1+r.IntN(h.n))]}[shape]
			if pins = slices.Compact(slices.Sorted(slices.Values(pins))); len(pins) > 1 && (shape < 5 || v%4 == 0) {
				weight := weights(v)
				e := Hyperedge{Weight: weight * int64(1+r.IntN(1+r.IntN(len(pins)/2)))}
				for _, pin := range pins {
					e.Pins = append(e.Pins, Pin{int32(pin), weight})
				}
				h.edges = append(h.edges, e)
			}
		}
	}
	return h
}

// forRandomCases runs a property with each threshold at its usual value or far below.
func forRandomCases(t *testing.T, property func(t *testing.T, h hypergraph, r *rand.Rand)) {
	for seed := range uint64(*cases) {
		r := ints.Random(seed)
		h := randomHypergraph(r)
		s := &h.settings
		*s = Usual()
		low := []int{4, 2, -100, -100, -1000, 2, 4, 2, 0, -100_000, -100, 2}
		for i, setting := range []*int{&s.LargePiece, &s.FewestToReduce, &s.OrdinaryCut, &s.Narrow, &s.FreeTracing, &s.FirstScaledPhase, &s.FirstPlainPhase, &s.MostPerEntry, &s.FirstPulledPhase, &s.LongCut, &s.WorkPerRaisedArc, &s.LargeBatch} {
			if r.IntN(2) == 0 {
				*setting = low[i]
			}
		}
		if r.IntN(2) == 0 {
			s.FewestToPush, s.PassesBeforePush, s.MostWidth, s.LeastDepth, s.LeastBreadth = 0, r.IntN(2), math.MaxInt32, r.IntN(3), 0
		}
		if r.IntN(2) == 0 {
			s.FewestToLink, s.PassesBeforeLink = 0, -1
		}
		property(t, h, r)
		if t.Failed() {
			t.Fatalf("with the seed %d", seed)
		}
	}
}

func TestCutsAgreeWithAPlainFlow(t *testing.T) {
	forRandomCases(t, func(t *testing.T, h hypergraph, r *rand.Rand) {
		cutPair := h.graph().PairCutter()
		for range 4 { // each flow must leave the network as it was
			ends := r.Perm(h.n)
			value, side := h.minCut(ends[0], ends[1])
			smallest, _ := h.graph().SmallestSide(t.Context(), ends[0], ends[1])
			if smallest.Value != value || smallest.Side[0] != ends[0] || !slices.Equal(slices.Sorted(slices.Values(smallest.Side)), side) {
				t.Errorf("the smallest cut is %v, want %d and %v", smallest, value, side)
			}
			either, _ := cutPair(t.Context(), ends[0], ends[1])
			if inside := ints.Mask(h.n, either.Side); either.Value != value || h.value(inside) != value || inside[ends[0]] == inside[ends[1]] {
				t.Errorf("%v is no cut of %v with the value %d", either, ends[:2], value)
			}
		}
	})
}

// In a sweep, few sinks are too weak for a flow. Here any may be.
func TestWeakSinksDoNotMisleadAFlow(t *testing.T) {
	forRandomCases(t, func(t *testing.T, h hypergraph, r *rand.Rand) {
		order := r.Perm(h.n)
		source, pivot := order[0], order[1]
		f := finder{solver: solver{Network: h.graph().network(), Settings: h.settings, ctx: t.Context()}, ceiling: pivotLevel}
		f.vertices[pivot].level = pivotLevel
		for _, v := range order[2:min(h.n, 6)] {
			f.vertices[v].level, _ = h.minCut(v, pivot)
		}
		f.measureDistances(0)
		f.copyDistances(&f.solver)
		if want, _ := h.minCut(source, pivot); f.find(int32(source), int32(pivot)).value != want {
			t.Errorf("the cut between %d and %d is not %d", source, pivot, want)
		}
	})
}

// rootedTree builds the tree of some terminals, and counts its cuts.
func rootedTree(t *testing.T, h hypergraph, terminals []int, workers int, below *int64) (tree sfm.CheckJob[int64], cuts int) {
	tree = sfm.CheckJob[int64]{Order: []int{terminals[0]}, Parent: slices.Repeat([]int{-1}, h.n), Weight: make([]int64, h.n), Terminal: ints.Mask(h.n, terminals), Passed: func(int) {}}
	edgesAt, progress := make([]map[int]int64, h.n), 0
	for v := range edgesAt {
		edgesAt[v] = map[int]int64{}
	}
	err := h.graph().Tree(t.Context(), sfm.SweepJob[int64]{
		Terminals: terminals, Workers: workers, Below: below,
		Record:   func(int, int) { cuts++ },
		Progress: func(edges int) { progress += edges },
		Join:     func(u, v int, weight int64) { edgesAt[u][v], edgesAt[v][u] = weight, weight },
		Assign:   func(v, terminal int) { edgesAt[terminal][v] = 0 },
	})
	for i := 0; i < len(tree.Order); i++ {
		for u, v := tree.Order[i], 0; v < h.n; v++ {
			if weight, joined := edgesAt[u][v]; joined && v != tree.Parent[u] && len(tree.Order) <= h.n {
				tree.Order, tree.Parent[v], tree.Weight[v] = append(tree.Order, v), u, weight
			}
		}
	}
	if err != nil || len(tree.Order) != h.n || progress != len(terminals)-1 {
		t.Fatalf("no tree: %v, %v, with %d edges reported", err, tree.Order, progress)
	}
	return tree, cuts
}

func sideOf(tree sfm.CheckJob[int64], v int) []bool {
	inside := make([]bool, len(tree.Order))
	for _, u := range tree.Order[1:] {
		inside[u] = u == v || inside[tree.Parent[u]]
	}
	return inside
}

func (h hypergraph) isFaulty(tree sfm.CheckJob[int64], v int) bool {
	if !tree.Terminal[v] {
		return false
	}
	least, _ := h.minCut(v, tree.Parent[v])
	return h.value(sideOf(tree, v)) != tree.Weight[v] || least != tree.Weight[v]
}

func randomTerminals(n int, r *rand.Rand) []int { return r.Perm(n)[:max(n-r.IntN(2)*r.IntN(n), 2)] }

func TestTreesAgreeWithAPlainFlow(t *testing.T) {
	forRandomCases(t, func(t *testing.T, h hypergraph, r *rand.Rand) {
		terminals := randomTerminals(h.n, r)
		tree, cuts := rootedTree(t, h, terminals, 1, nil)
		for _, v := range tree.Order[1:] {
			if h.isFaulty(tree, v) {
				t.Errorf("the edge above %d is wrong", v)
			}
		}
		if shared, sharedCuts := rootedTree(t, h, terminals, 3, nil); !slices.Equal(shared.Parent, tree.Parent) || sharedCuts != cuts {
			t.Errorf("three workers give another tree, or %d cuts for %d", sharedCuts, cuts)
		}
	})
}

func TestTreesBelowAValueAgreeWithAPlainFlow(t *testing.T) {
	forRandomCases(t, func(t *testing.T, h hypergraph, r *rand.Rand) {
		ends := r.Perm(h.n)
		below, _ := h.minCut(ends[0], ends[1])
		below++
		tree, _ := rootedTree(t, h, randomTerminals(h.n, r), 1, &below)
		for _, v := range tree.Order[1:] {
			least, _ := h.minCut(v, tree.Parent[v])
			if tree.Terminal[v] && (min(tree.Weight[v], below) != min(least, below) || least < below && h.isFaulty(tree, v)) {
				t.Errorf("below %d, the edge above %d is wrong", below, v)
			}
		}
	})
}

func TestCheckAgreesWithAPlainFlow(t *testing.T) {
	rejected := 0
	forRandomCases(t, func(t *testing.T, h hypergraph, r *rand.Rand) {
		tree, _ := rootedTree(t, h, randomTerminals(h.n, r), 1, nil)
		// Move a subtree. As a rule make all sides right again, so that only a flow can tell.
		moved := 1 + r.IntN(h.n-1)
		if to := tree.Order[r.IntN(moved)]; tree.Terminal[to] {
			tree.Parent[tree.Order[moved]] = to
		}
		for _, v := range tree.Order[1:max(min(r.IntN(4), 1)*h.n, 1)] {
			tree.Weight[v] = h.value(sideOf(tree, v))
		}
		faulty, _ := h.graph().CheckTree(t.Context(), tree)
		if faulty >= 0 && !h.isFaulty(tree, faulty) {
			t.Errorf("the edge above %d is rejected, but right", faulty)
		}
		if faulty >= 0 {
			rejected++
		} else if slices.ContainsFunc(tree.Order[1:], func(v int) bool { return h.isFaulty(tree, v) }) {
			t.Error("a wrong tree passes")
		}
	})
	if rejected < *cases/4 || rejected > *cases*9/10 {
		t.Errorf("%d of %d trees are rejected, which tests one outcome too little", rejected, *cases)
	}
}

func TestJournalStaysWithinTheArcs(t *testing.T) {
	s := solver{Network: hypergraph{n: 2, edges: []Hyperedge{{[]Pin{{0, 1000}, {1, 1000}}, 1000}}}.graph().network()}
	before := slices.Clone(s.arcs)
	for i := range int32(1000) {
		s.push(i%2, uint64(1+i%3))
		if s.changes.compact(len(s.arcs)); len(s.changes.recent) > len(s.arcs) {
			t.Fatalf("it holds %d changes to %d arcs", len(s.changes.recent), len(s.arcs))
		}
	}
	if s.changes.undo(s.arcs); !slices.Equal(s.arcs, before) {
		t.Errorf("the arcs are %v, want %v", s.arcs, before)
	}
}
