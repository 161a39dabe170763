package learning

import (
	"slices"

	"github.com/cuttree/cuttree/submodular"
)

// Link says that one element lowers the marginal of another by twice a weight, after some set. In a
// graph that is their edge.
type Link struct {
	U, V   int
	Weight float64
}

// graph holds the links that are known.
type graph struct {
	links      []Link
	neighbours [][]int
	pairs      int // that are linked
}

func newGraph(n int) graph { return graph{neighbours: make([][]int, n)} }

func (g *graph) add(u, v int, fall float64) {
	g.links = append(g.links, Link{u, v, fall / 2})
	fewer, other := u, v
	if len(g.neighbours[v]) < len(g.neighbours[u]) {
		fewer, other = v, u
	}
	if !slices.Contains(g.neighbours[fewer], other) {
		g.neighbours[u] = append(g.neighbours[u], v)
		g.neighbours[v] = append(g.neighbours[v], u)
		g.pairs++
	}
}

// degeneracyOrder yields the elements that are not gone, each time one with the fewest links to the others
// that are left, with those neighbours in rising order. It is the smallest-last order of Matula and Beck.
func (g *graph) degeneracyOrder(isGone []bool) func(yield func(e int, later []int) bool) {
	return func(yield func(int, []int) bool) {
		isGone := slices.Clone(isGone)
		degree := make([]int, len(isGone))
		var byDegree [][]int // an element stays behind in a bucket that it has left
		file := func(e int) {
			for degree[e] >= len(byDegree) {
				byDegree = append(byDegree, nil)
			}
			byDegree[degree[e]] = append(byDegree[degree[e]], e)
		}
		for e, neighbours := range g.neighbours {
			if isGone[e] {
				continue
			}
			for _, other := range neighbours {
				if !isGone[other] {
					degree[e]++
				}
			}
			file(e)
		}
		for least := 0; least < len(byDegree); {
			bucket := byDegree[least]
			if len(bucket) == 0 {
				least++
				continue
			}
			e := bucket[len(bucket)-1]
			byDegree[least] = bucket[:len(bucket)-1]
			if isGone[e] || degree[e] != least {
				continue
			}
			isGone[e] = true
			later := slices.DeleteFunc(slices.Clone(g.neighbours[e]), func(other int) bool { return isGone[other] })
			slices.Sort(later)
			for _, other := range later {
				degree[other]--
				file(other)
			}
			if !yield(e, later) {
				return
			}
			least = max(least-1, 0)
		}
	}
}

// prefixStride is how many prefixes share one stored set.
const prefixStride = 32

// chain is the prefixes of a random order.
type chain[V submodular.Value] struct {
	order  []int
	place  []int            // of each element in the order
	stored []submodular.Set // every prefixStride-th prefix
	values []V              // by length
}

func newChain[V submodular.Value](order []int) chain[V] {
	n := len(order)
	c := chain[V]{order: order, place: make([]int, n), stored: []submodular.Set{submodular.NewSet(n)}}
	for i, e := range order {
		c.place[e] = i
		if end := i + 1; end%prefixStride == 0 {
			c.stored = append(c.stored, c.stored[len(c.stored)-1].With(order[end-prefixStride:end]...))
		}
	}
	return c
}

func (c *chain[V]) prefix(length int) submodular.Set {
	return c.stored[length/prefixStride].With(c.order[length-length%prefixStride : length]...)
}
