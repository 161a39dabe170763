package testkit

import (
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/submodular"
)

// Shuffled returns f with its elements renamed at random, so that their order tells
// nothing, and with its values multiplied by a factor. It offers values alone.
func Shuffled[V, W submodular.Value](f submodular.SymmetricSubmodular[V], factor W) submodular.SymmetricSubmodular[W] {
	return ShuffledBy(f, factor, 5)
}

// ShuffledBy is [Shuffled] with a choice of the shuffle.
func ShuffledBy[V, W submodular.Value](f submodular.SymmetricSubmodular[V], factor W, seed uint64) submodular.SymmetricSubmodular[W] {
	return shuffled[V, W]{f, ints.Random(seed).Perm(f.Size()), factor}
}

// Renamed returns f with its elements renamed at random, and of the same kind if it can be contracted.
func Renamed[V submodular.Value](f submodular.SymmetricSubmodular[V], seed uint64) submodular.SymmetricSubmodular[V] {
	order := ints.Random(seed).Perm(f.Size())
	return submodular.Contract(f, ints.Singletons(order[1:]))
}

type shuffled[V, W submodular.Value] struct {
	f      submodular.SymmetricSubmodular[V]
	names  []int
	factor W
}

func (s shuffled[V, W]) Size() int { return len(s.names) }

func (s shuffled[V, W]) rename(set submodular.Set) submodular.Set {
	return submodular.NewSet(s.Size(), ints.Pick(s.names, set.Elements())...)
}

func (s shuffled[V, W]) Eval(set submodular.Set) W { return s.factor * W(s.f.Eval(s.rename(set))) }

// EvalChain only saves time. It changes no count.
func (s shuffled[V, W]) EvalChain(start submodular.Set, steps [][]int, values []W) {
	set, renamed, answers := s.rename(start), make([][]int, len(steps)), make([]V, len(steps))
	for i, step := range steps {
		renamed[i] = ints.Pick(s.names, step)
	}
	if chainer, ok := s.f.(submodular.Chainer[V]); ok {
		chainer.EvalChain(set, renamed, answers)
	} else {
		for i, step := range renamed {
			set = set.With(step...)
			answers[i] = s.f.Eval(set)
		}
	}
	for i, answer := range answers {
		values[i] = s.factor * W(answer)
	}
}
