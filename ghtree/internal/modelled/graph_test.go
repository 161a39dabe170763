package modelled

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/cuttree/cuttree/internal/csr"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/submodular"
)

const n = 9

// randomModel has some negative weights, repeated pairs and loops, and a wide range.
func randomModel(random *rand.Rand) (model *submodular.Model, cut func(mask int) float64) {
	type edge struct {
		u, v   int
		weight float64
	}
	edges := make([]edge, 5+random.IntN(40))
	spread, negative := []float64{0.1, 2, 30}[random.IntN(3)], random.Float64()/2
	for i := range edges {
		edges[i] = edge{random.IntN(n), random.IntN(n), math.Exp(spread * random.NormFloat64())}
		if random.Float64() < negative {
			edges[i].weight /= -8
		}
	}
	model = &submodular.Model{Edges: func(add func(u, v int, weight float64)) {
		for _, e := range edges {
			add(e.u, e.v, e.weight)
		}
	}}
	return model, func(mask int) (total float64) {
		for _, e := range edges {
			total += float64((mask>>e.u^mask>>e.v)&1) * e.weight
		}
		return total
	}
}

func cutOf(g *csr.Graph, mask int) (total int64) {
	for e := range g.Edges() {
		total += int64((mask>>e.U^mask>>e.V)&1) * e.Weight
	}
	return total
}

func maskOf(elements []int) (mask int) {
	for _, e := range elements {
		mask |= 1 << e
	}
	return mask
}

func TestReroutingRaisesNoCutAndSparesDegrees(t *testing.T) {
	withoutLoss := 0
	for seed := range uint64(500) {
		random := ints.Random(seed)
		model, cut := randomModel(random)
		g, err := readGraph(n, model)
		if err != nil {
			t.Fatal(err)
		}
		spared := random.Perm(n)[:random.IntN(4)]
		u, rounding := g.rerouted(spared), 0x1p14*g.unit
		for mask := range 1 << n {
			if floor := float64(cutOf(u.Graph, mask)-u.loss) * g.unit; floor > cut(mask)+rounding {
				t.Fatalf("seed %d: the cut %b rises from %v to %v", seed, mask, cut(mask), floor)
			}
		}
		if slices.ContainsFunc(u.Weight, func(w int64) bool { return w < 1 }) {
			t.Fatalf("seed %d: the weights are %v", seed, u.Weight)
		}
		for _, v := range spared {
			if degree := float64(u.Degree(v)) * g.unit; degree < cut(1<<v)-rounding {
				t.Fatalf("seed %d: the degree of %d falls from %v to %v", seed, v, cut(1<<v), degree)
			}
		}
		if g.hasNegative() && u.loss == 0 {
			withoutLoss++
		}
	}
	if withoutLoss < 50 {
		t.Errorf("only %d graphs are rerouted without a loss", withoutLoss)
	}
}

func TestNarrowingKeepsEveryCutBelowTheCeiling(t *testing.T) {
	decided := 0
	for seed := range uint64(1000) {
		random := ints.Random(seed)
		model, _ := randomModel(random)
		g, _ := readGraph(n, model)
		u := g.rerouted(nil)
		f, sinks := newFlows(u), ints.Range(n)[1:2+random.IntN(3)]
		side, least, _ := f.minCut(t.Context(), 0, sinks)
		if cutOf(u.Graph, maskOf(side)) != least {
			t.Fatalf("seed %d: the side %v does not have the value %d", seed, side, least)
		}
		other := cutOf(u.Graph, random.IntN(1<<n))
		ceiling := least + max(other-least, least/4)>>random.IntN(3) + int64(random.IntN(2))
		inside, free, _ := f.narrow(t.Context(), 0, sinks, ceiling)
		decided += n - 1 - len(sinks) - len(free)
		for mask := 1; mask < 1<<n; mask += 2 {
			if mask&maskOf(sinks) != 0 || cutOf(u.Graph, mask) >= ceiling {
				continue
			}
			kept := maskOf(inside)
			for _, group := range free {
				if mask&maskOf(group) != 0 {
					kept |= maskOf(group)
				}
			}
			if kept != mask {
				t.Fatalf("seed %d: the cut %b is not among %v and %v", seed, mask, inside, free)
			}
		}
	}
	if decided < 1000 {
		t.Errorf("only %d vertices are decided", decided)
	}
}
