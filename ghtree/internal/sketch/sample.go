package sketch

// Local proofs are cheap if the ties of an element explain it, and are few or lie close
// together. Many scattered ties make an expander, whose sketch is costly and whose large
// SFM calls are easy. A few elements' ties tell these cases apart. The limits below were
// chosen from the counts on graphs, hypergraphs, matroids and information functions.

import (
	"context"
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
	// How much of its ties a proof must see, if they are few, if they lie close together,
	// and for the sample to go on. For a graph that share is 1.
	visibleIfFew, visibleIfClose, visibleToGoOn = 0.95, 0.88, 0.8
	// Ties lie close together if they are tied to each other this many times as much as
	// random elements are.
	closeFactor = 3
)

// sample holds sums over the sampled elements that have ties to those before them.
type sample struct {
	elements, ties float64
	// visible is the share of the fall in an element's gain that the bound of
	// [sfm.Oracle.Bound] shows when it keeps only the element's ties.
	visible float64
	// inner is the share of the tied elements' own values that they lose as one set, and
	// innerByChance is what as many random elements of a graph lose.
	inner, innerByChance float64
}

// LooksLocal reports whether local proofs are likely to be cheap. It stops at the first
// clear sign against them. It must come before [Learner.Learn], which reuses its work.
func (l *Learner[V]) LooksLocal(ctx context.Context, random *rand.Rand) (bool, error) {
	s, n := &l.sample, len(l.order)
	perElement := searchesPerElement * ints.Log2(n)
	queries := perElement * elementsPerRound / 2
	for range min(n/sizePerRound, mostRounds) {
		places := slices.Collect(ints.Stratified(random, n, elementsPerRound))
		for _, place := range places {
			l.start(place)
		}
		queries += perElement * len(places)
		if done, err := l.advance(ctx, &queries); !done || err != nil {
			return false, err
		}
		for _, place := range places {
			if err := l.measure(ctx, place); err != nil {
				return false, err
			}
		}
		if s.visible < visibleToGoOn*s.elements {
			return false, nil
		}
	}
	// Large calls on an expander get dearer with its size, so more ties count as few.
	areFew := s.ties <= float64(ints.Log2(n)-2)*s.elements
	areClose, visible := s.inner > closeFactor*s.innerByChance, s.visible/max(s.elements, 1)
	return areFew && visible >= visibleIfFew || areClose && visible >= visibleIfClose, nil
}

// SawNoGraph reports whether the sample showed that the function is no graph cut.
func (l *Learner[V]) SawNoGraph() bool { return l.sample.visible < l.sample.elements*(1-1e-6) }

// measure adds the element at a place to the sample. Its ties have been found.
func (l *Learner[V]) measure(ctx context.Context, place int) error {
	e, tied, apart := l.order[place], []int(nil), 0.0
	for other := range l.graph.Ties(e) {
		if l.place[other] < place && !slices.Contains(tied, other) {
			tied, apart = append(tied, other), apart+float64(l.alone[other]-l.Empty())
		}
	}
	fallAfter := func(with, without V) float64 { return l.fall(l.alone[e], l.Empty(), with, without) }
	fall := fallAfter(l.prefix[place+1], l.prefix[place])
	if fall <= 0 || apart <= 0 {
		return nil
	}
	ties, rest := l.stored[0].With(tied...), l.prefixSet(place).Without(tied...)
	sets := []submodular.Set{ties.With(e), ties, rest.With(e), rest}
	f, err := l.oracle.Eval(ctx, len(sets), func(i int) submodular.Set { return sets[i] })
	if err != nil {
		return err
	}
	s := &l.sample
	s.elements++
	s.ties += float64(len(tied))
	s.visible += min((fallAfter(f[0], f[1])+fall-fallAfter(f[2], f[3]))/2/fall, 1)
	s.inner += 1 - float64(f[1]-l.Empty())/apart
	s.innerByChance += float64(len(tied)-1) / float64(len(l.order)-1)
	return nil
}
