package proofs

// This store is Gusfield's tree. Each subtree that hangs from a proof's parent t is one class.
//
// For real values, each proof gives a lower bound (see package piece). A proof's cut never splits a
// subtree at t, so the run is the classic one of Gomory and Hu, and the subtrees are the
// contractions of the node t.
//
// In that contraction, a cut between s and t either avoids the subtrees that were merged into t,
// and the last attempt bounds it, or it parts one of those from t, and an earlier lower bound does. The cut
// found avoids those subtrees, so it is one of a sink, with the losses that package piece gives.

import (
	"context"
	"slices"

	"github.com/cuttree/cuttree/ghtree/internal/gusfield"
	"github.com/cuttree/cuttree/ghtree/internal/piece"
	"github.com/cuttree/cuttree/ghtree/internal/sketch"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/noise"
	"github.com/cuttree/cuttree/internal/num"
	"github.com/cuttree/cuttree/submodular"
)

type treeStore[V submodular.Value] struct {
	piece piece.Piece[V]
	state *gusfield.State[V]
	open  []bool // by element, like the levels
	level []V    // what the edge to its parent is proved to need, if it has one

	lowerBounds []piece.LowerBound
	loss        map[int]piece.Loss // by node
	sink        piece.Sink[V]
}

func newTreeStore[V submodular.Value](p piece.Piece[V]) store[V] {
	return &treeStore[V]{piece: p, level: slices.Repeat([]V{num.Lowest[V]()}, p.Size()), loss: map[int]piece.Loss{}}
}

func (s *treeStore[V]) start(root int) {
	s.state = gusfield.Start[V](s.piece.Size(), root)
	s.open = ints.Mask(s.piece.Size(), s.piece.Terminals)
	s.open[root] = false
}

func (s *treeStore[V]) isOpen(e int) bool    { return s.open[e] }
func (s *treeStore[V]) parent(e int) int     { return s.state.Parent(e) }
func (s *treeStore[V]) tree() *piece.Tree[V] { return s.state.Tree(s.lowerBounds) }

func (s *treeStore[V]) classes(q *proof[V]) (sketch.Classes, func(class int) bool) {
	n := s.piece.Size()
	merged := ints.NewPartition(n)
	inBest := ints.Mask(n, q.best.Side)
	for e := range n {
		parent := s.parent(e)
		isInSubtree := e != q.t && parent != q.t
		if isInSubtree || inBest[e] == inBest[parent] && !q.oracle.Less(s.level[e], q.mergedFrom) {
			merged.Union(e, parent)
		}
	}
	classes := sketch.NewClasses(n, merged.Find)
	sink := classes.Of(q.t)
	return classes, func(class int) bool { return class == sink }
}

func (s *treeStore[V]) window(q *proof[V]) window[V] {
	rim := q.leftOut()
	sink := q.classes.Members(q.classes.Of(q.t))
	return window[V]{oracle: q.oracle, groups: append(q.groups(), sink), leftOut: q.classes.Members(rim...), rim: rim}
}

func (s *treeStore[V]) grow(ctx context.Context, q *proof[V], f failure[V]) error {
	q.prover.router.Doubtful = true
	return q.growAlongSketch(ctx, f.bound)
}

func (s *treeStore[V]) chain(q *proof[V]) (open []int, mustWait bool) {
	if len(q.kept) <= q.prover.settings.LargeProof {
		return nil, false
	}
	inSide := ints.Mask(s.piece.Size(), q.best.Side)
	open = slices.DeleteFunc(slices.Clone(q.kept), func(e int) bool { return !inSide[e] || !s.open[e] })
	if 4*len(open) <= 3*len(q.kept) {
		return nil, false
	}
	return open, false
}

func (s *treeStore[V]) add(q *proof[V]) {
	s.state.Add(q.s, q.best)
	s.level[q.s] = q.sinkLevel()
	if s.parent(q.t) == q.s { // the two have changed places
		s.level[q.s], s.level[q.t] = s.level[q.t], s.level[q.s]
	}
	if q.lowerBound != nil {
		s.addLowerBound(q)
	}
	s.open[q.s] = false
}

// addLowerBound takes a proof whose cut has just been added to the tree.
func (s *treeStore[V]) addLowerBound(q *proof[V]) {
	cut := piece.Cut[V]{LowerBound: q.lowerBound, Sink: s.sink.LowerBound(q.oracle, q.mergedFrom)}
	_, cut.Upper = q.oracle.Range(q.best.Value)
	s.lowerBounds = append(s.lowerBounds, piece.LowerBound{U: q.s, V: q.t, Value: s.loss[q.t].Lower(cut.Least())})
	s.loss[q.s] = piece.Inside(cut).After(s.loss[q.t])
	if len(q.best.Side) > 1 {
		s.loss[q.t] = s.loss[q.t].Plus(noise.Excess(cut.Upper, cut.LowerBound))
	}

	// A subtree that has moved from t to s has this lower bound on its way to s, whatever its level.
	heaviest := q.sinkLevel()
	for e, level := range s.level {
		if e == q.s || s.parent(e) == q.s {
			heaviest = max(heaviest, level)
		}
	}
	s.sink = s.sink.With(heaviest, cut.Least())
}
