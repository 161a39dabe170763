package sfm

// The methods choose their strategies by how a minimizer works. A [Bounding] one says so itself. Any other
// is watched on one small call, so that it is treated like the one of this module that works alike.

import (
	"context"

	"github.com/cuttree/cuttree/internal/ints"
)

// usage is what a minimizer has done with a problem.
type usage struct {
	values        int  // that it asked through the problem
	readsFunction bool // whether it called Function
}

// Probe settles [handle.TakesBounds] and [handle.ByQueries]. The oracle must have at least four elements.
func (h handle[V]) Probe(ctx context.Context) error {
	const size = 2
	o, s := h.o, h.o.solver
	if s.isKnown {
		return nil
	}
	p := o.problem(ints.Singletons(ints.Range(size)), []int{size})
	defer o.close(p.account)
	if _, err := o.solve(ctx, p); err != nil {
		return err
	}
	s.isKnown = true
	s.byQueries = p.usage.values > size // no fewer prove a minimum
	s.takesBounds = !p.usage.readsFunction || p.withoutLast() != nil
	return nil
}

// TakesBounds reports whether the minimizer itself can solve the problems of [Oracle.Bound].
func (h handle[V]) TakesBounds() bool { return h.o.solver.takesBounds }

// ByQueries reports whether it is known to work by queries.
func (h handle[V]) ByQueries() bool { return h.o.solver.byQueries }
