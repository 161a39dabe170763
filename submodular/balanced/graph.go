package balanced

import (
	"slices"

	"github.com/cuttree/cuttree/internal/ints"
)

// graph has positive real weights, and lists each edge from both ends.
type graph struct {
	start  []int
	arcs   []arc
	degree []float64
}

type arc struct {
	head   int32
	weight float64
}

// newGraph scales the heaviest link to 1.
func newGraph(n int, list links) *graph {
	next, heaviest := make([]int, n+2), 0.0
	for _, l := range list {
		next[l.u+2]++
		next[l.v+2]++
		heaviest = max(heaviest, l.weight)
	}
	for v := range n {
		next[v+2] += next[v+1]
	}
	g := &graph{start: next[:n+1], arcs: make([]arc, 2*len(list)), degree: make([]float64, n)}
	for _, l := range list {
		weight := max(l.weight/heaviest, 1e-100)
		for _, ends := range [2][2]int32{{l.u, l.v}, {l.v, l.u}} {
			g.arcs[next[ends[0]+1]] = arc{ends[1], weight}
			next[ends[0]+1]++
			g.degree[ends[0]] += weight
		}
	}
	return g
}

func (g *graph) size() int       { return len(g.degree) }
func (g *graph) row(v int) []arc { return g.arcs[g.start[v]:g.start[v+1]] }

func (g *graph) induced(vertices []int) *graph {
	place := ints.NewLabels[int](g.size(), ints.Singletons(vertices))
	var list links
	for i, v := range vertices {
		for _, a := range g.row(v) {
			if place[a.head] > i {
				list.add(i, place[a.head], a.weight)
			}
		}
	}
	return newGraph(len(vertices), list)
}

// contracted returns the graph with each group merged.
func (g *graph) contracted(groups [][]int, groupOf []int32) *graph {
	c := &graph{start: make([]int, 1, len(groups)+1), degree: make([]float64, len(groups))}
	place := slices.Repeat([]int{-1}, len(groups)) // of the latest arc to a group
	for i, group := range groups {
		for _, v := range group {
			for _, a := range g.row(v) {
				head := groupOf[a.head]
				if int(head) == i {
					continue
				}
				if place[head] < c.start[i] {
					place[head] = len(c.arcs)
					c.arcs = append(c.arcs, arc{head: head})
				}
				c.arcs[place[head]].weight += a.weight
				c.degree[i] += a.weight
			}
		}
		c.start = append(c.start, len(c.arcs))
	}
	return c
}
