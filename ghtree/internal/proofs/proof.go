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
//     not, keep more classes (grow.go) and try again.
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
// Gain of counting them: 4 in time, on rails with max-flow.
const arcsPerElement = 128

// proof is the search for one terminal's cut from its parent. It ends with the minimum cut as the
// best, or with a best of the goal's ceiling and no side.
type proof[V submodular.Value] struct {
	*prover[V]
	Oracle   *sfm.Oracle[V] // its own, whose rounds may be shared
	isStale  func() bool    // whether a later cut has changed what the best side is made of
	s, t     int
	best     sfm.Cut[V]
	classes  sketch.Classes
	kept     []int // classes, without those of s and t
	failures int

	mergedFrom     V           // the level from which on subtrees are in the class of t
	lowerBound     noise.Later // of the latest attempt
	sinkLowerBound noise.Later // of the sinks that it listed, in a pass
}

func (q *proof[V]) offer(side []int, value V) {
	if value < q.aim() {
		q.best = sfm.Cut[V]{Side: side, Value: value}
	}
}

// guess merges and routes, until the sketch suggests no cut that is truly cheaper.
func (q *proof[V]) guess(ctx context.Context) error {
	for {
		q.merge()
		var lighter []int
		before := q.router.Work
		q.kept, lighter = q.router.Route(q.classes, q.s, q.isSink, float64(q.aim()-q.empty), q.FlowSlack)
		q.Worked(float64(q.router.Work-before) / arcsPerElement)
		if len(lighter) < 2 {
			return nil
		}
		side := q.classes.Members(lighter...)
		value, err := piece.Value(ctx, q.Oracle, side...)
		if err != nil || !q.Oracle.Less(value, q.aim()) {
			return err
		}
		if q.offer(side, value); q.isStale() {
			return nil
		}
	}
}

// merge forms the classes for cuts below the best.
func (q *proof[V]) merge() {
	q.mergedFrom = q.sinkLevel()
	if q.pass != nil {
		q.classes = q.pass.classesFor(q)
	} else {
		q.classes = q.subtrees()
	}
	kept := q.kept
	q.kept = nil
	q.keep(kept)
}

func (q *proof[V]) subtrees() sketch.Classes {
	merged, inBest := ints.NewPartition(q.Size()), ints.Mask(q.Size(), q.best.Side)
	for e := range merged {
		parent := q.tree.Parent(e)
		if e != q.t && parent != q.t || inBest[e] == inBest[parent] && !q.Oracle.Less(q.level[e], q.mergedFrom) {
			merged.Union(e, parent)
		}
	}
	return sketch.NewClasses(len(merged), merged.Find)
}

func (q *proof[V]) isSink(class int) bool {
	if q.pass != nil {
		return q.pass.isSink(q, class)
	}
	return class == q.classes.Of(q.t)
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

// leftOut returns the classes that are not kept.
func (q *proof[V]) leftOut() []int {
	others := ints.Except(q.Size(), append(slices.Clip(q.kept), q.s, q.classes.Of(q.t))...)
	return slices.DeleteFunc(others, func(e int) bool { return q.classes.Of(e) != e })
}

// attempt makes one SFM call, and reports whether that proved the best cut.
func (q *proof[V]) attempt(ctx context.Context) (proved bool, err error) {
	leftOut := q.classes.Members(q.leftOut()...)
	local := q.router.Subgraph(q.classes, q.kept, q.s, q.isSink, append(q.groups(), q.classes.Members(q.classes.Of(q.t))))
	loss, err := q.simplify(ctx, q.Oracle, local, leftOut...)
	if err != nil {
		return false, err
	}
	free := local.ByPotential()
	if len(leftOut) == 0 && q.Gap == 0 {
		cut, err := piece.Call(ctx, q.Oracle, local.Source(), free)
		q.lowerBound = noise.Lowered(cut.LowerBound, loss)
		q.offer(cut.Side, cut.Value)
		return true, err
	}
	bound, err := q.Oracle.Bound(ctx, local.Source(), free, local.Sink(), q.aim())
	if err != nil {
		return false, err
	}
	q.lowerBound = noise.Lowered(bound.Floor, loss)
	before := q.best.Value
	q.offer(bound.Side, bound.Value)
	q.offer(append(leftOut, bound.Side...), bound.WithLeftOut)
	if bound.Proved || len(leftOut) == 0 && q.best.Value == before {
		return true, nil
	}
	q.router.Doubtful = true
	if err := q.grow(ctx, bound); err != nil {
		return false, err
	}
	if q.best.Value < before && !q.isStale() {
		q.merge()
	}
	return false, nil
}
