package proofs

// A local proof finds the minimum cut between s and t by looking only near a flow
// between them. It has four steps.
//
//  1. Guess. The best cut known is {s}, until the sketch suggests a cheaper one and a
//     query confirms it.
//  2. Merge. Each subtree that hangs from t counts as one class, because some minimum
//     cut does not cross it. Those that hang by at least the best cut's value join t,
//     since a cut that parts them from t is no cheaper. The class of t soon holds most
//     elements, so it is never far from s.
//  3. Route a flow of that value from s to the class of t in the sketch, and keep the
//     classes that it passes.
//  4. Bound all cuts from below by a minimization on the kept classes alone
//     ([sfm.Oracle.Bound]). If the bound reaches the best cut, that cut is proved. If
//     not, keep more classes and try again.
//
// Only step 4 concludes anything, and with every class kept it is a plain SFM call. So
// the answer is right whatever the sketch says.
//
// Within 1+ε, lighter subtrees join t too, and the bound need only come near (aims.go).
//
// For example, take a ring of unit weights in which every tenth element is finished.
// The flow from s runs both ways to the nearest two of those. The bound on the eight
// elements between is 2, which proves {s}, however long the ring is.

import (
	"context"
	"slices"

	"github.com/cuttree/cuttree/ghtree/internal/piece"
	"github.com/cuttree/cuttree/ghtree/internal/sketch"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/noise"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// Reading so many arcs of the sketch takes about as long as one element of a flow's call.
const arcsPerElement = 128

// proof is the search for one terminal's cut from its parent. It ends with the minimum cut as the
// best, or with a best of the goal's ceiling and no side.
type proof[V submodular.Value] struct {
	prover  *prover[V]
	oracle  *sfm.Oracle[V] // its own, whose rounds may be shared
	isStale func() bool    // whether a later cut has changed what the best side is made of
	s, t    int
	best    sfm.Cut[V]

	classes    sketch.Classes
	isSink     func(class int) bool
	mergedFrom V     // the level from which on a finished terminal is a sink
	kept       []int // classes, without that of s and the sinks
	failures   int

	lowerBound, sinkBound noise.Later // of the latest attempt
}

func (q *proof[V]) offer(side []int, value V) {
	if value < q.aim() {
		q.best = sfm.Cut[V]{Side: side, Value: value}
	}
}

// guess merges and routes, until the sketch suggests no cut that is truly cheaper.
func (q *proof[V]) guess(ctx context.Context) error {
	q.offer([]int{q.s}, q.prover.piece.Facts[q.s].Alone)
	for {
		q.merge()
		lighter := q.route()
		if len(lighter) < 2 {
			return nil
		}
		side := q.classes.Members(lighter...)
		value, err := piece.Value(ctx, q.oracle, side...)
		if err != nil || !q.oracle.Less(value, q.aim()) {
			return err
		}
		q.offer(side, value)
		if q.isStale() {
			return nil
		}
	}
}

// merge forms the classes for cuts below the best.
func (q *proof[V]) merge() {
	q.mergedFrom = q.sinkLevel()
	q.classes, q.isSink = q.prover.store.classes(q)
	kept := q.kept
	q.kept = nil
	q.keep(kept)
}

// route keeps the classes of a flow in the sketch. It returns those of a lighter cut, if the sketch has one.
func (q *proof[V]) route() (lighter []int) {
	pr := q.prover
	before := pr.router.Work
	q.kept, lighter = pr.router.Route(q.classes, q.s, q.isSink, float64(q.aim()-pr.empty), pr.settings.FlowSlack)
	pr.piece.Worked(float64(pr.router.Work-before) / arcsPerElement)
	return lighter
}

// groups returns the members of each kept class, and then of the source.
func (q *proof[V]) groups() (groups [][]int) {
	for _, class := range q.kept {
		groups = append(groups, q.classes.Members(class))
	}
	return append(groups, q.classes.Members(q.s))
}

// keep adds the classes of some elements.
func (q *proof[V]) keep(elements []int) {
	for _, e := range elements {
		if class := q.classes.Of(e); class != q.s && !q.isSink(class) {
			q.kept = append(q.kept, class)
		}
	}
	slices.Sort(q.kept)
	q.kept = slices.Compact(q.kept)
}

// leftOut returns the classes that are not kept, but for those of s and t.
func (q *proof[V]) leftOut() []int {
	others := ints.Except(q.oracle.Size(), append(slices.Clip(q.kept), q.s, q.classes.Of(q.t))...)
	return slices.DeleteFunc(others, func(e int) bool { return q.classes.Of(e) != e })
}

// attempt makes one SFM call, and reports whether that proved the best cut.
func (q *proof[V]) attempt(ctx context.Context) (proved bool, err error) {
	pr := q.prover
	w := pr.store.window(q)
	q.sinkBound = w.sinkBound
	local := pr.router.Subgraph(q.classes, q.kept, q.s, q.isSink, w.groups)
	loss, err := q.simplify(ctx, w, local)
	if err != nil {
		return false, err
	}
	free := local.ByPotential()
	if len(w.leftOut) == 0 && pr.gap == 0 {
		cut, err := piece.Call(ctx, w.oracle, local.Source(), free)
		q.lowerBound = noise.Lowered(cut.LowerBound, loss)
		q.offer(cut.Side, cut.Value)
		return true, err
	}
	bound, err := w.oracle.Bound(ctx, local.Source(), free, local.Sink(), q.aim())
	if err != nil {
		return false, err
	}
	q.lowerBound = noise.Lowered(bound.Floor, loss)

	before := q.best.Value
	if w.standsFor == nil {
		q.offer(bound.Side, bound.Value)
		q.offer(append(w.leftOut, bound.Side...), bound.WithLeftOut)
	} else {
		bound.Side = ints.Gather(w.standsFor, bound.Side)
		q.offer(bound.Side, bound.Value)
	}
	improved := q.best.Value < before
	if bound.Proved && !q.oracle.Less(bound.WithLeftOut, q.aim()) || len(w.rim) == 0 && !improved {
		return true, nil
	}
	if err := pr.store.grow(ctx, q, failure[V]{bound, w.rim, improved}); err != nil {
		return false, err
	}
	if improved && !q.isStale() {
		q.merge()
	}
	return false, nil
}
