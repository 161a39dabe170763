package testkit

import (
	"pgregory.net/rapid"

	"github.com/cuttree/cuttree/internal/num"
	"github.com/cuttree/cuttree/submodular"
)

// CheckChain holds a function's own way to evaluate a chain, if it has one, against
// single sets. The chain starts with the first group and adds the others.
func CheckChain[V submodular.Value](t rapid.TB, f submodular.SymmetricSubmodular[V], groups [][]int) {
	t.Helper()
	chainer, ok := f.(submodular.Chainer[V])
	if !ok {
		return
	}
	s, values := submodular.NewSet(f.Size(), groups[0]...), make([]V, len(groups)-1)
	chainer.EvalChain(s, groups[1:], values)
	for i, value := range values {
		if s = s.With(groups[i+1]...); num.Magnitude(value-f.Eval(s)) > 1e-9 {
			t.Errorf("the chain gives f(%v) = %v, and the set alone %v", s, value, f.Eval(s))
		}
	}
}
