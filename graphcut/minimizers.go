package graphcut

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/cuttree/cuttree/internal/csr"
	"github.com/cuttree/cuttree/internal/flow/flowtree"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/traits"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// Minimizer implements [sfm.Specialized].
func (*Graph) Minimizer() sfm.Minimizer[int64] { return Sparsifier{WhenItPays: true} }

// MaxFlow is the [sfm.Minimizer] that runs one plain maximum flow for each call.
// The methods see it as a black box, so their calls are those they would make
// on any function. It takes only a *Graph.
type MaxFlow struct{}

func init() {
	traits.Declare[MaxFlow](traits.GivesSmallest | traits.IsFlow)
	traits.DeclareNetwork[*Graph](forFlows)
	traits.DeclareWithoutLast[*Graph](func(f submodular.SymmetricSubmodular[int64]) (submodular.SymmetricSubmodular[int64], error) {
		return f.(*Graph).withoutLast()
	})
}

// Minimize returns the smallest set of least value.
func (MaxFlow) Minimize(ctx context.Context, p *sfm.Problem[int64]) (sfm.Cut[int64], error) {
	g, err := asGraph(p.Function())
	if err == nil && p.LeavesOut() {
		g, err = g.withoutLast()
	}
	if err != nil {
		return sfm.Cut[int64]{}, err
	}
	source := p.Size()
	value, side, err := g.smallestSide(ctx, source, source+1)
	return sfm.Cut[int64]{Side: slices.DeleteFunc(side, func(v int) bool { return v == source }), Value: value}, err
}

// TakesBounds implements [sfm.Bounding].
func (f MaxFlow) TakesBounds(m sfm.Minimizer[int64]) (takes, byQueries bool) { return m == f, false }

// withoutLast returns twice the function that [sfm.Oracle.Bound] minimizes, up to a constant. That is
// the graph with its last vertex merged into the sink, plus that with it merged into the source.
func (g *Graph) withoutLast() (*Graph, error) {
	last := int32(g.Size() - 1)
	var edges []csr.Edge
	total := int64(0)
	for e := range g.rows.Edges() {
		total += e.Weight
		if e.V == last {
			edges = append(edges, csr.Edge{U: e.U, V: last - 1, Weight: e.Weight}, csr.Edge{U: e.U, V: last - 2, Weight: e.Weight})
		} else {
			edges = append(edges, csr.Edge{U: e.U, V: e.V, Weight: 2 * e.Weight})
		}
	}
	if total > math.MaxInt64/4 {
		return nil, &sfm.PrecisionError{Size: g.Size() - 3, Gap: math.Inf(1), Scale: float64(total)}
	}
	uncuttable := slices.DeleteFunc(slices.Clone(g.uncuttable), func(e [2]int) bool { return e[1] == int(last) })
	return &Graph{csr.Merge(int(last), edges), uncuttable, g.decimals}, nil
}

func (g *Graph) smallestSide(ctx context.Context, s, t int) (int64, []int, error) {
	if len(g.uncuttable) == 0 {
		cut, err := flowtree.Graph{Edges: g.rows, Scale: 1}.Cutter().SmallestSide(ctx, s, t)
		return cut.Value, cut.Side, err
	}
	groups := ints.Complete(g.Size(), g.Ties())
	groupOf := func(v int) int {
		return slices.IndexFunc(groups, func(group []int) bool { return slices.Contains(group, v) })
	}
	if groupOf(s) == groupOf(t) {
		return math.MaxInt64, nil, nil
	}
	value, chosen, err := g.contract(groups).smallestSide(ctx, groupOf(s), groupOf(t))
	return value, ints.Gather(groups, chosen), err
}

// LocalFlow is the fast [sfm.Minimizer] of a *Graph. Under the sweep method its
// flows end at the nearest finished vertices, and the size recorded for a call is
// the number of vertices its search reached.
type LocalFlow struct{ MaxFlow }

// Sweep implements [sfm.Local].
func (LocalFlow) Sweep(ctx context.Context, f submodular.SymmetricSubmodular[int64], job sfm.SweepJob[int64]) error {
	g, err := forFlows(f)
	if err != nil {
		return err
	}
	return g.Tree(ctx, flowtree.Job(job))
}

// PairCutter implements [sfm.Local] by a flow that searches from both ends.
func (LocalFlow) PairCutter(f submodular.SymmetricSubmodular[int64]) (func(ctx context.Context, s, t int) (sfm.Cut[int64], error), error) {
	g, err := forFlows(f)
	if err != nil {
		return nil, err
	}
	cutter := g.Cutter()
	return func(ctx context.Context, s, t int) (sfm.Cut[int64], error) {
		cut, err := cutter.EitherSide(ctx, s, t)
		return sfm.Cut[int64](cut), err
	}, nil
}

// CheckTree implements [sfm.Checker].
func (LocalFlow) CheckTree(ctx context.Context, f submodular.SymmetricSubmodular[int64], job sfm.CheckJob[int64]) (faulty int, _ error) {
	g, err := forFlows(f)
	if err != nil {
		return 0, err
	}
	return g.CheckTree(ctx, flowtree.CheckJob(job))
}

func asGraph(f submodular.SymmetricSubmodular[int64]) (*Graph, error) {
	g, ok := f.(*Graph)
	if c := submodular.AbilitiesOf(f).Contractor; !ok && c != nil && f.Size() > 0 { // it may embed one
		g, ok = c.Contract(ints.Singletons(ints.Range(f.Size() - 1))).(*Graph)
	}
	if !ok {
		return nil, fmt.Errorf("a flow minimizer needs a *graphcut.Graph, not %T; use sfm.Wolfe for other functions", f)
	}
	return g, nil
}

func forFlows(f submodular.SymmetricSubmodular[int64]) (flowtree.Graph, error) {
	g, err := asGraph(f)
	if err != nil {
		return flowtree.Graph{}, err
	}
	if len(g.uncuttable) > 0 {
		return flowtree.Graph{}, errors.New("the graph has infinite weights; contract its ties first")
	}
	return flowtree.Graph{Edges: g.rows, Scale: 1}, nil
}
