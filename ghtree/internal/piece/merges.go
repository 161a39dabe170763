package piece

import (
	"cmp"
	"math"
	"slices"

	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/submodular"
)

// Merges records how the terminals join up as edges are added from the heaviest
// down. The edge that first connects two terminals is the lightest between them.
// Classes are united by size, so a terminal is O(log n) links from the top.
type Merges struct {
	HeaviestFirst []int // edge indices; equal weights keep their order
	links         []link
}

type link struct {
	to   int32
	when int32 // position in HeaviestFirst
}

// NewMerges takes any edges on n elements.
func NewMerges[V submodular.Value](edges []Edge[V], n int) *Merges {
	m := &Merges{ints.Range(len(edges)), slices.Repeat([]link{{when: math.MaxInt32}}, n)}
	slices.SortFunc(m.HeaviestFirst, func(i, j int) int {
		return cmp.Or(cmp.Compare(edges[j].Weight, edges[i].Weight), i-j)
	})
	classes := ints.NewPartition(n)
	for when, i := range m.HeaviestFirst {
		root, absorbed := classes.Union(edges[i].U, edges[i].V)
		if root != absorbed {
			m.links[absorbed] = link{int32(root), int32(when)}
		}
	}
	return m
}

// Joining returns the edge that first connects s and t, or -1 if they are the same or none does.
func (m *Merges) Joining(s, t int) int {
	if s == t {
		return -1
	}
	for {
		if m.links[s].when > m.links[t].when {
			s, t = t, s
		}
		earlier := m.links[s]
		if earlier.when == math.MaxInt32 {
			return -1
		}
		s = int(earlier.to)
		if s == t {
			return m.HeaviestFirst[earlier.when]
		}
	}
}
