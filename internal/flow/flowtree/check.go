package flowtree

// A node's star is the graph with each subtree around the node merged into one vertex. A tree is a Gomory-Hu
// tree if, in every star, each subtree has its edge's weight, and a flow of that value joins it to the node.
//
// To see it, call a side of an edge tight if no subset of it with the edge's end is cheaper. A set can be made
// to take a tight side whole or not at all, at no cost (see package piece). So by induction from the leaves, the
// stars show that all sides are tight. A cut between an edge's ends can then be made to take one side whole,
// and is no cheaper than the other.
//
// The stars go in the order of a centroid decomposition (centroid.go), so the recursion is at most log n deep,
// however deep the tree is. The flows of a star go from heavy to light, so that a subtree that has passed
// serves as a sink.

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"github.com/cuttree/cuttree/internal/flow/maxflow"
	"github.com/cuttree/cuttree/internal/flow/network"
	"github.com/cuttree/cuttree/internal/ints"
)

// noFault stands for no terminal.
const noFault = -1

type checker struct {
	ctx      context.Context
	job      CheckJob
	settings *Settings
	solver   *maxflow.Solver
	chooser  maxflow.Chooser
	merger   network.Merger
	random   *rand.Rand
}

func checkTree(ctx context.Context, net *network.Network, job CheckJob, settings *Settings) (int, error) {
	c := checker{ctx: ctx, job: job, settings: settings, solver: maxflow.NewSolver(&settings.Flow), random: ints.Random(0)}
	faulty := c.check(net, nodesOf(job))
	countWork(ctx, c.solver)
	return int(faulty), ctx.Err()
}

// check takes each branch at the centroid out, with everything else merged into one vertex, and checks that.
// Then it checks the centroid's star.
func (c *checker) check(net *network.Network, nodes []node) (faulty int32) {
	middle := centroid(nodes)
	branches := slices.DeleteFunc(branchesAt(nodes, middle), func(b branch) bool { return b.root.terminal == noEdge })
	for _, b := range branches {
		if c.ctx.Err() != nil {
			return noFault
		}
		if faulty := c.checkBranch(net, nodes, b); faulty != noFault {
			return faulty
		}
	}
	if c.job.SidesOnly {
		return noFault
	}
	var side []int32
	for _, b := range branches {
		side = b.appendVertices(side[:0], nodes)
		edit{b.root.vertex, network.Unfinished, side}.apply(net, &c.merger)
	}
	return c.checkStar(net, nodes[middle].vertex, branches)
}

func (c *checker) checkBranch(net *network.Network, nodes []node, b branch) (faulty int32) {
	if len(b.members) == 1 {
		if net.Capacity(b.root.vertex) != b.root.weight {
			return b.root.terminal
		}
		return noFault
	}
	sub, subNodes := b.extract(net, nodes)
	rest := int32(len(b.members))
	if sub.Capacity(rest) != b.root.weight {
		return b.root.terminal
	}
	return c.check(sub, subNodes)
}

func (c *checker) checkStar(net *network.Network, centre int32, branches []branch) (faulty int32) {
	// Ties are shuffled, so that the sinks soon lie everywhere.
	c.random.Shuffle(len(branches), func(i, j int) { branches[i], branches[j] = branches[j], branches[i] })
	slices.SortStableFunc(branches, func(a, b branch) int { return cmp.Compare(b.root.weight, a.root.weight) })
	net.Vertices[centre].Level = network.PivotLevel
	c.chooser.Start(net, &c.settings.Flow, 0)

	unproved := make([]*node, len(net.Vertices)) // by vertex
	for i, b := range branches {
		unproved[b.root.vertex] = &branches[i].root
	}
	pass := func(v int32, cut maxflow.Cut) {
		if !unproved[v].isRest {
			c.job.Passed(cut.Reached)
		}
		unproved[v] = nil
	}
	request := maxflow.Request{Network: net, Pivot: centre, Ceiling: network.PivotLevel, Forecast: network.PivotLevel}
	climber := climber{
		net:       net,
		settings:  c.settings,
		solver:    c.solver,
		pivot:     centre,
		threshold: network.PivotLevel,
		wantsCut:  func(v int32) bool { return unproved[v] != nil },
		found: func(v int32, cut maxflow.Cut) {
			if len(cut.Side) == 0 { // else its own turn will tell
				pass(v, cut)
			}
		},
	}

	var climbs climbs
	for _, b := range branches {
		v := b.root.vertex
		climbs.forgetLatest()
		if c.ctx.Err() != nil {
			return noFault
		}
		if unproved[v] != nil {
			request.Source = v
			cut := c.chooser.Find(c.ctx, c.solver, request)
			if cut.Value < b.root.weight {
				return b.root.terminal
			}
			pass(v, cut)
			if cut.Work > c.settings.Flow.LongFlow {
				climbs.noteLong(v, &cut)
			}
		}
		net.Vertices[v].Level = network.PivotLevel
		c.chooser.Distances.NoteFinished(v, network.PivotLevel, nil)
		if climbs.isDue(net, c.settings) {
			climbs.climb(c.ctx, climber)
		}
	}
	return noFault
}
