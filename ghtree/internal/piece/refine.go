package piece

// All recursive methods rest on one step of Gomory and Hu. They first find a
// partial tree, whose nodes may hold several terminals. Each such node is then
// solved with the subtrees around it contracted, and each old edge is attached
// to the terminal that ends up owning its subtree.
//
// For example, let a first cut part {a, b} from {c, d}. Then a is cut from b in the
// function on a, b and the single element cd. If cd falls on the side of b, the first
// cut's edge ends at b. Contracting is safe because, in a symmetric submodular function,
// some minimum a–b cut does not cross the first.
//
// For real values, the lower bounds found in a node lose the tightness of the subtrees that are
// contracted around it (lowerbounds.go).

import (
	"context"
	"maps"
	"slices"

	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/noise"
	"github.com/cuttree/cuttree/submodular"
)

// Edge joins two nodes of a [Tree].
type Edge[V submodular.Value] struct {
	U, V   int
	Weight V
}

// Tree is a Gomory-Hu tree of a piece, or a partial one, whose nodes are only some of the terminals.
type Tree[V submodular.Value] struct {
	Edges []Edge[V]
	Owner []int // the node that each element lies with

	// For real values (lowerbounds.go), LowerBounds connect the nodes, and Loss is what it costs to contract
	// the subtrees around each.
	LowerBounds []LowerBound
	Loss        map[int]Loss
}

// Refine solves each node of a partial tree of p, which is the pivot of its sub-piece. If the
// solver returns partial trees, so does Refine.
func (p Piece[V]) Refine(ctx context.Context, partial *Tree[V], solve Solver[V]) (*Tree[V], error) {
	if len(partial.Edges) == len(p.Terminals)-1 {
		return partial, nil
	}
	terminalsAt := make([][]int, p.Size())
	for _, t := range p.Terminals {
		terminalsAt[partial.Owner[t]] = append(terminalsAt[partial.Owner[t]], t)
	}
	edgesAt := make([][]int, p.Size())
	for i, e := range partial.Edges {
		edgesAt[e.U] = append(edgesAt[e.U], i)
		edgesAt[e.V] = append(edgesAt[e.V], i)
	}
	layout := NewLayout(partial)
	whole := &Tree[V]{slices.Clone(partial.Edges), slices.Clone(partial.Owner), slices.Clone(partial.LowerBounds), maps.Clone(partial.Loss)}
	lowerBound := partial.Connectivity()
	for node, terminals := range terminalsAt {
		if len(terminals) < 2 {
			continue
		}
		members, around := layout.members(node), edgesAt[node]
		tree, err := solve(ctx, p.subPiece(partial, layout, lowerBound, node, terminals, around))
		if tree == nil {
			return whole, err
		}
		delete(whole.Loss, node)
		whole.adopt(tree, func(e int) int { return members[e] }, partial.Loss[node])
		for i, e := range members {
			whole.Owner[e] = members[tree.Owner[i]]
		}
		for j, i := range around {
			end := &whole.Edges[i].U
			if partial.Edges[i].V == node {
				end = &whole.Edges[i].V
			}
			*end = members[tree.Owner[len(members)+j]]
		}
		for _, e := range tree.Edges {
			whole.Edges = append(whole.Edges, Edge[V]{members[e.U], members[e.V], e.Weight})
		}
		if err != nil {
			return whole, err
		}
	}
	return whole, nil
}

// subPiece returns the piece of a node: its members, then one element for each
// edge around it. It moves the edge of the largest subtree to the end of around,
// because a contraction does not pay for its last element.
func (p Piece[V]) subPiece(partial *Tree[V], layout *Layout, lowerBound func(u, v int) noise.Later, node int, terminals, around []int) Piece[V] {
	subtree := func(i int) []int { return layout.Side(partial.Edges[i].U+partial.Edges[i].V-node, node) }
	for j, last := 0, len(around)-1; j < last; j++ {
		if len(subtree(around[j])) > len(subtree(around[last])) {
			around[j], around[last] = around[last], around[j]
		}
	}
	members := layout.members(node)
	sub := Piece[V]{Job: p.Job, Depth: p.Depth + 1, Members: members}
	sub.Pivot, _ = slices.BinarySearch(members, node)
	for _, t := range terminals {
		position, _ := slices.BinarySearch(members, t)
		sub.Terminals = append(sub.Terminals, position)
	}
	groups := ints.Singletons(members)
	for _, i := range around {
		groups = append(groups, subtree(i))
	}
	sub.Oracle = p.Oracle.Contract(groups[:len(groups)-1])
	if p.Facts != nil {
		for _, e := range members {
			fact := p.Facts[e]
			if fact.LowerBound != nil && node != p.Pivot {
				fact.LowerBound = noise.Min(fact.LowerBound, lowerBound(node, p.Pivot))
			}
			sub.Facts = append(sub.Facts, fact)
		}
		for _, i := range around {
			e := partial.Edges[i]
			sub.Facts = append(sub.Facts, Fact[V]{Level: e.Weight, LowerBound: lowerBound(e.U, e.V)})
		}
	}
	return sub
}
