package sfm

import (
	"slices"

	"github.com/cuttree/cuttree/submodular"
)

// corral is the state of Wolfe's algorithm: affinely independent bases, and the
// point of their convex hull nearest the origin.
type corral[V submodular.Value] struct {
	bases    []base[V]
	weights  []float64 // of the bases in x
	x        []float64
	rounding []float64 // bounds the error of each coordinate of x
	hull     hull[V]
	sharp    bool
}

// hull does a corral's linear algebra, in some precision.
type hull[V submodular.Value] interface {
	// add appends a point with weight 0, unless it is in the others' affine hull.
	add(point []V) bool
	// descend moves the weights toward the nearest point of the affine hull. If
	// a weight reaches 0 on the way it stops there, removes that point and
	// returns its index; otherwise it returns -1.
	descend() int
	// locate returns the current point, and whether it is nearer than the last.
	locate() (weights, x, rounding []float64, nearer bool)
	// order sorts the elements by their coordinate in the current point.
	order() []int
}

func newCorral[V submodular.Value](first base[V]) corral[V] {
	c := corral[V]{bases: []base[V]{first}, hull: newFloatHull(first.gain)}
	c.weights, c.x, c.rounding, _ = c.hull.locate()
	return c
}

func (c *corral[V]) order() []int { return c.hull.order() }

// improve adds a base and reports whether that brought the point nearer.
func (c *corral[V]) improve(b base[V]) (nearer bool) {
	if !c.hull.add(b.gain) {
		return false
	}
	c.bases = append(c.bases, b)
	for j := c.hull.descend(); j >= 0; j = c.hull.descend() {
		c.bases = slices.Delete(c.bases, j, j+1)
	}
	c.weights, c.x, c.rounding, nearer = c.hull.locate()
	return nearer
}

// sharpen rebuilds the corral in high precision from its bases and one more.
// It reports false if the precision is already high.
func (c *corral[V]) sharpen(b base[V]) bool {
	if c.sharp {
		return false
	}
	old := c.bases
	*c = corral[V]{bases: []base[V]{b}, hull: newBigHull(b.gain), sharp: true}
	c.weights, c.x, c.rounding, _ = c.hull.locate()
	for _, b := range old {
		c.improve(b)
	}
	return true
}
