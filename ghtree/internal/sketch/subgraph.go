package sketch

// Wolfe's algorithm is slow on long paths of uneven weights, which is what a flow keeps.
// But a vertex that has over half of its weight in one link belongs on the side of that
// link's other end, in any cut. Merging such vertices shrinks a path to its lightest link.

import (
	"cmp"
	"slices"

	"github.com/cuttree/cuttree/internal/ints"
)

// Subgraph is the part of a sketch on some kept classes, a source and a sink. Its
// vertices are numbered in that order.
type Subgraph struct {
	members   [][]int // nil for a vertex that was merged into another
	links     [][]neighbour
	into      []int // the vertex that each was merged into, or itself
	potential bool
}

type neighbour struct {
	vertex int
	weight float64
}

// Subgraph returns the part of the sketch on the given classes, with all sinks as one. It is told what
// elements the kept vertices, the source and the sink stand for, in that order.
func (r *Router) Subgraph(c Classes, kept []int, source int, isSink func(class int) bool, members [][]int) *Subgraph {
	s := &Subgraph{members: members, links: make([][]neighbour, len(members)), into: ints.Range(len(members)), potential: r.Potential}
	vertexOf := make(map[int]int, len(members))
	for v, class := range append(slices.Clip(kept), source) {
		vertexOf[class] = v
	}
	for u, class := range kept {
		for _, arc := range r.leaving(c, class) {
			if v, inside := vertexOf[r.entered(c, arc)]; inside {
				s.links[u] = append(s.links[u], neighbour{v, r.weight[arc/2]})
			} else if isSink(r.entered(c, arc)) {
				s.links[u] = append(s.links[u], neighbour{s.source() + 1, r.weight[arc/2]})
			}
		}
	}
	return s
}

// Clone returns a copy that can be merged by itself.
func (s *Subgraph) Clone() *Subgraph {
	twin := &Subgraph{slices.Clone(s.members), slices.Clone(s.links), slices.Clone(s.into), s.potential}
	for v := range twin.members {
		twin.members[v], twin.links[v] = slices.Clip(s.members[v]), slices.Clone(s.links[v])
	}
	return twin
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

// MergeDominated merges a kept vertex into the other end of a link that has more than a
// share of its weight, wherever confirm agrees. It tries the heavier links first.
func (s *Subgraph) MergeDominated(share float64, confirm func(members, into []int) bool) {
	refused := map[[4]int]bool{} // by the two vertices and their sizes, which grow with each merge
	for open := ints.Range(s.source()); len(open) > 0; open = open[1:] {
		u := open[0]
		if u >= s.source() || s.into[u] != u {
			continue
		}
		heavy := s.heavyLinks(u, share)
		i := slices.IndexFunc(heavy, func(link neighbour) bool {
			pair := [4]int{u, link.vertex, len(s.members[u]), len(s.members[link.vertex])}
			refused[pair] = refused[pair] || !confirm(s.members[u], s.members[link.vertex])
			return !refused[pair]
		})
		if i < 0 {
			continue
		}
		v := heavy[i].vertex
		for _, link := range s.links[u] {
			open = append(open, link.vertex)
		}
		s.members[v], s.links[v] = append(s.members[v], s.members[u]...), append(s.links[v], s.links[u]...)
		s.members[u], s.links[u], s.into[u] = nil, nil, v
	}
}

// heavyLinks returns the links with more than a share of a vertex's weight, heaviest first.
func (s *Subgraph) heavyLinks(u int, share float64) []neighbour {
	links, total := slices.Clone(s.tidy(u)), 0.0
	for _, link := range links {
		total += link.weight
	}
	slices.SortStableFunc(links, func(a, b neighbour) int { return cmp.Compare(b.weight, a.weight) })
	return slices.DeleteFunc(links, func(link neighbour) bool { return link.weight <= share*total*(1+1e-9) })
}

// tidy returns the links of u after the merges so far, with parallel ones added up.
func (s *Subgraph) tidy(u int) []neighbour {
	links := s.links[u]
	for i := range links {
		links[i].vertex = s.find(links[i].vertex)
	}
	slices.SortStableFunc(links, func(a, b neighbour) int { return a.vertex - b.vertex })
	distinct := links[:0]
	for _, link := range links {
		if last := len(distinct) - 1; last >= 0 && distinct[last].vertex == link.vertex {
			distinct[last].weight += link.weight
		} else if link.vertex != u {
			distinct = append(distinct, link)
		}
	}
	s.links[u] = distinct
	return distinct
}
