package ghtree

// A function that flows can solve needs one flow for a lattice, where any other needs a call for each class.

import (
	"math"
	"slices"
	"sort"

	"github.com/cuttree/cuttree/internal/flow/flowtree"
	"github.com/cuttree/cuttree/internal/hooks"
	"github.com/cuttree/cuttree/internal/num"
	"github.com/cuttree/cuttree/internal/scaledcut"
	"github.com/cuttree/cuttree/internal/traits"
	"github.com/cuttree/cuttree/submodular"
)

// flowSearch is a search on the network of its contracted function.
type flowSearch[V submodular.Value] struct {
	*search[V]
	cutter *flowtree.Cutter
	// These are in the network's units.
	leastUnits, slackUnits int64
}

// byFlows returns nil unless the search's minimizer is this module's local flows.
func (s *search[V]) byFlows() (*flowSearch[V], error) {
	f := hooks.Of(s.Oracle).SolvedByFlows()
	if f == nil {
		return nil, nil
	}
	flows := &flowSearch[V]{search: s, leastUnits: int64(s.least), slackUnits: int64(s.most - s.least)}
	inUnits, _ := f.(submodular.SymmetricSubmodular[int64])
	if h, unit := scaledcut.HypergraphOf(f); h != nil {
		inUnits = h
		flows.measureIn(unit, f.Eval(submodular.NewSet(f.Size())))
	}
	network := traits.NetworkOf[flowtree.Graph](inUnits)
	if network == nil {
		return nil, nil
	}
	g, err := network(inUnits)
	if err != nil {
		return nil, err
	}
	flows.cutter = g.Cutter()
	return flows, nil
}

// measureIn converts to the units of a scaled hypergraph. For real values the slack takes in all that ties.
func (s *flowSearch[V]) measureIn(unit float64, offset V) {
	const mostUnits = math.MaxInt >> 1
	s.leastUnits = scaledcut.Units(s.least-offset, unit)
	if num.Exact[V]() {
		s.slackUnits = scaledcut.Units(min(s.most-s.least, scaledcut.Value[V](mostUnits, unit)), unit)
		return
	}
	s.slackUnits = int64(sort.Search(mostUnits, func(units int) bool {
		return s.Less(s.most, s.least+scaledcut.Value[V](int64(units+1), unit))
	}))
}

func (s *flowSearch[V]) between(source, sink int) (*Lattice[V], error) {
	l, err := s.cutter.LatticeBetween(s.ctx, source, sink, s.slackUnits)
	if err != nil {
		return nil, err
	}
	return s.inElements(l), nil
}

func (s *flowSearch[V]) global(more func(*Lattice[V]) bool) error {
	return s.cutter.GlobalLattices(s.ctx, s.leastUnits, s.slackUnits, func(l *flowtree.Lattice) bool { return more(s.inElements(l)) })
}

func (s *flowSearch[V]) inElements(found *flowtree.Lattice) *Lattice[V] {
	hooks.Of(s.Oracle).RecordCall(found.Reached)
	l := &Lattice[V]{Value: s.least, Smallest: s.elements(found.Smallest), Needs: found.Needs}
	for _, class := range found.Classes {
		l.Classes = append(l.Classes, s.elements(class))
	}
	return l
}

// extreme returns the smallest side or the largest.
func (l *Lattice[V]) extreme(side Side) []int {
	if side == SmallestSide {
		return l.Smallest
	}
	return slices.Sorted(slices.Values(slices.Concat(l.Smallest, slices.Concat(l.Classes...))))
}
