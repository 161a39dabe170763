package flow

// A vertex v with at least half of its weight in one edge, to u, is dominated by u: moving v
// to the side of u never makes a cut heavier. So merging v into u keeps the minimum cuts
// among the other vertices. Roads, circuits and other graphs of low degree and uneven
// weights shrink severalfold that way, and their flows far more. Gain: 4.2 on pace-195.
//
// A tree of the merged graph is a partial tree of the whole one, in which each node holds a
// terminal and those that it dominates. Its cuts are carried out from the leaves up, without
// any flow. Each leaves a small piece, in which only those few terminals remain to be cut.
//
// For example, in the path a–b–c–d with the weights 5, 2 and 4, merge a into b and d into c.
// One flow cuts the edge of weight 2, and two tiny ones then part a from b and d from c.

import (
	"context"
	"slices"

	"github.com/cuttree/cuttree/internal/csr"
	"github.com/cuttree/cuttree/internal/ints"
)

// reduced is a graph with dominated vertices merged away.
type reduced struct {
	*csr.Graph
	kept  []int32 // the original vertex that each stands for
	group []int32 // by original vertex; -1 if it is not in the core
}

// reduce merges dominated vertices into their neighbours' groups. It returns nil if they have
// fewer than one arc in so many, or if there are hyperedges, which are slow to contract.
func (c core) reduce(oneIn int) *reduced {
	if len(c.hyperedges) > 0 {
		return nil
	}
	// into is a vertex's group, which is named by the vertex that stays. A larger group
	// would leave a piece that is itself slow to solve.
	const largestGroup = 32
	into, size, weightTo := make([]int32, c.Size()), make([]int32, c.Size()), make([]int64, c.Size())
	for v := range into {
		into[v], size[v] = int32(v), 1
	}
	arcs, merged := 0, 0
	for v := range into {
		if c.width[v] == peeled {
			continue
		}
		if arcs += int(c.width[v]); size[v] > 1 {
			continue
		}
		if u := c.dominator(v, into, weightTo); u >= 0 && size[u] < largestGroup && (c.isTerminal[u] || !c.isTerminal[v]) {
			into[v], size[u], merged = u, size[u]+1, merged+int(c.width[v])
		}
	}
	if merged*oneIn <= arcs {
		return nil
	}
	return c.merged(into)
}

// dominator returns the group that has half of v's weight in the core, or -1. It takes
// zeros to add up in, and leaves them so.
func (c core) dominator(v int, into []int32, weightTo []int64) int32 {
	heads, weights := c.Row(v)
	best, degree := int32(v), int64(0)
	for a, x := range heads {
		if c.width[x] != peeled {
			degree += weights[a]
			if weightTo[into[x]] += weights[a]; weightTo[into[x]] > weightTo[best] {
				best = into[x]
			}
		}
	}
	if best == int32(v) || weightTo[best] < degree-weightTo[best] {
		best = -1
	}
	for _, x := range heads {
		weightTo[into[x]] = 0
	}
	return best
}

// merged returns the graph of the groups. It numbers them in the order of a search, which
// puts neighbours near each other in memory.
func (c core) merged(into []int32) *reduced {
	members := newMembers(into)
	f := &reduced{group: slices.Repeat([]int32{-1}, c.Size())}
	number := func(v int32) {
		if c.width[v] == peeled || f.group[v] >= 0 {
			return
		}
		for member := into[v]; member >= 0; member = members[member] {
			f.group[member] = int32(len(f.kept))
		}
		f.kept = append(f.kept, into[v])
	}
	var edges []csr.Edge
	edgeTo := make([]int, c.Size()) // by group, its latest edge, counted from 1
	for start, i := int32(0), int32(0); int(start) < c.Size(); start++ {
		for number(start); int(i) < len(f.kept); i++ {
			first := len(edges)
			for v := f.kept[i]; v >= 0; v = members[v] {
				heads, weights := c.Row(int(v))
				for a, x := range heads {
					number(x)
					switch j := f.group[x]; {
					case j <= i:
					case edgeTo[j] > first:
						edges[edgeTo[j]-1].Weight += weights[a]
					default:
						edges = append(edges, csr.Edge{U: i, V: j, Weight: weights[a]})
						edgeTo[j] = len(edges)
					}
				}
			}
		}
	}
	f.Graph = csr.New(len(f.kept), slices.Values(edges))
	return f
}

// members links the vertices of each group, from the one that names it. The last has -1.
type members []int32

// newMembers takes the group of each vertex, or -1.
func newMembers(group []int32) members {
	m := members(slices.Repeat([]int32{-1}, len(group)))
	for v, first := range group {
		if first >= 0 && first != int32(v) {
			m.add(int32(v), first)
		}
	}
	return m
}

func (m members) add(v, first int32) { m[v], m[first] = m[first], v }

// knownCut is a node of a partial tree, and the cut above it.
type knownCut struct {
	terminal, parent int32
	value            int64
}

// partialTree is a tree on some of the terminals.
type partialTree struct {
	root  int32
	cuts  []knownCut // children before their parents
	owner []int32    // the node of each vertex, or -1 if it is not in the core
}

// tree solves the merged graph, and returns the result in terms of the original.
func (f *reduced) tree(ctx context.Context, job sweepJob, isTerminal []bool, settings Settings) (*partialTree, error) {
	n := f.Size()
	owner, leaves, edges := make([]int32, n), ints.NewLeaves(n), make([]csr.Edge, 0, n)
	job.Terminals = nil
	for i, v := range f.kept {
		if owner[i] = v; isTerminal[v] {
			job.Terminals = append(job.Terminals, i)
		}
	}
	job.Join = func(u, v int, weight int64) {
		leaves.Join(u, v)
		edges = append(edges, csr.Edge{U: int32(u), V: int32(v), Weight: weight})
	}
	job.Assign = func(v, terminal int) { owner[v] = f.kept[terminal] }
	settings.FirstReduction = settings.LaterReduction
	if err := tree(ctx, peel(f.Graph, nil, job), job, settings); err != nil {
		return nil, err
	}
	// The root's piece stays in place, and is likely to be the largest.
	root := slices.MaxFunc(job.Terminals, func(u, v int) int { return leaves.Degree(u) - leaves.Degree(v) })
	leavesFirst, parent := leaves.Remove(root)
	above := make([]int64, n)
	for _, e := range edges {
		if parent[e.U] != e.V {
			e.U = e.V
		}
		above[e.U] = e.Weight
	}
	t := &partialTree{root: f.kept[root], owner: f.group, cuts: make([]knownCut, len(leavesFirst))}
	for i, v := range leavesFirst {
		t.cuts[i] = knownCut{f.kept[v], f.kept[parent[v]], above[v]}
	}
	for v, group := range f.group {
		if group >= 0 {
			t.owner[v] = owner[group]
		}
	}
	return t, nil
}

// carryOut makes the cuts of a partial tree whose root is the pivot.
func (s *splitter) carryOut(t *partialTree) {
	// Each node lists its vertices and the stubs of its children.
	next := newMembers(t.owner)
	var side []int32
	for _, c := range t.cuts {
		side = side[:0]
		for v := c.terminal; v >= 0; v = next[v] {
			side = append(side, v)
		}
		if len(side) == 1 {
			side = side[:0]
		}
		s.commit(c.terminal, cut{value: c.value}, side)
		next.add(c.terminal, c.parent)
	}
	s.edges = 0 // they were reported with the partial tree
	s.known = nil
}
