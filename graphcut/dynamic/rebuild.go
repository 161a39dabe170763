package dynamic

import (
	"context"

	"github.com/cuttree/cuttree/apmcsparsifier"
	"github.com/cuttree/cuttree/internal/expander"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/steps"
)

const (
	// leastDegree is the mean degree below which clusters are not worth seeking.
	leastDegree = 6
	// firstQuota is the edges drawn at each vertex. It doubles while a proof is worse than the last.
	firstQuota = 32
	// These are about as much work as the sparsifier does between pauses.
	drawsPerSlice, followsPerSlice = 1 << 12, 16
	// edgesPerSlice bounds an update's slices by the size of the graph.
	edgesPerSlice = 1 << 13
	// marginInDegrees is what a new proof should be able to lose, in mean degrees.
	marginInDegrees = 4
	// wearToStart is the share of that at which the next proof is begun.
	wearToStart = 1.0 / 8
)

// rebuild proves new clusters, a little at each update.
type rebuild struct {
	*state
	job   *steps.Job[struct{}] // nil between two rebuilds
	wait  int                  // updates until the next one is due
	quota int
	// uncovered is the number of edges outside the clusters or cores, which a new proof must match.
	uncovered int
	// fresh is the latest proof's contraction, when a query first drew one.
	fresh *apmcsparsifier.Contraction
	// urgent is set once the cores have lost much against it. Gain: 1.2 in the mean update, on geometric.
	urgent bool
}

// margin is the weight that a new proof should be able to lose.
func (r *rebuild) margin() int64 { return int64(marginInDegrees * r.meanDegree()) }

// observe compares newly drawn cores with the first of their proof.
func (r *rebuild) observe(c *apmcsparsifier.Contraction) {
	if r.fresh == nil {
		r.fresh = c
	}
	r.uncovered = max(r.uncovered, len(c.Outside))
	r.urgent = r.urgent || len(c.Outside) > 2*len(r.fresh.Outside)+len(r.rows)/2 || 10*c.Shaved < 9*r.fresh.Shaved
}

// wear is the largest share of its margin that a cluster has lost.
func (r *rebuild) wear() float64 {
	if r.urgent {
		return 1
	}
	return float64(r.proof.mostRemoved) / float64(r.margin()+8)
}

func (r *rebuild) isDue() bool {
	return (r.wait <= 0 || r.wear() > wearToStart) && r.edges > 0 && r.meanDegree() >= leastDegree
}

// step does an update's share of the work. The share grows with the wear, so that a new
// proof is ready before the old one fails, up to a small part of reading the graph once.
func (r *rebuild) step() {
	r.wait--
	if r.job == nil && r.isDue() {
		r.job = steps.Start(func(yield func(struct{})) { r.run(func() { yield(struct{}{}) }) })
	}
	for slices := 1 + int(min(2*r.wear(), 1)*float64(r.edges/edgesPerSlice)); slices > 0 && r.job != nil; slices-- {
		if _, more := r.job.Next(); !more {
			r.job = nil
		}
	}
}

// abandon ends a rebuild that will not be advanced again.
func (r *rebuild) abandon() {
	if r.job != nil {
		r.job.Stop()
	}
}

// run builds a proof and adopts it. The graph may change whenever it pauses.
func (r *rebuild) run(pause func()) {
	r.rebuilding = true
	for margin := r.margin(); ; {
		r.touched = r.touched[:0]
		p, sample := r.draw(pause)
		complete := r.quota >= r.largestDegree()
		rule := apmcsparsifier.AllPairs().WithSlack(int64(r.meanDegree()/slackShare), margin)
		var err error
		p.clusters, err = apmcsparsifier.DecomposeInSteps(context.Background(), r.state, rule, sample, pause)
		if err != nil {
			return // the old proof still holds
		}
		uncovered := r.index(&p, pause)
		if uncovered > 2*len(r.rows)+r.uncovered*5/4 && !complete {
			r.quota *= 2
			continue
		}
		if 2*uncovered > r.edges && complete && margin > 0 {
			margin = 0 // a small graph has none to spare
			continue
		}
		r.adopt(p, pause)
		r.uncovered, r.wait = uncovered, max(r.edges/16, 1)
		if complete {
			r.quota, r.wait = max(r.quota/2, firstQuota), r.edges/4 // less may do as well, and leave room for detours
		}
		return
	}
}

// adopt brings a proof up to date with what changed while it was made, and switches to it.
func (r *rebuild) adopt(p proof, pause func()) {
	for i := 0; i < len(r.touched); i++ {
		p.follow(r.rows, r.touched[i][0], r.touched[i][1])
		if i%followsPerSlice == followsPerSlice-1 {
			pause()
		}
	}
	r.proof, r.proofs, r.touched, r.rebuilding = p, r.proofs+1, nil, false
	r.fresh, r.urgent = nil, false
}

// index completes a proof, and returns about how many edges are in no cluster.
func (r *rebuild) index(p *proof, pause func()) (uncovered int) {
	members := make([][]int, len(p.clusters))
	for i, c := range p.clusters {
		members[i] = c.Vertices
	}
	p.clusterOf, p.leaving, p.spent = ints.NewLabels[int32](len(r.rows), members), make([][]int32, len(r.rows)), map[[2]int]bool{}
	poller := expander.Poller{Context: context.Background(), Pause: pause}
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

// draw samples the changing graph.
func (r *rebuild) draw(pause func()) (p proof, sample []apmcsparsifier.Edge) {
	p.drawn = make([][]int32, len(r.rows))
	sample = make([]apmcsparsifier.Edge, 0, min(r.quota*len(r.rows), 2*r.edges))
	random, sliceEnd := ints.Random(0), drawsPerSlice
	for u := range r.rows {
		row := r.rows[u]
		p.drawn[u] = make([]int32, 0, min(r.quota, len(row)))
		for i := range ints.Stratified(random, len(row), r.quota) {
			p.drawn[u], sample = append(p.drawn[u], row[i]), append(sample, apmcsparsifier.Edge{U: u, V: int(row[i]), Weight: 1})
		}
		if len(sample) > sliceEnd {
			sliceEnd += drawsPerSlice
			pause()
		}
	}
	return p, sample
}
