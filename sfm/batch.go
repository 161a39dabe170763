package sfm

import (
	"slices"
	"sort"

	"github.com/cuttree/cuttree/submodular"
)

// batch is the sets of one round.
type batch struct {
	count  int
	set    func(i int) submodular.Set
	list   func(i int) []int // the same sets, if they are listed
	afresh bool              // whether the journal is left aside
	// If the batch has chains, strides[i] leads to set(i) from the one before. It is empty where a chain starts.
	strides [][]int
}

func batchOf(sets ...submodular.Set) batch {
	return batch{count: len(sets), set: func(i int) submodular.Set { return sets[i] }}
}

// chainFrom returns the batch of start, and of its unions with more and more steps.
func chainFrom(start submodular.Set, steps [][]int) batch {
	sets := append(make([]submodular.Set, 0, 1+len(steps)), start)
	for i, step := range steps {
		sets = append(sets, sets[i].With(step...))
	}
	b := batchOf(sets...)
	b.strides = append([][]int{nil}, steps...)
	return b
}

// chainEnd returns the end of the chain that holds a set, up to a limit.
func (b batch) chainEnd(i, limit int) int {
	for i++; b.strides != nil && i < limit && len(b.strides[i]) > 0; {
		i++
	}
	return i
}

// only returns the batch of the sets at some rising places.
func (b batch) only(places []int) batch {
	if len(places) == b.count {
		return b
	}
	part := batch{count: len(places), set: func(j int) submodular.Set { return b.set(places[j]) }}
	if b.strides == nil {
		return part
	}
	part.strides = make([][]int, len(places))
	for j := 1; j < len(places); j++ {
		switch before, at := places[j-1], places[j]; {
		case at == before+1:
			part.strides[j] = b.strides[at]
		case b.chainEnd(before, at+1) > at:
			part.strides[j] = slices.Concat(b.strides[before+1 : at+1]...)
		}
	}
	return part
}

// joinBatches returns the sets of some batches in a row.
func joinBatches(parts ...batch) batch {
	if len(parts) == 1 {
		return parts[0]
	}
	var all batch
	ends := make([]int, len(parts))
	for i, part := range parts {
		if part.strides == nil {
			part.strides = make([][]int, part.count)
		}
		all.count, all.strides = all.count+part.count, append(all.strides, part.strides...)
		ends[i] = all.count
	}
	all.set = func(i int) submodular.Set {
		at := sort.SearchInts(ends, i+1)
		return parts[at].set(i - ends[at] + parts[at].count)
	}
	return all
}
