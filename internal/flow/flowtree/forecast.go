package flowtree

import (
	"slices"

	"github.com/cuttree/cuttree/internal/flow/maxflow"
)

// The search from the pivot pays where cuts have their small side there. It gets a
// smaller share of the work for every cutsPerBias cuts that do not.
const cutsPerBias, mostBias = 4, 15

// forecast is what a piece's cuts so far say of the next.
type forecast struct {
	cuts           int
	recent         [15]int64 // values, in a ring
	median         int64     // of those, as of the last time that the ring was full
	sincePivotSide int       // cuts since the last whose side held the pivot
}

func (f *forecast) note(cut *maxflow.Cut) {
	f.recent[f.cuts%len(f.recent)] = cut.Value
	f.cuts++
	if known := f.recent[:min(f.cuts, len(f.recent))]; f.cuts%len(known) == 0 {
		slices.Sort(known)
		f.median = known[(len(known)-1)/2]
	}
	f.sincePivotSide++
	if cut.HoldsPivot {
		f.sincePivotSide = 0
	}
}

func (f *forecast) bias() int { return min(f.sincePivotSide/cutsPerBias, mostBias) }
