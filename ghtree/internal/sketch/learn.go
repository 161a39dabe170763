package sketch

// Put the elements in a random order. The gain of an element e after a prefix P of that
// order, f(P+e) - f(P), falls as P grows. Where it falls by d as P takes in u, the
// sketch links e to u with the weight d/2. For a graph, those are exactly its edges.
//
// The gain is known at the empty prefix and at e's own place. A binary search finds the
// places between where it falls, for about log n queries each. Where links come in
// clusters it is cheaper to guess: once e is linked to u, one query of the pair {e, v}
// tests a neighbour v of u, and the search skips what the guesses explain.

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

const (
	// prefixStride is how many prefixes share one stored set.
	prefixStride = 32
	// The searches under way are this share of the elements finished so far, whose links they guess from.
	blockShare = 4
	// They are at least this share of all, since the first elements have few links to guess from.
	firstShare = 32
)

// Learner finds the links of a function.
type Learner[V submodular.Value] struct {
	Settings
	oracle *sfm.Oracle[V]
	graph  *Graph
	order  []int
	place  []int            // of each element in the order
	stored []submodular.Set // every prefixStride-th prefix
	prefix []V              // the value of each prefix
	alone  []V              // the value of each element

	pending              []*search[V] // the searches that are under way
	started              []bool       // by place
	next                 int          // the first place that may not have started
	asked, guesses, hits int
}

// search is the state of finding one element's links to those before it.
type search[V submodular.Value] struct {
	element int
	spans   []span[V] // a stack of the places that are left
	toGuess []int
	seen    map[int]bool // the elements that were guessed or found
	guessed []link       // the right guesses
}

// span holds the places from up to end, and the value of the element with each of those two prefixes.
type span[V submodular.Value] struct {
	from, end     int
	atFrom, atEnd V
}

type link struct {
	place int
	fall  float64
}

// NewLearner asks for one chain. It takes the value of each element alone.
func NewLearner[V submodular.Value](ctx context.Context, o *sfm.Oracle[V], alone []V, random *rand.Rand, s Settings) (l *Learner[V], err error) {
	n := o.Size()
	l = &Learner[V]{Settings: s, oracle: o, graph: New(n), order: random.Perm(n), place: make([]int, n), alone: alone, started: make([]bool, n)}
	l.stored = []submodular.Set{submodular.NewSet(n)}
	for i, e := range l.order {
		l.place[e] = i
		if (i+1)%prefixStride == 0 {
			l.stored = append(l.stored, l.prefixSet(i+1-prefixStride).With(l.order[i+1-prefixStride:i+1]...))
		}
	}
	l.prefix, err = o.Eval(ctx, n+1, l.prefixSet)
	return l, err
}

// Learn finds all links, and returns the sketch.
func (l *Learner[V]) Learn(ctx context.Context) (*Graph, error) {
	for len(l.pending) > 0 || l.next < len(l.order) {
		for ; len(l.pending) <= max(l.next/blockShare, len(l.order)/firstShare) && l.next < len(l.order); l.next++ {
			l.start(l.next)
		}
		if err := l.advance(ctx, l.asked+1); err != nil {
			return nil, err
		}
	}
	return l.graph, nil
}

func (l *Learner[V]) prefixSet(length int) submodular.Set {
	return l.stored[length/prefixStride].With(l.order[length-length%prefixStride : length]...)
}

// Empty returns the value of the empty set.
func (l *Learner[V]) Empty() V { return l.prefix[0] }

func (l *Learner[V]) start(place int) {
	if e := l.order[place]; !l.started[place] {
		l.started[place] = true
		l.pending = append(l.pending, &search[V]{element: e, spans: []span[V]{{0, place, l.alone[e], l.prefix[place+1]}}, seen: map[int]bool{}})
	}
}

