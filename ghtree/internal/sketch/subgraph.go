package sketch

// Wolfe's algorithm is slow on long paths of uneven weights, which is what a flow keeps.
// But a vertex that has over half of its weight in one tie belongs on the side of that
// tie's other end, in any cut. Merging such vertices shrinks a path to its lightest tie.

import (
	"cmp"
	"slices"

	"github.com/cuttree/cuttree/internal/ints"
)

// Subgraph is the part of a sketch on some kept classes, a source and a sink. Its
// vertices are numbered in that order.
type Subgraph struct {
	members [][]int // nil for a vertex that was merged into another
	ties    [][]neighbour
	into    []int // the vertex that each was merged into, or itself
}

type neighbour struct {
	vertex int
	weight float64
}

// Subgraph returns the part of g on the given classes.
func (g *Graph) Subgraph(c Classes, kept []int, source, sink int) *Subgraph {
	classes := append(slices.Clip(kept), source, sink)
	s := &Subgraph{ties: make([][]neighbour, len(classes)), into: ints.Range(len(classes))}
	vertexOf := make(map[int]int, len(classes))
	for v, class := range classes {
		vertexOf[class], s.members = v, append(s.members, c.Members(class))
	}
	for u, class := range kept {
		for _, arc := range g.leaving(c, class) {
			if v, inside := vertexOf[g.entered(c, arc)]; inside {
				s.ties[u] = append(s.ties[u], neighbour{v, g.weight[arc/2]})
			}
		}
	}
	return s
}

func (s *Subgraph) source() int { return len(s.members) - 2 }

// Source returns the elements of the source.
func (s *Subgraph) Source() []int { return s.members[s.source()] }

// Sink returns the elements of the sink.
func (s *Subgraph) Sink() []int { return s.members[s.source()+1] }

func (s *Subgraph) find(v int) int {
	for s.into[v] != v {
		s.into[v], v = s.into[s.into[v]], s.into[v]
	}
	return v
}

// MergeDominated merges a kept vertex into the other end of a tie that has more than a
// share of its weight, wherever confirm agrees. It tries the heavier ties first.
func (s *Subgraph) MergeDominated(share float64, confirm func(members, into []int) bool) {
	refused := map[[4]int]bool{} // by the two vertices and their sizes, which grow with each merge
	for open := ints.Range(s.source()); len(open) > 0; open = open[1:] {
		u := open[0]
		if u >= s.source() || s.into[u] != u {
			continue
		}
		heavy := s.heavyTies(u, share)
		i := slices.IndexFunc(heavy, func(tie neighbour) bool {
			pair := [4]int{u, tie.vertex, len(s.members[u]), len(s.members[tie.vertex])}
			refused[pair] = refused[pair] || !confirm(s.members[u], s.members[tie.vertex])
			return !refused[pair]
		})
		if i < 0 {
			continue
		}
		v := heavy[i].vertex
		for _, tie := range s.ties[u] {
			open = append(open, tie.vertex)
		}
		s.members[v], s.ties[v] = append(s.members[v], s.members[u]...), append(s.ties[v], s.ties[u]...)
		s.members[u], s.ties[u], s.into[u] = nil, nil, v
	}
}

// heavyTies returns the ties with more than a share of a vertex's weight, heaviest first.
func (s *Subgraph) heavyTies(u int, share float64) []neighbour {
	ties, total := slices.Clone(s.tidy(u)), 0.0
	for _, tie := range ties {
		total += tie.weight
	}
	slices.SortStableFunc(ties, func(a, b neighbour) int { return cmp.Compare(b.weight, a.weight) })
	return slices.DeleteFunc(ties, func(tie neighbour) bool { return tie.weight <= share*total*(1+1e-9) })
}

// tidy returns the ties of u after the merges so far, with parallel ones added up.
func (s *Subgraph) tidy(u int) []neighbour {
	ties := s.ties[u]
	for i := range ties {
		ties[i].vertex = s.find(ties[i].vertex)
	}
	slices.SortStableFunc(ties, func(a, b neighbour) int { return a.vertex - b.vertex })
	distinct := ties[:0]
	for _, tie := range ties {
		if last := len(distinct) - 1; last >= 0 && distinct[last].vertex == tie.vertex {
			distinct[last].weight += tie.weight
		} else if tie.vertex != u {
			distinct = append(distinct, tie)
		}
	}
	s.ties[u] = distinct
	return distinct
}
