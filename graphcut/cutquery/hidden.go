package cutquery

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/cuttree/cuttree/apmcsparsifier"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// samplingShare is how much of the cost of learning the whole graph may go into
// samples. Beyond it the graph is learned, so a build never costs much more. Gain: 5.6 on layered.
const samplingShare = 0.5

// hidden is the graph behind the queries, as the sparsifier sees it.
type hidden struct {
	oracle  *sfm.Oracle[int64]
	random  *rand.Rand
	degrees []int64
	known   [][]int // the neighbours found so far
	drawn   []int   // how many each vertex has sampled
	// sampling keeps its order and its values from one sample to the next.
	sampling *search
	spent    float64 // on samples, as estimated
}

func (g *hidden) Degrees(ctx context.Context) ([]int64, int64, error) {
	n := g.oracle.Size()
	values, err := g.oracle.At("degrees", 0).Eval(ctx, n+2, func(v int) submodular.Set {
		switch v {
		case n:
			return submodular.NewSet(n)
		case n + 1:
			return submodular.NewSet(n).Complement()
		}
		return submodular.NewSet(n, v)
	})
	if err != nil {
		return nil, 0, err
	}
	if values[n] != 0 || values[n+1] != 0 {
		return nil, 0, fmt.Errorf("%w: the empty and the full set have the values %d and %d, not 0", ErrNotAGraph, values[n], values[n+1])
	}
	g.degrees, g.known, g.drawn = values[:n], make([][]int, n), make([]int, n)
	for v, degree := range g.degrees {
		if degree < 0 || degree >= int64(n) {
			return nil, 0, fmt.Errorf("%w: vertex %d has the degree %d among %d vertices", ErrNotAGraph, v, degree, n)
		}
	}
	g.sampling = g.newSearch("sample", g.random.Perm(n))
	return g.degrees, 1, nil
}

// cost estimates the queries that find so many edges among so many candidates.
func cost(edges, candidates float64) float64 {
	if edges <= 0 {
		return 0
	}
	return min(edges*(math.Log2(candidates/edges)+1), candidates)
}

func (g *hidden) Sample(ctx context.Context, quota []int) ([]apmcsparsifier.Edge, error) {
	n, learning := len(g.degrees), 0.0
	var tasks []task
	for v, degree := range g.degrees {
		unknown := int(degree) - len(g.known[v])
		ranks := slices.Collect(ints.Stratified(g.random, unknown, quota[v]-g.drawn[v]))
		if g.drawn[v] += len(ranks); len(ranks) > 0 {
			tasks = append(tasks, task{vertex: v, span: span{0, n}, count: unknown, ranks: ranks})
		}
		g.spent += cost(float64(len(ranks)), float64(n))
		learning += cost(float64(degree)/2, float64(n)/2)
	}
	if g.spent > samplingShare*learning {
		return g.Outside(ctx, nil)
	}
	if err := g.sampling.run(ctx, tasks); err != nil {
		return nil, err
	}
	return g.knownOutside(nil), nil
}

// Outside puts each core in one stretch of an order. Every vertex then looks for
// its edges beyond its own stretch, so that each edge is sought from one end.
func (g *hidden) Outside(ctx context.Context, cores [][]int) ([]apmcsparsifier.Edge, error) {
	n, stretches := len(g.degrees), ints.Complete(len(g.degrees), cores)
	s := g.newSearch("list", slices.Concat(stretches...))
	var tasks []task
	var probes []probe
	end := 0
	for _, stretch := range stretches {
		end += len(stretch)
		for _, v := range stretch {
			if end < n && len(g.known[v]) < int(g.degrees[v]) {
				tasks, probes = append(tasks, task{vertex: v, span: span{0, n}, from: end}), append(probes, probe{v, span{end, n}})
			}
		}
	}
	s.index()
	counts, err := s.count(ctx, probes)
	if err != nil {
		return nil, err
	}
	for i := range tasks {
		tasks[i].count = counts[i]
	}
	if err := s.run(ctx, tasks); err != nil {
		return nil, err
	}
	core := ints.NewLabels[int32](n, cores)
	for v, degree := range g.degrees {
		if found := len(g.known[v]); found > int(degree) || core[v] < 0 && found < int(degree) {
			return nil, fmt.Errorf("%w: vertex %d has the degree %d, but %d edges were found at it", ErrNotAGraph, v, degree, found)
		}
	}
	return g.knownOutside(cores), nil
}

func (g *hidden) knownOutside(cores [][]int) (edges []apmcsparsifier.Edge) {
	core := ints.NewLabels[int32](len(g.degrees), cores)
	for u, neighbours := range g.known {
		for _, v := range neighbours {
			if u < v && !core.Together(u, v) {
				edges = append(edges, apmcsparsifier.Edge{U: u, V: v, Weight: 1})
			}
		}
	}
	return edges
}
