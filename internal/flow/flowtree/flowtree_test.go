package flowtree_test

import (
	"flag"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/cuttree/cuttree/internal/flow/flowtest"
	"github.com/cuttree/cuttree/internal/flow/flowtree"
	"github.com/cuttree/cuttree/internal/flow/maxflow"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/testkit"
)

var cases = flag.Int("cases", testkit.QuickOrLong(150, 600), "how many seeds each property is tried with")

type problem struct {
	flowtest.Hypergraph
	experiment *flowtree.Experiment
}

func (h problem) graph() flowtree.Graph {
	edges, hyperedges := h.Split()
	return flowtree.Graph{Edges: edges, Hyperedges: hyperedges, Scale: 1}
}

// randomProblem has each threshold at its default or far below, and now and then a heuristic switched off.
func randomProblem(r *rand.Rand) problem {
	h, s := flowtest.Random(r), flowtree.Default()
	if r.IntN(10) == 0 {
		h = flowtest.Band(r)
	}
	s.Flow = flowtest.Settings(r)
	s.Without = flowtree.Heuristic(r.Uint32()&r.Uint32()&r.Uint32()) & flowtree.AllHeuristics
	flowtest.Lower(r, &s.MostPerEntry, 2)
	flowtest.Lower(r, &s.LargePiece, 4)
	flowtest.Lower(r, &s.BatchShare, 1)
	flowtest.Lower(r, &s.CheapWork, 0)
	flowtest.Lower(r, &s.LargeBatch, 2)
	flowtest.Lower(r, &s.FewestToReduce, 2)
	flowtest.Lower(r, &s.OrdinaryWork, -100)
	if r.IntN(2) == 0 {
		s.FewestToLink, s.PassesBeforeLink = 0, -1
	}
	if r.IntN(2) == 0 {
		s.Flow.LongFlow, s.CutsBeforeClimb, s.PassesBeforeClimb, s.LeastClimbWork = 0, 0, 0, 100_000
		s.Without |= flowtree.SmoothWalks * flowtree.Heuristic(min(r.IntN(4), 1))
	}
	return problem{h, &flowtree.Experiment{Settings: s}}
}

func forRandomCases(t *testing.T, property func(t *testing.T, h problem, r *rand.Rand)) {
	for seed := range uint64(*cases) {
		r := ints.Random(seed)
		property(t, randomProblem(r), r)
		if t.Failed() {
			t.Fatalf("with the seed %d", seed)
		}
	}
}

func TestCutsAgreeWithAPlainFlow(t *testing.T) {
	forRandomCases(t, func(t *testing.T, h problem, r *rand.Rand) {
		cutter := h.graph().Cutter()
		for range 4 { // each flow must leave the network as it was
			ends := r.Perm(h.N)
			value, side := h.MinCut(ends[0], ends[1])
			smallest, _ := cutter.SmallestSide(t.Context(), ends[0], ends[1])
			if smallest.Value != value || smallest.Side[0] != ends[0] || !slices.Equal(slices.Sorted(slices.Values(smallest.Side)), side) {
				t.Errorf("the smallest cut is %v, want %d and %v", smallest, value, side)
			}
			either, _ := cutter.EitherSide(t.Context(), ends[0], ends[1])
			if inside := ints.Mask(h.N, either.Side); either.Value != value || h.Value(inside) != value || inside[ends[0]] == inside[ends[1]] {
				t.Errorf("%v is no cut of %v with the value %d", either, ends[:2], value)
			}
		}
	})
}

// rootedTree builds the tree of some terminals, and counts its cuts.
func rootedTree(t *testing.T, h problem, terminals []int, workers int, below *int64) (tree flowtree.CheckJob, cuts int) {
	tree = flowtree.CheckJob{Order: []int{terminals[0]}, Parent: slices.Repeat([]int{-1}, h.N), Weight: make([]int64, h.N), Terminal: ints.Mask(h.N, terminals), Passed: func(int) {}}
	edgesAt, progress := make([]map[int]int64, h.N), 0
	for v := range edgesAt {
		edgesAt[v] = map[int]int64{}
	}
	err := h.graph().Tree(h.experiment.Attach(t.Context()), flowtree.Job{
		Terminals: terminals, Workers: workers, Below: below,
		Record:   func(int, int) { cuts++ },
		Progress: func(edges int) { progress += edges },
		Join:     func(u, v int, weight int64) { edgesAt[u][v], edgesAt[v][u] = weight, weight },
		Assign:   func(v, terminal int) { edgesAt[terminal][v] = 0 },
	})
	for i := 0; i < len(tree.Order); i++ {
		for u, v := tree.Order[i], 0; v < h.N; v++ {
			if weight, joined := edgesAt[u][v]; joined && v != tree.Parent[u] && len(tree.Order) <= h.N {
				tree.Order, tree.Parent[v], tree.Weight[v] = append(tree.Order, v), u, weight
			}
		}
	}
	if err != nil || len(tree.Order) != h.N || progress != len(terminals)-1 {
		t.Fatalf("no tree: %v, %v, with %d edges reported", err, tree.Order, progress)
	}
	return tree, cuts
}

