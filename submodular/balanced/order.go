package balanced

// Where several cuts are about as good, the Fiedler vector is a blend of them, and no prefix need be any. Its best
// prefix is still nearer to one than to the others. So let a current flow from that prefix to the rest, and order the vertices
// by their potentials. That is repeated while it lowers the ratio in the graph.

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/cuttree/cuttree/internal/ints"
)

const (
	// The repeats end after mostSharpenings, or at one that leaves more than this share of the ratio.
	mostSharpenings, sharper = 20, 0.999
	// The potentials are taken for currents so many times, since at first each vertex follows its own current. Many more lead
	// back to the Fiedler vector. Gain: with 4, over half of the runs on four noisy modules of 100 channels misplace some.
	smoothings = 12
)

// orders returns that of the Fiedler vector, and then a sharpened one if that is better. A graph that is not connected has
// its components in a row, the largest first.
func (g *graph) orders(ctx context.Context, mass []float64, random *rand.Rand) ([][]int, error) {
	if components := g.components(); len(components) > 1 {
		slices.SortStableFunc(components, func(a, b []int) int { return len(b) - len(a) })
		return [][]int{slices.Concat(components...)}, nil
	}
	s, grid := newSpace(mass), newMultigrid(g)
	potential := fiedler(ctx, grid, s, random)
	var orders [][]int
	least, current := math.Inf(1), make([]float64, g.size())
	for range mostSharpenings {
		order := rising(potential)
		length, ratio := g.bestPrefix(order, s.mass)
		if orders != nil && !(ratio < sharper*least) || ctx.Err() != nil {
			break
		}
		orders = append(orders[:min(len(orders), 1)], order)
		least = ratio
		share := weightOf(order[:length], s.mass)
		floats.ScaleTo(current, share, s.mass)
		for _, v := range order[:length] {
			current[v] -= s.mass[v]
		}
		for range smoothings {
			grid.solve(potential, current)
			s.orthonormalize(potential)
			floats.MulTo(current, s.mass, potential)
		}
	}
	return orders, ctx.Err()
}

// outwardFrom lists a side, and then the other vertices by how much each would add to its cut, for its mass.
func (g *graph) outwardFrom(side []int, mass []float64) []int {
	added := slices.Clone(g.degree)
	for _, v := range side {
		for _, a := range g.row(v) {
			added[a.head] -= 2 * a.weight
		}
	}
	floats.Div(added, mass)
	for _, v := range side {
		added[v] = math.Inf(-1)
	}
	return rising(added)
}

func (g *graph) components() [][]int {
	connected := ints.NewPartition(g.size())
	for v := range g.size() {
		for _, a := range g.row(v) {
			connected.Union(v, int(a.head))
		}
	}
	return connected.Classes(1)
}

func rising(keys []float64) []int {
	order := ints.Range(len(keys))
	slices.SortFunc(order, func(u, v int) int { return cmp.Or(cmp.Compare(keys[u], keys[v]), u-v) })
	return order
}

// bestPrefix takes masses that add up to 1.
func (g *graph) bestPrefix(order []int, mass []float64) (length int, ratio float64) {
	inside := make([]bool, len(order))
	length, ratio = 1, math.Inf(1)
	cut, weight := 0.0, 0.0
	for i, v := range order[:len(order)-1] {
		inside[v] = true
		weight += mass[v]
		cut += g.degree[v]
		for _, a := range g.row(v) {
			if inside[a.head] {
				cut -= 2 * a.weight
			}
		}
		if lighter := min(weight, 1-weight); cut < ratio*lighter {
			length, ratio = i+1, cut/lighter
		}
	}
	return length, ratio
}
