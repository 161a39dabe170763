package ghtree

// All recursive methods rest on one step of Gomory and Hu. They first find a
// partial tree, whose nodes may hold several terminals. Each such node is then
// solved with the subtrees around it contracted, and each old edge is attached
// to the terminal that ends up owning its subtree.
//
// For example, let a first cut part {a, b} from {c, d}. Then a is cut from b in the
// function on a, b and the single element cd. If cd falls on the side of b, the first
// cut's edge ends at b. Contracting is safe because, in a symmetric submodular function,
// some minimum a–b cut does not cross the first.

import (
	"slices"

	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/num"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// piece is a contraction of the function, and the terminals to separate in it.
type piece[V submodular.Value] struct {
	oracle    *sfm.Oracle[V]
	terminals []int
	depth     int
	// pivot is the terminal that the others are cut from. It stays a node of
	// every partial tree.
	pivot int
	// facts is indexed by element. It is nil where the method has no use for it.
	facts []fact[V]
}

// fact is what is known of an element.
type fact[V submodular.Value] struct {
	alone V // a terminal's value as a set of its own
	// level is the element's minimum cut to the pivot if known, else the lowest
	// value. It holds for the pivot of a sub-piece too: that pivot was cut from
	// this one together with the element, so it is at least as well connected.
	level V
}

type solver[V submodular.Value] func(piece[V]) (*Tree[V], error)

// single returns the tree of a piece with at most one terminal.
func (p piece[V]) single() *Tree[V] {
	owner := make([]int, p.oracle.Size())
	for e := range owner {
		owner[e] = p.terminals[0]
	}
	return newTree[V](nil, owner)
}

// refine completes a partial tree of p. It tells solve which node of the
// partial tree each sub-piece comes from.
func (p piece[V]) refine(partial *Tree[V], solve func(sub piece[V], node int) (*Tree[V], error)) (*Tree[V], error) {
	if len(partial.edges) == len(p.terminals)-1 {
		return partial, nil
	}
	n, l := p.oracle.Size(), partial.layout()
	terminalsAt, edgesAt := make([][]int, n), make([][]int, n)
	for _, t := range p.terminals {
		terminalsAt[partial.owner[t]] = append(terminalsAt[partial.owner[t]], t)
	}
	for i, e := range partial.edges {
		edgesAt[e.U], edgesAt[e.V] = append(edgesAt[e.U], i), append(edgesAt[e.V], i)
	}
	edges, owner := slices.Clone(partial.edges), slices.Clone(partial.owner)
	for node, terminals := range terminalsAt {
		if len(terminals) < 2 {
			continue
		}
		members, around := l.members(node), edgesAt[node]
		tree, err := solve(p.subPiece(partial, node, terminals, around), node)
		if err != nil {
			return nil, err
		}
		for i, e := range members {
			owner[e] = members[tree.owner[i]]
		}
		for j, i := range around {
			end := &edges[i].U
			if partial.edges[i].V == node {
				end = &edges[i].V
			}
			*end = members[tree.owner[len(members)+j]]
		}
		for _, e := range tree.edges {
			edges = append(edges, Edge[V]{members[e.U], members[e.V], e.Weight})
		}
	}
	return newTree(edges, owner), nil
}

// subPiece returns the piece of a node: its members, then one element for each
// edge around it. It moves the edge of the largest subtree to the end of around,
// because a contraction does not pay for its last element.
func (p piece[V]) subPiece(partial *Tree[V], node int, terminals, around []int) piece[V] {
	l := partial.layout()
	subtree := func(i int) []int { return l.side(partial.edges[i].U+partial.edges[i].V-node, node) }
	for j, last := 0, len(around)-1; j < last; j++ {
		if len(subtree(around[j])) > len(subtree(around[last])) {
			around[j], around[last] = around[last], around[j]
		}
	}
	members := l.members(node)
	position := func(e int) int { i, _ := slices.BinarySearch(members, e); return i }
	sub := piece[V]{depth: p.depth + 1, pivot: position(node)}
	for _, t := range terminals {
		sub.terminals = append(sub.terminals, position(t))
	}
	groups := ints.Singletons(members)
	for _, i := range around {
		groups = append(groups, subtree(i))
	}
	sub.oracle = p.oracle.Contract(groups[:len(groups)-1])
	if p.facts != nil {
		for _, e := range members {
			sub.facts = append(sub.facts, p.facts[e])
		}
		for _, i := range around {
			sub.facts = append(sub.facts, fact[V]{level: partial.edges[i].Weight})
		}
	}
	return sub
}

// solveMerged solves p with each group of a partition merged into its first
// element. In the tree it returns, the rest of a group lies with that element.
func (p piece[V]) solveMerged(groups [][]int, solve solver[V]) (*Tree[V], error) {
	isTerminal := ints.Mask(p.oracle.Size(), p.terminals)
	merged := piece[V]{oracle: p.oracle.Contract(groups[:len(groups)-1]), depth: p.depth}
	for i, group := range groups {
		if isTerminal[group[0]] {
			merged.terminals = append(merged.terminals, i)
		}
		if group[0] == p.pivot {
			merged.pivot = i
		}
		if p.facts != nil {
			merged.facts = append(merged.facts, p.facts[group[0]])
		}
	}
	tree, err := solve(merged)
	if err != nil {
		return nil, err
	}
	owner := make([]int, p.oracle.Size())
	for i, group := range groups {
		for _, e := range group {
			owner[e] = groups[tree.owner[i]][0]
		}
	}
	edges := make([]Edge[V], len(tree.edges))
	for i, e := range tree.edges {
		edges[i] = Edge[V]{groups[e.U][0], groups[e.V][0], e.Weight}
	}
	return newTree(edges, owner), nil
}

func unknownFacts[V submodular.Value](n int) []fact[V] {
	return slices.Repeat([]fact[V]{{level: num.Lowest[V]()}}, n)
}
