// Package submodular defines symmetric submodular set functions, the input of
// every algorithm in this module.
//
// A function needs two methods, and [Func] makes one from a closure. [Connectivity] makes one
// from a submodular function that is not symmetric. The other interfaces
// here are optional abilities, which [AbilitiesOf] finds.
package submodular

import (
	"math"

	"github.com/cuttree/cuttree/internal/noise"
)

// Value is the type of a function's values. Results on int64 are exact.
// Results on float64 come with a bound on their error.
type Value interface{ int64 | float64 }

// Tolerance is the most by which a weight may be off, as a share of itself, in a
// float64 tree that states no error bound of its own.
const Tolerance = noise.Typed

// SymmetricSubmodular is a function f on the subsets of a ground set
// V = {0, …, Size()-1}. For all sets A and B it must obey
//
//	f(A) = f(V∖A)                      (symmetry)
//	f(A) + f(B) ≥ f(A∪B) + f(A∩B)      (submodularity)
//
// and give the same finite value each time. f(∅) need not be 0. A function that
// is caught breaking a law ends the run with a [LawError].
type SymmetricSubmodular[V Value] interface {
	// Size returns the number of elements in the ground set.
	Size() int
	// Eval returns f(s). Each call is one query.
	Eval(s Set) V
}

// Submodular is a function that need not be symmetric, but obeys the other laws of
// [SymmetricSubmodular].
type Submodular[V Value] interface {
	Size() int
	Eval(s Set) V
}

// Chainer is a function that evaluates nested sets faster than one by one.
type Chainer[V Value] interface {
	// EvalChain sets values[i] to f(start ∪ steps[0] ∪ … ∪ steps[i]). The steps
	// are disjoint from start and from each other, and may be empty. Each value
	// is one query.
	EvalChain(start Set, steps [][]int, values []V)
}

// Batcher is a function that takes many sets at once, and may answer them as it goes. It
// is used in place of a [Chainer].
type Batcher[V Value] interface {
	// EvalBatch calls answered with f(set(i)), for each i below count in rising order. It
	// may stop early once answered returns false, or if it is [Fallible] and has failed.
	// It returns how many sets reached the function, each of which is one query.
	EvalBatch(count int, set func(i int) Set, answered func(i int, value V) (more bool)) (asked int)
}

// Contractor is a function that contracts into a smaller one of its own kind,
// as a graph does.
type Contractor[V Value] interface {
	// Contract behaves as the function [Contract].
	Contract(groups [][]int) SymmetricSubmodular[V]
}

// Concurrent is a function that may be evaluated by several goroutines at once.
type Concurrent interface {
	// ConcurrentSafe is a marker and is never called.
	ConcurrentSafe()
}

// Fallible is a function whose evaluation can fail.
type Fallible interface {
	// Err returns the first failure. Once it is not nil, values are ignored.
	Err() error
}

// Rounded is a float64 function that knows about how much its arithmetic loses.
// Breaches of the laws within that are expected, and widen no tolerance.
type Rounded interface {
	// Tolerance returns how far an answer may be from the exact one.
	Tolerance() float64
}

// Tied is a function with elements that no finite cut separates, such as the
// ends of an edge of infinite weight. Its laws need hold only on the sets that
// split no tie; on the others it returns [Infinite].
type Tied interface {
	// Ties returns disjoint groups of elements that must stay together.
	Ties() [][]int
}

// Infinite returns the value of a set that splits a tie: math.MaxInt64 or +Inf.
func Infinite[V Value]() V {
	if V(1)/2 == 0 {
		return V(math.MaxInt64)
	}
	return V(math.Inf(1))
}

// Func returns the function on n elements that eval computes.
func Func[V Value](n int, eval func(s Set) V) SymmetricSubmodular[V] {
	return closure[V]{n, eval}
}

// ConcurrentFunc is [Func] for an eval that several goroutines may call at once.
func ConcurrentFunc[V Value](n int, eval func(s Set) V) SymmetricSubmodular[V] {
	return concurrentClosure[V]{closure[V]{n, eval}}
}

type closure[V Value] struct {
	size int
	eval func(Set) V
}

func (c closure[V]) Size() int    { return c.size }
func (c closure[V]) Eval(s Set) V { return c.eval(s) }

type concurrentClosure[V Value] struct{ closure[V] }

func (concurrentClosure[V]) ConcurrentSafe() {}
