package family

import (
	"math"
	"math/rand/v2"
)

func sparse() []graphs {
	return []graphs{
		{Name: "random", About: "4 random edges a vertex; a star-like tree", edges: func(n int, r *rand.Rand, add adder) { scatter(n, 4*n, 100, r, add) }},
		{Name: "power-law", About: "preferential attachment, 5 edges a vertex", edges: attachment(5)},
		{Name: "power-law-10", About: "preferential attachment, 10 edges a vertex", edges: attachment(10)},
		{Name: "grid", About: "a square grid", edges: func(n int, r *rand.Rand, add adder) { lattice(n, root(n), r, add) }},
		{Name: "ladder", About: "a grid two vertices wide; a deep tree", edges: func(n int, r *rand.Rand, add adder) { lattice(n, 2, r, add) }},
		{Name: "cycle", About: "a cycle; a deep tree", edges: cycle},
		{Name: "ring", About: "a cycle of unit weights; very many cuts tie", edges: ring},
		{Name: "unit-grid", About: "a square grid of unit weights", edges: unitGrid},
		{Name: "pairs", About: "heavy pairs in a light random graph", edges: pairs},
		{Name: "nested-pairs", About: "pairs of pairs of pairs, each level lighter", edges: nestedPairs},
		{Name: "clusters", About: "dense groups of 16 joined by light edges", edges: clusters},
		{Name: "star", About: "a star", edges: star},
		{Name: "slope", About: "a path of falling weights; the deepest tree", edges: slope},
		{Name: "spiral", About: "a cycle of falling weights", edges: func(n int, r *rand.Rand, add adder) { slope(n, r, add); add(n-1, 0, 1) }},
		{Name: "hub-chain", About: "a path of √n hubs of falling weight, each with √n leaves", edges: hubChain},
		{Name: "band", About: "each vertex i joined to the next six with the weight n+i; a deep tree", edges: band},
		{Name: "wheel", About: "a cycle of the weight n-2, and a hub joined to it by spokes of 2", edges: wheel},
		{Name: "hub-path", About: "a path of steeply falling weights, and a hub joined to it by spokes of 1; a deep tree", edges: hubPath},
		{Name: "rails", About: "two paths of rising weights, joined by light rungs; long flows and very many distinct cuts", edges: rails},
		{Name: "staircase", About: "a random graph whose weights fall geometrically along a band", edges: staircase},
	}
}

func weight(r *rand.Rand) int64 { return 1 + r.Int64N(100) }

func root(n int) int { return int(math.Ceil(math.Sqrt(float64(n)))) }

func scatter(n, edges int, heaviest int64, r *rand.Rand, add adder) {
	for i := range edges {
		add(i%n, r.IntN(n), 1+r.Int64N(heaviest))
	}
}

func attachment(perVertex int) func(int, *rand.Rand, adder) {
	return func(n int, r *rand.Rand, add adder) {
		ends := make([]int32, 1, 2*perVertex*n)
		for v := 1; v < n; v++ {
			earlier := len(ends)
			for range min(perVertex, v) {
				u := ends[r.IntN(earlier)]
				add(int(u), v, weight(r))
				ends = append(ends, u, int32(v))
			}
		}
	}
}

func lattice(n, width int, r *rand.Rand, add adder) {
	for v := range n {
		if (v+1)%width != 0 {
			add(v, v+1, weight(r))
		}
		add(v, v+width, weight(r))
	}
}

func cycle(n int, r *rand.Rand, add adder) {
	for v := range n {
		add(v, (v+1)%n, weight(r))
	}
}

func ring(n int, r *rand.Rand, add adder) {
	cycle(n, r, func(u, v int, _ int64) { add(u, v, 1) })
}

func unitGrid(n int, r *rand.Rand, add adder) {
	lattice(n, root(n), r, func(u, v int, _ int64) { add(u, v, 1) })
}

func pairs(n int, r *rand.Rand, add adder) {
	for v := 0; v < n; v += 2 {
		add(v, v+1, 1000+10*weight(r))
	}
	scatter(n, 2*n, 10, r, add)
}

func nestedPairs(n int, r *rand.Rand, add adder) {
	for half := 1; half < n; half *= 2 {
		heavy := int64(n/half) * int64(n/half)
		for v := 0; v < n; v += 2 * half {
			for range 2 {
				add(v+r.IntN(half), v+half+r.IntN(half), heavy+r.Int64N(heavy))
			}
		}
	}
}

func clusters(n int, r *rand.Rand, add adder) {
	const size = 16
	for v := range n {
		for u := v - v%size; u < v; u++ {
			if r.IntN(4) > 0 {
				add(u, v, weight(r))
			}
		}
	}
	for range n / 2 {
		add(r.IntN(n), r.IntN(n), 1+r.Int64N(20))
	}
}

func star(n int, r *rand.Rand, add adder) {
	for v := 1; v < n; v++ {
		add(0, v, weight(r))
	}
}

func slope(n int, _ *rand.Rand, add adder) {
	for v := 1; v < n; v++ {
		add(v-1, v, int64(n-v+1))
	}
}

func hubChain(n int, r *rand.Rand, add adder) {
	hubs := root(n)
	for v := 1; v < n; v++ {
		if v < hubs {
			add(v-1, v, int64(100*n)*int64(hubs-v+1))
		} else {
			add(v%hubs, v, weight(r))
		}
	}
}

func staircase(n int, r *rand.Rand, add adder) {
	for v := range n {
		scale := math.Pow(2, 20*float64(n-v)/float64(n))
		for range 3 {
			add(v, v+1+r.IntN(8), int64(scale*float64(weight(r))))
		}
	}
}

func band(n int, _ *rand.Rand, add adder) {
	for v := range n {
		for step := 1; step <= 6; step++ {
			add(v, v+step, int64(n+v))
		}
	}
}

func wheel(n int, _ *rand.Rand, add adder) {
	for v := 1; v < n; v++ {
		add(0, v, 2)
		add(v, 1+v%(n-1), int64(n-2))
	}
}

func hubPath(n int, _ *rand.Rand, add adder) {
	for v := 1; v < n; v++ {
		add(0, v, 1)
		add(v, v+1, 1000*int64(n-v))
	}
}

func rails(n int, _ *rand.Rand, add adder) {
	for v := range n {
		add(v, v+2, int64(n+3*v))
		add(v, v+5, 15)
	}
}
