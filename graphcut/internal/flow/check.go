package flow

// A node's star is the graph with each subtree around the node merged into one vertex. A tree is a Gomory-Hu tree if,
// in every star, each subtree has its edge's weight, and a flow of that value joins it to the node.
//
// To see it, call a side of an edge tight if no subset of it with the edge's end is cheaper. A set can be made to take a
// tight side whole or not at all, at no cost (see package piece). So by induction from the leaves, the stars show that all
// sides are tight. A cut between an edge's ends can then be made to take one side whole, and is no cheaper than the other.
//
// The flows of a star go from heavy to light, so that a subtree that has passed serves as a sink. The first star is that of a
// centroid, a node whose removal leaves no subtree with over half the nodes. Each subtree is then taken out, with everything else
// merged into one vertex. So the recursion is at most log n deep, however deep the tree is.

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
	// terminal is the one whose edge to the parent is this node's, or else noEdge.
	terminal int32
	isDone   bool // whether it stands for the rest, beyond an edge
	weight   int64
}

// noEdge is for the root, and for vertices that are no terminals.
const noEdge = -1

type checker struct {
	finder
	sfm.CheckJob[int64]
	random *rand.Rand
	merged []arc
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
	c := checker{CheckJob: job, random: ints.Random(0)}
	c.ctx, c.Settings, c.ceiling, c.forecast = ctx, g.Settings, pivotLevel, pivotLevel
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
	branches := slices.DeleteFunc(branchesAt(nodes, middle), func(b branch) bool { return b.terminal == noEdge })
	for _, b := range branches {
		if c.ctx.Err() != nil {
			return -1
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
		if faulty := c.check(sub, subNodes); faulty >= 0 {
			return faulty
		}
	}
	if c.SidesOnly {
		return -1
	}
	var side []int32
	for _, b := range branches {
		side = append(side[:0], b.vertex)
		for i, member := range b.members {
			if int32(i) != b.first {
				side = append(side, nodes[member].vertex)
			}
		}
		if len(side) > 1 {
			c.merged = net.merge(side, c.merged)
		}
		net.vertices[b.vertex].level = unfinished
	}
	return c.checkStar(net, nodes[middle].vertex, branches)
}

func (c *checker) checkStar(net *Network, centre int32, branches []branch) (faulty int32) {
	// Ties are shuffled, so that the sinks soon lie everywhere.
	c.random.Shuffle(len(branches), func(i, j int) { branches[i], branches[j] = branches[j], branches[i] })
	slices.SortStableFunc(branches, func(a, b branch) int { return cmp.Compare(b.weight, a.weight) })
	c.Network, net.vertices[centre].level = net, pivotLevel
	// toPass is by vertex, and holds the branches that no flow has yet been found for.
	toPass, long := make([]*branch, len(net.vertices)), longCuts{}
	for i, b := range branches {
		toPass[b.vertex] = &branches[i]
	}
	pass := func(v int32, reached int) {
		if !toPass[v].isDone {
			c.Passed(reached)
		}
		toPass[v] = nil
	}
	c.startChoice(0)
	for _, b := range branches {
		long.forgetLatest()
		if toPass[b.vertex] != nil && c.ctx.Err() == nil {
			c.pulling = long.pulling
			found := c.findAlone(b.vertex, centre)
			if found.value < b.weight {
				return b.terminal
			}
			if pass(b.vertex, int(found.reached)); int(found.work) > c.LongCut {
				long.note(b.vertex, found)
			}
		}
		net.vertices[b.vertex].level = pivotLevel
		c.noteFinished(edit{vertex: b.vertex, level: pivotLevel})
		c.climbIfDue(&long, centre, pivotLevel, func(v int32) bool { return toPass[v] != nil }, func(v int32, result outcome) {
			if result == limitReached { // else its own turn will tell
				pass(v, c.reached)
			}
		})
	}
	return -1
}

// findAlone returns a minimum cut that is in no batch.
func (f *finder) findAlone(v, pivot int32) (c cut) {
	for c.kind != minimumCut {
		f.deadline = f.steer(pivotLevel)
		f.spreadDistances()
		f.copyDistances(&f.solver)
		f.noteCopied()
		f.sides = f.sides[:0]
		c = f.find(v, pivot)
		f.noteWork(c)
	}
	f.tryDinic(v, pivot, c)
	return c
}

// centroid counts only the nodes whose stars are still to be checked.
func centroid(nodes []node) int32 {
	below := make([]int32, len(nodes))
	counts := func(i int) bool { return nodes[i].terminal != noEdge && !nodes[i].isDone }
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

func branchesAt(nodes []node, middle int32) (branches []branch) {
	branchOf := make([]int32, len(nodes))
	for i, x := range nodes {
		switch {
		case int32(i) == middle:
			continue
		case i == 0:
			up := nodes[middle]
			branches = append(branches, branch{node: node{nodes[up.parent].vertex, 0, up.terminal, false, up.weight}})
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
		side[i], subNodes[i] = x.vertex, node{int32(i), int32(parent), x.terminal, x.isDone, x.weight}
	}
	subNodes[0].terminal = noEdge
	return net.extract(side), append(subNodes, node{int32(len(side)), b.first, b.terminal, true, b.weight})
}
