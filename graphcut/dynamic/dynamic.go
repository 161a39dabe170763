// Package dynamic keeps the minimum cuts of a simple graph under insertions and
// deletions of edges. It is deterministic.
//
// It holds clusters with a proved expansion. A deleted edge that a proof used is
// replaced by a detour, or else charged against that proof. Cores are drawn from the
// clusters with slack for some updates, and a query cuts their small star graph. So
// a worn proof costs speed, never correctness. New proofs are built a slice at each
// update, and faster the more the old ones have worn.
package dynamic

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"

	"github.com/cuttree/cuttree/ghtree"
	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/graphcut/internal/model"
	"github.com/cuttree/cuttree/internal/hooks"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// flowsPerTree is how many pairs are cut one by one between two updates. By then a
// whole tree is the cheaper way.
const flowsPerTree = 8

// Errors of an update, which then changes nothing. Test for them with [errors.Is].
var (
	ErrPresent = errors.New("the edge is present already")
	ErrMissing = errors.New("the edge is not present")
)

// Graph is a changing simple graph. Any goroutine may use it, but only one at a time.
type Graph struct {
	state *state
	// rebuild is apart from the state it works on, so that a dropped Graph can be
	// collected and its rebuild stopped.
	rebuild *rebuild
	meter   sfm.Meter

	cores *cores // nil until a query needs them

	// These hold until the next update.
	star  *graphcut.Graph
	tree  *ghtree.Tree[int64]
	flows int
}

// New returns the graph with the given edges, which may be none, on the vertices
// 0, …, n-1. It proves its first clusters at once.
func New(n int, edges [][2]int) (*Graph, error) {
	if n < 0 || n > graphcut.MaxVertices {
		return nil, fmt.Errorf("a graph has 0 to %d vertices, not %d", graphcut.MaxVertices, n)
	}
	g := &Graph{state: &state{rows: make([][]int32, n)}}
	for _, e := range edges {
		if err := g.state.change(e[0], e[1], true); err != nil {
			return nil, err
		}
	}
	g.rebuild = &rebuild{state: g.state, quota: firstQuota}
	if g.rebuild.isDue() {
		g.rebuild.run(func() {})
	}
	runtime.AddCleanup(g, (*rebuild).abandon, g.rebuild)
	return g, nil
}

// Size returns the number of vertices.
func (g *Graph) Size() int { return len(g.state.rows) }

// Has reports whether u and v are joined.
func (g *Graph) Has(u, v int) bool { return g.state.check(u, v) == nil && has(g.state.rows[u], v) }

// Insert adds the edge between u and v.
func (g *Graph) Insert(u, v int) error { return g.update(u, v, true) }

// Delete removes the edge between u and v.
func (g *Graph) Delete(u, v int) error { return g.update(u, v, false) }

func (g *Graph) update(u, v int, insert bool) error {
	if err := g.state.change(u, v, insert); err != nil {
		return err
	}
	g.star, g.tree, g.flows = nil, nil, 0
	if g.cores != nil && !g.cores.follow(g.state, u, v, insert) {
		g.cores = nil
	}
	proofs := g.state.proofs
	if g.rebuild.step(); g.state.proofs > proofs {
		g.cores = nil // the proof they were drawn from is no longer kept up to date
	}
	return nil
}

func (g *Graph) needCores(ctx context.Context) (err error) {
	if g.cores != nil {
		return nil
	}
	if g.cores, err = drawCores(ctx, g.state); err == nil {
		g.rebuild.observe(g.cores.Contraction)
	}
	return err
}

func (g *Graph) needStar(ctx context.Context) error {
	err := g.needCores(ctx)
	if err == nil && g.star == nil {
		g.star = graphcut.StarGraph(g.cores.Contraction)
	}
	return err
}

// Stats returns what all queries so far have cost.
func (g *Graph) Stats() sfm.Stats { return g.meter.Stats() }

// SparsifierEdges returns the size of the star graph that queries now run on.
func (g *Graph) SparsifierEdges(ctx context.Context) (int, error) {
	if err := g.needStar(ctx); err != nil {
		return 0, err
	}
	return g.star.EdgeCount(), nil
}

// MinCut returns a minimum cut between two vertices, and the side of s. It takes
// one flow in the star graph, unless the tree is at hand. The cut between a
// vertex and itself is [submodular.Infinite].
func (g *Graph) MinCut(ctx context.Context, s, t int) (value int64, side submodular.Set, err error) {
	if s == t && 0 <= s && s < g.Size() {
		return submodular.Infinite[int64](), submodular.NewSet(g.Size(), s), nil
	}
	if err := g.state.check(s, t); err != nil {
		return 0, side, err
	}
	if g.flows++; g.tree != nil || g.flows > flowsPerTree {
		tree, err := g.Tree(ctx)
		if err != nil {
			return 0, side, err
		}
		value, side = tree.MinCut(s, t)
		return value, side, nil
	}
	if err := g.needStar(ctx); err != nil {
		return 0, side, err
	}
	oracle := sfm.NewOracle(g.star, &sfm.Options[int64]{Meter: &g.meter}).At("pair", 0)
	cutPair, err := hooks.Of(oracle).PairCutter()
	if err != nil {
		return 0, side, err
	}
	cut, err := cutPair(ctx, s, t)
	if err != nil {
		return 0, side, err
	}
	side = submodular.NewSet(g.Size(), slices.DeleteFunc(cut.Side, func(v int) bool { return v >= g.Size() })...)
	if !side.Has(s) {
		side = side.Complement()
	}
	return cut.Value, side, nil
}

// Tree returns the Gomory-Hu tree of the graph as it is now, which also gives the
// global minimum cut. Later updates do not change it.
func (g *Graph) Tree(ctx context.Context) (*ghtree.Tree[int64], error) {
	err := g.needCores(ctx)
	if err == nil && g.tree == nil {
		g.tree, _, err = model.Tree(ctx, g.cores.Contraction, &ghtree.Options[int64]{Meter: &g.meter})
	}
	return g.tree, err
}
