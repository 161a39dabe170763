package ghtree

// A tree is a Gomory-Hu tree if each edge's side has the edge's weight, and no cheaper
// cut separates the edge's ends. Verify tests just that, and uses none of the methods.
//
// It takes the edges from heavy to light. The ends of an edge that has passed are known
// to need a cut of at least its weight, so no cut that could refute a lighter edge parts
// them, and they are merged. That makes the calls smaller, and keeps the rounding of
// heavy real cuts away from light ones. A minimizer that can check a whole tree faster does
// so first (verify_whole.go).

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/cuttree/cuttree/ghtree/internal/piece"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/noise"
	"github.com/cuttree/cuttree/internal/num"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// VerifyOptions configures [Verify]. The zero value asks for the full check.
type VerifyOptions[V submodular.Value] struct {
	// Minimizer, Meter, Workers, Progress, Tolerance and Journal are as in [Options]. The
	// sides are asked of the function whatever the journal holds.
	Minimizer sfm.Minimizer[V]
	Meter     *sfm.Meter
	Workers   int
	Progress  func(done, total int)
	// Sample, if positive, asks for the quick check: every side is evaluated,
	// but only this many edges, drawn by Seed, are shown to be minimum cuts.
	Sample    int
	Seed      uint64
	Tolerance float64
	Journal   sfm.Journal[V]
}

// Verify checks that tree is a Gomory-Hu tree of f: that each edge's side has the
// edge's weight, and that no cheaper cut separates the edge's ends. It finds each
// such cut afresh, with none of the methods of [Build].
//
// A float64 edge may be off by its error bound, but only as far as the tolerance, or
// the noise that f itself shows, can explain. So a false bound hides no fault.
//
// A wrong tree gives an [EdgeError]. Otherwise unchecked is the number of edges
// that a quick check did not show to be minimum cuts: any of them may be too
// heavy. The options may be nil.
func Verify[V submodular.Value](ctx context.Context, f submodular.SymmetricSubmodular[V], tree *Tree[V], options *VerifyOptions[V]) (unchecked int, err error) {
	v := verifier[V]{tree: tree}
	if options != nil {
		v.VerifyOptions = *options
	}
	if f.Size() != tree.Size() {
		return 0, fmt.Errorf("the tree has %d elements and the function %d", tree.Size(), f.Size())
	}
	for stated := v.Tolerance != 0; ; {
		unchecked, err = v.verify(ctx, f)
		// The tree may come from a build that was told of more noise than passes for rounding.
		breach, ok := errors.AsType[*submodular.LawError[V]](err)
		if !ok || stated || breach.Tolerance == 0 || breach.Tolerance > tree.errorBound {
			return unchecked, err
		}
		v.Tolerance = noise.RoundUp(2 * breach.Tolerance)
	}
}

type verifier[V submodular.Value] struct {
	VerifyOptions[V]
	tree   *Tree[V]
	oracle *sfm.Oracle[V]
	// For float64: f(∅), and how far the lightest edge that is truly above it is so.
	empty, lightest float64
}

func (v *verifier[V]) verify(ctx context.Context, f submodular.SymmetricSubmodular[V]) (unchecked int, err error) {
	v.oracle = sfm.NewOracle(f, &sfm.Options[V]{Minimizer: v.Minimizer, Meter: v.Meter, Workers: v.Workers, Tolerance: v.Tolerance, Journal: v.Journal}).At("verify", 0)
	ties, err := v.oracle.Ties()
	if err != nil {
		return 0, err
	}
	if err := v.measureNoise(ctx, ties); err != nil {
		return 0, err
	}
	sides, chosen := ints.Range(len(v.tree.edges)), v.chosenEdges()
	unchecked = len(sides) - len(chosen)
	if len(ties) == 0 {
		if sides, chosen, err = v.narrow(ctx, sides, chosen); err != nil {
			return 0, err
		}
	}
	if err := v.checkSides(ctx, ties, sides); err != nil {
		return 0, err
	}
	if len(chosen) == 0 {
		return unchecked, nil
	}
	cutEnds, err := v.cutter(ties)
	if err != nil {
		return 0, err
	}
	for done, i := range chosen {
		e := Edge[V](v.tree.edges[i])
		value, err := cutEnds(ctx, e)
		if err != nil {
			return 0, err
		}
		if value < e.Weight && !v.allows(i, value) {
			return 0, &EdgeError[V]{i, e, ErrNotMinimum, value}
		}
		if v.Progress != nil {
			v.Progress(done+1, len(chosen))
		}
	}
	return unchecked, nil
}

// chosenEdges returns the edges whose ends are to be cut, the heaviest first.
func (v *verifier[V]) chosenEdges() []int {
	all := v.tree.merges().HeaviestFirst
	if v.Sample <= 0 || v.Sample >= len(all) {
		return all
	}
	return ints.Pick(all, slices.Sorted(slices.Values(ints.Random(v.Seed).Perm(len(all))[:v.Sample])))
}

