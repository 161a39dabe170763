package main

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"time"

	"github.com/cuttree/cuttree/family"
	"github.com/cuttree/cuttree/ghtree"
	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/graphcut/hypercut"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/submodular"
)

// shape is a kind of graph or hypergraph that strains a flow.
type shape struct {
	name string
	size int
	// edges adds those of a member. It is nil for a named family.
	edges func(n int, add func(weight int64, ends ...int))
}

func wave(at, period int) int64 {
	return int64(1e6 + 9e5*math.Sin(2*math.Pi*float64(at)/float64(period)))
}

func randomEnds(r *rand.Rand, n, count int) (ends []int) {
	for range count {
		ends = append(ends, r.IntN(n))
	}
	return ends
}

// torus has rows whose weights are a wave, and columns that are so many times lighter.
func torus(lighter int64) func(int, func(int64, ...int)) {
	return func(n int, add func(int64, ...int)) {
		k := int(math.Sqrt(float64(n)))
		for v := range k * k {
			add(wave(v%k, k), v, v-v%k+(v+1)%k)
			add(wave(v%k, k)/lighter, v, (v+k)%(k*k))
		}
	}
}

var hardShapes = []shape{
	{name: "band", size: 8192}, {name: "wheel", size: 8192}, {name: "hub-path", size: 8192}, {name: "spiral", size: 8192},
	{name: "staircase", size: 8192}, {name: "ring", size: 8192}, {name: "rails", size: 4096},
	{"spokes", 4096, func(n int, add func(int64, ...int)) {
		for v := range n - 1 {
			add(int64(100+v), v, min(v+1, n-2))
			add(3, v, n-1)
		}
	}},
	{"smooth ring", 12_500, func(n int, add func(int64, ...int)) {
		for v := range 2 * n {
			add(wave(v/2, n), v/2, (v/2+1+v%2)%n)
		}
	}},
	{"smooth strip", 12_500, func(n int, add func(int64, ...int)) {
		for v := range n - 8 {
			add(wave(v, n), v, v+8)
			add(wave(v, n)/1000, v, v+min(7-v%8, 1))
		}
	}},
	{"smooth hyperedges", 6250, func(n int, add func(int64, ...int)) {
		for v := range n {
			add(wave(v, n), v, (v+1)%n, (v+2)%n, (v+3)%n)
		}
	}},
	{"smooth torus", 25_000, torus(100)},
	{"isotropic torus", 25_000, torus(1)},
	{"lognormal grid", 25_000, func(n int, add func(int64, ...int)) {
		random := ints.Random(1)
		torus(1)(n, func(_ int64, ends ...int) { add(1+int64(100*math.Exp(2*random.NormFloat64())), ends...) })
	}},
	{"blocks", 25_000, func(n int, add func(int64, ...int)) {
		random, k := ints.Random(1), int(math.Sqrt(float64(n)))
		torus(1)(n, func(_ int64, ends ...int) {
			weight, u, v := 1+random.Int64N(100), ends[0], ends[1]
			if u%k/3 == v%k/3 && u/k/3 == v/k/3 {
				weight = 1000 + 10*weight
			}
			add(weight, u, v)
		})
	}},
	{"lognormal hyperedges", 25_000, func(n int, add func(int64, ...int)) {
		random := ints.Random(1)
		for range n {
			add(1+int64(100*math.Exp(2*random.NormFloat64())), randomEnds(random, n, 4)...)
		}
	}},
	{"powers of two", 12_500, func(n int, add func(int64, ...int)) {
		random := ints.Random(1)
		for range n {
			add(1<<random.IntN(30), randomEnds(random, n, 3)...)
		}
		for range 6 {
			add(1<<random.IntN(30), random.Perm(n)[:n/2]...)
		}
	}},
}

func (s shape) function(n int) (submodular.SymmetricSubmodular[int64], error) {
	if s.edges == nil {
		f, err := family.Named(family.All(), s.name)
		return f.New(n, 1), err
	}
	var edges []graphcut.Edge
	var hyperedges []hypercut.Edge
	s.edges(n, func(weight int64, ends ...int) {
		if hyperedges = append(hyperedges, hypercut.Edge{Vertices: ends, Weight: weight}); len(ends) == 2 {
			edges = append(edges, graphcut.Edge{U: ends[0], V: ends[1], Weight: weight})
		}
	})
	if len(edges) < len(hyperedges) {
		return hypercut.New(n, hyperedges)
	}
	return graphcut.New(n, edges)
}

// seconds returns those of the quickest of a few builds, and of a check.
func (s shape) seconds(n int) (build, verify float64, _ error) {
	f, err := s.function(n)
	if err != nil {
		return 0, 0, err
	}
	var tree *ghtree.Tree[int64]
	build = math.Inf(1)
	for first, runs := time.Now(), 0; runs < 5 && time.Since(first) < 5*time.Second; runs++ {
		start := time.Now()
		if tree, _, err = ghtree.Build(context.Background(), f, nil); err != nil {
			return 0, 0, err
		}
		build = min(build, time.Since(start).Seconds())
	}
	start := time.Now()
	_, err = ghtree.Verify(context.Background(), f, tree, nil)
	return build, time.Since(start).Seconds(), err
}

// shapes reports what four times the size costs.
func shapes() error {
	fmt.Printf("%-22s %8s %9s %9s %7s %9s\n", "shape", "n", "n, s", "4n, s", "ratio", "verify s")
	for _, s := range hardShapes {
		small, _, err := s.seconds(s.size)
		large, verify, errLarge := s.seconds(4 * s.size)
		if err := cmp.Or(err, errLarge); err != nil {
			return fmt.Errorf("%s: %w", s.name, err)
		}
		fmt.Printf("%-22s %8d %9.3f %9.3f %7.1f %9.3f\n", s.name, s.size, small, large, large/small, verify)
	}
	return nil
}
