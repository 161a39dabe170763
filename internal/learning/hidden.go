package learning

// A test that fails has a marginal that falls as B takes in R. A binary search over the prefixes of R finds an
// element at which it does. That one is linked to the tested element, and was not known to be.

import (
	"context"
	"slices"

	"github.com/cuttree/cuttree/submodular"
)

type hiddenSearch[V submodular.Value] struct {
	element  int
	inside   []int // B
	excluded []int // the elements outside R, in the chain's order
	// from and end are lengths of prefixes of R, and values has the four sets of the two.
	from, end int
	values    reading[V]
}

func (l *Learner[V]) newHiddenSearch(t test, pattern int, r reading[V]) *hiddenSearch[V] {
	excluded := slices.Concat(t.later, t.earlier, []int{t.element})
	slices.SortFunc(excluded, func(u, v int) int { return l.chain.place[u] - l.chain.place[v] })
	return &hiddenSearch[V]{element: t.element, inside: t.chosen(pattern), excluded: excluded, end: len(l.alone) - len(excluded), values: r}
}

// placeOf returns that in the chain of R's element at an index.
func (s *hiddenSearch[V]) placeOf(c *chain[V], index int) int {
	for _, e := range s.excluded {
		if c.place[e] <= index {
			index++
		}
	}
	return index
}

func (s *hiddenSearch[V]) middle() int { return (s.from + s.end) / 2 }

// halve keeps the half over which the marginal falls more.
func (s *hiddenSearch[V]) halve(without, with V) {
	first := reading[V]{s.values[0], s.values[1], without, with}
	second := reading[V]{without, with, s.values[2], s.values[3]}
	if first.fall() >= second.fall() {
		s.end = s.middle()
		s.values = first
	} else {
		s.from = s.middle()
		s.values = second
	}
}

// findHidden runs some searches side by side.
func (l *Learner[V]) findHidden(ctx context.Context, searches []*hiddenSearch[V]) error {
	c := &l.chain
	open := slices.Clone(searches)
	for {
		open = slices.DeleteFunc(open, func(s *hiddenSearch[V]) bool { return s.end-s.from == 1 })
		if len(open) == 0 {
			break
		}
		values, err := l.eval(ctx, peelPhase, 2*len(open), func(i int) submodular.Set {
			s := open[i/2]
			set := c.prefix(s.placeOf(c, s.middle())).Without(s.excluded...).With(s.inside...)
			if i%2 == 1 {
				return set.With(s.element)
			}
			return set
		})
		if err != nil {
			return err
		}
		for i, s := range open {
			s.halve(values[2*i], values[2*i+1])
		}
	}
	for _, s := range searches {
		l.graph.add(s.element, c.order[s.placeOf(c, s.from)], s.values.fall())
	}
	return nil
}
