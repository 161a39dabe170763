package flowtree

// The cuts of a partial tree are carried out from the leaves up, without any flow. Each leaves a small
// piece, in which only the few terminals of one node remain to be cut.

import (
	"context"
	"slices"

	"github.com/cuttree/cuttree/internal/csr"
	"github.com/cuttree/cuttree/internal/flow/maxflow"
	"github.com/cuttree/cuttree/internal/ints"
)

// partialTree is a tree on some of the terminals.
type partialTree struct {
	root  int32
	cuts  []knownCut // children before their parents
	owner []int32    // the node of each vertex, or -1 if it is not in the core
}

// knownCut is a node of a partial tree, and the cut above it.
type knownCut struct {
	terminal, parent int32
	value            int64
}

// partialTree solves the merged graph, and returns the result in terms of the original.
func (r *reduced) partialTree(ctx context.Context, job Job, isTerminal []bool, settings Settings) (*partialTree, error) {
	n := r.graph.Size()
	owner := slices.Clone(r.kept)
	leaves := ints.NewLeaves(n)
	edges := make([]csr.Edge, 0, n)
	job.Below = nil
	job.Terminals = nil
	for i, v := range r.kept {
		if isTerminal[v] {
			job.Terminals = append(job.Terminals, i)
		}
	}
	job.Join = func(u, v int, weight int64) {
		leaves.Join(u, v)
		edges = append(edges, csr.Edge{U: int32(u), V: int32(v), Weight: weight})
	}
	job.Assign = func(v, terminal int) { owner[v] = r.kept[terminal] }
	if err := buildTree(ctx, r.graph, nil, job, settings); err != nil {
		return nil, err
	}

	// The root's piece stays in place, and is likely to be the largest.
	root := slices.MaxFunc(job.Terminals, func(u, v int) int { return leaves.Degree(u) - leaves.Degree(v) })
	leavesFirst, parent := leaves.Remove(root)
	above := make([]int64, n)
	for _, e := range edges {
		child := e.V
		if parent[e.U] == e.V {
			child = e.U
		}
		above[child] = e.Weight
	}
	t := &partialTree{root: r.kept[root], owner: r.group, cuts: make([]knownCut, len(leavesFirst))}
	for i, v := range leavesFirst {
		t.cuts[i] = knownCut{r.kept[v], r.kept[parent[v]], above[v]}
	}
	for v, group := range r.group {
		if group >= 0 {
			t.owner[v] = owner[group]
		}
	}
	return t, nil
}

// carryOut makes the cuts of a partial tree whose root is the pivot.
func (s *splitter) carryOut(t *partialTree) {
	members := newMembers(t.owner) // a node's vertices, and the stubs of its children
	var side []int32
	for _, c := range t.cuts {
		side = side[:0]
		for v := c.terminal; v >= 0; v = members[v] {
			side = append(side, v)
		}
		cut := maxflow.Cut{Value: c.value}
		if len(side) > 1 {
			cut.Side = side
		}
		s.commit(c.terminal, &cut)
		members.add(c.terminal, c.parent)
	}
	s.worker.tally.edges = 0 // they were reported with the partial tree
}
