package submodular

import (
	"cmp"
	"slices"

	"github.com/cuttree/cuttree/internal/ints"
)

// Contract returns f with each group merged into one element. Element i of the
// result stands for groups[i], and one more, last element stands for everything
// in no group, even if that is nothing. The groups must be disjoint.
//
// If f is a [Contractor], its own method does the work. Otherwise the result has all of
// f's other [Abilities].
func Contract[V Value](f SymmetricSubmodular[V], groups [][]int) SymmetricSubmodular[V] {
	can := AbilitiesOf(f)
	if can.Contractor != nil {
		return can.Contractor.Contract(groups)
	}
	c := contraction[V]{f: f, can: can}
	c.ties, c.badTies = can.Ties()
	return c.of(groups)
}

type contraction[V Value] struct {
	f       SymmetricSubmodular[V]
	can     Abilities[V]
	ties    [][]int // of f
	badTies error
	members [][]int
}

// of returns the contraction of c.f to some groups of its elements.
func (c contraction[V]) of(groups [][]int) SymmetricSubmodular[V] {
	c.members = append(slices.Clip(groups), ints.Except(c.f.Size(), slices.Concat(groups...)...))
	// An ability is a method, so each set of them needs a type.
	type (
		plain  = *contraction[V]
		chains = contractedChainer[V]
		rounds = contractedBatcher[V]
	)
	switch concurrent := c.can.Concurrent; {
	case c.can.Batcher != nil && concurrent != nil:
		return struct {
			rounds
			Concurrent
		}{rounds{chains{&c}}, concurrent}
	case c.can.Batcher != nil:
		return rounds{chains{&c}}
	case c.can.Chainer != nil && concurrent != nil:
		return struct {
			chains
			Concurrent
		}{chains{&c}, concurrent}
	case c.can.Chainer != nil:
		return chains{&c}
	case concurrent != nil:
		return struct {
			plain
			Concurrent
		}{&c, concurrent}
	}
	return &c
}

func (c *contraction[V]) Size() int          { return len(c.members) }
func (c *contraction[V]) Eval(s Set) V       { return c.f.Eval(c.original(s)) }
func (c *contraction[V]) Err() error         { return cmp.Or(c.badTies, c.can.Err()) }
func (c *contraction[V]) Tolerance() float64 { return c.can.Tolerance() }

// Contract refers back to the original function, so nesting costs nothing.
func (c *contraction[V]) Contract(groups [][]int) SymmetricSubmodular[V] {
	return c.of(c.expand(groups...))
}

func (c *contraction[V]) Model() *Model {
	model := c.can.Model()
	if model == nil {
		return nil
	}
	return model.relabelled(ints.NewLabels[int](c.f.Size(), c.members))
}

func (c *contraction[V]) Ties() [][]int {
	groupOf := ints.NewLabels[int](c.f.Size(), c.members)
	tied := ints.NewPartition(c.Size())
	for _, tie := range c.ties {
		for _, e := range tie {
			tied.Union(groupOf[tie[0]], groupOf[e])
		}
	}
	return tied.Classes(2)
}

func (c *contraction[V]) original(s Set) Set { return NewSet(c.f.Size(), c.expand(s.Elements())[0]...) }

func (c *contraction[V]) expand(groups ...[]int) [][]int {
	originals := make([][]int, len(groups))
	for i, group := range groups {
		originals[i] = ints.Gather(c.members, group)
	}
	return originals
}

type contractedChainer[V Value] struct{ *contraction[V] }

func (c contractedChainer[V]) EvalChain(start Set, steps [][]int, values []V) {
	if c.can.Chainer != nil {
		c.can.Chainer.EvalChain(c.original(start), c.expand(steps...), values)
		return
	}
	for i, step := range steps {
		start = start.With(step...)
		values[i] = c.Eval(start)
	}
}

type contractedBatcher[V Value] struct{ contractedChainer[V] }

func (c contractedBatcher[V]) EvalBatch(count int, set func(int) Set, answered func(int, V) bool) int {
	return c.can.Batcher.EvalBatch(count, func(i int) Set { return c.original(set(i)) }, answered)
}
