package modelled

import (
	"fmt"
	"math"
	"slices"

	"github.com/cuttree/cuttree/internal/csr"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/memory"
	"github.com/cuttree/cuttree/submodular"
)

// bytesPerEdge allows for this graph, a rerouted one and its network.
const bytesPerEdge = 128

// signed is a model's graph in whole units. Rounding may lower a cut, and raises none by more than is dropped.
type signed struct {
	unit     float64
	dropped  float64    // the total of the negative weights that are less than a unit
	positive []csr.Edge // about the heaviest first
	negative [][]demand // by the lesser end
	arcs     [][]arc    // of the positive edges, by vertex
}

// arc leads along an edge to its other end.
type arc struct{ head, edge int32 }

// demand is a negative edge, with its weight negated.
type demand struct {
	head   int32
	amount int64
}

func (g *signed) hasNegative() bool {
	return slices.ContainsFunc(g.negative, func(demands []demand) bool { return len(demands) > 0 })
}

// readGraph returns nil if the graph does not fit in memory.
func readGraph(n int, model *submodular.Model) (*signed, error) {
	count, total, err := measure(n, model)
	if err != nil {
		return nil, err
	}
	_, exponent := math.Frexp(total)
	g := &signed{unit: math.Ldexp(1, max(exponent-61, -1074)), negative: make([][]demand, n), arcs: make([][]arc, n)}
	if count > csr.MaxEdges || memory.Check("a model", bytesPerEdge*count) != nil {
		return nil, nil
	}
	edges := make([]csr.Edge, 0, count)
	model.Edges(func(u, v int, weight float64) {
		switch {
		case u == v:
		case math.Abs(weight) >= g.unit:
			edges = append(edges, csr.Edge{U: int32(u), V: int32(v), Weight: int64(math.Floor(weight / g.unit))})
		case weight < 0:
			g.dropped -= weight
		}
	})
	g.divideBySign(csr.Distinct(edges))
	return g, nil
}

// measure counts the edges, adds up their magnitudes, and vets them.
func measure(n int, model *submodular.Model) (count int64, total float64, err error) {
	model.Edges(func(u, v int, weight float64) {
		if u != v && weight != 0 {
			count++
			total += math.Abs(weight)
		}
		if err == nil && (min(u, v) < 0 || max(u, v) >= n) {
			err = fmt.Errorf("the function's model has an edge between %d and %d, and the elements are 0 to %d", u, v, n-1)
		}
	})
	if err == nil && !(total <= math.MaxFloat64) {
		err = fmt.Errorf("the weights of the function's model add up to %v", total)
	}
	return count, total, err
}

func (g *signed) divideBySign(edges []csr.Edge) {
	var places []int32
	for i, e := range edges {
		if e.Weight > 0 {
			places = append(places, int32(i))
		} else if e.Weight < 0 {
			g.negative[e.U] = append(g.negative[e.U], demand{e.V, -e.Weight})
		}
	}
	// The leading bits of a float order the weights nearly, in two passes of the radix sort.
	ints.SortByKey(places, func(i int32) uint64 { return uint64(^math.Float32bits(float32(edges[i].Weight))) >> 10 })
	for i, place := range places {
		e := edges[place]
		g.positive = append(g.positive, e)
		g.arcs[e.U] = append(g.arcs[e.U], arc{e.V, int32(i)})
		g.arcs[e.V] = append(g.arcs[e.V], arc{e.U, int32(i)})
	}
}