// advance asks one query a round for each pending search, until so many have been asked in all.
func (l *Learner[V]) advance(ctx context.Context, most int) error {
	for {
		l.pending = slices.DeleteFunc(l.pending, func(s *search[V]) bool { return !l.settle(s) })
		if len(l.pending) == 0 || l.asked >= most {
			return nil
		}
		values, err := l.oracle.Eval(ctx, len(l.pending), func(i int) submodular.Set { return l.question(l.pending[i]) })
		if err != nil {
			return err
		}
		l.asked += len(values)
		for i, s := range l.pending {
			l.answer(s, values[i])
		}
	}
}

// settle draws the conclusions that need no query, and reports whether a span is left.
func (l *Learner[V]) settle(s *search[V]) bool {
	for ; len(s.spans) > 0; s.spans = s.spans[:len(s.spans)-1] {
		top := s.spans[len(s.spans)-1]
		fall := l.fall(top.atFrom, l.prefix[top.from], top.atEnd, l.prefix[top.end])
		unexplained := fall
		for _, t := range s.guessed {
			if top.from <= t.place && t.place < top.end {
				unexplained -= t.fall
			}
		}
		switch {
		case top.from == top.end || unexplained <= 1e-9*fall+l.noise(top.atFrom, l.prefix[top.from], top.atEnd, l.prefix[top.end]):
		case top.end-top.from == 1:
			l.found(s, l.order[top.from], unexplained)
		default:
			s.toGuess = slices.DeleteFunc(s.toGuess, func(e int) bool { return !l.guessingPays() || l.place[e] < top.from })
			return true
		}
	}
	return false
}

// guessingPays compares the queries for one right guess with those of one binary search.
func (l *Learner[V]) guessingPays() bool {
	const firstTries = 4
	return l.Guess && l.guesses < (l.hits+firstTries)*ints.Log2(len(l.order))*2/3+l.next/4
}

func (l *Learner[V]) question(s *search[V]) submodular.Set {
	if len(s.toGuess) > 0 {
		return l.pairSet(s.element, s.toGuess[0])
	}
	top := s.spans[len(s.spans)-1]
	return l.prefixSet((top.from + top.end) / 2).With(s.element)
}

// answer takes the value of the set that question returned.
func (l *Learner[V]) answer(s *search[V], value V) {
	if len(s.toGuess) > 0 {
		e, other := s.element, s.toGuess[0]
		s.toGuess = s.toGuess[1:]
		l.guesses++
		if fall := l.pairFall(e, other, value); fall > l.noise(l.alone[e], l.alone[other], value, l.Empty()) {
			l.hits++
			s.guessed = append(s.guessed, link{l.place[other], fall})
			l.found(s, other, fall)
		}
		return
	}
	last := len(s.spans) - 1
	top := s.spans[last]
	middle := (top.from + top.end) / 2
	s.spans = append(s.spans[:last], span[V]{middle, top.end, value, top.atEnd}, span[V]{top.from, middle, top.atFrom, value})
}

// found adds a link, and lists the other end's neighbours as guesses.
func (l *Learner[V]) found(s *search[V], other int, fall float64) {
	const mostNeighbours = 64 // those of a hub say little
	s.seen[other] = true
	if l.guessingPays() && len(l.graph.arcsAt[other]) <= mostNeighbours {
		for e := range l.graph.Links(other) {
			if l.place[e] < l.place[s.element] && !s.seen[e] {
				s.seen[e], s.toGuess = true, append(s.toGuess, e)
			}
		}
	}
	l.graph.Add(s.element, other, fall/2)
}

func (l *Learner[V]) pairSet(u, v int) submodular.Set { return l.stored[0].With(u, v) }

// pairFall returns by how much v lowers the gain of u, given the value of the two.
func (l *Learner[V]) pairFall(u, v int, pair V) float64 {
	return l.fall(l.alone[u], l.Empty(), pair, l.alone[v])
}

// fall returns how far a gain fell, given the values with and without the element.
func (*Learner[V]) fall(withBefore, before, withAfter, after V) float64 {
	return float64((withBefore - before) - (withAfter - after))
}

func (l *Learner[V]) noise(values ...V) (total float64) {
	for _, v := range values {
		total += 2 * l.oracle.Noise(v)
	}
	return total
}
