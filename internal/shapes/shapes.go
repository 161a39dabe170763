// Package shapes generates graphs and hypergraphs that strain a flow, and covariances that strain a minimizer. They serve
// the benchmarks and the ledger of costs.
package shapes

import (
	"math"
	"math/rand/v2"

	"github.com/cuttree/cuttree/family"
	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/graphcut/hypercut"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/submodular"
)

// Shape is a kind of graph or hypergraph.
type Shape struct {
	Name string
	// Size is one at which it takes a fraction of a second.
	Size  int
	edges generator // nil for a named family
}

type generator func(n int, random *rand.Rand, add func(weight int64, ends ...int))

// Hard lists them.
var Hard = []Shape{
	{"band", 8192, nil},
	{"wheel", 8192, nil},
	{"hub-path", 8192, nil},
	{"spiral", 8192, nil},
	{"staircase", 8192, nil},
	{"ring", 8192, nil},
	{"rails", 4096, nil},
	{"spokes", 4096, spokes},
	{"falling band", 12_500, fallingBand},
	{"smooth ring", 12_500, smoothRing},
	{"smooth strip", 12_500, smoothStrip},
	{"smooth hyperedges", 6250, smoothHyperedges},
	{"smooth torus", 25_000, torus(100)},
	{"isotropic torus", 25_000, torus(1)},
	{"lognormal grid", 25_000, lognormalGrid},
	{"blocks", 25_000, blocks},
	{"lognormal hyperedges", 25_000, lognormalHyperedges},
	{"powers of two", 12_500, powersOfTwo},
}

// Named returns the hard shape of that name, or else the family.
func Named(name string) Shape {
	for _, s := range Hard {
		if s.Name == name {
			return s
		}
	}
	return Shape{Name: name}
}

// New returns the member on n vertices that the seed fixes.
func (s Shape) New(n int, seed uint64) (submodular.SymmetricSubmodular[int64], error) {
	if s.edges == nil {
		f, err := family.Named(family.All(), s.Name)
		if err != nil {
			return nil, err
		}
		return f.New(n, seed), nil
	}
	var edges []graphcut.Edge
	var hyperedges []hypercut.Edge
	s.edges(n, ints.Random(seed), func(weight int64, ends ...int) {
		hyperedges = append(hyperedges, hypercut.Edge{Vertices: ends, Weight: weight})
		if len(ends) == 2 {
			edges = append(edges, graphcut.Edge{U: ends[0], V: ends[1], Weight: weight})
		}
	})
	if len(edges) < len(hyperedges) {
		return hypercut.New(n, hyperedges)
	}
	return graphcut.New(n, edges)
}

func wave(at, period int) int64 {
	return int64(1e6 + 9e5*math.Sin(2*math.Pi*float64(at)/float64(period)))
}

func lognormal(random *rand.Rand) int64 { return 1 + int64(100*math.Exp(2*random.NormFloat64())) }

func randomEnds(random *rand.Rand, n, count int) (ends []int) {
	for range count {
		ends = append(ends, random.IntN(n))
	}
	return ends
}

// spokes is a path of rising weights, with a light edge from each vertex to a hub.
func spokes(n int, _ *rand.Rand, add func(int64, ...int)) {
	for v := range n - 1 {
		add(int64(100+v), v, min(v+1, n-2))
		add(3, v, n-1)
	}
}

// fallingBand joins each vertex to the next nine, by weights that fall along the band.
func fallingBand(n int, _ *rand.Rand, add func(int64, ...int)) {
	const width = 9
	for u := range n {
		for v := u + 1; v <= min(u+width, n-1); v++ {
			add(int64(n-u), u, v)
		}
	}
}

func smoothRing(n int, _ *rand.Rand, add func(int64, ...int)) {
	for v := range n {
		add(wave(v, n), v, (v+1)%n)
		add(wave(v, n), v, (v+2)%n)
	}
}

func smoothStrip(n int, _ *rand.Rand, add func(int64, ...int)) {
	for v := range n - 8 {
		add(wave(v, n), v, v+8)
		add(wave(v, n)/1000, v, v+min(7-v%8, 1))
	}
}

func smoothHyperedges(n int, _ *rand.Rand, add func(int64, ...int)) {
	for v := range n {
		add(wave(v, n), v, (v+1)%n, (v+2)%n, (v+3)%n)
	}
}

// torus has rows whose weights are a wave, and columns that are so many times lighter.
func torus(lighter int64) generator {
	return func(n int, _ *rand.Rand, add func(int64, ...int)) {
		k := int(math.Sqrt(float64(n)))
		for v := range k * k {
			add(wave(v%k, k), v, v-v%k+(v+1)%k)
			add(wave(v%k, k)/lighter, v, (v+k)%(k*k))
		}
	}
}

func lognormalGrid(n int, random *rand.Rand, add func(int64, ...int)) {
	torus(1)(n, random, func(_ int64, ends ...int) { add(lognormal(random), ends...) })
}

// blocks is a torus with heavy edges inside squares of three by three.
func blocks(n int, random *rand.Rand, add func(int64, ...int)) {
	k := int(math.Sqrt(float64(n)))
	torus(1)(n, random, func(_ int64, ends ...int) {
		weight := 1 + random.Int64N(100)
		u, v := ends[0], ends[1]
		if u%k/3 == v%k/3 && u/k/3 == v/k/3 {
			weight = 1000 + 10*weight
		}
		add(weight, u, v)
	})
}

func lognormalHyperedges(n int, random *rand.Rand, add func(int64, ...int)) {
	for range n {
		add(lognormal(random), randomEnds(random, n, 4)...)
	}
}

// powersOfTwo has weights of 30 magnitudes, and a few hyperedges that hold half of the vertices.
func powersOfTwo(n int, random *rand.Rand, add func(int64, ...int)) {
	for range n {
		add(1<<random.IntN(30), randomEnds(random, n, 3)...)
	}
	for range 6 {
		add(1<<random.IntN(30), random.Perm(n)[:n/2]...)
	}
}
