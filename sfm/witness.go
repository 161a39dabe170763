package sfm

import (
	"context"
	"slices"

	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/num"
	"github.com/cuttree/cuttree/submodular"
)

// slack returns g(S) - g(∅) - b(S). Submodularity keeps it from being negative,
// so a negative slack is followed up.
func (w *wolfeRun[V]) slack(ctx context.Context, b base[V], s Cut[V]) (V, error) {
	slack := s.Value - w.empty
	for _, e := range s.Side {
		slack -= b.gain[e]
	}
	if num.Less(slack, 0, w.problem.evaluator.scale) {
		return slack, w.witness(ctx, b, s.Side)
	}
	return slack, nil
}

// checkChain holds each prefix of a new chain against the current point, which
// costs no query unless the function is lawless.
func (w *wolfeRun[V]) checkChain(ctx context.Context, order []int, values []V) error {
	if w.corral.x == nil {
		return nil
	}
	worst, excess, sum := 0, 0.0, 0.0
	for i, e := range order {
		sum += w.corral.x[e] - w.corral.rounding[e]
		if over := sum - float64(values[i+1]-values[0]); over > excess {
			worst, excess = i+1, over
		}
	}
	if worst == 0 {
		return nil
	}
	for _, b := range w.corral.bases {
		if _, err := w.slack(ctx, b, Cut[V]{order[:worst], values[worst]}); err != nil {
			return err
		}
	}
	return nil
}

// witness looks for two sets that break submodularity, given that b(S) exceeds
// g(S) - g(∅): some element of S then gains more after its prefix in b's order
// than after only the part of that prefix in S.
func (w *wolfeRun[V]) witness(ctx context.Context, b base[V], set []int) error {
	p := w.problem
	inSet := ints.Mask(p.Size(), set)
	thinned := slices.DeleteFunc(slices.Clone(b.order), func(e int) bool { return !inSet[e] })
	full, err := p.Chain(ctx, nil, b.order)
	if err != nil {
		return err
	}
	thin, err := p.Chain(ctx, nil, thinned)
	if err != nil {
		return err
	}
	j := 0
	for i, e := range b.order {
		if !inSet[e] {
			continue
		}
		if values := []V{full[i], thin[j+1], full[i+1], thin[j]}; num.SumLess(values[0], values[1], values[2], values[3], p.evaluator.scale) {
			square := num.Square(p.originalSet(b.order[:i]), p.originalSet(thinned[:j+1]))
			return &submodular.LawError[V]{Law: submodular.ErrNotSubmodular, Sets: square, Values: values}
		}
		j++
	}
	return nil // rounding errors added up, each within the tolerance
}