func (v *verifier[V]) checkSides(ctx context.Context, ties [][]int, edges []int) error {
	side := func(i int) submodular.Set { return v.tree.side(i, v.tree.edges[i].U) }
	var finite []int // a side that splits a tie is not asked for
	for _, i := range edges {
		if e := Edge[V](v.tree.edges[i]); len(ties) == 0 || !splitsTie(side(i), ties) {
			finite = append(finite, i)
		} else if e.Weight != submodular.Infinite[V]() {
			return &EdgeError[V]{i, e, ErrWrongSide, submodular.Infinite[V]()}
		}
	}
	values, err := v.oracle.EvalAfresh(ctx, len(finite), func(j int) submodular.Set { return side(finite[j]) })
	if err != nil {
		return err
	}
	for j, i := range finite {
		if e := Edge[V](v.tree.edges[i]); values[j] != e.Weight && !v.allows(i, values[j]) {
			return &EdgeError[V]{i, e, ErrWrongSide, values[j]}
		}
	}
	return nil
}

func splitsTie(s submodular.Set, ties [][]int) bool {
	return slices.ContainsFunc(ties, func(tie []int) bool {
		return slices.ContainsFunc(tie, func(e int) bool { return s.Has(e) != s.Has(tie[0]) })
	})
}

// cutter returns a function that finds the minimum cut between an edge's ends. Each
// edge that it is given must have passed before the next.
func (v *verifier[V]) cutter(ties [][]int) (func(context.Context, Edge[V]) (V, error), error) {
	n := v.tree.Size()
	if v.oracle.IsLocal() {
		classOf := ints.NewLabels[int](n, ints.Complete(n, ties))
		cutPair, err := v.untied(ties).PairCutter()
		return func(ctx context.Context, e Edge[V]) (V, error) {
			if classOf.Together(e.U, e.V) {
				return submodular.Infinite[V](), nil
			}
			cut, err := cutPair(ctx, classOf[e.U], classOf[e.V])
			return cut.Value, err
		}, err
	}
	merged := ints.NewPartition(n)
	for _, tie := range ties {
		for _, e := range tie {
			merged.Union(tie[0], e)
		}
	}
	return func(ctx context.Context, e Edge[V]) (V, error) {
		s, t := merged.Find(e.U), merged.Find(e.V)
		if s == t {
			return submodular.Infinite[V](), nil
		}
		var inside []int
		free := slices.DeleteFunc(merged.Classes(1), func(class []int) bool {
			root := merged.Find(class[0])
			if root == s {
				inside = class
			}
			return root == s || root == t
		})
		merged.Union(s, t)
		cut, err := v.oracle.CutGroups(ctx, inside, free)
		if err == nil && v.oracle.Less(cut.Value, e.Weight) {
			err = v.oracle.Confirm(ctx, submodular.NewSet(n, cut.Side...), cut.Value)
		}
		return cut.Value, err
	}, nil
}

// untied returns the oracle with each tie contracted.
func (v *verifier[V]) untied(ties [][]int) *sfm.Oracle[V] {
	if len(ties) == 0 {
		return v.oracle
	}
	classes := ints.Complete(v.tree.Size(), ties)
	return v.oracle.Contract(classes[:len(classes)-1])
}

// measureNoise samples the laws of a float64 function, as a build does.
func (v *verifier[V]) measureNoise(ctx context.Context, ties [][]int) error {
	if num.Exact[V]() {
		return nil
	}
	if err := v.untied(ties).SampleLaws(ctx, 4*min(spotChecks, v.tree.Size()), ints.Random(v.Seed)); err != nil {
		return err
	}
	empty, err := piece.Value(ctx, v.oracle)
	if err != nil {
		return err
	}
	v.empty, v.lightest = float64(empty), math.Inf(1)
	for _, e := range v.tree.edges {
		if v.oracle.Less(empty, e.Weight) {
			v.lightest = min(v.lightest, float64(e.Weight-empty))
		}
	}
	return nil
}

// allows reports whether rounding explains that an edge's weight is not the value found.
func (v *verifier[V]) allows(i int, found V) bool {
	e := v.tree.edges[i]
	if num.Exact[V]() || e.Weight == submodular.Infinite[V]() || found == submodular.Infinite[V]() {
		return false
	}
	size, answers := math.Abs(float64(found)-v.empty), 4*float64(v.tree.Size())
	// What a sound build can be off by: the noise of a chain of the largest values, unless
	// that is much beside this cut, which the build then finds again.
	allowed := min(answers*v.oracle.Noise(V(v.oracle.Scale())), wantedAccuracy*size+answers*leastScaleRatio*v.oracle.Noise(found))
	if v.tree.errorBound > 0 {
		allowed = min(allowed, v.tree.edgeBound(i))
	} else {
		allowed = max(allowed, noise.Unstated(size, v.lightest))
	}
	return num.Magnitude(e.Weight-found) <= allowed+2*v.oracle.Noise(found)
}
