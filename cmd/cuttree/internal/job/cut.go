package job

import (
	"fmt"
	"iter"
	"slices"

	"github.com/cuttree/cuttree/cmd/cuttree/internal/failure"
	"github.com/cuttree/cuttree/cmd/cuttree/internal/source"
	"github.com/cuttree/cuttree/ghtree"
	"github.com/cuttree/cuttree/ghtree/treeio"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// Queyranne names the method that finds only a global cut.
const Queyranne = "queyranne"

// CutRequest asks for a least cut between two sets, or without them for the least of all.
type CutRequest struct {
	From []int `json:"from"`
	To   []int `json:"to"`
	// Side is smallest, largest, or empty for any.
	Side string `json:"side"`
	// All asks for every such cut, or for Limit of them if that is positive.
	All       bool `json:"all"`
	Limit     int  `json:"limit"`
	Queyranne bool `json:"queyranne"`
}

// Cuts is a value, and the sides that have it. There may be no end to them.
type Cuts struct {
	Value treeio.Weight
	Sides iter.Seq[[]int]
}

var sides = map[string]ghtree.Side{"": ghtree.AnySide, "smallest": ghtree.SmallestSide, "largest": ghtree.LargestSide}

// Cut finds them without a tree.
func (r *Run) Cut(q CutRequest) (*Cuts, error) {
	if _, known := sides[q.Side]; !known {
		return nil, failure.Misuse("Side", "must be smallest or largest")
	}
	inFrom := ints.Mask(r.f.Size(), q.From)
	if i := slices.IndexFunc(q.To, func(e int) bool { return inFrom[e] }); i >= 0 {
		return nil, fmt.Errorf("no cut separates %q from itself", r.f.About().Labels.Names[q.To[i]])
	}
	return solve(r, q, searching(findCuts[int64]), searching(findCuts[float64]))
}

// Minimize returns the least value of a function that need not be symmetric, and the smallest set that has it.
func (r *Run) Minimize() (*Cuts, error) {
	return solve(r, CutRequest{}, searching(findMinimum[int64]), searching(findMinimum[float64]))
}

type finder[V submodular.Value] func(*Run, *source.Subject[V], CutRequest, *ghtree.Options[V]) (value V, sides iter.Seq[[]int], _ error)

func searching[V submodular.Value](find finder[V]) work[V, CutRequest, *Cuts] {
	return func(r *Run, s *source.Subject[V], q CutRequest) (*Cuts, error) {
		options, err := OptionsFor(r, s)
		if err != nil {
			return nil, err
		}
		r.StartClock(s.F.Size())
		value, sides, err := find(r, s, q, options)
		if err != nil {
			return nil, err
		}
		summarize(r, s, "found the minimum")
		return &Cuts{s.Weight(value), r.limited(sides, q.Limit)}, nil
	}
}

func (r *Run) limited(sides iter.Seq[[]int], limit int) iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		count := 0
		for side := range sides {
			count++
			if limit > 0 && count > limit {
				r.front.Warn(&failure.OptionError{Before: "there are more cuts than ", Option: "Limit", After: " allows"})
				return
			}
			if !yield(side) {
				return
			}
		}
	}
}

func one[V submodular.Value](cut sfm.Cut[V], _ sfm.Stats, err error) (V, iter.Seq[[]int], error) {
	return cut.Value, slices.Values([][]int{cut.Side}), err
}

func findCuts[V submodular.Value](r *Run, s *source.Subject[V], q CutRequest, options *ghtree.Options[V]) (V, iter.Seq[[]int], error) {
	switch isGlobal := q.From == nil; {
	case isGlobal && q.All:
		return allGlobalCuts(r, s, q.Limit, options)
	case isGlobal && q.Queyranne:
		return one(ghtree.Queyranne(r.ctx, s.F, options))
	case isGlobal:
		return one(ghtree.GlobalMinCut(r.ctx, s.F, options))
	case q.All:
		l, _, err := ghtree.MinCuts(r.ctx, s.F, q.From, q.To, options)
		if err != nil {
			return 0, nil, err
		}
		return l.Value, l.Sides(), nil
	}
	return one(ghtree.MinCutBetween(r.ctx, s.F, q.From, q.To, sides[q.Side], options))
}

// allGlobalCuts gives each cut by its smaller side. It stops the search once that has passed the limit.
func allGlobalCuts[V submodular.Value](r *Run, s *source.Subject[V], limit int, options *ghtree.Options[V]) (V, iter.Seq[[]int], error) {
	var lattices []*ghtree.Lattice[V]
	known := 0 // a lattice has at least one side for each class, and one more
	if _, err := ghtree.GlobalMinCuts(r.ctx, s.F, options, func(l *ghtree.Lattice[V]) bool {
		lattices, known = append(lattices, l), known+1+len(l.Classes)
		return limit == 0 || known <= limit
	}); err != nil {
		return 0, nil, err
	}
	if len(lattices) == 0 {
		return 0, nil, &failure.OptionError{Before: "the least cut was not found again; if the function is noisy, state that with ", Option: "Tolerance"}
	}
	return lattices[0].Value, func(yield func([]int) bool) {
		for _, l := range lattices {
			for side := range l.Sides() {
				if 2*len(side) > s.F.Size() {
					side = ints.Except(s.F.Size(), side...)
				}
				if !yield(side) {
					return
				}
			}
		}
	}, nil
}

func findMinimum[V submodular.Value](r *Run, s *source.Subject[V], _ CutRequest, options *ghtree.Options[V]) (V, iter.Seq[[]int], error) {
	o := oracleOptions[V](r)
	o.Minimizer = options.Minimizer
	return one(sfm.Minimize(r.ctx, s.F, o))
}
