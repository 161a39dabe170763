package learning

// Take an element u with the fewest known links to the elements that are left. Let N be those neighbours,
// and R all elements but u and its known neighbours. For each B ⊆ N, test whether ∂ᵤ(B) = ∂ᵤ(B ∪ R).
//
// If all tests pass, u is peeled. For any set A of the elements that are left, and B = A ∩ N, we have
// B ⊆ A ⊆ B ∪ R. So ∂ᵤ(A) lies between two equal values, and the table of ∂ᵤ(B) gives it. If a test
// fails, a binary search over R finds one more link (hidden.go).
//
// The set B ∪ R is the complement of a few elements, and a symmetric function is asked for those.
//
// To fill its rounds, the learner tests many elements at once, as if those before them had passed. That is
// paid from what the bound on all queries has to spare, so the bound holds.

import (
	"context"
	"math"
	"slices"

	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/num"
	"github.com/cuttree/cuttree/submodular"
)

const (
	// queriesPerPattern is the most for the test of one subset of an element's neighbours.
	queriesPerPattern = 4
	// A batch has so many times the elements that the one before has peeled, and at least leastBatch.
	batchGrowth, leastBatch = 4, 64
	// largestExact is the largest integer value whose marginals can be compared.
	largestExact = 1 << 60
)

// peeling is the state of the second stage.
type peeling[V submodular.Value] struct {
	isPeeled   []bool
	tables     []Table[V]
	widest     int  // the most links that any element has been tested with; at most the degeneracy
	isTooLarge bool // whether some value is
}

// test is that of one element.
type test struct {
	element int
	// These are its known neighbours in rising order: those that may still be in a set, and the others.
	later, earlier []int
}

func (l *Learner[V]) newTest(e int, later []int) test {
	isLater := func(other int) bool { return slices.Contains(later, other) }
	earlier := slices.DeleteFunc(slices.Clone(l.graph.neighbours[e]), isLater)
	slices.Sort(earlier)
	return test{e, later, earlier}
}

func (t test) patterns() int { return 1 << len(t.later) }

// chosen returns the later neighbours at a pattern's bits.
func (t test) chosen(pattern int) []int { return ints.Pick(t.later, ints.Bits(pattern)) }

// sets returns B, B+u, B ∪ R and B ∪ R + u.
func (t test) sets(pattern int) [4]smallSet {
	sorted := func(parts ...[]int) []int { return slices.Sorted(slices.Values(slices.Concat(parts...))) }
	inside := t.chosen(pattern)
	outside := sorted(t.earlier, t.chosen(t.patterns()-1-pattern))
	u := []int{t.element}
	return [4]smallSet{{inside, false}, {sorted(inside, u), false}, {sorted(outside, u), true}, {outside, true}}
}

// setsToAsk returns the sets that stand for those.
func (l *Learner[V]) setsToAsk(t test, pattern int) [4]smallSet {
	sets := t.sets(pattern)
	switch {
	case len(t.later)+len(t.earlier) == len(l.alone)-1: // R is empty
		sets[2], sets[3] = sets[0], sets[1]
	case l.source.IsSymmetric():
		sets[2].isComplement = false
		sets[3].isComplement = false
	}
	return sets
}

// reading holds the values of the four sets of a pattern.
type reading[V submodular.Value] [4]V

func (r reading[V]) near() V { return r[1] - r[0] }
func (r reading[V]) far() V  { return r[3] - r[2] }

// fall returns how much less the far marginal is than the near one.
func (r reading[V]) fall() float64 { return num.Excess(r[1], r[2], r[0], r[3]) }

// Cost returns about how many queries are left of the second stage. It is +Inf only if the function cannot be learned.
func (l *Learner[V]) Cost() (queries float64) {
	for _, later := range l.graph.degeneracyOrder(l.peeling.isPeeled) {
		if len(later) > l.settings.MostLinks || l.peeling.isTooLarge {
			return math.Inf(1)
		}
		queries += float64(int(queriesPerPattern) << len(later))
	}
	hidden := l.screening.hiddenPerElement(len(l.alone))
	return queries*math.Exp2(hidden) + hidden*float64(len(l.alone)*l.perSearch())
}

// Core returns the elements that are left once each has too many known links to the others, in rising order.
func (l *Learner[V]) Core() []int {
	var gone []int
	for e, later := range l.graph.degeneracyOrder(make([]bool, len(l.alone))) {
		if len(later) > l.settings.MostLinks {
			break
		}
		gone = append(gone, e)
	}
	return ints.Except(len(l.alone), gone...)
}

