package proofs

// For a sum of small terms, no step of a proof need look at the whole piece. A proof lists only the sinks
// that share a term with what it keeps, and leaves out the others with all the rest, so its call is made
// on a small contraction.
//
// Gusfield's tree would have classes too large to list. So this store is a laminar family of cuts from one
// pivot. A cut that would take most of the terminals waits for a random one of those. That halves a chain
// of nested cuts, and otherwise finds a better pivot.
//
// Each cut is one of a sink, with the lower bounds and losses that package piece gives.

import (
	"context"
	"slices"

	"github.com/cuttree/cuttree/ghtree/internal/piece"
	"github.com/cuttree/cuttree/ghtree/internal/sketch"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/noise"
	"github.com/cuttree/cuttree/internal/num"
	"github.com/cuttree/cuttree/submodular"
)

type termStore[V submodular.Value] struct {
	pivot     int
	terminals int
	terms     *sketch.Terms
	cuts      *piece.Laminar[V]
	groups    sketch.Classes  // those of the cuts
	open      []bool          // by element, like the facts
	facts     []piece.Fact[V] // with the levels of this store's cuts too
}

func newTermStore[V submodular.Value](p piece.Piece[V], terms *sketch.Terms) store[V] {
	s := &termStore[V]{
		pivot:     p.Pivot,
		terminals: len(p.Terminals),
		terms:     terms,
		cuts:      piece.NewLaminar[V](p.Size()),
		groups:    sketch.NewClasses(p.Size(), func(e int) int { return e }),
		open:      ints.Mask(p.Size(), p.Terminals),
		facts:     slices.Clone(p.Facts),
	}
	s.open[p.Pivot] = false
	s.facts[p.Pivot].Level = submodular.Infinite[V]()
	s.facts[p.Pivot].LowerBound = nil
	return s
}

func (s *termStore[V]) start(int)            {}
func (s *termStore[V]) isOpen(e int) bool    { return s.open[e] }
func (s *termStore[V]) parent(int) int       { return s.pivot }
func (s *termStore[V]) tree() *piece.Tree[V] { return s.cuts.Tree(s.pivot) }

// classes makes no sink of a class in the best side.
func (s *termStore[V]) classes(q *proof[V]) (sketch.Classes, func(class int) bool) {
	inBest := map[int]bool{}
	for _, e := range q.best.Side {
		inBest[s.groups.Of(e)] = true
	}
	return s.groups, func(class int) bool {
		level := s.facts[class].Level
		return level != num.Lowest[V]() && !q.oracle.Less(level, q.mergedFrom) && !inBest[class]
	}
}

// window is the contraction to the kept classes, the source, the sinks beside them, and the rest.
func (s *termStore[V]) window(q *proof[V]) window[V] {
	listed := q.groups()
	sinks, rim := s.around(q, slices.Concat(listed...))
	listed = append(listed, sinks)
	var sinkBounds []noise.Later
	for _, e := range sinks {
		sinkBounds = append(sinkBounds, s.facts[s.groups.Of(e)].LowerBound)
	}
	return window[V]{
		oracle:    q.oracle.Contract(listed),
		groups:    ints.Singletons(ints.Range(len(listed))),
		leftOut:   []int{len(listed)},
		standsFor: listed,
		rim:       rim,
		sinkBound: noise.Min(sinkBounds...),
	}
}

// around returns the sinks' elements that share a term with some listed ones, and the other classes that do.
func (s *termStore[V]) around(q *proof[V], listed []int) (sinks, rim []int) {
	for e := range s.terms.Around(listed) {
		class := s.groups.Of(e)
		_, isKept := slices.BinarySearch(q.kept, class)
		switch {
		case isKept || class == q.s:
		case q.isSink(class):
			sinks = append(sinks, e)
		default:
			rim = append(rim, class)
		}
	}
	slices.Sort(sinks)
	slices.Sort(rim)
	return slices.Compact(sinks), slices.Compact(rim)
}

// grow keeps the classes around the side at which the call failed, and later all around what it kept.
func (s *termStore[V]) grow(_ context.Context, q *proof[V], f failure[V]) error {
	if f.improved {
		return nil
	}
	before := len(q.kept)
	_, near := s.around(q, f.bound.Side)
	q.keep(near)
	q.failures++
	if len(q.kept) == before || q.failures >= q.prover.settings.FailuresBeforeDoubling {
		q.keep(f.rim)
	}
	return nil
}

func (s *termStore[V]) chain(q *proof[V]) (open []int, mustWait bool) {
	open = slices.DeleteFunc(slices.Clone(q.best.Side), func(e int) bool { return !s.open[e] })
	if 2*len(open) <= max(s.terminals, q.prover.settings.LargeProof) {
		return nil, false
	}
	return open, true
}

func (s *termStore[V]) add(q *proof[V]) {
	cut := piece.Cut[V]{Cut: q.best, LowerBound: q.lowerBound, Sink: q.sinkBound}
	if cut.Value != submodular.Infinite[V]() {
		_, cut.Upper = q.oracle.Range(cut.Value)
		if cut.LowerBound != nil {
			cut.Slack = noise.Excess(cut.Upper, cut.LowerBound)
		}
	}
	s.facts[q.s].Level = q.sinkLevel()
	s.facts[q.s].LowerBound = cut.Least()
	merged := []int{q.s}
	for _, e := range cut.Side {
		s.open[e] = false
		if e != q.s && s.groups.Of(e) == e {
			merged = append(merged, e)
		}
	}
	s.cuts.Add(q.s, cut)
	s.groups.Merge(merged...)
}
