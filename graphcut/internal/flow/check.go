package flow

// A tree is a Gomory-Hu tree if each edge's side has the edge's weight, and a flow of that
// value joins the edge's ends. The check tests both, with two savings.
//
// It starts at a centroid, a node whose removal leaves no subtree with over half the nodes,
// and takes the centroid's edges from heavy to light. A neighbour that has passed needs a cut
// of at least the present weight to be parted from the centroid, so it serves as a sink.
//
// Once an edge has passed, some minimum cut between any two nodes on one side does not cross
// it. So each subtree is then checked in the same way with everything else merged into one
// vertex. The recursion is at most log n deep, however deep the tree is.

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/sfm"
)

// node is a vertex of a subtree's network. It comes after its parent.
type node struct {
	vertex, parent int32
	// terminal is the one whose edge to the parent is this node's, or else noEdge or passedEdge.
	terminal int32
	weight   int64
}

const (
	noEdge     = -1 // the root, and vertices that are no terminals
	passedEdge = -2 // the vertex that stands for the rest beyond an edge that has passed
)

type checker struct {
	solver
	sfm.CheckJob[int64]
	random *rand.Rand
}

func checkTree(ctx context.Context, g Graph, job sfm.CheckJob[int64]) (int, error) {
	nodes, position := make([]node, len(job.Order)), make([]int32, len(job.Order))
	for i, v := range job.Order {
		if position[v], nodes[i] = int32(i), (node{vertex: int32(v), terminal: noEdge}); i > 0 {
			if nodes[i].parent = position[job.Parent[v]]; job.Terminal[v] {
				nodes[i].terminal, nodes[i].weight = int32(v), job.Weight[v]
			}
		}
	}
	c := checker{solver: solver{ctx: ctx, Settings: g.Settings}, CheckJob: job, random: ints.Random(0)}
	return int(c.check(g.network(), nodes)), ctx.Err()
}

// branch is a neighbour of the centroid, with all that lies beyond it.
type branch struct {
	node            // the edge to the centroid, at the neighbour's vertex
	members []int32 // positions among the nodes, in order
	first   int32   // the neighbour's position among the members
}

func (c *checker) check(net *Network, nodes []node) (faulty int32) {
	middle := centroid(nodes)
	branches := branchesAt(nodes, middle)
	if !c.SidesOnly {
		if faulty := c.checkFlows(net, nodes[middle].vertex, branches); faulty >= 0 {
			return faulty
		}
	}
	for _, b := range branches {
		if b.terminal < 0 || c.ctx.Err() != nil {
			continue
		}
		if len(b.members) == 1 {
			if net.capacity(b.vertex) != b.weight {
				return b.terminal
			}
			continue
		}
		sub, subNodes := b.extract(net, nodes)
		if sub.capacity(int32(len(b.members))) != b.weight {
			return b.terminal
		}
		if slices.ContainsFunc(subNodes, func(x node) bool { return x.terminal >= 0 }) {
			if faulty := c.check(sub, subNodes); faulty >= 0 {
				return faulty
			}
		}
	}
	return -1
}

func (c *checker) checkFlows(net *Network, centre int32, branches []branch) (faulty int32) {
	for v := range net.vertices {
		net.vertices[v].level = unfinished
	}
	// Ties are shuffled, so that the sinks soon lie everywhere.
	c.random.Shuffle(len(branches), func(i, j int) { branches[i], branches[j] = branches[j], branches[i] })
	slices.SortStableFunc(branches, func(a, b branch) int { return cmp.Compare(b.weight, a.weight) })
	c.Network, net.vertices[centre].level = net, pivotLevel
	for _, b := range branches {
		if b.terminal >= 0 && c.ctx.Err() == nil {
			if c.run(request{[]int32{b.vertex}, centre, pivotLevel, b.weight, true}) != limitReached {
				return b.terminal
			}
			c.Passed(c.reached)
		}
		if b.terminal != noEdge {
			net.vertices[b.vertex].level = pivotLevel
		}
	}
	return -1
}

// centroid counts only the nodes with an edge to check, and the root.
func centroid(nodes []node) int32 {
	below := make([]int32, len(nodes))
	for i := len(nodes) - 1; i > 0; i-- {
		if nodes[i].terminal >= 0 {
			below[nodes[i].parent] += below[i] + 1
		}
	}
	deepest := 0
	for i, count := range below {
		if nodes[i].terminal >= 0 && 2*count > below[0] {
			deepest = i
		}
	}
	return int32(deepest)
}

func branchesAt(nodes []node, middle int32) (branches []branch) {
	branchOf := make([]int32, len(nodes))
	for i, x := range nodes {
		switch {
		case int32(i) == middle:
			continue
		case i == 0:
			up := nodes[middle]
			branches = append(branches, branch{node: node{nodes[up.parent].vertex, 0, up.terminal, up.weight}})
		case x.parent == middle:
			branchOf[i], branches = int32(len(branches)), append(branches, branch{node: x})
		default:
			branchOf[i] = branchOf[x.parent]
		}
		b := &branches[branchOf[i]]
		if b.vertex == x.vertex {
			b.first = int32(len(b.members))
		}
		b.members = append(b.members, int32(i))
	}
	return branches
}

// extract returns a branch's network and nodes, with one last vertex for the rest.
func (b branch) extract(net *Network, nodes []node) (*Network, []node) {
	side, subNodes := make([]int32, len(b.members)), make([]node, len(b.members), len(b.members)+1)
	for i, member := range b.members {
		x := nodes[member]
		parent, _ := slices.BinarySearch(b.members, x.parent)
		side[i], subNodes[i] = x.vertex, node{int32(i), int32(parent), x.terminal, x.weight}
	}
	subNodes[0].terminal = noEdge
	return net.extract(side), append(subNodes, node{int32(len(side)), b.first, passedEdge, b.weight})
}
