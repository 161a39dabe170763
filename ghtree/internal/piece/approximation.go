package piece

import (
	"context"

	"github.com/cuttree/cuttree/submodular"
)

// Approximation is what an ε allows a run. The zero Approximation is exact.
type Approximation[V submodular.Value] struct {
	// Buckets are those of the ε. They are for a method whose calls are exact.
	Buckets Buckets[V]
	// Leeway is the share of a bucket that a method with slack takes for a tie. If it is positive, the
	// lower bounds decide afterwards whether the tree is good enough.
	Leeway float64
	// Lightest is the lightest cut above f(∅) that an earlier run has seen, if there is leeway.
	Lightest V
}

// Slack lets a method save queries by inexact calls. The zero Slack is none.
type Slack[V submodular.Value] struct {
	// Buckets hold the values that count as ties.
	Buckets Buckets[V]
	// Gap is how far above its minimum a call may end.
	Gap float64
}

// gapShare is the share of the lightest terminal's bucket that one call may lose. At twice that,
// the lower bounds fall short on facility-location.
const gapShare = 0.25

func (a Approximation[V]) narrowBuckets() Buckets[V] {
	return Buckets[V]{Empty: a.Buckets.Empty, width: a.Buckets.width * a.Leeway}
}

// GapAt returns the gap that a call can afford beside a cut so far above f(∅).
func (a Approximation[V]) GapAt(above float64) float64 {
	return gapShare * a.Leeway * min(a.narrowBuckets().width, 0.5) * above
}

// WithSlack returns the piece weighed, and lets each call stop early, at the duality gap that its lightest
// terminal can afford. It may be called again when the terminals have become lighter.
func (p Piece[V]) WithSlack(ctx context.Context) (Piece[V], error) {
	p, err := p.Weighed(ctx)
	a := p.Approximation
	if err != nil || a.Leeway == 0 {
		return p, err
	}
	lightest := a.Lightest
	for _, t := range p.Terminals {
		if alone := p.Facts[t].Alone; p.Oracle.Less(a.Buckets.Empty, alone) {
			lightest = min(lightest, alone)
		}
	}
	gap := a.GapAt(a.Buckets.Above(lightest))
	if gap > 0 && lightest != submodular.Infinite[V]() {
		p.Slack = Slack[V]{Buckets: a.narrowBuckets(), Gap: gap}
		p.Oracle = p.Oracle.WithGap(gap)
	}
	return p, nil
}
