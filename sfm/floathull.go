package sfm

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/blas/gonum"
	"gonum.org/v1/gonum/floats"

	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/submodular"
)

const epsilon = 0x1p-52

// floatHull is a hull in float64. Give each point one more coordinate, always 1. The
// nearest point of the affine hull is then a multiple of the projection of (0, …, 0, 1)
// on the points' span, which a QR factorization yields.
//
// Factoring the points' inner products would be cheaper, but loses half the digits:
// edges of weight 1 would vanish beside one of 1e8.
type floatHull[V submodular.Value] struct {
	unit    float64 // a power of two that scales the points to about length 1
	points  [][]float64
	q       [][]float64 // orthonormal columns
	r       [][]float64 // upper triangular, by columns
	weights []float64
	x       []float64
	norm    float64
}

func newFloatHull[V submodular.Value](first []V) *floatHull[V] {
	largest := 0.0
	for _, v := range first {
		largest = max(largest, math.Abs(float64(v)))
	}
	_, exponent := math.Frexp(largest)
	h := &floatHull[V]{unit: math.Ldexp(1, max(exponent-1, -1000)), norm: math.Inf(1)}
	h.add(first)
	h.weights[0] = 1
	return h
}

func (h *floatHull[V]) add(point []V) bool {
	p := make([]float64, len(point)+1)
	for i, v := range point {
		p[i] = float64(v) / h.unit
	}
	p[len(point)] = 1
	rest := slices.Clone(p)
	column := h.orthogonalize(rest)
	length := floats.Norm(rest, 2)
	if !(length > epsilon*floats.Norm(p, 2)) || len(h.points) == len(p) {
		return false
	}
	floats.Scale(1/length, rest)
	h.points, h.q, h.r, h.weights = append(h.points, p[:len(point)]), append(h.q, rest), append(h.r, append(column, length)), append(h.weights, 0)
	return true
}

// orthogonalize removes from v its part in the span of the points, and returns that
// part's coordinates. If little is left, rounding is a large share of it, and a second
// pass removes that.
func (h *floatHull[V]) orthogonalize(v []float64) []float64 {
	coordinates := make([]float64, len(h.q), len(h.q)+1)
	for range 2 {
		before := floats.Dot(v, v)
		for j, q := range h.q {
			along := floats.Dot(q, v)
			floats.AddScaled(v, -along, q)
			coordinates[j] += along
		}
		if floats.Dot(v, v) > before/2 {
			break
		}
	}
	return coordinates
}

// solve turns coordinates in the columns of Q into weights of the points, in place.
func (h *floatHull[V]) solve(v []float64) []float64 {
	for j, column := range slices.Backward(h.r) {
		v[j] /= column[j]
		floats.AddScaled(v[:j], -v[j], column[:j])
	}
	return v
}

func (h *floatHull[V]) descend() int {
	target := make([]float64, len(h.q))
	for j, q := range h.q {
		target[j] = q[len(q)-1]
	}
	h.solve(target)
	floats.Scale(1/floats.Sum(target), target)

	blocked, step := -1, 1.0
	for j, w := range h.weights {
		if target[j] < 0 && w/(w-target[j]) <= step {
			blocked, step = j, w/(w-target[j])
		}
	}
	for j, w := range h.weights {
		h.weights[j] = max(w+step*(target[j]-w), 0)
	}
	if blocked >= 0 {
		h.remove(blocked)
	}
	return blocked
}

// remove deletes a column of R, and rotates the later ones back to triangular form.
func (h *floatHull[V]) remove(j int) {
	h.points, h.r, h.weights = slices.Delete(h.points, j, j+1), slices.Delete(h.r, j, j+1), slices.Delete(h.weights, j, j+1)
	for ; j < len(h.r); j++ {
		length := math.Hypot(h.r[j][j], h.r[j][j+1])
		cos, sin := h.r[j][j]/length, h.r[j][j+1]/length
		for _, column := range h.r[j:] {
			column[j], column[j+1] = cos*column[j]+sin*column[j+1], cos*column[j+1]-sin*column[j]
		}
		h.r[j] = h.r[j][:j+1]
		gonum.Implementation{}.Drot(len(h.q[j]), h.q[j], 1, h.q[j+1], 1, cos, sin)
	}
	h.q = h.q[:len(h.r)]
}

// locate takes the point from the projection, not from the weights. That keeps it
// orthogonal to the hull even where it is tiny, so that it sorts the elements well.
func (h *floatHull[V]) locate() (weights, x []float64, nearer bool) {
	floats.Scale(1/floats.Sum(h.weights), h.weights)
	k := len(h.points[0])
	rest := make([]float64, k+1)
	rest[k] = 1
	along := h.orthogonalize(rest)
	x = rest[:k]
	floats.Scale(-1/floats.Dot(along, along), x)
	norm := floats.Dot(x, x)
	nearer, h.norm, h.x = norm < h.norm, min(norm, h.norm), x
	floats.Scale(h.unit, x)
	return h.weights, x, nearer
}

// mix first corrects the weights by one step of iterative refinement.
func (h *floatHull[V]) mix() (x, rounding []float64) {
	x, _ = h.sum()
	floats.Sub(x, h.x)
	floats.Scale(1/h.unit, x)
	correction := h.solve(h.orthogonalize(append(x, 0)))
	for j := range h.weights {
		h.weights[j] = max(h.weights[j]-correction[j], 0)
	}
	floats.Scale(1/floats.SumCompensated(h.weights), h.weights)
	return h.sum()
}

// sum keeps what each product and each addition loses, and adds that back at the end.
func (h *floatHull[V]) sum() (x, rounding []float64) {
	k := len(h.points[0])
	x, rounding = make([]float64, k), make([]float64, k)
	lost := make([]float64, k)
	for j, p := range h.points {
		w := h.weights[j]
		for i, v := range p {
			term := float64(w * v)
			sum := x[i] + term
			absorbed := sum - x[i]
			lost[i] += (x[i] - (sum - absorbed)) + (term - absorbed) + math.FMA(w, v, -term)
			x[i] = sum
			rounding[i] += math.Abs(term)
		}
	}
	floats.Add(x, lost)
	floats.Scale(h.unit, x)
	floats.Scale(h.unit*epsilon/2, rounding) // each gain was rounded once on its way here
	for i := range rounding {
		rounding[i] = rounding[i]*(1+1e-6) + epsilon*math.Abs(x[i])
	}
	return x, rounding
}

func (h *floatHull[V]) order() []int {
	order := ints.Range(len(h.x))
	slices.SortFunc(order, func(a, b int) int { return cmp.Or(cmp.Compare(h.x[a], h.x[b]), a-b) })
	return order
}
