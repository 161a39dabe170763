package globalcut

import (
	"errors"

	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// errUnbeatable stops the search at a cut that costs no more than the empty set.
var errUnbeatable = errors.New("no cut can be lighter")

// lightest is the lightest cut so far. As the goal of local proofs, it is their ceiling, and keeps none in a tree.
type lightest[V submodular.Value] struct {
	cut    sfm.Cut[V]
	oracle *sfm.Oracle[V]
	empty  V
	stop   func(cause error)
}

func newLightest[V submodular.Value](o *sfm.Oracle[V], empty V, stop func(cause error)) *lightest[V] {
	return &lightest[V]{cut: sfm.Cut[V]{Value: submodular.Infinite[V]()}, oracle: o, empty: empty, stop: stop}
}

func (l *lightest[V]) Ceiling() V { return l.cut.Value }

func (l *lightest[V]) Offer(cut sfm.Cut[V]) (keep bool) {
	if cut.Value >= l.cut.Value {
		return false
	}
	l.cut = cut
	if !l.oracle.Less(l.empty, cut.Value) {
		l.stop(errUnbeatable)
	}
	return false
}
