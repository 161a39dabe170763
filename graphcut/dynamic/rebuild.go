package dynamic

import (
	"context"
	"iter"
	"runtime"
	"slices"

	"github.com/cuttree/cuttree/apmcsparsifier"
	"github.com/cuttree/cuttree/internal/expander"
	"github.com/cuttree/cuttree/internal/ints"
)

const (
	// leastDegree is the mean degree below which clusters are not worth seeking.
	leastDegree = 6
	// firstQuota is the edges drawn at each vertex. It doubles while the result is poor.
	firstQuota = 32
	// drawsPerSlice is about as much work as the sparsifier does between polls.
	drawsPerSlice = 1 << 12
)

// rebuild proves new clusters in a coroutine, which the updates drive.
type rebuild struct {
	*state
	resume func() (struct{}, bool) // nil between rebuilds
	stop   func()
	wait   int // updates until the next one is due
	quota  int
	// fresh is the latest proof's contraction, when a query first drew one.
	fresh *apmcsparsifier.Contraction
}

func newRebuild(g *Graph) *rebuild {
	r := &rebuild{state: g.state, quota: firstQuota, stop: func() {}}
	runtime.AddCleanup(g, func(r *rebuild) { go r.stop() }, r) // a cleanup must not take long
	return r
}

// observe starts the next rebuild at once if the proof is wearing out.
func (r *rebuild) observe(c *apmcsparsifier.Contraction) {
	if r.fresh == nil {
		r.fresh = c
	}
	// A new proof has room for the loss of about a third of a vertex's degree.
	worn := func(w apmcsparsifier.Cluster) bool { return w.Removed > int64(2+r.edges/len(r.rows)/4) }
	if len(c.Outside) > 2*len(r.fresh.Outside)+len(r.rows)/2 || 10*c.Shaved < 9*r.fresh.Shaved || slices.ContainsFunc(r.proof.clusters, worn) {
		r.wait = 0
	}
}

// step does one slice of work, and reports whether more is waiting.
func (r *rebuild) step() bool {
	if r.resume == nil {
		if r.wait--; r.wait > 0 || 2*r.edges < leastDegree*len(r.rows) || r.edges == 0 {
			return false
		}
		r.resume, r.stop = iter.Pull(r.run)
	}
	if _, running := r.resume(); !running {
		r.resume = nil
	}
	return r.resume != nil || r.wait == 0
}

// pausing is a context whose every poll ends a slice.
type pausing struct {
	context.Context
	pause func(struct{}) bool
}

func (p pausing) Err() error {
	if !p.pause(struct{}{}) {
		return context.Canceled
	}
	return nil
}

func (r *rebuild) run(pause func(struct{}) bool) {
	ctx, n := pausing{context.Background(), pause}, len(r.rows)
	r.rebuilding = true
	p, sample := r.draw(ctx)
	var err error
	if p.clusters, err = apmcsparsifier.Decompose(ctx, r.state, apmcsparsifier.AllPairs(), sample); err != nil {
		return // stopped
	}
	uncovered := r.index(ctx, &p)
	r.adopt(p)
	r.fresh, r.wait = nil, max(r.edges/16, 1)
	if uncovered > 2*n && len(sample) < r.edges {
		r.quota, r.wait = 2*r.quota, 0
	} else if uncovered > 2*n {
		r.quota = max(r.quota/2, firstQuota) // more did not help
		r.wait = r.edges / 4
	}
}

// index completes a proof, and returns about how many edges are in no cluster.
func (r *rebuild) index(ctx context.Context, p *proof) (uncovered int) {
	members := make([][]int, len(p.clusters))
	for i, c := range p.clusters {
		members[i] = c.Vertices
	}
	p.clusterOf, p.leaving, p.spent = ints.NewLabels[int32](len(r.rows), members), make([][]int32, len(r.rows)), map[[2]int]bool{}
	poller := expander.Poller{Context: ctx}
	for u := 0; u < len(r.rows) && poller.Spend(1+len(r.rows[u])); u++ {
		if p.clusterOf[u] < 0 {
			uncovered += len(r.rows[u])
			continue
		}
		for _, v := range r.rows[u] {
			if p.clusterOf[u] != p.clusterOf[v] {
				p.leaving[u], uncovered = append(p.leaving[u], v), uncovered+1
			}
		}
	}
	return uncovered / 2
}

// draw samples the changing graph. A few vertices give most of their edges, to serve
// as the landmarks of a routing.
func (r *rebuild) draw(ctx context.Context) (p proof, sample []apmcsparsifier.Edge) {
	p.drawn = make([][]int32, len(r.rows))
	sample = make([]apmcsparsifier.Edge, 0, min(2*r.quota*len(r.rows), 2*r.edges))
	random, landmarks, sliceEnd := ints.Random(0), expander.Landmarks(0), drawsPerSlice
	for u := range r.rows {
		row, quota := r.rows[u], r.quota
		if landmarks.Due(quota, len(row)) {
			quota = max(quota, len(row)*2/3) // the rest are for detours
		}
		p.drawn[u] = make([]int32, 0, min(quota, len(row)))
		for i := range ints.Stratified(random, len(row), quota) {
			p.drawn[u], sample = append(p.drawn[u], row[i]), append(sample, apmcsparsifier.Edge{U: u, V: int(row[i]), Weight: 1})
		}
		if len(sample) > sliceEnd {
			if sliceEnd += drawsPerSlice; ctx.Err() != nil {
				break
			}
		}
	}
	return p, sample
}
