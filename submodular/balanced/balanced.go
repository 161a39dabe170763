// Package balanced finds cuts with a low ratio, for functions whose minimum cuts split off single elements.
//
// A cut's ratio is its value above f(∅), over the weight of its lighter side. The least ratio is NP-hard to find.
// [Find] starts from a spectral order, and guarantees only this: no subset of the side has a lower ratio.
//
// Graphs, hypergraphs and the sums that become those are solved by flows, without a query. Any other function is
// solved by Wolfe's algorithm.
package balanced

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/cuttree/cuttree/internal/hooks"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/noise"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// Options configures [Find] and [Parts]. The zero value works.
type Options[V submodular.Value] struct {
	// ByVolume weighs a side by the sum of its elements' own values above f(∅), and not by its size. On a graph the
	// ratio is then the conductance.
	ByVolume bool
	// Start, if not nil, is a side to improve in place of the spectral one. The result is never worse. Parts takes none.
	Start []int

	// The others are as for a tree.

	Meter      *sfm.Meter
	Seed       uint64
	Workers    int
	Tolerance  float64
	Journal    sfm.Journal[V]
	SkipChecks bool
}

// Cut has its lighter side, in rising order.
type Cut[V submodular.Value] struct {
	sfm.Cut[V]
	// Ratio is 0 if the value is f(∅), whatever the side weighs.
	Ratio float64
	// RatioErrorBound is how far a subset's ratio can be below Ratio. For int64 it is 0, unless the total of the values
	// times that of the weights passes about 2^60.
	RatioErrorBound float64
}

// Find returns a cut with a low ratio. The options may be nil. On an error the stats hold the counts so far.
func Find[V submodular.Value](ctx context.Context, f submodular.SymmetricSubmodular[V], options *Options[V]) (Cut[V], sfm.Stats, error) {
	o := copyOf(options)
	cut, err := find(ctx, f, o)
	return cut, o.Meter.Stats(), err
}

func find[V submodular.Value](ctx context.Context, f submodular.SymmetricSubmodular[V], o Options[V]) (none Cut[V], _ error) {
	w, err := prepare(ctx, f, o)
	if err != nil {
		return none, err
	}
	if len(w.groups) < 2 {
		return none, errors.New("a cut needs two elements that can be separated")
	}
	found, err := w.cut(ctx, o.Start, f.Size())
	if err != nil {
		return none, err
	}
	side := w.elementsOf(found.side)
	value, err := w.valueOf(ctx, found.side)
	if err != nil {
		return none, err
	}
	hooks.Of(w.oracle).ReportErrorBound(noise.RoundUp(w.oracle.Noise(value)))
	return Cut[V]{sfm.Cut[V]{Side: side, Value: value}, found.ratio.number() * w.unit, noise.RoundUp(found.doubt * w.unit)}, nil
}

// Parts splits the elements into so many parts, each in rising order, and ordered by their first elements. Each part has a cut
// of low ratio, and each step makes the one whose value is least beside the product of its sides' weights.
//
// Within a part P, a cut A has the value (f(A) + f(P∖A) - f(P) - f(∅)) / 2. For a graph that is the weight between A and P∖A.
func Parts[V submodular.Value](ctx context.Context, f submodular.SymmetricSubmodular[V], count int, options *Options[V]) ([][]int, sfm.Stats, error) {
	o := copyOf(options)
	parts, err := partition(ctx, f, count, o)
	return parts, o.Meter.Stats(), err
}

func partition[V submodular.Value](ctx context.Context, f submodular.SymmetricSubmodular[V], count int, o Options[V]) ([][]int, error) {
	if o.Start != nil {
		return nil, errors.New("a start is for one cut, and not for parts")
	}
	w, err := prepare(ctx, f, o)
	if err != nil {
		return nil, err
	}
	if count < 1 || count > len(w.groups) {
		return nil, fmt.Errorf("%d separable elements cannot be split into %d parts", len(w.groups), count)
	}
	parts, err := w.splitInto(ctx, count)
	if err != nil {
		return nil, err
	}
	for i, part := range parts {
		parts[i] = w.elementsOf(part)
	}
	slices.SortFunc(parts, func(a, b []int) int { return a[0] - b[0] })
	return parts, nil
}

func copyOf[V submodular.Value](options *Options[V]) Options[V] {
	o := *cmp.Or(options, new(Options[V]))
	o.Meter = cmp.Or(o.Meter, new(sfm.Meter))
	return o
}

// cut improves a start among n elements, or else searches for one.
func (w *whole[V]) cut(ctx context.Context, start []int, n int) (found, error) {
	if start != nil {
		side, err := w.groupsOfStart(start, n)
		if err != nil {
			return found{}, err
		}
		return improve(ctx, w.function, w.weights, side)
	}
	graph, err := w.function.graph(ctx, w.random)
	if err != nil {
		return found{}, err
	}
	return search(ctx, w.function, w.weights, graph, w.random)
}

func (w *whole[V]) groupsOfStart(side []int, n int) ([]int, error) {
	if err := ints.CheckDistinct(side, n); err != nil {
		return nil, fmt.Errorf("the start: %w", err)
	}
	if len(side) == 0 || len(side) == n {
		return nil, errors.New("the start must hold some elements, and not all")
	}
	groups := ints.Pick(ints.NewLabels[int](n, w.groups), side)
	slices.Sort(groups)
	groups = slices.Compact(groups)
	if len(w.elementsOf(groups)) != len(side) {
		return nil, errors.New("the start parts elements that no finite cut separates")
	}
	return groups, nil
}
