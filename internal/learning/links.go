package learning

// Put the elements in a random order. The marginal of an element e after a prefix of that order falls as
// the prefix grows. Where it falls as the prefix takes in u, the two are linked. For a graph, those are
// exactly its edges, and each fall is twice a weight.
//
// The marginal is known at the empty prefix and at e's own place. A binary search finds the
// places between where it falls, for about log n queries each. Where links come in
// clusters it is cheaper to guess: once e is linked to u, one query of the pair {e, v}
// tests a neighbour v of u, and the search skips what the guesses explain.

import (
	"context"
	"slices"

	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/num"
	"github.com/cuttree/cuttree/submodular"
)

const (
	// The searches under way are this share of the elements finished so far, whose links they guess from.
	blockShare = 4
	// They are at least this share of all, since the first elements have few links to guess from.
	firstShare = 32
	// Once all have started, searches are split while a round has fewer queries than this.
	fullRound = 32
)

// linkSearch is the state of the first stage.
type linkSearch[V submodular.Value] struct {
	pending              []*search[V]
	hasStarted           []bool // by place
	next                 int    // the first place that may not have started
	inOrder              int    // the links of the elements before next, as far as they were found in their turn
	asked, guesses, hits int
}

// search is the state of finding one element's links to some of those before it.
type search[V submodular.Value] struct {
	element int
	spans   []span[V] // a stack of the places that are left
	toGuess []int
	found   *found
	asked   int
}

// found is what all searches for one element know.
type found struct {
	seen    map[int]bool // the elements that were guessed or found
	guessed []guess      // the right guesses
}

type guess struct {
	place int
	fall  float64
}

// span holds the places from up to end, and the value of the element with each of those two prefixes.
type span[V submodular.Value] struct {
	from, end     int
	atFrom, atEnd V
}

// FindLinks is the first stage. It reports whether it has ended: it stops if isHopeless, which it asks
// before each round.
func (l *Learner[V]) FindLinks(ctx context.Context, isHopeless func() bool) (bool, error) {
	s, n := &l.search, len(l.alone)
	for len(s.pending) > 0 || s.next < n {
		if isHopeless() {
			return false, nil
		}
		for ; len(s.pending) <= max(s.next/blockShare, n/firstShare) && s.next < n; s.next++ {
			l.startSearch(s.next)
		}
		if s.next == n {
			s.split()
		}
		if err := l.advance(ctx, s.asked+1); err != nil {
			return false, err
		}
	}
	return true, nil
}

// IsSurelyDense reports whether the links so far already need an element to be peeled with too many.
func (l *Learner[V]) IsSurelyDense() bool {
	return l.search.next > 0 && l.graph.pairs > l.settings.MostLinks*min(l.search.next+mostSampled, len(l.alone))
}

// ExpectedLinks returns about how many there are, if the elements so far are like the others.
func (l *Learner[V]) ExpectedLinks() float64 {
	share := float64(l.search.next) / float64(len(l.alone))
	return float64(l.search.inOrder) / (share * share)
}

func (l *Learner[V]) startSearch(place int) {
	if l.search.hasStarted[place] {
		return
	}
	l.search.hasStarted[place] = true
	e := l.chain.order[place]
	whole := span[V]{0, place, l.alone[e], l.chain.values[place+1]}
	l.search.pending = append(l.search.pending, &search[V]{element: e, spans: []span[V]{whole}, found: &found{seen: map[int]bool{}}})
}

// split gives the largest spans searches of their own, so that a hub's links need not be found one by one.
func (s *linkSearch[V]) split() {
	for i := 0; i < len(s.pending) && len(s.pending) < fullRound; i++ {
		old := s.pending[i]
		if len(old.spans) > 1 && len(old.found.seen) >= fullRound {
			s.pending = append(s.pending, &search[V]{element: old.element, spans: []span[V]{old.spans[0]}, found: old.found})
			old.spans = old.spans[1:]
		}
	}
}

// advance asks one query a round for each pending search, until so many have been asked in all.
func (l *Learner[V]) advance(ctx context.Context, most int) error {
	s := &l.search
	for {
		s.pending = slices.DeleteFunc(s.pending, func(open *search[V]) bool { return !l.settle(open) })
		if len(s.pending) == 0 || s.asked >= most {
			return nil
		}
		l.limitGuesses()
		values, err := l.eval(ctx, linkPhase, len(s.pending), func(i int) submodular.Set { return l.question(s.pending[i]) })
		if err != nil {
			return err
		}
		s.asked += len(values)
		var rises []Instance[V]
		for i, open := range s.pending {
			open.asked++
			if len(open.toGuess) > 0 {
				l.takeGuess(open, values[i])
			} else {
				rises = append(rises, l.halve(open, values[i])...)
			}
		}
		if err := l.source.Test(ctx, rises); err != nil {
			return err
		}
	}
}

