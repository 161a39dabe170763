package balanced

// The Fiedler vector x is orthogonal to the constants, and minimizes Σ w·(xᵤ - xᵥ)² over Σ mass·x². Each step of Knyazev's
// method (LOBPCG) takes the best x in the span of three vectors: x itself, the step before, and a correction
// that multigrid makes of the residual. So a step takes time in proportion to the edges.

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

const (
	mostSteps = 200
	// The search ends at a step that lowers the quotient by less than this share.
	leastGain = 1e-5
)

// fiedler returns early if the context ends.
func fiedler(ctx context.Context, grid *multigrid, s space, random *rand.Rand) []float64 {
	g, n := grid.graph, grid.graph.size()
	x, step, correction, image := make([]float64, n), make([]float64, n), make([]float64, n), make([]float64, n)
	for i := range x {
		x[i] = random.NormFloat64()
	}
	s.orthonormalize(x)
	quotient := floats.Dot(x, g.laplacian(image, x))
	for range mostSteps {
		g.laplacian(image, x)
		for i := range image {
			image[i] -= quotient * s.mass[i] * x[i]
		}
		grid.solve(correction, image)
		basis := s.orthonormalize(x, correction, step)
		lower, shares, ok := g.leastQuotient(basis, image)
		if !ok || ctx.Err() != nil {
			break
		}
		clear(image)
		for i := 1; i < len(basis); i++ {
			floats.AddScaled(image, shares[i], basis[i])
		}
		step, image = image, step
		floats.AddScaledTo(x, step, shares[0], x)
		if lower > (1-leastGain)*quotient {
			break
		}
		quotient = lower
	}
	return x
}

// laplacian sets and returns the image of x. Differences keep the digits of a light edge beside a heavy one.
func (g *graph) laplacian(image, x []float64) []float64 {
	for v := range image {
		sum := 0.0
		for _, a := range g.row(v) {
			sum += a.weight * (x[v] - x[a.head])
		}
		image[v] = sum
	}
	return image
}

// leastQuotient returns that in the span of an orthonormal basis, and the shares of the basis that give it.
func (g *graph) leastQuotient(basis [][]float64, scratch []float64) (quotient float64, shares []float64, ok bool) {
	if len(basis) < 2 {
		return 0, nil, false
	}
	small := mat.NewSymDense(len(basis), nil)
	for i, x := range basis {
		g.laplacian(scratch, x)
		for j, y := range basis[:i+1] {
			small.SetSym(j, i, floats.Dot(scratch, y))
		}
	}
	var eigen mat.EigenSym
	if !eigen.Factorize(small, true) {
		return 0, nil, false
	}
	var vectors mat.Dense
	eigen.VectorsTo(&vectors)
	return eigen.Values(nil)[0], mat.Col(nil, 0, &vectors), true
}

// space has the inner product Σ mass·x·y, in which the masses add up to 1.
type space struct{ mass, ones []float64 }

func newSpace(mass []float64) space {
	s := space{make([]float64, len(mass)), slices.Repeat([]float64{1}, len(mass))}
	heaviest := max(slices.Max(mass), math.SmallestNonzeroFloat64)
	for i := range mass {
		s.mass[i] = max(mass[i]/heaviest, 1e-12)
	}
	floats.Scale(1/floats.Sum(s.mass), s.mass)
	return s
}

func (s space) dot(x, y []float64) (sum float64) {
	for i, mass := range s.mass {
		sum += mass * x[i] * y[i]
	}
	return sum
}

// orthonormalize works in place, and returns the vectors that add a direction to the constants and to those before them.
func (s space) orthonormalize(vectors ...[]float64) [][]float64 {
	basis := [][]float64{s.ones}
	for _, x := range vectors {
		before := s.dot(x, x)
		for _, earlier := range basis {
			floats.AddScaled(x, -s.dot(x, earlier), earlier)
		}
		if after := s.dot(x, x); after > 1e-16*before {
			floats.Scale(1/math.Sqrt(after), x)
			basis = append(basis, x)
		}
	}
	return basis[1:]
}
