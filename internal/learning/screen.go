package learning

// Screening tests the empty pattern of each element, until that shows no more links. That test does not depend
// on the order of peeling, so it is never in vain, and it shows most hidden links. A few elements go first,
// so that a function with many hidden links, such as a matroid's, is known for one at little cost.

import (
	"context"
	"slices"
)

// Each group of elements is groupGrowth times all before it, and the first has firstGroup.
const firstGroup, groupGrowth = 4, 8

type screening struct {
	started int   // in the chain's order
	open    []int // those of them that have not passed
	hidden  int   // the links that they have shown
}

// hiddenPerElement estimates how many more links there are, over the number of elements.
func (s *screening) hiddenPerElement(n int) float64 {
	if s.started == 0 {
		return 0
	}
	return float64(s.hidden) / float64(2*s.started) * float64(n-s.started) / float64(n)
}

func (l *Learner[V]) screen(ctx context.Context, isTooDear func() bool) error {
	s := &l.screening
	for !isTooDear() {
		if len(s.open) == 0 {
			end := min(max(firstGroup, (1+groupGrowth)*s.started), len(l.alone))
			s.open = slices.Clone(l.chain.order[s.started:end])
			s.started = end
		}
		count := min(len(s.open), l.spare()/(2+l.perSearch()))
		if count <= 0 {
			return nil
		}
		tests := make([]test, count)
		for i, e := range s.open[:count] {
			tests[i] = l.newTest(e, nil)
		}
		readings, err := l.runTests(ctx, tests)
		if err != nil {
			return err
		}
		s.open = s.open[count:]
		for i, t := range tests {
			if readings[i] != nil {
				continue
			}
			s.hidden++
			if len(t.earlier) < 2*l.settings.MostLinks { // a hub's other links show from their other ends
				s.open = append(s.open, t.element)
			}
		}
	}
	return nil
}
