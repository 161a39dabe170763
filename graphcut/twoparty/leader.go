package twoparty

import (
	"context"
	"math"
	"slices"

	"github.com/cuttree/cuttree/apmcsparsifier"
	"github.com/cuttree/cuttree/internal/csr"
	"github.com/cuttree/cuttree/internal/ints"
)

// samplingShare is how much of the follower's weight may be sent as samples. Beyond
// it the follower sends all its edges, once. Gain: 1.7 on layered.
const samplingShare = 0.4

// leader is the joint graph, as the sparsifier sees it.
type leader struct {
	line
	own apmcsparsifier.Source

	ownDegrees, theirDegrees []int64
	theirHeaviest            int64
	asked                    int64                 // the sum of all quotas so far
	theirs                   []apmcsparsifier.Edge // all their edges, once complete
	complete                 bool
}

func (l *leader) ask(ctx context.Context, m message) (*parser, error) {
	if err := l.send(ctx, m); err != nil {
		return nil, err
	}
	return l.receive(ctx)
}

func (l *leader) askEdges(ctx context.Context, kind int64, numbers []int) ([]apmcsparsifier.Edge, error) {
	p, err := l.ask(ctx, message{}.with(kind).withRuns(numbers))
	if err != nil {
		return nil, err
	}
	edges := p.edges(l.n, l.theirHeaviest)
	return edges, p.finish()
}

// Degrees must allow for an edge that both parties hold: ruling that out would
// cost as many bits as sending the edges.
func (l *leader) Degrees(ctx context.Context) (degrees []int64, heaviest int64, err error) {
	if l.ownDegrees, heaviest, err = l.own.Degrees(ctx); err != nil {
		return nil, 0, err
	}
	p, err := l.ask(ctx, message{}.with(greeting, int64(l.n)))
	if err != nil {
		return nil, 0, err
	}
	if n := p.number(0, math.MaxInt32); p.err == nil && n != int64(l.n) {
		return nil, 0, sizeError(l.n, n)
	}
	l.theirHeaviest = p.number(0, maxWeight)
	for v := range l.n {
		l.theirDegrees = append(l.theirDegrees, p.number(0, maxWeight))
		degrees = append(degrees, min(l.ownDegrees[v], maxWeight)+l.theirDegrees[v])
	}
	return degrees, min(heaviest, maxWeight) + l.theirHeaviest, p.finish()
}

// Sample shares each vertex's quota in proportion to the parties' degrees.
func (l *leader) Sample(ctx context.Context, quota []int) ([]apmcsparsifier.Edge, error) {
	ownQuota, theirQuota, theirVolume := make([]int, l.n), make([]int, l.n), int64(0)
	for v, degree := range l.theirDegrees {
		share := float64(degree) / float64(max(degree+l.ownDegrees[v], 1))
		theirQuota[v] = min(int(math.Round(share*float64(quota[v]))), l.n)
		ownQuota[v] = quota[v] - theirQuota[v]
		l.asked, theirVolume = l.asked+int64(theirQuota[v]), theirVolume+degree
	}
	if l.complete || float64(l.asked) > samplingShare*float64(theirVolume/2/max(l.theirHeaviest, 1)) {
		return l.Outside(ctx, nil)
	}
	theirs, err := l.askEdges(ctx, askSample, theirQuota)
	if err != nil {
		return nil, err
	}
	own, err := l.own.Sample(ctx, ownQuota)
	return append(own, theirs...), err
}

func (l *leader) Outside(ctx context.Context, cores [][]int) (outside []apmcsparsifier.Edge, err error) {
	core, theirs := ints.NewLabels[int32](l.n, cores), l.theirs
	if !l.complete {
		numbers := make([]int, l.n)
		for v := range numbers {
			numbers[v] = int(core[v]) + 1
		}
		if theirs, err = l.askEdges(ctx, askOutside, numbers); err != nil {
			return nil, err
		}
		if len(cores) == 0 {
			l.theirs, l.complete = theirs, true
		}
	}
	own, err := l.own.Outside(ctx, cores)
	if err != nil {
		return nil, err
	}
	var both []csr.Edge
	for _, e := range slices.Concat(own, theirs) {
		if !core.Together(e.U, e.V) {
			both = append(both, csr.Edge{U: int32(e.U), V: int32(e.V), Weight: e.Weight})
		}
	}
	for e := range csr.Merge(l.n, both).Edges() {
		outside = append(outside, apmcsparsifier.Edge{U: int(e.U), V: int(e.V), Weight: e.Weight})
	}
	return outside, nil
}