func sideOf(tree flowtree.CheckJob, v int) []bool {
	inside := make([]bool, len(tree.Order))
	for _, u := range tree.Order[1:] {
		inside[u] = u == v || inside[tree.Parent[u]]
	}
	return inside
}

func (h problem) isFaulty(tree flowtree.CheckJob, v int) bool {
	if !tree.Terminal[v] {
		return false
	}
	least, _ := h.MinCut(v, tree.Parent[v])
	return h.Value(sideOf(tree, v)) != tree.Weight[v] || least != tree.Weight[v]
}

func randomTerminals(n int, r *rand.Rand) []int { return r.Perm(n)[:max(n-r.IntN(2)*r.IntN(n), 2)] }

func TestTreesAgreeWithAPlainFlow(t *testing.T) {
	forRandomCases(t, func(t *testing.T, h problem, r *rand.Rand) {
		terminals := randomTerminals(h.N, r)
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
	forRandomCases(t, func(t *testing.T, h problem, r *rand.Rand) {
		ends := r.Perm(h.N)
		below, _ := h.MinCut(ends[0], ends[1])
		below++
		tree, _ := rootedTree(t, h, randomTerminals(h.N, r), 1, &below)
		for _, v := range tree.Order[1:] {
			least, _ := h.MinCut(v, tree.Parent[v])
			if tree.Terminal[v] && (min(tree.Weight[v], below) != min(least, below) || least < below && h.isFaulty(tree, v)) {
				t.Errorf("below %d, the edge above %d is wrong", below, v)
			}
		}
	})
}

func TestCheckAgreesWithAPlainFlow(t *testing.T) {
	rejected := 0
	forRandomCases(t, func(t *testing.T, h problem, r *rand.Rand) {
		tree, _ := rootedTree(t, h, randomTerminals(h.N, r), 1, nil)
		// Move a subtree. As a rule make all sides right again, so that only a flow can tell.
		moved := 1 + r.IntN(h.N-1)
		if to := tree.Order[r.IntN(moved)]; tree.Terminal[to] {
			tree.Parent[tree.Order[moved]] = to
		}
		for _, v := range tree.Order[1:max(min(r.IntN(4), 1)*h.N, 1)] {
			tree.Weight[v] = h.Value(sideOf(tree, v))
		}
		faulty, _ := h.graph().CheckTree(h.experiment.Attach(t.Context()), tree)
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

// The properties above prove nothing of a heuristic that their cases never reach.
func TestTheRandomCasesReachEachHeuristic(t *testing.T) {
	reaches := func(toggle func(*flowtree.Settings)) bool {
		for seed := range uint64(600) {
			h := randomProblem(ints.Random(seed))
			toggled := problem{h.Hypergraph, &flowtree.Experiment{Settings: h.experiment.Settings}}
			toggle(&toggled.experiment.Settings)
			rootedTree(t, h, ints.Range(h.N), 1, nil)
			rootedTree(t, toggled, ints.Range(h.N), 1, nil)
			if h.experiment.Work.Load() != toggled.experiment.Work.Load() {
				return true
			}
		}
		return false
	}
	for h := flowtree.Heuristic(1); h < flowtree.AllHeuristics; h *= 2 {
		if !reaches(func(s *flowtree.Settings) { s.Without ^= h }) {
			t.Errorf("the tree's heuristic %#x changes no case", h)
		}
	}
	for h := maxflow.Heuristic(1); h < maxflow.AllHeuristics; h *= 2 {
		if !reaches(func(s *flowtree.Settings) { s.Flow.Without ^= h }) {
			t.Errorf("the flows' heuristic %#x changes no case", h)
		}
	}
}
