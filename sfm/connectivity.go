package sfm

// Of a connectivity function g(S) + g(V∖S) - g(V), it is g that is asked, metered and kept in the journal.

import (
	"math"
	"slices"

	"github.com/cuttree/cuttree/internal/num"
	"github.com/cuttree/cuttree/submodular"
)

// connectivityFunction is what [submodular.Connectivity] returns.
type connectivityFunction[V submodular.Value] interface {
	ConnectivityOf() submodular.Submodular[V]
}

// connectivity turns g's answers into values.
type connectivity[V submodular.Value] struct {
	all   submodular.Set
	whole *V // g(V), once it is known
}

const (
	queriesPerConnectivity = 2
	answersPerConnectivity = 3
)

// parts returns the sets of a batch, then their complements, and V unless its value is known. The
// complements are in reverse, so that those of a chain are a chain.
func (c *connectivity[V]) parts(b batch) batch {
	complements := batch{count: b.count, set: func(i int) submodular.Set { return b.set(b.count - 1 - i).Complement() }}
	if b.strides != nil && b.count > 0 {
		complements.strides = append(slices.Clone(b.strides[1:]), nil)
		slices.Reverse(complements.strides)
	}
	parts := []batch{b, complements}
	if c.whole == nil && b.count > 0 {
		parts = append(parts, batchOf(c.all))
	}
	joined := joinBatches(parts...)
	joined.afresh = b.afresh
	return joined
}

// values takes the answers for such parts.
func (c *connectivity[V]) values(answers []V, j *judge[V]) ([]V, error) {
	values := make([]V, len(answers)/2)
	if len(answers)%2 == 1 {
		c.whole = new(answers[len(answers)-1])
	}
	for i := range values {
		inside, outside := answers[i], answers[2*len(values)-1-i]
		values[i] = inside + outside - *c.whole
		size := math.Abs(num.Excess(inside, outside, *c.whole, 0))
		switch {
		case inside == submodular.Infinite[V]() || outside == submodular.Infinite[V]():
			values[i] = submodular.Infinite[V]()
		case num.Exact[V]() && size >= math.MaxInt64 || !isFinite(values[i]):
			return nil, &PrecisionError{Size: c.all.GroundSize(), Gap: math.Inf(1), Scale: size}
		case !num.Exact[V]():
			// Three answers and two sums are rounded, however much of them cancels.
			j.noise.Observe(-8 * max(num.Magnitude(inside), num.Magnitude(outside), num.Magnitude(*c.whole)))
		}
	}
	return values, nil
}

// recalledParts returns those parts of some sets that a journal has, with its answers.
func (c *connectivity[V]) recalledParts(sets []submodular.Set, journal Journal[V]) (parts []submodular.Set, answers []V) {
	candidates := []submodular.Set{c.all}
	for _, s := range sets {
		candidates = append(candidates, s, s.Complement())
	}
	for _, part := range candidates {
		answer, known := journal.Recall(part)
		if known && !slices.ContainsFunc(parts, part.Equal) {
			parts = append(parts, part)
			answers = append(answers, answer)
		}
	}
	return parts, answers
}
