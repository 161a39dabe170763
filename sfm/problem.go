package sfm

import (
	"context"
	"slices"

	"github.com/cuttree/cuttree/internal/noise"
	"github.com/cuttree/cuttree/submodular"
)

// Problem is one SFM call as a [Minimizer] sees it: a submodular function g on
// the free elements 0, …, Size()-1. It is the user's function with some
// elements fixed inside the set and some outside, so g is not symmetric.
type Problem[V submodular.Value] struct {
	asker   *asker[V]
	judge   *judge[V]
	solver  *solver[V]
	view    *view[V]          // the free elements, then the inside, then the outside
	fixed   *[]submodular.Set // see terms; a pointer, so that a Problem stays comparable
	account *account[V]
	inexact noise.Error  // how far the minimizer's answer can be from the minimum
	slack   *noise.Later // the same for its set's exact value, if the minimizer has proved that

	gap   float64 // how far above the minimum the search may end
	level *V      // if not nil, it may end only on knowing which side of this the minimum is on
	early bool    // whether it has ended for one of those reasons

	usage    usage
	isMisled bool            // whether Function has had other values than Chain, so that Wolfe must solve it again
	tooLarge *PrecisionError // of Chain, which a minimizer may not hand on
}

// allowedGap returns the gap at which a search that has found this value may end early.
func (p *Problem[V]) allowedGap(best V) float64 {
	if p.level != nil {
		return difference(best, *p.level)
	}
	return p.gap
}

// slackOf returns the slack of the set that the minimizer has found.
func (p *Problem[V]) slackOf(value V) noise.Later {
	if p.slack != nil {
		return *p.slack
	}
	if p.Size() == 0 {
		return nil
	}
	return p.judge.noise.Above(0, noise.Answers(value, value))
}

// Size returns the number of free elements.
func (p *Problem[V]) Size() int { return p.account.Size }

// Eval returns g of the given free elements, for at most one query.
func (p *Problem[V]) Eval(ctx context.Context, elements []int) (V, error) {
	values, err := p.Chain(ctx, elements, nil)
	if err != nil {
		return 0, err
	}
	return values[0], nil
}

// Chain returns g(start ∪ order[:i]) for i from 0 to len(order), in one round.
// Each set costs a query unless its value is remembered.
func (p *Problem[V]) Chain(ctx context.Context, start, order []int) ([]V, error) {
	values, err := p.chainsOf(ctx, start, order, p.terms()...)
	if err != nil {
		return nil, err
	}
	values, withLeftOut := slices.Clip(values[:len(order)+1]), values[len(order)+1:]
	p.usage.values += len(values)
	return values, p.combine(values, withLeftOut)
}

// terms returns, for each value of f that g is made of, the user's elements that are
// fixed inside its set.
func (p *Problem[V]) terms() []submodular.Set {
	if p.fixed == nil {
		sets := []submodular.Set{p.view.originalSet(p.Size())}
		if p.isBound() {
			sets = append(sets, p.view.originalSet(p.Size(), p.Size()+2))
		}
		p.fixed = &sets
	}
	return *p.fixed
}

// chainsOf is Chain for each of some terms in turn.
func (p *Problem[V]) chainsOf(ctx context.Context, start, order []int, terms ...submodular.Set) ([]V, error) {
	starts, first := make([]submodular.Set, len(terms)), p.view.expand(start)
	for i, term := range terms {
		starts[i] = term.With(first...)
	}
	steps := make([][]int, len(order))
	for i, e := range order {
		steps[i] = p.view.originalsOf(e)
	}
	return p.asker.chains(ctx, p.account, starts, steps)
}

// Function returns the problem as a function of the kind that the user's contracts to,
// for a minimizer that reads its structure. Element Size() must be inside the set and
// element Size()+1 outside. Evaluating it directly bypasses the meter.
func (p *Problem[V]) Function() submodular.SymmetricSubmodular[V] {
	p.usage.readsFunction = true
	p.isMisled = p.solver.solvesModel
	if p.isBound() && !p.LeavesOut() {
		return p.ordinaryFunction()
	}
	return p.view.contracted()
}
