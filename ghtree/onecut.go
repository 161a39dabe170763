package ghtree

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/cuttree/cuttree/ghtree/internal/globalcut"
	"github.com/cuttree/cuttree/ghtree/internal/queyranne"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// MinCut returns a minimum cut between s and t, with the side of s in rising order. As a rule it
// takes a third of a tree's queries. For float64 it is within the stats' ErrorBound, and
// with an Epsilon within that factor. The options are those
// of [Build], but for Method, Custom, Terminals, Below and KeepUnfinished, which have no effect.
func MinCut[V submodular.Value](ctx context.Context, f submodular.SymmetricSubmodular[V], s, t int, options *Options[V]) (sfm.Cut[V], sfm.Stats, error) {
	o := copyOf(options)
	o.Terminals = []int{s, t}
	if s == t {
		return sfm.Cut[V]{}, o.Meter.Stats(), fmt.Errorf("no cut separates element %d from itself", s)
	}
	return findCut(ctx, f, o, bySweep[V](), func(tree *Tree[V]) (V, submodular.Set) { return tree.MinCut(s, t) })
}

// Side says which of several minimum cuts is wanted.
type Side int

// The sides of the minimum cuts between two sets are closed under union and intersection, so one is the smallest and one the largest.
const (
	AnySide Side = iota
	SmallestSide
	LargestSide
)

// MinCutBetween is [MinCut] for a side that holds all of one set and none of another. The two must not
// be empty or overlap. If nothing separates them, the value is [submodular.Infinite], and the side is the first set.
//
// An extreme side takes no Epsilon. For what counts as a tie between real values, see [Lattice].
func MinCutBetween[V submodular.Value](ctx context.Context, f submodular.SymmetricSubmodular[V], from, to []int, side Side, options *Options[V]) (sfm.Cut[V], sfm.Stats, error) {
	o := copyOf(options)
	var cut sfm.Cut[V]
	err := checkEnds(f.Size(), from, to)
	switch {
	case err != nil:
	case side == AnySide:
		cut, err = cutBetween(ctx, f, from, to, o)
	case side == SmallestSide || side == LargestSide:
		err = searching(ctx, f, o, func(f submodular.SymmetricSubmodular[V], o Options[V]) (_ []int, err error) {
			cut, err = extremeCut(ctx, f, from, to, side, o)
			return cut.Side, err
		})
	default:
		err = fmt.Errorf("unknown side %d", side)
	}
	if err != nil {
		return sfm.Cut[V]{}, o.Meter.Stats(), err
	}
	return cut, o.Meter.Stats(), nil
}

func extremeCut[V submodular.Value](ctx context.Context, f submodular.SymmetricSubmodular[V], from, to []int, side Side, o Options[V]) (sfm.Cut[V], error) {
	cut, err := cutBetween(ctx, f, from, to, o)
	if err != nil || cut.Value == submodular.Infinite[V]() {
		return cut, err
	}
	s, err := newSearch(ctx, f, o, [][]int{from, to}, cut.Value)
	if err != nil {
		return cut, err
	}
	if s.flows != nil {
		l, err := s.flows.between(s.classOf[from[0]], s.classOf[to[0]])
		if err != nil {
			return cut, err
		}
		return sfm.Cut[V]{Side: l.extreme(side), Value: cut.Value}, nil
	}
	own := s.classesOf(cut.Side)
	if side == SmallestSide {
		own, err = s.smallest(s.classOf[from[0]], own)
	} else {
		own, err = s.smallest(s.classOf[to[0]], ints.Except(s.Size(), own...))
		own = ints.Except(s.Size(), own...)
	}
	cut.Side = s.elements(own)
	return cut, err
}

func checkEnds(n int, from, to []int) error {
	if len(from) == 0 || len(to) == 0 {
		return errors.New("a cut needs an element on each side")
	}
	if err := cmp.Or(ints.CheckDistinct(from, n), ints.CheckDistinct(to, n)); err != nil {
		return err
	}
	inFrom := ints.Mask(n, from)
	if i := slices.IndexFunc(to, func(e int) bool { return inFrom[e] }); i >= 0 {
		return fmt.Errorf("element %d is in both sets, and no cut separates it from itself", to[i])
	}
	return nil
}

func cutBetween[V submodular.Value](ctx context.Context, f submodular.SymmetricSubmodular[V], from, to []int, o Options[V]) (cut sfm.Cut[V], err error) {
	o.Terminals, o.together = []int{from[0], to[0]}, [][]int{from, to}
	cut, _, err = findCut(ctx, f, o, bySweep[V](), func(tree *Tree[V]) (V, submodular.Set) { return tree.MinCut(from[0], to[0]) })
	if err == nil && cut.Value == submodular.Infinite[V]() {
		cut.Side = slices.Sorted(slices.Values(from))
	}
	return cut, err
}

// GlobalMinCut returns a cut of least value among those that separate any two terminals, with
// its smaller side in rising order. Otherwise it is like [MinCut].
func GlobalMinCut[V submodular.Value](ctx context.Context, f submodular.SymmetricSubmodular[V], options *Options[V]) (sfm.Cut[V], sfm.Stats, error) {
	o := copyOf(options)
	return findGlobalCut(ctx, f, o, bySweep[V]())
}

// Queyranne is [GlobalMinCut] by Queyranne's algorithm, the usual baseline. It makes no SFM call, and apart from the checks takes
// n(n-1)(n+1)/6 + n - 1 queries on any function, which are booked under the phase "queyranne". It is always exact, and takes no Terminals.
func Queyranne[V submodular.Value](ctx context.Context, f submodular.SymmetricSubmodular[V], options *Options[V]) (sfm.Cut[V], sfm.Stats, error) {
	o := copyOf(options)
	if o.Terminals != nil && len(o.Terminals) != f.Size() {
		return sfm.Cut[V]{}, o.Meter.Stats(), errors.New("the algorithm of Queyranne takes all elements, not some terminals")
	}
	o.Minimizer = sfm.Wolfe[V]{} // it is never called, and brings no sparsifier
	return findGlobalCut(ctx, f, o, method[V]{solve: queyranne.Solve[V], largeCalls: eachEdge})
}

func bySweep[V submodular.Value]() method[V] {
	return method[V]{solve: globalcut.Solve[V], largeCalls: ints.Log2, approximates: true}
}

func findGlobalCut[V submodular.Value](ctx context.Context, f submodular.SymmetricSubmodular[V], o Options[V], m method[V]) (sfm.Cut[V], sfm.Stats, error) {
	if f.Size() < 2 || len(o.Terminals) == 1 {
		return sfm.Cut[V]{}, o.Meter.Stats(), errors.New("a cut needs two elements to separate")
	}
	return findCut(ctx, f, o, m, (*Tree[V]).GlobalMinCut)
}

func findCut[V submodular.Value](ctx context.Context, f submodular.SymmetricSubmodular[V], o Options[V], m method[V], read func(*Tree[V]) (V, submodular.Set)) (sfm.Cut[V], sfm.Stats, error) {
	o.Below, o.KeepUnfinished = nil, false
	tree, stats, err := run(ctx, f, o, m)
	if err != nil {
		return sfm.Cut[V]{}, stats, err
	}
	value, side := read(tree)
	return sfm.Cut[V]{Side: side.Elements(), Value: value}, stats, nil
}
