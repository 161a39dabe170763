package expander

// A sparse cut is found by spectral partitioning. Give the vertices random values, and
// replace each by the mean of its neighbours' again and again. Values even out quickly
// within a well-connected set, and slowly across a sparse cut. So sort the vertices by
// value, and take the prefix whose cut is smallest beside the volumes of its two sides.

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/cuttree/cuttree/internal/ints"
)

// walkSteps is how long a random vector is smoothed. It need not converge: any
// mix of the slowest modes still shows a sparse cut.
const walkSteps = 24

// Split returns the two sides of the sparsest cut along an approximate Fiedler
// vector of a connected part, and a guess at the part's expansion.
func (p Part) Split() (sides [][]int, guess float64) {
	x := p.smoothVector()
	order := ints.Range(p.Size())
	slices.SortFunc(order, func(u, v int) int { return cmp.Or(cmp.Compare(x[u], x[v]), u-v) })
	p.poller.Spend(p.Size() * 4 * ints.Log2(p.Size()))

	total, inside := floats.Sum(p.Degrees), make([]bool, p.Size())
	var cut, volume, energy float64
	best, sparsest, ceiling := 1, math.Inf(1), math.Inf(1)
	for i, v := range order[:len(order)-1] {
		heads, weights := p.Row(v)
		for a, u := range heads {
			if w := float64(weights[a]); inside[u] {
				cut -= w
			} else {
				cut, energy = cut+w, energy+w*(x[u]-x[v])*(x[u]-x[v])
			}
		}
		inside[v], volume = true, volume+p.Degrees[v]
		if sparsity := cut / (volume * (total - volume)); sparsity < sparsest {
			best, sparsest = i+1, sparsity
		}
		ceiling = min(ceiling, cut*float64(len(order))/float64((i+1)*(len(order)-i-1)))
		p.poller.Spend(2 * len(heads))
	}
	floats.AddConst(-floats.Sum(x)/float64(len(x)), x)
	guess = floats.Min(p.Degrees)
	if spread := floats.Dot(x, x); spread > 0 {
		guess = min(guess, energy/spread)
	}
	if p.Size() > MaxFactored {
		guess = max(guess, ceiling/2.5) // an embedding is not held to the eigenvalue; gain: 1.8 on circulant
	}
	slices.Sort(order[:best])
	slices.Sort(order[best:])
	return [][]int{order[:best], order[best:]}, guess
}

// smoothVector averages a fixed random vector over neighbours, again and again.
func (p Part) smoothVector() []float64 {
	random, total := ints.Random(uint64(p.Size())), floats.Sum(p.Degrees)
	x := make([]float64, p.Size())
	for v := range x {
		x[v] = random.NormFloat64()
	}
	for range walkSteps {
		for v := range x { // in place, which smooths twice as fast and cannot oscillate
			heads, weights := p.Row(v)
			sum := 0.0
			for a, u := range heads {
				sum += float64(weights[a]) * x[u]
			}
			x[v] = 0.2*x[v] + 0.8*sum/p.Degrees[v]
			p.poller.Spend(len(heads))
		}
		floats.AddConst(-floats.Dot(x, p.Degrees)/total, x)
		if length := floats.Norm(x, 2); length > 0 {
			floats.Scale(1/length, x)
		}
	}
	return x
}
