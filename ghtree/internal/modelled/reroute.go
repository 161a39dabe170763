package modelled

// Flows need weights that are not negative. A cut that parts u from v holds an edge of every path between them. So
// to move a negative weight from their edge onto each edge of such a path raises no cut. If the path is heavy enough,
// that removes it. Only the inner vertices of the path lose degree. What finds no path is subtracted from every cut.

import (
	"math"
	"slices"

	"github.com/cuttree/cuttree/internal/csr"
	"github.com/cuttree/cuttree/internal/ints"
)

// mostSearches bounds those for long paths from one vertex.
const mostSearches = 16

// unsigned is a graph for flows. No cut of the model is below its cut, less a loss.
type unsigned struct {
	*csr.Graph
	loss int64
}

// rerouted returns a graph in which the spared vertices keep their degrees.
func (g *signed) rerouted(spared []int) unsigned {
	n := len(g.arcs)
	r := rerouting{signed: g, left: slices.Clone(g.positive), isSpared: ints.Mask(n, spared), via: make([]*csr.Edge, n), load: make([]int64, n)}
	loss := int64(math.Ceil(g.dropped / g.unit))
	for u, demands := range g.negative {
		demands = r.alongTwoEdges(int32(u), slices.Clone(demands))
		demands = r.alongPaths(int32(u), demands)
		loss += total(demands)
	}
	kept := slices.DeleteFunc(r.left, func(e csr.Edge) bool { return e.Weight == 0 })
	return unsigned{csr.New(n, slices.Values(kept)), loss}
}

func total(demands []demand) (sum int64) {
	for _, d := range demands {
		sum += d.amount
	}
	return sum
}

func unmet(demands []demand) []demand {
	return slices.DeleteFunc(demands, func(d demand) bool { return d.amount == 0 })
}

// rerouting meets the demands of one source after another. Each step takes at most half of an edge, so that none
// that a flow needs is used up.
type rerouting struct {
	*signed
	left     []csr.Edge // of the positive edges
	isSpared []bool
	via      []*csr.Edge // the edge by which the source reaches a vertex
	load     []int64     // what is to go along that edge
}

// alongTwoEdges returns the demands that are left.
func (r *rerouting) alongTwoEdges(source int32, demands []demand) []demand {
	clear(r.via)
	for _, a := range r.arcs[source] {
		if !r.isSpared[a.head] {
			r.via[a.head] = &r.left[a.edge]
		}
	}
	for i := range demands {
		d := &demands[i]
		for _, a := range r.arcs[d.head] {
			first, second := r.via[a.head], &r.left[a.edge]
			if first == nil {
				continue
			}
			amount := min(d.amount, first.Weight/2, second.Weight/2)
			first.Weight -= amount
			second.Weight -= amount
			d.amount -= amount
			if d.amount == 0 {
				break
			}
		}
	}
	return unmet(demands)
}

// alongPaths returns the demands that are left. It takes lighter paths where heavy ones lead nowhere.
func (r *rerouting) alongPaths(source int32, demands []demand) []demand {
	portion := int64(math.MaxInt64)
	for range mostSearches {
		if len(demands) == 0 {
			break
		}
		portion = min(portion, total(demands))
		reached := r.search(source, 2*portion, demands)
		room := portion
		for i := range demands {
			if d := &demands[i]; r.via[d.head] != nil {
				r.load[d.head] = min(d.amount, room)
				d.amount -= r.load[d.head]
				room -= r.load[d.head]
			}
		}
		r.unload(reached)
		if room > 0 {
			portion = portion/4 + 1
		}
		demands = unmet(demands)
	}
	return demands
}

// search goes breadth first along the edges of some weight, and returns the vertices that it reaches.
func (r *rerouting) search(source int32, least int64, demands []demand) []int32 {
	clear(r.via)
	reached := []int32{source}
	for i := 0; i < len(reached) && len(demands) > 0; i++ {
		if i > 0 && r.isSpared[reached[i]] {
			continue
		}
		for _, a := range r.arcs[reached[i]] {
			if r.positive[a.edge].Weight < least {
				break
			}
			if e := &r.left[a.edge]; e.Weight >= least && r.via[a.head] == nil && a.head != source {
				r.via[a.head] = e
				reached = append(reached, a.head)
			}
		}
		for len(demands) > 0 && r.via[demands[0].head] != nil {
			demands = demands[1:]
		}
	}
	return reached[1:]
}

// unload takes the loads off the edges on their way back to the source.
func (r *rerouting) unload(reached []int32) {
	for _, v := range slices.Backward(reached) {
		e := r.via[v]
		e.Weight -= r.load[v]
		r.load[e.U+e.V-v] += r.load[v]
	}
	clear(r.load)
}