// Peel is the second stage. It returns nil as soon as its Cost is above some number, and can then go on later.
func (l *Learner[V]) Peel(ctx context.Context, mostCost float64) (*Tables[V], error) {
	p := &l.peeling
	isTooDear := func() bool { return l.Cost() > min(mostCost, math.MaxFloat64) }
	if l.settings.Screen {
		if err := l.screen(ctx, isTooDear); err != nil {
			return nil, err
		}
	}
	for size := leastBatch; len(p.tables) < len(l.alone); {
		if isTooDear() {
			return nil, nil
		}
		before := len(p.tables)
		if err := l.peelBatch(ctx, size); err != nil {
			return nil, err
		}
		size = max(batchGrowth*(len(p.tables)-before), leastBatch)
	}
	if p.isTooLarge {
		return nil, nil
	}
	return &Tables[V]{N: len(l.alone), Empty: l.empty, List: p.tables, learner: l}, nil
}

// spare returns how many queries the theorem allows beyond those asked. Each link and each peeled element
// earns what a test can cost, and each link a search too.
func (l *Learner[V]) spare() int {
	n, p := len(l.alone), &l.peeling
	perTest := queriesPerPattern << max(p.widest, min(l.graph.pairs, 1))
	return 2*n + l.graph.pairs*(perTest+l.perSearch()) + len(p.tables)*(perTest-2) - l.asked
}

// perSearch is the most queries of the search for a hidden link.
func (l *Learner[V]) perSearch() int { return 2 * ints.Log2(len(l.alone)) }

// peelBatch tests up to so many elements, and peels those that pass if their earlier neighbours are peeled.
func (l *Learner[V]) peelBatch(ctx context.Context, size int) error {
	p := &l.peeling
	var tests []test
	reserved := 0
	for e, later := range l.graph.degeneracyOrder(p.isPeeled) {
		t := l.newTest(e, later)
		p.widest = max(p.widest, len(later))
		if len(tests) > 0 { // the first pays for itself, whether it passes or not
			reserved += l.mostFor(t)
		}
		if len(tests) == size || len(tests) > 0 && reserved > l.spare() {
			break
		}
		tests = append(tests, t)
	}
	readings, err := l.runTests(ctx, tests)
	if err != nil {
		return err
	}
	for i, t := range tests {
		if readings[i] != nil && !slices.ContainsFunc(t.earlier, func(e int) bool { return !p.isPeeled[e] }) {
			p.isPeeled[t.element] = true
			p.tables = append(p.tables, newTable(t, readings[i]))
		}
	}
	return nil
}

// mostFor returns the most queries that a test can take.
func (l *Learner[V]) mostFor(t test) int {
	if len(t.later)+len(t.earlier) == 0 && l.source.IsSymmetric() {
		return 0 // it compares the element's own value with itself
	}
	return queriesPerPattern*t.patterns() + l.perSearch()
}

// runTests returns the readings of each test that passes. For each other one it finds a link.
func (l *Learner[V]) runTests(ctx context.Context, tests []test) ([][]reading[V], error) {
	readings, err := l.read(ctx, tests)
	if err == nil {
		err = l.judgeRises(ctx, tests, readings)
	}
	if err != nil {
		return nil, err
	}
	var searches []*hiddenSearch[V]
	for i, t := range tests {
		falls := func(r reading[V]) bool { return r.fall() > l.noiseOf(r[:]...) }
		if pattern := slices.IndexFunc(readings[i], falls); pattern >= 0 {
			searches = append(searches, l.newHiddenSearch(t, pattern, readings[i][pattern]))
			readings[i] = nil
		}
	}
	return readings, l.findHidden(ctx, searches)
}

// read asks one round.
func (l *Learner[V]) read(ctx context.Context, tests []test) ([][]reading[V], error) {
	var sets []smallSet
	for _, t := range tests {
		for pattern := range t.patterns() {
			four := l.setsToAsk(t, pattern)
			sets = append(sets, four[:]...)
		}
	}
	if err := l.askSmall(ctx, sets); err != nil {
		return nil, err
	}
	readings := make([][]reading[V], len(tests))
	for i, t := range tests {
		readings[i] = make([]reading[V], t.patterns())
		for pattern := range readings[i] {
			for j := range queriesPerPattern {
				value, _ := l.recall(sets[j])
				readings[i][pattern][j] = value
				if num.Exact[V]() && num.Magnitude(value) > largestExact {
					l.peeling.isTooLarge = true
				}
			}
			sets = sets[queriesPerPattern:]
		}
	}
	return readings, nil
}
