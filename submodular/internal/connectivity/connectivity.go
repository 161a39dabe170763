// Package connectivity makes a symmetric function g(S) + g(V∖S) - g(V) of a
// submodular g that is cheapest to evaluate along an order of the elements.
package connectivity

import (
	"slices"

	"github.com/cuttree/cuttree/submodular"
)

// Function evaluates a whole chain with two calls of its prefixes: one along the
// chain and one against it.
type Function[V submodular.Value] struct {
	N int
	// Prefixes returns g(order[:i]) for i from 0 to N.
	Prefixes func(order []int) []V
}

// Size returns the number of elements.
func (f Function[V]) Size() int { return f.N }

// Eval returns the value of one set.
func (f Function[V]) Eval(s submodular.Set) V {
	var value [1]V
	f.EvalChain(s, [][]int{nil}, value[:])
	return value[0]
}

// EvalChain implements [submodular.Chainer].
func (f Function[V]) EvalChain(start submodular.Set, steps [][]int, values []V) {
	added := slices.Concat(steps...)
	order := slices.Concat(start.Elements(), added, start.With(added...).Complement().Elements())
	forward := f.Prefixes(order)
	slices.Reverse(order)
	backward := f.Prefixes(order)
	size := start.Len()
	for i, step := range steps {
		// Each pass has its own g(V), so that rounding leaves f(∅) and f(V) exact.
		if size += len(step); 2*size < f.N {
			values[i] = forward[size] + (backward[f.N-size] - backward[f.N])
		} else {
			values[i] = backward[f.N-size] + (forward[size] - forward[f.N])
		}
	}
}
