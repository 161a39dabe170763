// Package sfm minimizes submodular functions and counts what that costs.
//
// SFM stands for submodular function minimization. An SFM call fixes some elements
// inside a set and some outside, and finds the cheapest way to place the others; its
// size is their number. A query is one value asked of the function, and a round is a
// batch of queries that do not depend on each other. [Minimize] makes a single call.
//
// Algorithms reach a function through an [Oracle], which guards each query and
// charges it to a [Meter]. [Oracle.Cut] poses one [Problem] to a [Minimizer]:
// [Wolfe] for any function, [BruteForce] for small ones, or one that knows the
// function's structure.
package sfm

import (
	"context"

	"github.com/cuttree/cuttree/internal/embedding"
	"github.com/cuttree/cuttree/submodular"
)

// Minimizer solves one call of submodular function minimization (SFM).
//
// It may also be [Local], [Bounding], a [Checker] or a [Sparsifier]. A type that embeds a
// minimizer and overrides its Minimize is none of those but by methods of its own, so that
// every call reaches it.
type Minimizer[V submodular.Value] interface {
	// Minimize returns a set of p's free elements of least value. The
	// minimizers of this module return the smallest such set; any other gives
	// a right tree too, at a higher cost.
	Minimize(ctx context.Context, p *Problem[V]) (Cut[V], error)
}

// Cut is a set of elements and its value.
type Cut[V submodular.Value] struct {
	Side  []int
	Value V
}

// Specialized is a function that brings its own minimizer, used when the caller
// names none. Such a function is trusted to obey its laws, and is not spot-checked.
type Specialized[V submodular.Value] interface {
	Minimizer() Minimizer[V]
}

// Sparsifier is a minimizer that can trade a function for a cheaper one before
// a tree is built.
type Sparsifier[V submodular.Value] interface {
	// Sparsify returns a function h, and the minimizer to use on it. The first
	// elements of h are those of f, and any two of them have the same minimum
	// cut value in both. No set is cheaper in h than its part of f is in f.
	//
	// The method expects to make about largeCalls SFM calls on the whole
	// function. If that is too few to pay for the work, h may be f.
	Sparsify(ctx context.Context, f submodular.SymmetricSubmodular[V], largeCalls int) (h submodular.SymmetricSubmodular[V], m Minimizer[V], err error)
}

// Local is a minimizer whose work can stay near the cut it finds, as a flow's
// does. Posing it a [Problem] would cost more than solving one, so it gets the
// whole function.
type Local[V submodular.Value] interface {
	// Sweep builds a Gomory-Hu tree by cutting each terminal from a growing sink.
	Sweep(ctx context.Context, f submodular.SymmetricSubmodular[V], job SweepJob[V]) error
	// PairCutter returns a function that finds a minimum cut between two
	// elements. The cut's side may be that of either.
	PairCutter(f submodular.SymmetricSubmodular[V]) (func(ctx context.Context, s, t int) (Cut[V], error), error)
}

// Checker is a minimizer that can check a whole tree in less time than one call for each
// edge would take.
type Checker[V submodular.Value] interface {
	// CheckTree returns -1 if the job's tree is a Gomory-Hu tree of f. Otherwise it returns
	// a terminal whose edge to its parent has a side of another value, or is no minimum cut.
	CheckTree(ctx context.Context, f submodular.SymmetricSubmodular[V], job CheckJob[V]) (faulty int, err error)
}

// MinimizerFor returns f's own minimizer if it is [Specialized], else [Wolfe].
func MinimizerFor[V submodular.Value](f submodular.SymmetricSubmodular[V]) Minimizer[V] {
	if IsSpecialized(f) {
		return f.(Specialized[V]).Minimizer()
	}
	return Wolfe[V]{}
}

// IsSpecialized reports whether f is [Specialized] in its own right, and not merely by
// embedding a function whose Eval or Size it overrides.
func IsSpecialized[V submodular.Value](f submodular.SymmetricSubmodular[V]) bool {
	return embedding.Shortcut[Specialized[V]](f, "Eval", "Size") != nil
}
