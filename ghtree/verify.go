package ghtree

// A tree is a Gomory-Hu tree if each edge's side has the edge's weight, and no cheaper
// cut separates the edge's ends. Verify tests just that, and uses none of the methods.
//
// It takes the edges from heavy to light, and cuts the ends of each (verify_cuts.go). A minimizer
// that can check a whole tree faster does so first (verify_whole.go). A sparse function is learned
// first, and that clears edges with no more queries (verify_learned.go).

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strconv"

	"github.com/cuttree/cuttree/ghtree/internal/piece"
	"github.com/cuttree/cuttree/internal/hooks"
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
	// SkipLearning asks for an SFM call on the function itself for each edge, even if it is sparse.
	SkipLearning bool
}

// Verify checks that tree is a Gomory-Hu tree of f: that each edge's side has the
// edge's weight, and that no cheaper cut separates the edge's ends. It finds each
// such cut afresh, with none of the methods of [Build]. It shares with them only the learning of a sparse
// function, which it also does afresh.
//
// If the tree has an [Tree.Epsilon], a cut may be cheaper by that factor, measured above f(∅). With a
// [Tree.Below], the edges of that weight need no side. An unfinished tree never passes.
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
	if tree.unproved != nil {
		return 0, errors.New("the tree is that of a build that was stopped, so its values are only upper bounds")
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
	tree     *Tree[V]
	oracle   *sfm.Oracle[V]
	empty    V       // f(∅), for float64 or an ε
	lightest float64 // for float64, how far the lightest edge that is truly above that is so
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
	if v.tree.below != nil {
		sides = slices.DeleteFunc(sides, func(i int) bool { return !v.tree.hasSide(i) })
	} else if len(ties) == 0 {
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
	if err := v.checkCuts(ctx, ties, chosen); err != nil {
		return 0, err
	}
	return unchecked, nil
}

// checkCuts names a fault only by a value of the function itself.
func (v *verifier[V]) checkCuts(ctx context.Context, ties [][]int, edges []int) error {
	cutter, err := newEdgeCutter(v.oracle, ties)
	if err != nil {
		return err
	}
	clears, err := v.learn(ctx, ties, len(edges))
	if err != nil {
		return err
	}
	for done, i := range edges {
		e := Edge[V](v.tree.edges[i])
		isClear, err := clears(i)
		if err != nil {
			return err
		}
		if !isClear {
			value, err := cutter.cut(ctx, e)
			if err != nil {
				return err
			}
			if v.refutes(i, value) {
				return &EdgeError[V]{i, e, ErrNotMinimum, value}
			}
		}
		cutter.pass(e)
		if v.Progress != nil {
			v.Progress(done+1, len(edges))
		}
	}
	return nil
}

// refutes reports whether an edge is too heavy for a cut of some value between its ends.
func (v *verifier[V]) refutes(i int, value V) bool {
	most := v.stretched(value)
	return most < v.tree.edges[i].Weight && !v.allows(i, most)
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
	values, err := hooks.Of(v.oracle).EvalAfresh(ctx, len(finite), func(j int) submodular.Set { return side(finite[j]) })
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

// untied returns an oracle with each tie contracted, and which of its elements each old one is.
func untied[V submodular.Value](o *sfm.Oracle[V], ties [][]int) (_ *sfm.Oracle[V], classOf []int) {
	if len(ties) == 0 {
		return o, ints.Range(o.Size())
	}
	classes := ints.Complete(o.Size(), ties)
	return o.Contract(classes[:len(classes)-1]), ints.NewLabels[int](o.Size(), classes)
}

// measureNoise samples the laws of a float64 function, as a build does, and asks for f(∅) if that is needed.
func (v *verifier[V]) measureNoise(ctx context.Context, ties [][]int) (err error) {
	if !num.Exact[V]() {
		finite, _ := untied(v.oracle, ties)
		err = finite.SampleLaws(ctx, 4*min(spotChecks, v.tree.Size()), ints.Random(v.Seed))
	}
	if err != nil || num.Exact[V]() && v.tree.epsilon == 0 {
		return err
	}
	if v.empty, err = piece.Value(ctx, v.oracle); err != nil {
		return err
	}
	v.lightest = math.Inf(1)
	for _, e := range v.tree.edges {
		if v.oracle.Less(v.empty, e.Weight) {
			v.lightest = min(v.lightest, float64(e.Weight-v.empty))
		}
	}
	return nil
}

// stretched returns the most that an edge may weigh whose ends have this minimum cut. For
// integers it is exact, with ε read as the decimal that it prints as.
func (v *verifier[V]) stretched(least V) V {
	switch {
	case v.tree.epsilon == 0 || least == submodular.Infinite[V]() || least <= v.empty:
		return least
	case !num.Exact[V]():
		return min(least+V(v.tree.epsilon)*(least-v.empty), V(math.Nextafter(math.Inf(1), 0)))
	}
	epsilon, _ := new(big.Rat).SetString(strconv.FormatFloat(v.tree.epsilon, 'g', -1, 64))
	most := new(big.Int).Sub(big.NewInt(int64(least)), big.NewInt(int64(v.empty)))
	most.Mul(most, epsilon.Num()).Div(most, epsilon.Denom()).Add(most, big.NewInt(int64(least)))
	if !most.IsInt64() {
		return submodular.Infinite[V]() - 1
	}
	return min(V(most.Int64()), submodular.Infinite[V]()-1)
}

// allows reports whether rounding explains that an edge's weight is not the value found.
func (v *verifier[V]) allows(i int, found V) bool {
	e := v.tree.edges[i]
	if num.Exact[V]() || e.Weight == submodular.Infinite[V]() || found == submodular.Infinite[V]() {
		return false
	}
	size := num.Magnitude(found - v.empty)
	allowed := soundError(v.oracle, found, size)
	if v.tree.errorBound > 0 {
		allowed = min(allowed, v.tree.edgeBound(i))
	} else {
		allowed = max(allowed, noise.Unstated(size, v.lightest))
	}
	return num.Magnitude(e.Weight-found) <= allowed+2*v.oracle.Noise(found)
}

// soundError returns what a sound build can be off by, at a value that is so far above f(∅). That is
// the noise of a chain of the largest values, unless it is much beside this cut, which the build then finds again.
func soundError[V submodular.Value](o *sfm.Oracle[V], value V, size float64) float64 {
	answers := 4 * float64(o.Size())
	return min(answers*o.Noise(V(o.Scale())), wantedAccuracy*size+answers*leastScaleRatio*o.Noise(value))
}
