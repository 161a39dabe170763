// Package learning learns a sparse submodular function from its values, with proof.
// docs/query-complexity.md has the theorem.
//
// Write ∂ᵤ(A) = f(A+u) - f(A) for the marginal of u, which never rises as A grows. Two elements are
// linked if one can change the marginal of the other. A Learner works in two stages:
//
//  1. It searches for links along one random chain of sets (links.go). That finds all edges of a
//     graph, and most links of other functions. They are also the sketch of local proofs.
//  2. It peels the elements off one by one, and proves for each that its marginal depends only on its
//     known links to those that are left (peel.go). A proof that fails shows one more link.
//
// The result is a table of marginals for each element (tables.go).
package learning

import (
	"context"
	"encoding/binary"
	"math/rand/v2"
	"slices"

	"github.com/cuttree/cuttree/internal/noise"
	"github.com/cuttree/cuttree/submodular"
)

// Source is metered access to a function, as an sfm.Oracle gives it.
type Source[V submodular.Value] interface {
	Size() int
	// IsSymmetric reports whether a set may stand for its complement.
	IsSymmetric() bool
	// Eval asks one round, and books it under a phase.
	Eval(ctx context.Context, phase string, count int, set func(i int) submodular.Set) ([]V, error)
	// Noise estimates how far an answer of about this value is off.
	Noise(value V) float64
	// Bound returns the most that an error can amount to, by what is known of the noise so far.
	Bound(e noise.Error) float64
	// Test returns a witness if an instance breaks its law. A breach that passes for noise widens that.
	Test(ctx context.Context, instances []Instance[V]) error
}

// Instance is one of a law, with values that the function has given. It has those of A and its
// complement for symmetry, and those of A, B, A∪B and A∩B for submodularity.
type Instance[V submodular.Value] struct {
	Values []V
	Sets   func() (a, b submodular.Set)
}

// The phases under which queries are booked.
const linkPhase, peelPhase, checkPhase = "sketch", "learn", "check"

// Settings change only the cost.
type Settings struct {
	// Guess is whether the neighbours of a neighbour are tried first.
	Guess bool
	// Screen is whether every element is tested for hidden links before any is peeled.
	Screen bool
	// StandIns is whether a sample tests if other elements would do for the links that it has found.
	StandIns bool
	// MostLinks bounds the links of an element when it is peeled. Its table has 2 to that power of entries.
	MostLinks int
}

// Default returns the settings of the default method.
func Default() Settings { return Settings{Guess: true, Screen: true, StandIns: true, MostLinks: 8} }

// Learner holds what is known of one function.
type Learner[V submodular.Value] struct {
	source   Source[V]
	settings Settings
	asked    int // with the values that it was given

	empty V
	alone []V
	chain chain[V]
	small map[string]V // the values of other small sets and their complements

	graph     graph
	search    linkSearch[V]
	screening screening
	peeling   peeling[V]
}

// New asks for one chain. It takes the value of each element alone, or asks for those too if that is nil.
func New[V submodular.Value](ctx context.Context, source Source[V], alone []V, random *rand.Rand, s Settings) (_ *Learner[V], err error) {
	n := source.Size()
	l := &Learner[V]{source: source, settings: s, asked: len(alone), alone: alone, small: map[string]V{}, graph: newGraph(n)}
	l.chain = newChain[V](random.Perm(n))
	l.search = linkSearch[V]{hasStarted: make([]bool, n)}
	l.peeling = peeling[V]{isPeeled: make([]bool, n)}
	if alone == nil {
		l.alone, err = l.eval(ctx, linkPhase, n, func(e int) submodular.Set { return submodular.NewSet(n, e) })
		if err != nil {
			return nil, err
		}
	}
	return l, l.askChain(ctx)
}

// askChain has the first element's value already.
func (l *Learner[V]) askChain(ctx context.Context) error {
	c := &l.chain
	values, err := l.eval(ctx, linkPhase, max(len(c.order), 1), func(i int) submodular.Set { return c.prefix(i + min(i, 1)) })
	if err != nil {
		return err
	}
	l.empty = values[0]
	c.values = values
	if len(c.order) > 0 {
		c.values = slices.Insert(values, 1, l.alone[c.order[0]])
	}
	return nil
}

// Empty returns the value of the empty set.
func (l *Learner[V]) Empty() V { return l.empty }

// Links returns those found so far. A pair may be listed twice, and its weights then add up.
func (l *Learner[V]) Links() []Link { return l.graph.links }

func (l *Learner[V]) eval(ctx context.Context, phase string, count int, set func(int) submodular.Set) ([]V, error) {
	if count == 0 {
		return nil, nil
	}
	l.asked += count
	return l.source.Eval(ctx, phase, count, set)
}

// noiseOf returns how far a sum or difference of some answers may be off, with a margin for what the
// source has not yet seen.
func (l *Learner[V]) noiseOf(values ...V) (total float64) {
	for _, v := range values {
		total += 2 * l.source.Noise(v)
	}
	return total
}

// smallSet is a few elements in rising order, or all the others.
type smallSet struct {
	elements     []int
	isComplement bool
}

func (s smallSet) key() string {
	key := make([]byte, 1, 1+3*len(s.elements))
	if s.isComplement {
		key[0] = 1
	}
	for _, e := range s.elements {
		key = binary.AppendUvarint(key, uint64(e))
	}
	return string(key)
}

func (s smallSet) set(n int) submodular.Set {
	set := submodular.NewSet(n, s.elements...)
	if s.isComplement {
		return set.Complement()
	}
	return set
}

func (l *Learner[V]) recall(s smallSet) (value V, isKnown bool) {
	switch {
	case s.isComplement && len(s.elements) == 0:
		return l.chain.values[len(l.alone)], true
	case len(s.elements) == 0:
		return l.empty, true
	case !s.isComplement && len(s.elements) == 1:
		return l.alone[s.elements[0]], true
	}
	value, isKnown = l.small[s.key()]
	return value, isKnown
}

// askSmall asks in one round for the sets that it cannot recall.
func (l *Learner[V]) askSmall(ctx context.Context, sets []smallSet) error {
	var missing []smallSet
	isListed := map[string]bool{}
	for _, s := range sets {
		if _, isKnown := l.recall(s); !isKnown && !isListed[s.key()] {
			isListed[s.key()] = true
			missing = append(missing, s)
		}
	}
	values, err := l.eval(ctx, peelPhase, len(missing), func(i int) submodular.Set { return missing[i].set(len(l.alone)) })
	if err != nil {
		return err
	}
	for i, s := range missing {
		l.small[s.key()] = values[i]
	}
	return nil
}

// Try learns a function if that seems to take at most so many queries. Otherwise it returns nil, as a rule
// after 2n queries and a small sample. With checks, it compares the tables with the function.
func Try[V submodular.Value](ctx context.Context, source Source[V], random *rand.Rand, mostQueries float64, checks bool) (*Tables[V], error) {
	const leastPerElement = 8
	n := float64(source.Size())
	if mostQueries < leastPerElement*n {
		return nil, nil
	}
	l, err := New(ctx, source, nil, random, Default())
	if err != nil {
		return nil, err
	}
	sample, err := l.Sample(ctx, random)
	if err != nil || n*sample.ToLearn > mostQueries {
		return nil, err
	}
	found, err := l.FindLinks(ctx, func() bool { return float64(l.asked) > mostQueries || l.IsSurelyDense() })
	if err != nil || !found {
		return nil, err
	}
	tables, err := l.Peel(ctx, mostQueries)
	if tables != nil && checks {
		err = tables.Check(ctx, random)
	}
	return tables, err
}
