// Package expander splits a graph at sparse cuts, and proves lower bounds on the
// cuts of what does not split.
//
// A part W has expansion σ if every split of it into a and |W|-a vertices cuts at
// least σ·a·(|W|-a)/|W| in weight. Estimates only steer. A bound that is returned
// as proved comes from a Cholesky factorization or from an explicit routing.
package expander

import (
	"context"
	"slices"

	"github.com/cuttree/cuttree/internal/csr"
	"github.com/cuttree/cuttree/internal/ints"
)

// pollEvery is the work, in arcs or multiplications, between looks at the context.
const pollEvery = 1 << 15

// Poller polls a context at even intervals of work.
type Poller struct {
	Context context.Context
	Pause   func() // unless it is nil, it is called before each poll
	work    int
	err     error
}

// Spend reports whether the work may go on.
func (p *Poller) Spend(work int) bool {
	p.work += work
	if p.work >= pollEvery && p.err == nil {
		if p.Pause != nil {
			p.Pause()
		}
		p.work, p.err = 0, p.Context.Err()
	}
	return p.err == nil
}

// Err returns the error that stopped the work, whose results are then void.
func (p *Poller) Err() error { return p.err }

// Part is an induced subgraph, with its vertices numbered from 0.
type Part struct {
	*csr.Graph
	Vertices []int // in the whole graph
	Degrees  []float64
	poller   *Poller
}

// Whole returns a graph as a part. Repeats of an edge count once.
func Whole(g *csr.Graph, poller *Poller) Part {
	all := ints.Range(g.Size())
	return Part{Graph: g, Vertices: all, poller: poller}.Divide([][]int{all})[0]
}

// Divide returns the parts that disjoint groups of p's vertices induce.
func (p Part) Divide(groups [][]int) []Part {
	parts := make([]Part, len(groups))
	position, listedBy := make([]int32, p.Size()), slices.Repeat([]int{-1}, p.Size())
	csr.WithLabels(p.Size(), groups, func(label []int32) {
		for i, group := range groups {
			room := 0
			for j, v := range group {
				position[v] = int32(j)
				room += int(p.Start[v+1] - p.Start[v])
			}
			g := &csr.Graph{Start: make([]int32, 1, len(group)+1), Head: make([]int32, 0, room), Weight: make([]int64, 0, room)}
			parts[i] = Part{g, make([]int, len(group)), make([]float64, len(group)), p.poller}
			for j, v := range group {
				heads, weights := p.Row(v)
				for a, x := range heads {
					if label[x] == label[v] && listedBy[x] != v {
						listedBy[x], g.Head, g.Weight = v, append(g.Head, position[x]), append(g.Weight, weights[a])
						parts[i].Degrees[j] += float64(weights[a])
					}
				}
				g.Start, parts[i].Vertices[j] = append(g.Start, int32(len(g.Head))), p.Vertices[v]
				p.poller.Spend(2 * len(heads))
			}
		}
	})
	return parts
}

// Trim peels off vertices until all have at least the given degree, and returns
// the components of the rest.
func (p Part) Trim(least float64) [][]int {
	degrees, done := slices.Clone(p.Degrees), make([]bool, p.Size())
	spread := func(queue []int, joins func(x int32, weight int64) bool) []int {
		for i := 0; i < len(queue); i++ {
			heads, weights := p.Row(queue[i])
			for a, x := range heads {
				if !done[x] && joins(x, weights[a]) {
					done[x], queue = true, append(queue, int(x))
				}
			}
			p.poller.Spend(len(heads))
		}
		return queue
	}
	var weak []int
	for v, degree := range degrees {
		if degree < least {
			done[v], weak = true, append(weak, v)
		}
	}
	spread(weak, func(x int32, weight int64) bool { degrees[x] -= float64(weight); return degrees[x] < least })
	var components [][]int
	for v := range done {
		if !done[v] {
			done[v] = true
			components = append(components, slices.Sorted(slices.Values(spread([]int{v}, func(int32, int64) bool { return true }))))
		}
	}
	return components
}