// settle draws the conclusions that need no query, and reports whether a span is left.
func (l *Learner[V]) settle(s *search[V]) bool {
	for ; len(s.spans) > 0; s.spans = s.spans[:len(s.spans)-1] {
		top := s.spans[len(s.spans)-1]
		fall, noise := l.fallOver(top)
		unexplained := fall
		for _, g := range s.found.guessed {
			if top.from <= g.place && g.place < top.end {
				unexplained -= g.fall
			}
		}
		switch {
		case top.from == top.end || fall <= 0 || unexplained <= 1e-9*fall+noise:
		case top.end-top.from == 1:
			l.addLink(s, l.chain.order[top.from], unexplained)
		default:
			s.toGuess = slices.DeleteFunc(s.toGuess, func(e int) bool { return !l.guessingPays() || l.chain.place[e] < top.from })
			return true
		}
	}
	return false
}

// fallOver returns how far the marginal falls over a span, and the noise of that.
func (l *Learner[V]) fallOver(s span[V]) (fall, noise float64) {
	before, after := l.chain.values[s.from], l.chain.values[s.end]
	return num.Excess(s.atFrom, after, before, s.atEnd), l.noiseOf(s.atFrom, before, s.atEnd, after)
}

// guessingPays compares the queries for one right guess with those of one binary search.
func (l *Learner[V]) guessingPays() bool {
	const firstTries = 4
	s := &l.search
	return l.settings.Guess && s.guesses < (s.hits+firstTries)*ints.Log2(len(l.alone))*2/3+s.next/4
}

// limitGuesses keeps them within one binary search for each link, which the bound on all queries needs.
func (l *Learner[V]) limitGuesses() {
	allowed := l.graph.pairs*ints.Log2(len(l.alone)) - l.search.guesses
	for _, s := range l.search.pending {
		if len(s.toGuess) == 0 {
			continue
		}
		if allowed <= 0 {
			s.toGuess = nil
		}
		allowed--
	}
}

func (l *Learner[V]) question(s *search[V]) submodular.Set {
	if len(s.toGuess) > 0 {
		return submodular.NewSet(len(l.alone), s.element, s.toGuess[0])
	}
	top := s.spans[len(s.spans)-1]
	return l.chain.prefix((top.from + top.end) / 2).With(s.element)
}

// takeGuess takes the value of the pair that question returned.
func (l *Learner[V]) takeGuess(s *search[V], pair V) {
	e, other := s.element, s.toGuess[0]
	s.toGuess = s.toGuess[1:]
	l.search.guesses++
	l.small[smallSet{elements: []int{min(e, other), max(e, other)}}.key()] = pair
	fall := num.Excess(l.alone[e], l.alone[other], l.empty, pair)
	if fall > l.noiseOf(l.alone[e], l.alone[other], pair, l.empty) {
		l.search.hits++
		s.found.guessed = append(s.found.guessed, guess{l.chain.place[other], fall})
		l.addLink(s, other, fall)
	}
}

// halve takes the value in the middle of the top span. It returns an instance for a half over which the marginal rises.
func (l *Learner[V]) halve(s *search[V], value V) (rises []Instance[V]) {
	last := len(s.spans) - 1
	top := s.spans[last]
	middle := (top.from + top.end) / 2
	s.spans = append(s.spans[:last], span[V]{middle, top.end, value, top.atEnd}, span[V]{top.from, middle, top.atFrom, value})
	for _, half := range s.spans[last:] {
		if fall, _ := l.fallOver(half); fall < 0 {
			rises = append(rises, Instance[V]{
				Values: []V{half.atFrom, l.chain.values[half.end], half.atEnd, l.chain.values[half.from]},
				Sets: func() (a, b submodular.Set) {
					return l.chain.prefix(half.from).With(s.element), l.chain.prefix(half.end)
				},
			})
		}
	}
	return rises
}

// addLink also lists the other end's neighbours as guesses.
func (l *Learner[V]) addLink(s *search[V], other int, fall float64) {
	const mostNeighbours = 64 // those of a hub say little
	s.found.seen[other] = true
	if l.chain.place[s.element] < l.search.next {
		l.search.inOrder++
	}
	if neighbours := l.graph.neighbours[other]; l.guessingPays() && len(neighbours) <= mostNeighbours {
		for _, e := range neighbours {
			if l.chain.place[e] < l.chain.place[s.element] && !s.found.seen[e] {
				s.found.seen[e] = true
				s.toGuess = append(s.toGuess, e)
			}
		}
	}
	l.graph.add(s.element, other, fall)
}
