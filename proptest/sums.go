package proptest

import (
	"context"
	"fmt"

	"pgregory.net/rapid"

	"github.com/cuttree/cuttree/ghtree"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/num"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
	"github.com/cuttree/cuttree/submodular/sum"
)

// Term is one term of a sum, as [sum.Builder.Add] takes it.
type Term[V submodular.Value] struct {
	Factor   V
	Function submodular.SymmetricSubmodular[V]
	Elements []int
}

// Terms draws the terms of a sum on n elements, each a function of at most so many. Most are on
// elements that lie close together, and few are on the same.
func (g Generator[V]) Terms(n, widest int) *rapid.Generator[[]Term[V]] {
	return rapid.Custom(func(t *rapid.T) (terms []Term[V]) {
		rapid.Just(n).Draw(t, "n")
		for first := range n {
			terms = append(terms, rapid.SliceOfN(rapid.Custom(func(t *rapid.T) Term[V] {
				f := g.Between(1, min(widest, n)).Draw(t, "function")
				reach := min(n, f.Size()*rapid.SampledFrom([]int{1, 2, n}).Draw(t, "spread"))
				elements := rapid.Permutation(ints.Range(reach)).Draw(t, "elements")[:f.Size()]
				for i := range elements {
					elements[i] = (first + elements[i]) % n
				}
				return Term[V]{V(weights().Draw(t, "factor")), f, elements}
			}), 0, 2).Draw(t, "terms")...)
		}
		return terms
	})
}

// CheckSum builds the tree of a sum of terms on n elements, and checks it against the same function as
// a black box, which evaluates every term for each query. The options may be nil.
func CheckSum[V submodular.Value](ctx context.Context, n int, terms []Term[V], options *ghtree.Options[V]) error {
	var b sum.Builder[V]
	for _, t := range terms {
		b.Add(t.Factor, t.Function, t.Elements...)
	}
	f, err := b.Build(ctx, n)
	if err != nil {
		return err
	}
	tree, stats, err := ghtree.Build(ctx, f, options)
	if err != nil {
		return err
	}
	blackBox := submodular.Func(n, func(s submodular.Set) (total V) {
		for _, t := range terms {
			own := submodular.NewSet(t.Function.Size())
			for i := range t.Function.Size() {
				if len(t.Elements) == 0 && s.Has(i) || len(t.Elements) > 0 && s.Has(t.Elements[i]) {
					own = own.With(i)
				}
			}
			total += t.Factor * t.Function.Eval(own)
		}
		return total
	})
	if n <= sfm.MaxExhaustive && num.Exact[V]() {
		err = CheckTree(blackBox, tree)
	} else {
		_, err = ghtree.Verify(ctx, blackBox, tree, &ghtree.VerifyOptions[V]{Tolerance: stats.Tolerance})
	}
	if err != nil {
		return fmt.Errorf("the tree of the sum is not that of the black box: %w", err)
	}
	return nil
}
