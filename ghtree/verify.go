package ghtree

import (
	"context"
	"fmt"

	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/laws"
	"github.com/cuttree/cuttree/internal/num"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// VerifyOptions configures [Verify]. The zero value asks for the full check.
type VerifyOptions[V submodular.Value] struct {
	// Minimizer, Meter, Workers and Progress are as in [Options].
	Minimizer sfm.Minimizer[V]
	Meter     *sfm.Meter
	Workers   int
	Progress  func(done, total int)
	// Sample, if positive, asks for the quick check: every side is evaluated,
	// but only this many edges, drawn by Seed, are shown to be minimum cuts.
	Sample int
	Seed   uint64
}

// Verify checks that tree is a Gomory-Hu tree of f: that each edge's side has the
// edge's weight, and that no cheaper cut separates the edge's ends. It finds each
// such cut afresh in the whole function, with none of the shortcuts of [Build].
//
// A wrong tree gives an [EdgeError]. Otherwise unchecked is the number of edges
// that a quick check did not show to be minimum cuts: any of them may be too
// heavy. The options may be nil.
func Verify[V submodular.Value](ctx context.Context, f submodular.SymmetricSubmodular[V], tree *Tree[V], options *VerifyOptions[V]) (unchecked int, err error) {
	var o VerifyOptions[V]
	if options != nil {
		o = *options
	}
	if f.Size() != tree.Size() {
		return 0, fmt.Errorf("the tree has %d elements and the function %d", tree.Size(), f.Size())
	}
	oracle := sfm.NewOracle(f, &sfm.Options[V]{Minimizer: o.Minimizer, Meter: o.Meter, Workers: o.Workers}).At("verify", 0)
	ties, err := laws.Ties(f)
	if err != nil {
		return 0, err
	}
	classes := ints.Complete(f.Size(), ties)
	classOf := ints.NewLabels[int](f.Size(), classes)
	if err := verifySides(ctx, oracle, tree, ties); err != nil {
		return 0, err
	}
	if len(classes) < f.Size() {
		oracle = oracle.Contract(classes[:len(classes)-1])
	}
	cutPair, err := oracle.PairCutter()
	if err != nil {
		return 0, err
	}
	chosen := ints.Range(len(tree.edges))
	if 0 < o.Sample && o.Sample < len(chosen) {
		ints.Shuffle(ints.Random(o.Seed), chosen)
		chosen = chosen[:o.Sample]
	}
	for done, i := range chosen {
		if e := tree.edges[i]; classOf[e.U] != classOf[e.V] {
			cut, err := cutPair(ctx, classOf[e.U], classOf[e.V])
			if err != nil {
				return 0, err
			}
			if num.Less(cut.Value, e.Weight, oracle.Scale()) {
				return 0, &EdgeError[V]{i, e, ErrNotMinimum, cut.Value}
			}
		}
		if o.Progress != nil {
			o.Progress(done+1, len(chosen))
		}
	}
	return len(tree.edges) - len(chosen), nil
}

func verifySides[V submodular.Value](ctx context.Context, oracle *sfm.Oracle[V], tree *Tree[V], ties [][]int) error {
	side := func(i int) submodular.Set { return tree.side(i, tree.edges[i].U) }
	var finite []int // a side that splits a tie is not asked for
	for i, e := range tree.edges {
		if len(ties) == 0 || !laws.SplitsTie(side(i), ties) {
			finite = append(finite, i)
		} else if e.Weight != submodular.Infinite[V]() {
			return &EdgeError[V]{i, e, ErrWrongSide, submodular.Infinite[V]()}
		}
	}
	values, err := oracle.Eval(ctx, len(finite), func(j int) submodular.Set { return side(finite[j]) })
	if err != nil {
		return err
	}
	for j, i := range finite {
		if e := tree.edges[i]; num.Differ(values[j], e.Weight, oracle.Scale()) {
			return &EdgeError[V]{i, e, ErrWrongSide, values[j]}
		}
	}
	return nil
}
