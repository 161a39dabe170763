package ghtree

// The order of a lattice comes from the smallest minimum side that holds each element. That side lies within
// any other that holds the element, so the calls shrink as sides are found.

import (
	"context"
	"errors"
	"slices"

	"github.com/bits-and-blooms/bitset"

	"github.com/cuttree/cuttree/internal/hooks"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/num"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// MinCuts returns all minimum cuts between two sets, by their sides that hold the first.
//
// Beyond the calls of [MinCutBetween], it takes one flow on a graph or a hypergraph. On any other function it takes
// about one SFM call for each class. Real values or a minimizer of your own take more: see [sfm.Oracle.SmallestCut].
func MinCuts[V submodular.Value](ctx context.Context, f submodular.SymmetricSubmodular[V], from, to []int, options *Options[V]) (*Lattice[V], sfm.Stats, error) {
	o := copyOf(options)
	if err := checkEnds(f.Size(), from, to); err != nil {
		return nil, o.Meter.Stats(), err
	}
	var l *Lattice[V]
	err := searching(ctx, f, o, func(f submodular.SymmetricSubmodular[V], o Options[V]) (_ []int, err error) {
		if l, err = minCuts(ctx, f, from, to, o); err != nil {
			return nil, err
		}
		return l.Smallest, nil
	})
	if err != nil {
		return nil, o.Meter.Stats(), err
	}
	return l, o.Meter.Stats(), nil
}

func minCuts[V submodular.Value](ctx context.Context, f submodular.SymmetricSubmodular[V], from, to []int, o Options[V]) (*Lattice[V], error) {
	cut, err := cutBetween(ctx, f, from, to, o)
	if err != nil {
		return nil, err
	}
	if cut.Value == submodular.Infinite[V]() {
		return nil, errNoFiniteCut
	}
	s, err := newSearch(ctx, f, o, [][]int{from, to}, cut.Value)
	if err != nil {
		return nil, err
	}
	source, sink := s.classOf[from[0]], s.classOf[to[0]]
	if s.flows != nil {
		return s.flows.between(source, sink)
	}
	return s.lattice(source, s.classesOf(cut.Side), []int{sink})
}

var errNoFiniteCut = errors.New("every cut has an infinite value")

// GlobalMinCuts tells of all cuts of least value that have an element on each side, as lattices, until more returns false. Each cut
// is in one lattice, by its side without element 0. The options are those of [Build], which runs first, but Terminals has no effect.
func GlobalMinCuts[V submodular.Value](ctx context.Context, f submodular.SymmetricSubmodular[V], options *Options[V], more func(*Lattice[V]) bool) (sfm.Stats, error) {
	o := copyOf(options)
	if f.Size() < 2 {
		return o.Meter.Stats(), errors.New("a cut needs two elements to separate")
	}
	err := searching(ctx, f, o, func(f submodular.SymmetricSubmodular[V], o Options[V]) (side []int, _ error) {
		err := globalMinCuts(ctx, f, o, func(l *Lattice[V]) bool {
			side = l.Smallest
			return more(l)
		})
		return side, err
	})
	return o.Meter.Stats(), err
}

// globalMinCuts contracts the classes that no such cut splits. A cut belongs to the first class on its side.
func globalMinCuts[V submodular.Value](ctx context.Context, f submodular.SymmetricSubmodular[V], o Options[V], more func(*Lattice[V]) bool) error {
	tree, _, err := Build(ctx, f, &o)
	if err != nil {
		return err
	}
	least, _ := tree.GlobalMinCut()
	if least == submodular.Infinite[V]() {
		return errNoFiniteCut
	}
	var together [][]int
	lightest := tree.merges().HeaviestFirst[len(tree.edges)-1]
	for i, e := range tree.edges {
		if e.Weight-V(2*(tree.edgeBound(i)+tree.edgeBound(lightest))) > withSlack(least, o.Slack) {
			together = append(together, []int{e.U, e.V})
		}
	}
	s, err := newSearch(ctx, f, o, together, least)
	if err != nil {
		return err
	}
	if s.flows != nil {
		return s.flows.global(more)
	}
	for class := 1; class < s.Size(); class++ {
		cut, slack, err := s.CutWithSlack(ctx, []int{class}, ints.Singletons(ints.Range(s.Size())[class+1:]))
		if slack != nil {
			cut.Value -= V(slack())
		}
		if err != nil {
			return err
		} else if s.Less(s.most, cut.Value) {
			continue
		}
		l, err := s.lattice(class, cut.Side, ints.Range(class))
		if err != nil || !more(l) {
			return err
		}
	}
	return nil
}

// search looks for the cuts of a known least value, in the function with some groups contracted.
type search[V submodular.Value] struct {
	*sfm.Oracle[V]
	ctx     context.Context
	least   V
	most    V              // that ties, but for noise
	flows   *flowSearch[V] // if it can use them
	members [][]int        // by element of the contraction, in the order of their first
	classOf []int
}

func newSearch[V submodular.Value](ctx context.Context, f submodular.SymmetricSubmodular[V], o Options[V], together [][]int, least V) (*search[V], error) {
	if o.Tolerance == 0 && !num.Exact[V]() {
		o.Tolerance = o.Meter.Stats().Tolerance // which the run so far may have learned
	}
	oracle := o.oracle(f).At("lattice", 0)
	hooks.Of(oracle).ReportErrorBound(0)
	ties, err := allTies(oracle, together)
	if err != nil {
		return nil, err
	}
	s := &search[V]{ctx: ctx, least: least, most: withSlack(least, o.Slack), members: ints.Complete(f.Size(), ties)}
	slices.SortFunc(s.members, func(a, b []int) int { return slices.Min(a) - slices.Min(b) })
	s.Oracle, s.classOf = oracle.Contract(s.members[:len(s.members)-1]), ints.NewLabels[int](f.Size(), s.members)
	s.flows, err = s.byFlows()
	return s, err
}

// withSlack stays finite.
func withSlack[V submodular.Value](least, slack V) V {
	if num.Exact[V]() {
		slack = min(slack, submodular.Infinite[V]()-1-max(least, 0))
	}
	return least + slack
}

func (s *search[V]) classesOf(elements []int) []int {
	return slices.Compact(slices.Sorted(slices.Values(ints.Pick(s.classOf, elements))))
}

func (s *search[V]) elements(classes []int) []int {
	return slices.Sorted(slices.Values(ints.Gather(s.members, classes)))
}

// smallest returns the smallest minimum side with an element, within one that is known.
func (s *search[V]) smallest(e int, known []int) ([]int, error) {
	return s.SmallestCut(s.ctx, []int{e}, without(known, e), s.most)
}

func without(set []int, others ...int) []int {
	others = slices.Sorted(slices.Values(others))
	return slices.DeleteFunc(slices.Clone(set), func(e int) bool { _, found := slices.BinarySearch(others, e); return found })
}

// lattice returns the minimum sides that hold a source and avoid some sinks, given one of them.
func (s *search[V]) lattice(source int, known, sinks []int) (*Lattice[V], error) {
	smallest, err := s.smallest(source, known)
	if err != nil {
		return nil, err
	}
	beyond, err := s.SmallestCut(s.ctx, sinks, ints.Except(s.Size(), slices.Concat(known, sinks)...), s.most)
	if err != nil {
		return nil, err
	}
	between := ints.Except(s.Size(), slices.Concat(smallest, beyond)...)
	order := ordering[V]{search: s, Lattice: &Lattice[V]{Value: s.least, Smallest: s.elements(smallest)}, between: between, class: make([]int, len(between))}
	order.interval = s.Contract(append(ints.Singletons(between), smallest))
	if err := order.sortOut(ints.Range(len(between)), -1); err != nil {
		return nil, err
	}
	return order.Lattice, nil
}

// ordering finds the classes between the smallest side and the largest.
type ordering[V submodular.Value] struct {
	*search[V]
	*Lattice[V]
	between  []int
	interval *sfm.Oracle[V]   // on those, then the smallest side, and then the rest
	class    []int            // by element of the interval, from 1
	below    []*bitset.BitSet // by class, all that it needs
}

// sortOut finds the classes in a minimum side, which is the smallest one with some element unless that is -1.
func (o *ordering[V]) sortOut(side []int, top int) error {
	source, open := len(o.between), slices.Clone(side)
	var same []int // the class of the top
	for ints.Shuffle(ints.Random(uint64(len(side))), open); len(open) > 0; open = open[1:] {
		e := open[0]
		if o.class[e] > 0 || e == top {
			continue
		}
		inner, err := o.interval.SmallestCut(o.ctx, []int{source, e}, without(side, e), o.most)
		if err != nil {
			return err
		}
		if inner = inner[1:]; top < 0 || !slices.Contains(inner, top) {
			err = o.sortOut(inner, e)
		} else if same == nil { // one call finds all others that need the top
			var needing []int
			needing, err = o.interval.SmallestCut(o.ctx, append(ints.Except(source, side...), source+1, top), without(side, top), o.most)
			same = without(side, without(side, needing...)...)
			open = append(open[:1], without(open[1:], same...)...)
		}
		if err != nil {
			return err
		}
	}
	if top >= 0 {
		o.addClass(side)
	}
	return nil
}

// addClass makes a class of what is left of a side.
func (o *ordering[V]) addClass(side []int) {
	var own, needs []int
	held, below := new(bitset.BitSet), new(bitset.BitSet)
	for _, e := range side {
		if o.class[e] == 0 {
			own, o.class[e] = append(own, o.between[e]), len(o.Classes)+1
		} else {
			held.Set(uint(o.class[e] - 1))
		}
	}
	for class := len(o.Classes) - 1; class >= 0; class-- {
		if held.Test(uint(class)) && !below.Test(uint(class)) {
			needs = append(needs, class)
			below.Set(uint(class)).InPlaceUnion(o.below[class])
		}
	}
	slices.Reverse(needs)
	o.Classes, o.Needs, o.below = append(o.Classes, o.elements(own)), append(o.Needs, needs), append(o.below, below)
}
