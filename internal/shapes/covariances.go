package shapes

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/mat"

	"github.com/cuttree/cuttree/internal/ints"
)

// entries gives those of a covariance matrix.
type entries func(i, j int) float64

// Covariance is a kind of matrix whose mutual information is dense.
type Covariance struct {
	Name string
	draw func(n int, random *rand.Rand) entries
}

// Covariances returns all kinds.
func Covariances() []Covariance {
	return []Covariance{
		{"factor", func(n int, r *rand.Rand) entries { return explainedBy(normal(n, 5, r), r).At }},
		{"sectors", func(n int, r *rand.Rand) entries { return explainedBy(sectorLoadings(n, r), r).At }},
		{"sampled", func(n int, r *rand.Rand) entries { return sampled(explainedBy(sectorLoadings(n, r), r), 4*n, r).At }},
		{"var", randomAutoregression},
		{"gp", kernel(func(distance float64) float64 { return math.Exp(-distance / 0.2) })},
		{"rbf", kernel(func(distance float64) float64 { return math.Exp(-distance * distance / 0.02) })},
		{"ring-var", ringAutoregression},
		{"series", series(0, 0)},
		{"noisy-series", series(0.1, 0.5)},
	}
}

// New returns the matrix of n channels, in a random order.
func (c Covariance) New(n int, seed uint64) *mat.SymDense {
	random := ints.Random(seed)
	at, order := c.draw(n, random), random.Perm(n)
	matrix := mat.NewSymDense(n, nil)
	for i := range n {
		for j := range i + 1 {
			matrix.SetSym(j, i, at(order[i], order[j]))
		}
	}
	return matrix
}

func normal(rows, columns int, random *rand.Rand) *mat.Dense {
	cells := make([]float64, rows*columns)
	for i := range cells {
		cells[i] = random.NormFloat64()
	}
	return mat.NewDense(rows, columns, cells)
}

// sectorLoadings lets each channel follow a market, and one of eight sectors.
func sectorLoadings(n int, random *rand.Rand) *mat.Dense {
	const sectors = 8
	loadings := mat.NewDense(n, sectors+1, nil)
	for i := range n {
		loadings.Set(i, i%sectors, 0.4+0.8*random.Float64())
		loadings.Set(i, sectors, 0.4+0.8*random.Float64())
	}
	return loadings
}

// explainedBy adds to some factors a noise of each channel's own.
func explainedBy(loadings *mat.Dense, random *rand.Rand) *mat.SymDense {
	var c mat.SymDense
	c.SymOuterK(1, loadings)
	for i := range c.SymmetricDim() {
		c.SetSym(i, i, c.At(i, i)+0.5+random.Float64())
	}
	return &c
}

// sampled returns what so many observations show of a covariance.
func sampled(truth *mat.SymDense, rows int, random *rand.Rand) *mat.SymDense {
	var cholesky mat.Cholesky
	cholesky.Factorize(truth)
	var observations mat.Dense
	observations.Mul(normal(rows, truth.SymmetricDim(), random), cholesky.RawU())
	var c mat.SymDense
	c.SymOuterK(1/float64(rows), observations.T())
	return &c
}

// randomAutoregression is the stationary law of x' = Ax + noise, where each channel hears itself and three others.
func randomAutoregression(n int, random *rand.Rand) entries {
	const doublings = 6
	a, sum := mat.NewDense(n, n, nil), mat.NewDense(n, n, nil)
	for i := range n {
		for range 3 {
			a.Set(i, random.IntN(n), math.Copysign(0.18*random.Float64(), random.NormFloat64())+math.Copysign(0.02, random.NormFloat64()))
		}
		a.Set(i, i, 0.4)
		sum.Set(i, i, 1)
	}
	for range doublings {
		var later, squared mat.Dense
		later.Product(a, sum, a.T())
		sum.Add(sum, &later)
		squared.Mul(a, a)
		a = &squared
	}
	return sum.At
}

// ringAutoregression is the same where each hears its two neighbours on a ring. Its modes are waves.
func ringAutoregression(n int, _ *rand.Rand) entries {
	byDistance := make([]float64, n)
	for wave := range n {
		angle := 2 * math.Pi * float64(wave) / float64(n)
		gain := 0.5 + 0.4*math.Cos(angle)
		for d := range byDistance {
			byDistance[d] += math.Cos(angle*float64(d)) / (1 - gain*gain) / float64(n)
		}
	}
	return func(i, j int) float64 { return byDistance[max(i-j, j-i)] }
}

// kernel is that of a process that is seen, with a little noise, at random points of the unit square.
func kernel(atDistance func(float64) float64) func(int, *rand.Rand) entries {
	return func(n int, random *rand.Rand) entries {
		points := make([][2]float64, n)
		for i := range points {
			points[i] = [2]float64{random.Float64(), random.Float64()}
		}
		return func(i, j int) float64 {
			if i == j {
				return 1.05
			}
			return atDistance(math.Hypot(points[i][0]-points[j][0], points[i][1]-points[j][1]))
		}
	}
}

// series is an autoregression of one channel over time, seen through noise whose variance lies in a range.
func series(leastNoise, mostNoise float64) func(int, *rand.Rand) entries {
	return func(n int, random *rand.Rand) entries {
		noise := make([]float64, n)
		for i := range noise {
			noise[i] = leastNoise + (mostNoise-leastNoise)*random.Float64()
		}
		return func(i, j int) float64 {
			if i == j {
				return 1 + noise[i]
			}
			return math.Pow(0.8, math.Abs(float64(i-j)))
		}
	}
}
