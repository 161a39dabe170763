package sfm

import (
	"context"
	"slices"

	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/noise"
	"github.com/cuttree/cuttree/submodular"
)

// slack returns g(S) - g(∅) - b(S). Submodularity keeps it from being negative,
// so a negative slack that noise does not explain is followed up.
func (w *wolfeRun[V]) slack(ctx context.Context, b base[V], s Cut[V]) (V, error) {
	slack, lost := s.Value-w.empty, V(0)
	for _, e := range s.Side {
		rest := slack - b.gain[e]
		taken := slack - rest
		slack, lost = rest, lost+(slack-(rest+taken))+(taken-b.gain[e]) // what rounding lost
	}
	slack += lost
	if slack < 0 && -float64(slack) > w.problem.judge.noise.Estimate(b.answers.Plus(1, noise.Answers(s.Value))) {
		return slack, w.witness(ctx, b, s.Side)
	}
	return slack, nil
}

// checkChain holds each prefix of a new chain against the current point, which
// costs no query unless the function breaks a law.
func (w *wolfeRun[V]) checkChain(ctx context.Context, order []int, values []V) error {
	if w.corral.x == nil {
		return nil
	}
	worst, excess, sum := 0, 0.0, 0.0
	for i, e := range order {
		sum += w.corral.x[e]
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
// than after only the part of that prefix in S. It returns nil if all such breaches
// are noise.
func (w *wolfeRun[V]) witness(ctx context.Context, b base[V], set []int) error {
	inSet := ints.Mask(len(w.free), set)
	thinned := slices.DeleteFunc(slices.Clone(b.order), func(e int) bool { return !inSet[e] })
	p := w.problem
	for _, term := range p.terms() {
		full, err := p.chainsOf(ctx, w.inside, ints.Pick(w.free, b.order), term)
		if err != nil {
			return err
		}
		thin, err := p.chainsOf(ctx, w.inside, ints.Pick(w.free, thinned), term)
		if err != nil {
			return err
		}
		original := func(chosen []int) submodular.Set { return term.Union(p.view.originalSet(w.set(chosen)...)) }
		err = p.asker.try(ctx, p.account, func(t *trial[V]) {
			j := 0
			for i, e := range b.order {
				if inSet[e] {
					t.submodular([4]V{full[i], thin[j+1], full[i+1], thin[j]}, func() (_, _ submodular.Set) {
						return original(b.order[:i]), original(thinned[:j+1])
					})
					j++
				}
			}
		})
		if err != nil {
			return err
		}
	}
	return nil
}
