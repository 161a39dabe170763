package flowtree

// A centroid of a tree is a node whose removal leaves no branch with over half the nodes.

import (
	"slices"

	"github.com/cuttree/cuttree/internal/flow/network"
)

// node is a vertex of a subtree's network. It comes after its parent.
type node struct {
	vertex, parent int32
	// terminal is the one whose edge to the parent is this node's, or else noEdge.
	terminal int32
	isRest   bool // whether it stands for the rest of the tree, beyond an edge
	weight   int64
}

// noEdge is for the root, and for vertices that are no terminals.
const noEdge = -1

func nodesOf(job CheckJob) []node {
	nodes := make([]node, len(job.Order))
	position := make([]int32, len(job.Order))
	for i, v := range job.Order {
		position[v] = int32(i)
		nodes[i] = node{vertex: int32(v), terminal: noEdge}
		if i == 0 {
			continue
		}
		nodes[i].parent = position[job.Parent[v]]
		if job.Terminal[v] {
			nodes[i].terminal = int32(v)
			nodes[i].weight = job.Weight[v]
		}
	}
	return nodes
}

// centroid counts only the nodes whose stars are still to be checked.
func centroid(nodes []node) int32 {
	below := make([]int32, len(nodes))
	counts := func(i int) bool { return nodes[i].terminal != noEdge && !nodes[i].isRest }
	for i := len(nodes) - 1; i > 0; i-- {
		if counts(i) {
			below[nodes[i].parent] += below[i] + 1
		}
	}
	deepest := 0
	for i, count := range below {
		if counts(i) && 2*count > below[0] {
			deepest = i
		}
	}
	return int32(deepest)
}

// branch is a neighbour of the centroid, with all that lies beyond it.
type branch struct {
	root    node    // the neighbour's vertex, with the edge to the centroid
	members []int32 // positions among the nodes, in order
	rootAt  int32   // the neighbour's position among the members
}

func branchesAt(nodes []node, middle int32) (branches []branch) {
	branchOf := make([]int32, len(nodes))
	for i, x := range nodes {
		switch {
		case int32(i) == middle:
			continue
		case i == 0:
			up := nodes[middle]
			root := node{vertex: nodes[up.parent].vertex, terminal: up.terminal, weight: up.weight}
			branches = append(branches, branch{root: root})
		case x.parent == middle:
			branchOf[i] = int32(len(branches))
			branches = append(branches, branch{root: x})
		default:
			branchOf[i] = branchOf[x.parent]
		}
		b := &branches[branchOf[i]]
		if b.root.vertex == x.vertex {
			b.rootAt = int32(len(b.members))
		}
		b.members = append(b.members, int32(i))
	}
	return branches
}

// appendVertices appends the root's first.
func (b branch) appendVertices(to []int32, nodes []node) []int32 {
	to = append(to, b.root.vertex)
	for i, member := range b.members {
		if int32(i) != b.rootAt {
			to = append(to, nodes[member].vertex)
		}
	}
	return to
}

// extract returns a branch's network and nodes, with one last vertex for the rest.
func (b branch) extract(net *network.Network, nodes []node) (*network.Network, []node) {
	side := make([]int32, len(b.members))
	subNodes := make([]node, len(b.members), len(b.members)+1)
	for i, member := range b.members {
		x := nodes[member]
		side[i] = x.vertex
		parent, _ := slices.BinarySearch(b.members, x.parent)
		x.vertex = int32(i)
		x.parent = int32(parent)
		subNodes[i] = x
	}
	subNodes[0].terminal = noEdge
	rest := node{vertex: int32(len(side)), parent: b.rootAt, terminal: b.root.terminal, isRest: true, weight: b.root.weight}
	return net.Extract(side), append(subNodes, rest)
}
