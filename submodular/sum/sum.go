// Package sum makes a symmetric submodular function from terms, each of which depends on a few elements.
//
// A sum is far cheaper than the same function as a black box. It is solved by flows, without
// queries, if each of its terms is one of these:
//
//   - a graph or a hypergraph,
//   - a [Concave] function of the size of the smaller side,
//   - any function of up to four elements,
//   - a function of up to eight that turns out to depend only on the size of a side.
//
// Otherwise a query evaluates only the terms that its set splits, and the terms' elements
// tell the default method where to look.
package sum

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/num"
	"github.com/cuttree/cuttree/submodular"
)

// Builder collects the terms of a sum. The zero Builder is ready.
type Builder[V submodular.Value] struct{ given []given[V] }

// recipe is the terms of a sum, so that it can be a term of another. A contraction has none.
type recipe[V submodular.Value] []given[V]

func (r recipe[V]) parts() []given[V] { return r }

type given[V submodular.Value] struct {
	factor   V
	f        submodular.SymmetricSubmodular[V]
	elements []int
}

// Add adds f times a factor that is not negative. Element i of f is elements[i] of the sum. If none
// are listed, each element of f keeps its number.
func (b *Builder[V]) Add(factor V, f submodular.SymmetricSubmodular[V], elements ...int) {
	if len(elements) == 0 && f != nil {
		elements = ints.Range(f.Size())
	}
	b.given = append(b.given, given[V]{factor, f, slices.Clone(elements)})
}

// AddFunc is [Builder.Add] for a closure. It gets subsets of 0 to len(elements)-1, which are
// positions in the list.
func (b *Builder[V]) AddFunc(factor V, eval func(s submodular.Set) V, elements ...int) {
	b.Add(factor, submodular.Func(len(elements), eval), elements...)
}

// Build returns the sum, on n elements. It evaluates each term of up to eight elements on all
// its sets, and never again, and tests the laws on those. It tests larger terms on a sample.
//
// A fault in a term is a [TermError], whether Build finds it or a later run does.
func (b *Builder[V]) Build(ctx context.Context, n int) (submodular.SymmetricSubmodular[V], error) {
	if n < 0 || n > math.MaxInt32 {
		return nil, fmt.Errorf("a sum cannot have %d elements", n)
	}
	s, concurrent := &termSum[V]{size: n, recipe: slices.Clone(b.given)}, true
	for i, g := range b.given {
		source := &source{i, g.elements, n}
		err := g.check(n)
		if err == nil && g.factor > 0 {
			err = s.include(ctx, g, source)
		}
		if err != nil || ctx.Err() != nil {
			return nil, cmp.Or(ctx.Err(), blame[V](source, err))
		}
	}
	total := s.offsetSize
	for _, t := range s.terms {
		total += t.most
		concurrent = concurrent && (t.function == nil || t.can.Concurrent != nil)
	}
	if num.Exact[V]() && total >= 1<<62 || math.IsInf(total, 0) {
		return nil, fmt.Errorf("the terms can add up to %.3g, which overflows; scale them down", total)
	}
	if f := s.asNetwork(); f != nil {
		return f, nil
	}
	if s.index(); concurrent {
		return concurrentSum[V]{s}, nil
	}
	return s, nil
}

func (g given[V]) check(n int) error {
	switch {
	case g.f == nil:
		return errors.New("its function is nil")
	case !(g.factor >= 0) || math.IsInf(float64(g.factor), 1):
		return fmt.Errorf("its factor must be finite and not negative, not %v", g.factor)
	case g.f.Size() != len(g.elements):
		return fmt.Errorf("its function has %d elements, and %d are listed", g.f.Size(), len(g.elements))
	}
	sorted := slices.Sorted(slices.Values(g.elements))
	for i, e := range sorted {
		if e < 0 || e >= n {
			return fmt.Errorf("element %d is outside a ground set of %d", e, n)
		} else if i > 0 && e == sorted[i-1] {
			return fmt.Errorf("element %d is listed twice", e)
		}
	}
	if ties, err := submodular.AbilitiesOf(g.f).Ties(); err != nil || len(ties) > 0 {
		return errors.New("it has infinite weights; merge those elements first")
	}
	return nil
}
