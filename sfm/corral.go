package sfm

import (
	"context"
	"slices"

	"github.com/cuttree/cuttree/submodular"
)

// corral is Wolfe's name for the state of his algorithm: affinely independent bases,
// and the point x of their convex hull that is nearest the origin.
type corral[V submodular.Value] struct {
	hull[V]
	bases   []base[V]
	weights []float64 // of the bases in x
	x       []float64
	precise bool // whether the hull is a bigHull
}

// hull does a corral's linear algebra, in some precision.
type hull[V submodular.Value] interface {
	// add appends a point with weight 0, unless it is in the others' affine hull.
	add(point []V) bool
	// descend moves the weights toward the nearest point of the affine hull. If
	// a weight reaches 0 on the way it stops there, removes that point and
	// returns its index; otherwise it returns -1.
	descend() int
	// locate returns about where the current point is, and whether it is the
	// nearest so far.
	locate() (weights, x []float64, nearer bool)
	// mix returns the weighted sum of the points, and a bound on the error of each
	// coordinate. Proofs rest on this alone.
	mix() (x, rounding []float64)
	// order sorts the elements by their coordinate in the current point.
	order() []int
}

func newCorral[V submodular.Value](first base[V], h hull[V]) corral[V] {
	c := corral[V]{hull: h, bases: []base[V]{first}}
	c.weights, c.x, _ = c.locate()
	return c
}

// improve adds a base and reports whether that brought the point nearer.
func (c *corral[V]) improve(ctx context.Context, b base[V]) (nearer bool, err error) {
	if !c.add(b.gain) {
		return false, ctx.Err()
	}
	c.bases = append(c.bases, b)
	for j := c.descend(); j >= 0; j = c.descend() {
		if c.bases = slices.Delete(c.bases, j, j+1); ctx.Err() != nil {
			return false, ctx.Err()
		}
	}
	c.weights, c.x, nearer = c.locate()
	return nearer, ctx.Err()
}

// raisePrecision rebuilds the corral on a bigHull.
func (c *corral[V]) raisePrecision(ctx context.Context) error {
	old := c.bases
	*c = newCorral(old[0], newBigHull(ctx, old[0].gain))
	c.precise = true
	for _, b := range old[1:] {
		if _, err := c.improve(ctx, b); err != nil {
			return err
		}
	}
	return nil
}
