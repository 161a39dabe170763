package ghtree

import (
	"cmp"
	"math"
	"slices"

	"github.com/cuttree/cuttree/ghtree/internal/piece"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/submodular"
)

// merges records how the terminals join up as edges are added from the heaviest
// down. The edge that first connects two terminals is the lightest between them.
// Classes are united by size, so a terminal is O(log n) links from the top.
type merges struct {
	heaviestFirst []int // edge indices; equal weights keep their order
	links         []link
}

type link struct {
	to   int32
	when int32 // position in heaviestFirst
}

func newMerges[V submodular.Value](edges []piece.Edge[V], n int) *merges {
	m := &merges{ints.Range(len(edges)), slices.Repeat([]link{{when: math.MaxInt32}}, n)}
	slices.SortFunc(m.heaviestFirst, func(i, j int) int {
		return cmp.Or(cmp.Compare(edges[j].Weight, edges[i].Weight), i-j)
	})
	classes := ints.NewPartition(n)
	for when, i := range m.heaviestFirst {
		root, absorbed := classes.Union(edges[i].U, edges[i].V)
		m.links[absorbed] = link{int32(root), int32(when)}
	}
	return m
}

// joining returns the edge that first connects s and t, or -1 if they are the same.
func (m *merges) joining(s, t int) int {
	if s == t {
		return -1
	}
	for {
		if m.links[s].when > m.links[t].when {
			s, t = t, s
		}
		earlier := m.links[s]
		if s = int(earlier.to); s == t {
			return m.heaviestFirst[earlier.when]
		}
	}
}
