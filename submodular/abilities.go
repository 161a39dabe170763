package submodular

import (
	"fmt"
	"slices"

	"github.com/cuttree/cuttree/internal/embedding"
	"github.com/cuttree/cuttree/internal/ints"
)

// Abilities holds the optional interfaces that this module uses of a function. A field is
// nil if the function lacks that ability.
type Abilities[V Value] struct {
	Chainer    Chainer[V]
	Batcher    Batcher[V]
	Contractor Contractor[V]
	Concurrent Concurrent
	Modelled   Modelled

	size     int
	fallible Fallible
	rounded  Rounded
	tied     Tied
}

// AbilitiesOf returns what f can do.
//
// A type that embeds a function and overrides its Eval or Size is another function. It is no
// [Chainer], [Batcher], [Contractor], [Concurrent] or [Modelled] but by methods of its own, since the
// embedded ones speak for the embedded function. It stays [Fallible], [Rounded] and [Tied].
func AbilitiesOf[V Value](f SymmetricSubmodular[V]) Abilities[V] {
	a := Abilities[V]{
		Chainer:    embedding.Shortcut[Chainer[V]](f, "Eval", "Size"),
		Batcher:    embedding.Shortcut[Batcher[V]](f, "Eval", "Size"),
		Contractor: embedding.Shortcut[Contractor[V]](f, "Eval", "Size"),
		Concurrent: embedding.Shortcut[Concurrent](f, "Eval"),
		Modelled:   embedding.Shortcut[Modelled](f, "Eval", "Size"),
		size:       f.Size(),
	}
	a.fallible, _ = f.(Fallible)
	a.rounded, _ = f.(Rounded)
	a.tied, _ = f.(Tied)
	return a
}

// Err returns the failure of a [Fallible] function, and else nil.
func (a Abilities[V]) Err() error {
	if a.fallible == nil {
		return nil
	}
	return a.fallible.Err()
}

// Model returns that of a [Modelled] function, and else nil.
func (a Abilities[V]) Model() *Model {
	if a.Modelled == nil {
		return nil
	}
	return a.Modelled.Model()
}

// Tolerance returns that of a [Rounded] function, and else 0.
func (a Abilities[V]) Tolerance() float64 {
	if a.rounded == nil {
		return 0
	}
	return a.rounded.Tolerance()
}

// Ties returns a [Tied] function's groups of two or more. It is an error if they overlap.
func (a Abilities[V]) Ties() ([][]int, error) {
	if a.tied == nil {
		return nil, nil
	}
	ties := slices.DeleteFunc(slices.Clone(a.tied.Ties()), func(tie []int) bool { return len(tie) < 2 })
	if err := ints.CheckDistinct(slices.Concat(ties...), a.size); err != nil {
		return nil, fmt.Errorf("the function's ties: %w", err)
	}
	return ties, nil
}
