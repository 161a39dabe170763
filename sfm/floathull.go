package sfm

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/submodular"
)

const epsilon = 0x1p-52

// floatHull is a hull in float64. It keeps the Cholesky factor of the matrix
// 1 + pᵢ·pⱼ, whose inverse applied to a vector of ones gives the weights of the
// nearest point of the affine hull. A point costs O(m²) to add or remove.
type floatHull[V submodular.Value] struct {
	unit    float64 // a power of two that scales the points to about length 1
	points  [][]float64
	factor  [][]float64 // lower triangular, by rows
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
	p := make([]float64, len(point))
	for i, v := range point {
		p[i] = float64(v) / h.unit
	}
	row := make([]float64, len(h.points), len(h.points)+1)
	for j, q := range h.points {
		row[j] = 1 + floats.Dot(p, q)
	}
	h.solveLower(row)
	length := 1 + floats.Dot(p, p)
	rest := length - floats.Dot(row, row)
	if !(rest > 16*epsilon*length) {
		return false
	}
	h.points, h.factor, h.weights = append(h.points, p), append(h.factor, append(row, math.Sqrt(rest))), append(h.weights, 0)
	return true
}

func (h *floatHull[V]) solveLower(v []float64) {
	for j, row := range h.factor {
		v[j] = (v[j] - floats.Dot(row[:j], v[:j])) / row[j]
	}
}

func (h *floatHull[V]) descend() int {
	target := slices.Repeat([]float64{1}, len(h.points))
	h.solveLower(target)
	for j, row := range slices.Backward(h.factor) {
		target[j] /= row[j]
		floats.AddScaled(target[:j], -target[j], row[:j])
	}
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

// remove deletes a row of the factor, and rotates the rows below it back to
// triangular form.
func (h *floatHull[V]) remove(j int) {
	h.points, h.factor, h.weights = slices.Delete(h.points, j, j+1), slices.Delete(h.factor, j, j+1), slices.Delete(h.weights, j, j+1)
	for ; j < len(h.factor); j++ {
		length := math.Hypot(h.factor[j][j], h.factor[j][j+1])
		cos, sin := h.factor[j][j]/length, h.factor[j][j+1]/length
		for _, row := range h.factor[j:] {
			row[j], row[j+1] = cos*row[j]+sin*row[j+1], cos*row[j+1]-sin*row[j]
		}
		h.factor[j] = h.factor[j][:j+1]
	}
}

func (h *floatHull[V]) locate() (weights, x, rounding []float64, nearer bool) {
	floats.Scale(1/floats.Sum(h.weights), h.weights)
	x, rounding = make([]float64, len(h.points[0])), make([]float64, len(h.points[0]))
	for j, p := range h.points {
		w := h.weights[j]
		for i, v := range p {
			x[i] += w * v
			rounding[i] += w * math.Abs(v)
		}
	}
	norm := floats.Dot(x, x)
	nearer, h.norm, h.x = norm < h.norm, norm, x
	floats.Scale(h.unit, x)
	floats.Scale(h.unit*epsilon*float64(len(h.points)+2), rounding)
	return h.weights, x, rounding, nearer
}

func (h *floatHull[V]) order() []int {
	order := ints.Range(len(h.x))
	slices.SortFunc(order, func(a, b int) int { return cmp.Or(cmp.Compare(h.x[a], h.x[b]), a-b) })
	return order
}
