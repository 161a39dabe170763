package learning

// Learning is cheap if the links are few. Local proofs are cheap if the links of an element explain it, and
// are few or lie close together. A few elements' links show that, long before all are found.

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/num"
	"github.com/cuttree/cuttree/submodular"
)

const (
	elementsPerRound = 4
	// The sample has one round for so many elements, up to mostRounds.
	sizePerRound, mostRounds = 64, 6
	mostSampled              = elementsPerRound * mostRounds
	// searchesPerElement is the sample's budget, in binary searches.
	searchesPerElement = 5
	// Links explain their elements if a proof would see this share of them.
	leastVisible = 0.8
	// A link is tested against so many stand-ins, taken together.
	standIns = 4
	// Links lie close together if their ends are linked this many times as much as random elements.
	closeFactor = 3
	// Guesses will then take about this many queries in place of a binary search.
	queriesIfClose = 3
)

// Sample is what a few elements say of the whole function.
type Sample struct {
	// Queries is about what each element will cost.
	Queries float64
	// Visible is the share of the fall in an element's marginal that the bound of
	// a local proof shows when it keeps only the element's links. For a graph it is 1.
	Visible float64
	// ToLearn is about what each element will cost if the function is learned, or +Inf if the sample was cut short.
	ToLearn float64
}

// IsFaithful reports whether the links explain their elements.
func (s Sample) IsFaithful() bool { return s.Visible >= leastVisible }

// sums are over the sampled elements.
type sums struct {
	searched, finished float64
	links              float64 // to earlier elements
	visible            float64 // of the finished
	// inner is the share of their own values that an element's neighbours lose as one set, and
	// innerByChance is what as many random elements of a graph lose.
	inner, innerByChance float64
	// An element's first link is replaced if a few random elements make its marginal fall too.
	tested, replaced float64
}

// isDense reports whether any element would do for most links. A search then finds few, but they mean nothing.
func (s *sums) isDense() bool { return s.replaced > s.tested/2+1 }

func (s *sums) meanVisible() float64 {
	if s.finished == 0 {
		return 1
	}
	return s.visible / s.finished
}

// Sample finds the links of a few elements. It must come before [Learner.FindLinks], which reuses its work.
func (l *Learner[V]) Sample(ctx context.Context, random *rand.Rand) (Sample, error) {
	n, s := len(l.alone), new(sums)
	rounds := min(max(n/sizePerRound, 1), mostRounds)
	for round := 1; round <= rounds && len(l.search.pending) == 0 && !s.isDense(); round++ {
		places := slices.Collect(ints.Stratified(random, n, elementsPerRound))
		for _, place := range places {
			l.startSearch(place)
		}
		if err := l.advance(ctx, searchesPerElement*ints.Log2(n)*(round*elementsPerRound+elementsPerRound/2)); err != nil {
			return Sample{}, err
		}
		if err := l.measure(ctx, places, s); err != nil {
			return Sample{}, err
		}
	}
	sample := Sample{Queries: (float64(l.search.asked) + l.queriesLeft()) / s.searched, Visible: s.meanVisible(), ToLearn: math.Inf(1)}
	if s.isDense() {
		sample.Queries = float64(n) / 2
		return sample, nil
	}
	if s.inner > closeFactor*s.innerByChance {
		sample.Queries *= queriesIfClose / math.Log2(float64(n))
	}
	if len(l.search.pending) == 0 {
		// Where the links are not all visible, some are hidden.
		sample.ToLearn = (sample.Queries + queriesPerPattern*math.Exp2(s.links/s.searched)) / math.Pow(max(sample.Visible, 0.5), 3)
	}
	return sample, nil
}

// queriesLeft takes the links that the open searches have yet to find to lie as close as those before them.
func (l *Learner[V]) queriesLeft() (left float64) {
	for _, s := range l.search.pending {
		passed := s.spans[len(s.spans)-1].from
		ahead := s.spans[0].end - passed
		left += min(float64(s.asked*ahead)/float64(passed+1), float64(ahead))
	}
	return left
}

// sampled is an element whose marginal falls over its links.
type sampled struct {
	place  int
	linked []int // to it, before it in the chain
}

// measure adds the elements at some places to the sums, in one round.
func (l *Learner[V]) measure(ctx context.Context, places []int, s *sums) error {
	c := &l.chain
	var list []sampled
	var sets []submodular.Set
	for _, place := range places {
		e := c.order[place]
		linked := slices.DeleteFunc(slices.Clone(l.graph.neighbours[e]), func(other int) bool { return c.place[other] > place })
		s.searched++
		s.links += float64(len(linked))
		if l.fallAfter(e, c.values[place+1], c.values[place]) > 0 && l.apart(linked) > 0 {
			links := submodular.NewSet(len(l.alone), linked...)
			rest := c.prefix(place).Without(linked...)
			sets = append(sets, links.With(e), links, rest.With(e), rest)
			list = append(list, sampled{place, linked})
		}
	}
	if len(sets) == 0 {
		return nil
	}
	values, err := l.source.Eval(ctx, linkPhase, len(sets), func(i int) submodular.Set { return sets[i] })
	if err != nil {
		return err
	}
	for i, one := range list {
		l.addTo(s, one, [4]V(values[4*i:]))
	}
	if s.meanVisible() >= leastVisible || !l.settings.StandIns {
		return nil
	}
	return l.replaceLinks(ctx, list, s)
}

// replaceLinks puts in the place of each element's first link those that follow it in the chain, and are not linked.
func (l *Learner[V]) replaceLinks(ctx context.Context, list []sampled, s *sums) error {
	c := &l.chain
	var sets []submodular.Set
	for _, one := range list {
		e := c.order[one.place]
		first := slices.Min(ints.Pick(c.place, one.linked))
		others := slices.DeleteFunc(slices.Clone(c.order[first:]), func(u int) bool { return u == e || slices.Contains(one.linked, u) })
		replaced := c.prefix(first).With(others[:min(standIns, len(others))]...)
		sets = append(sets, replaced.With(e), replaced)
	}
	values, err := l.source.Eval(ctx, linkPhase, len(sets), func(i int) submodular.Set { return sets[i] })
	if err != nil {
		return err
	}
	for i, one := range list {
		e, with, without := c.order[one.place], values[2*i], values[2*i+1]
		s.tested++
		if l.fallAfter(e, with, without) > l.noiseOf(l.alone[e], l.empty, with, without) {
			s.replaced++
		}
	}
	return nil
}

// addTo takes the values of an element's links and of the rest before it, each with the element and without.
func (l *Learner[V]) addTo(s *sums, one sampled, f [4]V) {
	c := &l.chain
	e := c.order[one.place]
	s.inner += 1 - float64(f[1]-l.empty)/l.apart(one.linked)
	s.innerByChance += float64(len(one.linked)-1) / float64(len(l.alone)-1)
	if slices.ContainsFunc(l.search.pending, func(open *search[V]) bool { return open.element == e }) {
		return
	}
	fall := l.fallAfter(e, c.values[one.place+1], c.values[one.place])
	s.finished++
	s.visible += min((l.fallAfter(e, f[0], f[1])+fall-l.fallAfter(e, f[2], f[3]))/2/fall, 1)
}

// fallAfter returns how much less an element adds to a set than to the empty one.
func (l *Learner[V]) fallAfter(e int, with, without V) float64 {
	return num.Excess(l.alone[e], without, l.empty, with)
}

// apart returns the sum of what some elements add to the empty set.
func (l *Learner[V]) apart(elements []int) (total float64) {
	for _, e := range elements {
		total += float64(l.alone[e] - l.empty)
	}
	return total
}
