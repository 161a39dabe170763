package sfm

import (
	"context"
	"math"
	"math/big"
	"slices"

	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/num"
	"github.com/cuttree/cuttree/submodular"
)

const bigPrecision = 512

// bigHull is a hull in 512-bit floats, for values too large or too far apart
// for a floatHull. It is rarely needed, so it is plain rather than fast: a
// removal factors the later rows again.
type bigHull[V submodular.Value] struct {
	ctx     context.Context // ends a removal early, and leaves the hull unusable
	points  [][]*big.Float
	gram    [][]*big.Float // 1 + pᵢ·pⱼ, lower triangle
	factor  [][]*big.Float // its Cholesky factor
	weights []*big.Float
	x       []*big.Float
	norm    *big.Float
}

func newBig() *big.Float { return new(big.Float).SetPrec(bigPrecision) }

func bigDot(a, b []*big.Float) *big.Float {
	sum, term := newBig(), newBig()
	for i := range a {
		sum.Add(sum, term.Mul(a[i], b[i]))
	}
	return sum
}

func newBigHull[V submodular.Value](ctx context.Context, first []V) *bigHull[V] {
	h := &bigHull[V]{ctx: ctx, norm: newBig().SetInf(false)}
	h.add(first)
	h.weights[0].SetInt64(1)
	return h
}

func (h *bigHull[V]) add(point []V) bool {
	p := make([]*big.Float, len(point))
	for i, v := range point {
		if p[i] = newBig().SetFloat64(float64(v)); num.Exact[V]() {
			p[i].SetInt64(int64(v))
		}
	}
	var products []*big.Float
	for _, q := range append(slices.Clip(h.points), p) {
		product := bigDot(p, q)
		products = append(products, product.Add(product, big.NewFloat(1)))
	}
	row, rest := h.nextRow(products)
	if len(row) > 0 && rest.Cmp(newBig().SetMantExp(products[len(row)], -bigPrecision/2)) <= 0 {
		return false
	}
	h.points, h.gram, h.weights = append(h.points, p), append(h.gram, products), append(h.weights, newBig())
	h.factor = append(h.factor, append(row, rest.Sqrt(rest)))
	return true
}

// nextRow returns the factor's next row, and the square of its diagonal entry.
func (h *bigHull[V]) nextRow(products []*big.Float) (row []*big.Float, rest *big.Float) {
	row = h.solveLower(products)
	return row, newBig().Sub(products[len(row)], bigDot(row, row))
}

func (h *bigHull[V]) solveLower(v []*big.Float) []*big.Float {
	solution := make([]*big.Float, len(h.factor))
	for j, row := range h.factor {
		rest := newBig().Sub(v[j], bigDot(row[:j], solution))
		solution[j] = rest.Quo(rest, row[j])
	}
	return solution
}

func (h *bigHull[V]) descend() int {
	ones := slices.Repeat([]*big.Float{big.NewFloat(1)}, len(h.points))
	target, term := h.solveLower(ones), newBig()
	for j, row := range slices.Backward(h.factor) {
		target[j].Quo(target[j], row[j])
		for i := range j {
			target[i].Sub(target[i], term.Mul(target[j], row[i]))
		}
	}
	sum := bigDot(target, ones)
	blocked, step := -1, big.NewFloat(1)
	for j, w := range h.weights {
		if target[j].Quo(target[j], sum).Sign() >= 0 {
			continue
		}
		if reach := newBig().Quo(w, term.Sub(w, target[j])); reach.Cmp(step) <= 0 {
			blocked, step = j, reach
		}
	}
	for j, w := range h.weights {
		if w.Add(w, term.Mul(step, term.Sub(target[j], w))).Sign() < 0 {
			w.SetInt64(0)
		}
	}
	if blocked >= 0 {
		h.remove(blocked)
	}
	return blocked
}

func (h *bigHull[V]) remove(j int) {
	h.points, h.gram, h.weights = slices.Delete(h.points, j, j+1), slices.Delete(h.gram, j, j+1), slices.Delete(h.weights, j, j+1)
	h.factor = h.factor[:j]
	for i := j; i < len(h.gram) && h.ctx.Err() == nil; i++ {
		h.gram[i] = slices.Delete(h.gram[i], j, j+1)
		row, rest := h.nextRow(h.gram[i]) // fewer points only move the others further apart
		h.factor = append(h.factor, append(row, rest.Sqrt(rest.Abs(rest))))
	}
}

func (h *bigHull[V]) locate() (weights, x []float64, nearer bool) {
	for _, w := range h.weights {
		weight, _ := w.Float64()
		weights = append(weights, weight)
	}
	h.x = make([]*big.Float, len(h.points[0]))
	column := make([]*big.Float, len(h.points))
	for i := range h.x {
		for j, p := range h.points {
			column[j] = p[i]
		}
		h.x[i] = bigDot(h.weights, column)
	}
	norm := bigDot(h.x, h.x)
	nearer, h.norm = norm.Cmp(h.norm) < 0, norm
	x, _ = h.mix()
	return weights, x, nearer
}

func (h *bigHull[V]) mix() (x, rounding []float64) {
	x, rounding = make([]float64, len(h.x)), make([]float64, len(h.x))
	for i := range x {
		x[i], _ = h.x[i].Float64()
		rounding[i] = epsilon * math.Abs(x[i])
	}
	return x, rounding
}

func (h *bigHull[V]) order() []int {
	order := ints.Range(len(h.x))
	slices.SortStableFunc(order, func(a, b int) int { return h.x[a].Cmp(h.x[b]) })
	return order
}
