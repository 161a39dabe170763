package sparse

// Before it spends much, the strategy tells the scheduler what it expects to cost.

import (
	"context"
	"math"

	"github.com/cuttree/cuttree/ghtree/internal/piece"
	"github.com/cuttree/cuttree/internal/hooks"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/learning"
	"github.com/cuttree/cuttree/internal/num"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

const (
	// leastToLearn is about the queries for an element that learning takes on a grid.
	leastToLearn = 32
	// sampleMargin allows for the hubs that a sample misses.
	sampleMargin = 1.5
	// The sample of a small, very sparse function takes at most so many binary searches.
	searchesIfSparse = 14
)

// sample waits for its turn if the strategy is not to lead. Where proofs are not, learning still is if it seems cheap.
func (s Strategy[V]) sample(ctx context.Context, p piece.Piece[V]) (_ *learning.Learner[V], sample learning.Sample, _ error) {
	n := float64(p.Size())
	cheap := 0.0 // the cost of a whole tree that makes learning the first choice
	if p.Learns && 2*p.Size() >= s.Settings.FewestToLead {
		cheap = 2 * s.Settings.CheapProof * float64(len(p.Terminals))
	}
	// Beside a minimizer that asks no queries, each one takes as long as a call.
	mayWait := p.Unit == piece.CallSize || len(p.Terminals) < s.Settings.FewestToLead
	wait := func() {
		p.Expect(math.Inf(1))
		mayWait = false
	}
	if mayWait && cheap < leastToLearn*n {
		wait()
	}
	alone, err := valuesAlone(ctx, p)
	if err != nil {
		return nil, sample, err
	}
	oracle := hooks.Of(p.At("sketch")).Watched(func(queries int64) {
		if mayWait && queries > int64(p.Size()+searchesIfSparse*ints.Log2(p.Size())) {
			wait()
		}
	})
	learner, err := learning.New(ctx, hooks.Of(oracle).Source(), alone, p.Random, s.Settings.Learning)
	if err != nil {
		return nil, sample, err
	}
	sample, err = learner.Sample(ctx, p.Random)
	if err != nil || p.Unit == piece.CallSize {
		return learner, sample, err
	}
	if mayWait && n*sample.ToLearn > cheap {
		wait()
		hooks.Of(p.Oracle).Step(func() {})
	}
	mayWait = false
	expected := expectedOfProofs(p.Size(), sample)
	if p.Learns && sample.IsFaithful() {
		expected = min(expected, sampleMargin*n*sample.ToLearn)
	}
	p.Expect(expected)
	return learner, sample, nil
}

// tellIfDense corrects the forecast from the links so far. It leaves alone a function that can be learned, whose
// bound needs the strategy's share.
func tellIfDense[V submodular.Value](p piece.Piece[V], learner *learning.Learner[V], sample learning.Sample) {
	if learner.IsSurelyDense() && p.Unit == piece.Queries {
		links := learner.ExpectedLinks()
		sample.Queries = max(sample.Queries, links/float64(p.Size()))
		p.Needs(links)
		p.Expect(expectedOfProofs(p.Size(), sample))
	}
}

// expectedOfProofs returns about how many queries a tree will take. The proofs cost more than the
// sketch does, and far more where it is partly false.
func expectedOfProofs(n int, s learning.Sample) float64 {
	return float64(n) * (24 + math.Pow(s.Queries, 1.75)) / math.Pow(max(s.Visible, 0.5), 3)
}

// widestTerm is the most elements of a term whose support says enough of its links.
const widestTerm = 64

// sampleOfTerms returns what learning a sketch would have shown, if the function is a sum of small terms.
func sampleOfTerms[V submodular.Value](o *sfm.Oracle[V]) (s learning.Sample, ok bool) {
	supports := hooks.Of(o).Supports()
	if supports == nil {
		return s, false
	}
	for elements := range supports {
		if len(elements) > widestTerm {
			return s, false
		}
		s.Queries += float64(len(elements)*(len(elements)-1)) / float64(o.Size())
	}
	s.Visible = 1
	return s, true
}

// valuesAlone adds to the facts the values of the elements that are no terminals.
func valuesAlone[V submodular.Value](ctx context.Context, p piece.Piece[V]) ([]V, error) {
	others := ints.Except(p.Size(), p.Terminals...)
	values, err := piece.Alone(ctx, p.At("sketch"), others)
	if err != nil {
		return nil, err
	}
	alone := make([]V, p.Size())
	for _, t := range p.Terminals {
		alone[t] = p.Facts[t].Alone
	}
	for i, e := range others {
		alone[e] = values[i]
	}
	// A flow takes any weights whose sum fits, but proofs add values and double weights. No
	// value exceeds the sum of those of the elements alone.
	total := 0.0
	for _, value := range alone {
		total += float64(value)
	}
	if p.Unit == piece.CallSize && num.Exact[V]() && total > 1<<60 {
		return nil, &sfm.PrecisionError{Size: p.Size(), Gap: math.Inf(1), Scale: total}
	}
	return alone, nil
}
