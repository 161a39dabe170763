package balanced

import "slices"

// Gauss-Seidel sweeps soon mend the errors that vary along the heavy edges. The others show in a smaller graph, in which
// those edges are contracted.

// overcorrection makes up for contracted vertices moving as one.
const overcorrection = 1.3

// multigrid roughly solves the Laplacian system of a connected graph.
type multigrid struct {
	graph *graph

	groupOf                 []int32
	coarse                  *multigrid // nil if all is one group
	coarseLoad, coarseValue []float64
}

func newMultigrid(g *graph) *multigrid {
	m := &multigrid{graph: g}
	groups := m.group()
	if len(groups) > 1 {
		m.coarse = newMultigrid(g.contracted(groups, m.groupOf))
		m.coarseLoad, m.coarseValue = make([]float64, len(groups)), make([]float64, len(groups))
	}
	return m
}

// group pairs each vertex with a free neighbour along a heavy edge, or else lets it join its heaviest neighbour.
func (m *multigrid) group() (groups [][]int) {
	const free = -1
	m.groupOf = slices.Repeat([]int32{free}, m.graph.size())
	for v := range m.groupOf {
		if m.groupOf[v] != free {
			continue
		}
		var best arc
		for _, a := range m.graph.row(v) {
			if m.groupOf[a.head] == free {
				a.weight *= 2
			}
			if a.weight > best.weight {
				best = a
			}
		}
		if m.groupOf[best.head] == free {
			m.groupOf[best.head] = int32(len(groups))
			groups = append(groups, []int{int(best.head)})
		}
		m.groupOf[v] = m.groupOf[best.head]
		groups[m.groupOf[v]] = append(groups[m.groupOf[v]], v)
	}
	return groups
}

// solve sets the values to about those whose image is the load. It is one V-cycle.
func (m *multigrid) solve(value, load []float64) {
	clear(value)
	for v := range value {
		m.relax(v, value, load)
	}
	if m.coarse != nil {
		clear(m.coarseLoad)
		for v, group := range m.groupOf {
			m.coarseLoad[group] += m.residual(v, value, load)
		}
		m.coarse.solve(m.coarseValue, m.coarseLoad)
		for v, group := range m.groupOf {
			value[v] += overcorrection * m.coarseValue[group]
		}
	}
	for v := len(value) - 1; v >= 0; v-- {
		m.relax(v, value, load)
	}
}

func (m *multigrid) relax(v int, value, load []float64) {
	value[v] += m.residual(v, value, load) / m.graph.degree[v]
}

func (m *multigrid) residual(v int, value, load []float64) float64 {
	left := load[v]
	for _, a := range m.graph.row(v) {
		left -= a.weight * (value[v] - value[a.head])
	}
	return left
}
