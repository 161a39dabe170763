package sketch

// Local proofs are cheap if the links of an element explain it, and are few or lie close
// together. A few elements' links show that, long before the sketch is whole.

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/submodular"
)

const (
	elementsPerRound = 4
	// The sample has one round for so many elements, up to mostRounds.
	sizePerRound, mostRounds = 64, 6
	// searchesPerElement is the sample's budget, in binary searches.
	searchesPerElement = 5
	// The sample ends early where a proof would see less than this share of the links.
	visibleToGoOn = 0.8
	// Links lie close together if their ends are linked this many times as much as random elements.
	closeFactor = 3
	// Guesses will then take about this many queries in place of a binary search.
	queriesIfClose = 3
)

// Sample is what a few elements say of the whole sketch.
type Sample struct {
	// Queries is about what each element will cost, or less if the sample was cut short.
	Queries float64
	// Visible is the share of the fall in an element's gain that the bound of
	// [sfm.Oracle.Bound] shows when it keeps only the element's links. For a graph it is 1.
	Visible float64
}

// sums are over the sampled elements.
type sums struct {
	searched, finished float64
	visible            float64 // of the finished
	// inner is the share of their own values that an element's neighbours lose as one set, and
	// innerByChance is what as many random elements of a graph lose.
	inner, innerByChance float64
}

func (s *sums) meanVisible() float64 {
	if s.finished == 0 {
		return 1
	}
	return s.visible / s.finished
}

// Sample finds the links of a few elements. It must come before [Learner.Learn], which reuses its work.
func (l *Learner[V]) Sample(ctx context.Context, random *rand.Rand) (Sample, error) {
	n, s := len(l.order), new(sums)
	rounds := min(max(n/sizePerRound, 1), mostRounds)
	for round := 1; round <= rounds && len(l.pending) == 0 && s.meanVisible() >= visibleToGoOn; round++ {
		places := slices.Collect(ints.Stratified(random, n, elementsPerRound))
		for _, place := range places {
			l.start(place)
		}
		if err := l.advance(ctx, searchesPerElement*ints.Log2(n)*(round*elementsPerRound+elementsPerRound/2)); err != nil {
			return Sample{}, err
		}
		for _, place := range places {
			if err := l.measure(ctx, place, s); err != nil {
				return Sample{}, err
			}
		}
	}
	sample := Sample{float64(l.asked) / s.searched, s.meanVisible()}
	if s.inner > closeFactor*s.innerByChance {
		sample.Queries *= queriesIfClose / math.Log2(float64(n))
	}
	l.graph.Doubtful = sample.Visible < 1-1e-6
	return sample, nil
}

// measure adds the element at a place to the sums.
func (l *Learner[V]) measure(ctx context.Context, place int, s *sums) error {
	s.searched++
	e, linked, apart := l.order[place], []int(nil), 0.0
	for other := range l.graph.Links(e) {
		if l.place[other] < place && !slices.Contains(linked, other) {
			linked = append(linked, other)
			apart += float64(l.alone[other] - l.Empty())
		}
	}
	fallAfter := func(with, without V) float64 { return l.fall(l.alone[e], l.Empty(), with, without) }
	fall := fallAfter(l.prefix[place+1], l.prefix[place])
	if fall <= 0 || apart <= 0 {
		return nil
	}
	links, rest := l.stored[0].With(linked...), l.prefixSet(place).Without(linked...)
	sets := []submodular.Set{links.With(e), links, rest.With(e), rest}
	f, err := l.oracle.Eval(ctx, len(sets), func(i int) submodular.Set { return sets[i] })
	if err != nil {
		return err
	}
	s.inner += 1 - float64(f[1]-l.Empty())/apart
	s.innerByChance += float64(len(linked)-1) / float64(len(l.order)-1)
	if !slices.ContainsFunc(l.pending, func(open *search[V]) bool { return open.element == e }) {
		s.finished++
		s.visible += min((fallAfter(f[0], f[1])+fall-fallAfter(f[2], f[3]))/2/fall, 1)
	}
	return nil
}
