package piece

// A cut that is a minimum only between its terminal v and a whole sink may cost more than
// λ(v,r), where r is the pivot. Contracting its outside then harms only the heavy cuts inside.
//
// Let C be the cut, φ a lower bound of the sets that it competes with, and L one of the sets that part
// the sink. Take any set X without r. Then F(X∩C) ≤ F(X) + F(C) - F(X∪C). If X avoids the sink,
// X∪C competes with C, so X loses at most F(C) - φ. Otherwise X costs at least L, and loses at
// most F(C) - min(φ, L).

import (
	"sync"

	"github.com/cuttree/cuttree/internal/noise"
	"github.com/cuttree/cuttree/submodular"
)

// Loss is what some contractions may have added to the cuts. The zero Loss is nothing.
type Loss struct {
	always noise.Later
	heavy  func(lowerBound float64) float64 // takes from a lower bound what only heavy cuts lose
}

// Plus returns the loss with one more contraction, of a set that is so tight.
func (l Loss) Plus(slack noise.Later) Loss { return Loss{noise.Sum(l.always, slack), l.heavy} }

// After returns the loss of some earlier contractions and then of l's.
func (l Loss) After(earlier Loss) Loss {
	both := l.Plus(earlier.always)
	switch {
	case l.heavy == nil:
		both.heavy = earlier.heavy
	case earlier.heavy != nil:
		both.heavy = func(lowerBound float64) float64 { return earlier.heavy(l.heavy(lowerBound)) }
	}
	return both
}

// Lower turns a lower bound after the contractions into one before them.
func (l Loss) Lower(lowerBound noise.Later) noise.Later {
	if lowerBound == nil || l.heavy == nil {
		return noise.Lowered(lowerBound, l.always)
	}
	return noise.Lowered(sync.OnceValue(func() float64 { return l.heavy(lowerBound()) }), l.always)
}

// Inside returns the loss of contracting all that is outside a cut.
func Inside[V submodular.Value](cut Cut[V]) Loss {
	loss := Loss{always: noise.Excess(cut.Upper, cut.LowerBound)}
	if sink, more := cut.Sink, noise.Excess(cut.LowerBound, cut.Sink); sink != nil {
		loss.heavy = func(lowerBound float64) float64 { return min(lowerBound, max(sink(), -noise.Add(more(), -lowerBound))) }
	}
	return loss
}
