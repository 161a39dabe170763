package sketch

// Wolfe's algorithm starts from the order in which it is given the elements, and a good
// order follows a flow from the source to the sink. Take the links for conductors, and
// hold the source at potential 1 and the sink at 0. The order of falling potential then
// follows the electrical flow.

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/cuttree/cuttree/internal/ints"
)

// ByPotential returns the elements of each kept vertex, by falling potential.
func (s *Subgraph) ByPotential() (groups [][]int) {
	k := s.source()
	system, current := laplacian{diagonal: make([]float64, k)}, make([]float64, k)
	for u := range k {
		for _, link := range s.tidy(u) {
			system.diagonal[u] += link.weight
			if link.vertex < k {
				system.conductors = append(system.conductors, conductor{u, link.vertex, link.weight})
			} else if link.vertex == s.source() {
				current[u] = link.weight
			}
		}
	}
	order := ints.Range(k)
	if s.potential {
		potential := system.solve(current)
		slices.SortStableFunc(order, func(u, v int) int { return cmp.Compare(potential[v], potential[u]) })
	}
	for _, u := range order {
		if s.members[u] != nil {
			groups = append(groups, s.members[u])
		}
	}
	return groups
}

// laplacian is the matrix that turns potentials into currents.
type laplacian struct {
	diagonal   []float64
	conductors []conductor // each in both directions
}

type conductor struct {
	from, to int
	weight   float64
}

// solve is the method of conjugate gradients, preconditioned by the diagonal. It uses up
// its argument.
func (l laplacian) solve(residual []float64) []float64 {
	k := len(residual)
	x, direction, scaled, image := make([]float64, k), make([]float64, k), make([]float64, k), make([]float64, k)
	var first, previous float64
	for step := range 2 * k {
		for i, d := range l.diagonal {
			if d > 0 {
				scaled[i] = residual[i] / d
			}
		}
		size := floats.Dot(residual, scaled)
		if step == 0 {
			first, previous = size, size
		}
		if !(size > 1e-14*first) {
			break
		}
		floats.AddScaledTo(direction, scaled, size/previous, direction)
		floats.MulTo(image, l.diagonal, direction)
		for _, c := range l.conductors {
			image[c.from] -= c.weight * direction[c.to]
		}
		length := size / floats.Dot(direction, image)
		floats.AddScaled(x, length, direction)
		floats.AddScaled(residual, -length, image)
		previous = size
	}
	return x
}
