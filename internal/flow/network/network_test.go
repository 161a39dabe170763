package network_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/cuttree/cuttree/internal/flow/flowtest"
	"github.com/cuttree/cuttree/internal/flow/network"
	"github.com/cuttree/cuttree/internal/ints"
)

func forRandomCases(t *testing.T, property func(h flowtest.Hypergraph, r *rand.Rand)) {
	for seed := range uint64(300) {
		r := ints.Random(seed)
		property(flowtest.Random(r), r)
		if t.Failed() {
			t.Fatalf("with the seed %d", seed)
		}
	}
}

// valueOf returns the least cut of a network that parts its own vertices as given.
func valueOf(t *testing.T, net *network.Network, inside []bool) int64 {
	n := len(net.Vertices)
	d := flowtest.NewDigraph(n + 2)
	arcs := 0
	for v, x := range net.Vertices {
		heads := map[int32]bool{}
		for i, a := range net.Row(int32(v)) {
			if mate := net.Arcs[a.Mate]; mate.Head != int32(v) || mate.Mate != x.First+int32(i) || heads[a.Head] {
				t.Fatalf("the arc from %d to %d has a wrong mate, or is parallel to another", v, a.Head)
			}
			heads[a.Head] = true
			d.Add(v, int(a.Head), int64(a.Residual))
			arcs++
		}
		switch {
		case x.IsAdded():
		case inside[v]:
			d.Add(n, v, 1<<62)
		default:
			d.Add(v, n+1, 1<<62)
		}
	}
	if net.UsedArcs() < arcs {
		t.Errorf("it counts %d arcs of %d", net.UsedArcs(), arcs)
	}
	value, _ := d.MaxFlow(n, n+1)
	return value
}

func randomMask(n int, r *rand.Rand) []bool { return ints.Mask(n, r.Perm(n)[:r.IntN(n+1)]) }

func narrow(list []int) (side []int32) {
	for _, v := range list {
		side = append(side, int32(v))
	}
	return side
}

func TestNetworksHaveTheCutsOfTheirHypergraphs(t *testing.T) {
	forRandomCases(t, func(h flowtest.Hypergraph, r *rand.Rand) {
		g, hyperedges := h.Split()
		var widths []int32
		for v := range h.N {
			widths = append(widths, g.Start[v+1]-g.Start[v])
		}
		ordered := network.NewOrdered(g, narrow(r.Perm(h.N)), widths, hyperedges, 3)
		inside := randomMask(h.N, r)
		for _, net := range []*network.Network{h.Network(r), ordered} {
			if got, want := valueOf(t, net, inside), h.Value(inside); got != want {
				t.Errorf("a cut costs %d, want %d", got, want)
			}
		}
	})
}

func TestMergingKeepsTheOtherCuts(t *testing.T) {
	forRandomCases(t, func(h flowtest.Hypergraph, r *rand.Rand) {
		net := h.Network(r)
		untouched := net.Clone()
		standsFor := ints.Range(h.N)
		for left := r.Perm(h.N); len(left) > 2; {
			ints.Shuffle(r, left)
			count := 2 + r.IntN(min(len(left)-1, 8))
			side := left[len(left)-count:]
			new(network.Merger).Merge(net, narrow(side))
			for v, u := range standsFor {
				if slices.Contains(side, u) {
					standsFor[v] = side[0]
				}
			}
			left = left[:len(left)-count+1]
			inside, chosen := make([]bool, h.N), randomMask(h.N, r)
			for v, u := range standsFor {
				inside[v] = chosen[u]
			}
			if got, want := valueOf(t, net, inside), h.Value(inside); got != want {
				t.Errorf("after merging %v a cut costs %d, want %d", side, got, want)
			}
		}
		if inside := randomMask(h.N, r); valueOf(t, untouched, inside) != h.Value(inside) {
			t.Error("a clone has changed with its original")
		}
	})
}

func TestExtractingKeepsTheCutsOfASide(t *testing.T) {
	forRandomCases(t, func(h flowtest.Hypergraph, r *rand.Rand) {
		side := r.Perm(h.N)[:1+r.IntN(h.N-1)]
		sub := h.Network(r).Extract(narrow(side))
		subInside := randomMask(len(side)+1, r)
		inside := slices.Repeat(subInside[len(side):], h.N)
		for i, v := range side {
			inside[v] = subInside[i]
		}
		if got, want := valueOf(t, sub, subInside), h.Value(inside); got != want {
			t.Errorf("a cut costs %d, want %d", got, want)
		}
	})
}

func TestTheLogUndoesAnyFlow(t *testing.T) {
	var log network.Log
	forRandomCases(t, func(h flowtest.Hypergraph, r *rand.Rand) {
		arcs := h.Network(r).Arcs
		before := slices.Clone(arcs)
		for range 3 * len(arcs) {
			a := r.Int32N(int32(len(arcs)))
			push := []func([]network.Arc, int32, uint64){log.Push, log.PushOneWay}[r.IntN(2)]
			push(arcs, a, r.Uint64N(arcs[a].Residual+1))
			log.Compact(arcs)
		}
		log.Undo(arcs)
		if !slices.Equal(arcs, before) {
			t.Errorf("the arcs are %v, want %v", arcs, before)
		}
	})
}
