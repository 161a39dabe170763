package graphcut

import (
	"context"
	"errors"
	"slices"

	"github.com/cuttree/cuttree/apmcsparsifier"
	"github.com/cuttree/cuttree/internal/csr"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// Sparsifier is the [sfm.Minimizer] that builds a tree on a graph's star graph:
// the friendly cut sparsifier followed by the star transform.
//
// The star graph keeps cuts between two vertices, not between two sets. So a
// whole build runs on it, and a single call of Minimize on the graph itself.
type Sparsifier struct {
	LocalFlow
	// WhenItPays leaves the graph as it is unless it is dense and the method makes
	// many large calls. That is a [Graph]'s own minimizer.
	WhenItPays bool
	// Report, if not nil, is told what was contracted, and the star graph.
	Report func(c *apmcsparsifier.Contraction, star *Graph)
}

// pays follows the measured payoff: the pipeline costs as much as some hundreds of
// passes over the edges, and saves more on each call the denser the graph is. Under
// the sweep, local flows take less time than it does.
func pays(g *Graph, largeCalls int) bool {
	degree := 2 * g.EdgeCount() / max(g.Size(), 1)
	return degree >= 16 && largeCalls >= 256 && degree*largeCalls >= 1<<17
}

// Sparsify implements [sfm.Sparsifier].
func (s Sparsifier) Sparsify(ctx context.Context, f submodular.SymmetricSubmodular[int64], largeCalls int) (submodular.SymmetricSubmodular[int64], sfm.Minimizer[int64], error) {
	g, err := asGraph(f)
	if err != nil {
		return nil, nil, err
	}
	if s.WhenItPays && !pays(g, largeCalls) {
		return g, s.LocalFlow, nil
	}
	c, err := apmcsparsifier.Sparsify(ctx, g.Source(), apmcsparsifier.AllPairs(), apmcsparsifier.InMemory)
	if errors.Is(err, apmcsparsifier.ErrTooHeavy) {
		return g, s.LocalFlow, nil
	}
	if err != nil {
		return nil, nil, err
	}
	star := StarGraph(c)
	if s.Report != nil {
		s.Report(c, star)
	}
	return star, s.LocalFlow, nil
}

// StarGraph returns the star transform of c as a graph. A Gomory-Hu tree of it,
// with the original vertices for terminals, is one of the original graph.
func StarGraph(c *apmcsparsifier.Contraction) *Graph {
	n, edges := c.Star()
	return &Graph{rows: csr.New(n, func(yield func(csr.Edge) bool) {
		for _, e := range edges {
			if !yield(csr.Edge{U: int32(e.U), V: int32(e.V), Weight: e.Weight}) {
				return
			}
		}
	})}
}

// Source returns g as the sparsifier sees it. Its samples are the same each time.
// Infinite weights give [apmcsparsifier.ErrTooHeavy].
func (g *Graph) Source() apmcsparsifier.Source { return source{g} }

type source struct{ *Graph }

func (s source) Degrees(context.Context) (degrees []int64, heaviest int64, err error) {
	if len(s.uncuttable) > 0 {
		return nil, 0, apmcsparsifier.ErrTooHeavy
	}
	degrees = make([]int64, s.Size())
	for v := range degrees {
		degrees[v] = s.rows.Degree(v)
	}
	if len(s.rows.Weight) > 0 {
		heaviest = slices.Max(s.rows.Weight)
	}
	return degrees, heaviest, nil
}

func (s source) Sample(_ context.Context, quota []int) (sample []apmcsparsifier.Edge, _ error) {
	random := ints.Random(0)
	for v := range s.Size() {
		heads, weights := s.rows.Row(v)
		for a := range ints.Stratified(random, len(heads), quota[v]) {
			sample = append(sample, apmcsparsifier.Edge{U: v, V: int(heads[a]), Weight: weights[a]})
		}
	}
	return sample, nil
}

func (s source) Outside(_ context.Context, cores [][]int) (outside []apmcsparsifier.Edge, _ error) {
	csr.WithLabels(s.Size(), cores, func(core []int32) {
		isOutside, count := func(e csr.Edge) bool { return core[e.U] == 0 || core[e.U] != core[e.V] }, 0
		for e := range s.rows.Edges() {
			if isOutside(e) {
				count++
			}
		}
		outside = make([]apmcsparsifier.Edge, 0, count)
		for e := range s.rows.Edges() {
			if isOutside(e) {
				outside = append(outside, apmcsparsifier.Edge{U: int(e.U), V: int(e.V), Weight: e.Weight})
			}
		}
	})
	return outside, nil
}
