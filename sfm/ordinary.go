package sfm

// The sum f(A) + f(A ∪ R) of [Oracle.Bound] is symmetric and submodular on the elements outside R. So a
// minimizer that is not [Bounding] gets it as an ordinary problem, in which R is no element.

import (
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/num"
	"github.com/cuttree/cuttree/internal/traits"
	"github.com/cuttree/cuttree/submodular"
)

// withoutLast returns the way to make that sum of a contraction whose last element is R. It returns nil if the
// sum would not be of the function's own kind, on which a minimizer may rely.
func (p *Problem[V]) withoutLast() func(submodular.SymmetricSubmodular[V]) (submodular.SymmetricSubmodular[V], error) {
	can := p.asker.can
	if p.asker.sum == nil && can.Contractor == nil && can.Chainer == nil && can.Batcher == nil {
		return byTwoValues[V]
	}
	return traits.WithoutLast(p.view.contracted())
}

func byTwoValues[V submodular.Value](f submodular.SymmetricSubmodular[V]) (submodular.SymmetricSubmodular[V], error) {
	last := f.Size() - 1
	return submodular.Func(last, func(s submodular.Set) V {
		a := submodular.NewSet(f.Size(), s.Elements()...)
		total := f.Eval(a) + f.Eval(a.With(last))
		if num.Exact[V]() {
			return total
		}
		return total / 2
	}), nil
}

// ordinaryFunction is [Problem.Function] for such a problem. If there is none, it returns f with R outside.
func (p *Problem[V]) ordinaryFunction() submodular.SymmetricSubmodular[V] {
	if without := p.withoutLast(); without != nil {
		if f, err := without(p.view.contracted()); err == nil {
			return f
		}
	}
	p.isMisled = true
	return submodular.Contract(p.view.contracted(), ints.Singletons(ints.Range(p.Size()+1)))
}
