package sum

import (
	"cmp"
	"iter"
	"slices"

	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/num"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// termSum is a sum that is solved by queries. Package sfm knows its methods, in terms.go.
type termSum[V submodular.Value] struct {
	recipe[V]
	size  int
	terms []term[V]
	pins  []pin   // those of each term in turn
	ends  []int32 // by term, where its pins end
	// termsAt holds the pins again, by element, and each names its term.
	termsAt []pin
	startAt []int32

	offset                num.Total[V] // the value of the empty set
	offsetSize, tolerance float64
	evaluations           int64 // when it was made
}

// pin ties an element to a term. The keys of a set's pins add up to its place in a table.
// For a function, a key is an index of the term's members.
type pin struct{ at, key int32 }

// term is a part on some elements, each of which may stand for several of its own.
type term[V submodular.Value] struct {
	*part[V]
	members [][]int // of a function
}

// part is what all contractions of a term share. It has a table or a function.
type part[V submodular.Value] struct {
	factor V
	most   float64 // a bound on its values above that of the empty set, with the factor
	table  []V     // those values
	bySize bool    // whether every key is 1, and not a bit
	*function[V]
}

type function[V submodular.Value] struct {
	f      submodular.SymmetricSubmodular[V]
	can    submodular.Abilities[V]
	source *source
	empty  V
	alone  []float64 // above empty, with the factor
}

// concurrentSum is a sum whose terms all are [submodular.Concurrent].
type concurrentSum[V submodular.Value] struct{ *termSum[V] }

func (concurrentSum[V]) ConcurrentSafe() {}

func (s concurrentSum[V]) Contract(groups [][]int) submodular.SymmetricSubmodular[V] {
	return concurrentSum[V]{s.contract(groups)}
}

func (s *termSum[V]) Size() int              { return s.size }
func (s *termSum[V]) Tolerance() float64     { return s.tolerance }
func (s *termSum[V]) TermEvaluations() int64 { return s.evaluations }

// Minimizer implements [sfm.Specialized], since the laws have been tested on each term.
func (*termSum[V]) Minimizer() sfm.Minimizer[V] { return sfm.Wolfe[V]{} }

func (s *termSum[V]) pinsOf(term int) []pin {
	if term == 0 {
		return s.pins[:s.ends[0]]
	}
	return s.pins[s.ends[term-1]:s.ends[term]]
}

// endTerm makes a term of the latest pins, or drops them if no set splits it.
func (s *termSum[V]) endTerm(t term[V]) {
	s.terms, s.ends = append(s.terms, t), append(s.ends, int32(len(s.pins)))
	if last := len(s.terms) - 1; len(s.pinsOf(last)) < 2 || t.function == nil && t.most == 0 {
		s.pins, s.terms, s.ends = s.pins[:len(s.pins)-len(s.pinsOf(last))], s.terms[:last], s.ends[:last]
	}
}

func (s *termSum[V]) index() {
	start := make([]int32, s.size+2)
	for _, p := range s.pins {
		start[p.at+2]++
	}
	for e := range s.size {
		start[e+2] += start[e+1]
	}
	s.termsAt, s.startAt = make([]pin, len(s.pins)), start
	for i := range s.terms {
		for _, p := range s.pinsOf(i) {
			s.termsAt[start[p.at+1]] = pin{int32(i), p.key}
			start[p.at+1]++
		}
	}
}

func (s *termSum[V]) at(element int) []pin {
	return s.termsAt[s.startAt[element]:s.startAt[element+1]]
}

// Contract keeps only the terms that reach the groups, and takes no time for the others.
func (s *termSum[V]) Contract(groups [][]int) submodular.SymmetricSubmodular[V] {
	return s.contract(groups)
}

func (s *termSum[V]) contract(groups [][]int) *termSum[V] {
	type touch struct {
		term int32
		pin
	}
	var touches []touch
	for i, group := range groups {
		for _, e := range group {
			for _, p := range s.at(e) {
				touches = append(touches, touch{p.at, pin{int32(i), p.key}})
			}
		}
	}
	slices.SortFunc(touches, func(a, b touch) int { return cmp.Or(int(a.term-b.term), int(a.at-b.at), int(a.key-b.key)) })
	c := &termSum[V]{size: len(groups) + 1, offset: s.offset, tolerance: s.tolerance}
	for len(touches) > 0 {
		at, first := touches[0].term, len(c.pins)
		old, t := s.terms[at], term[V]{part: s.terms[at].part}
		rest := int32(len(old.table) - 1)
		for ; len(touches) > 0 && touches[0].term == at; touches = touches[1:] {
			p := touches[0].pin
			if len(c.pins) == first || c.pins[len(c.pins)-1].at != p.at {
				c.pins = append(c.pins, pin{at: p.at})
				if t.function != nil {
					c.pins[len(c.pins)-1].key, t.members = int32(len(t.members)), append(t.members, nil)
				}
			}
			if last := &c.pins[len(c.pins)-1]; t.function != nil {
				t.members[last.key] = append(t.members[last.key], old.members[p.key]...)
			} else {
				last.key, rest = last.key+p.key, rest-p.key
			}
		}
		if t.function == nil && rest > 0 {
			c.pins = append(c.pins, pin{int32(len(groups)), rest})
		} else if t.function != nil {
			if others := ints.Except(t.f.Size(), slices.Concat(t.members...)...); len(others) > 0 {
				c.pins, t.members = append(c.pins, pin{int32(len(groups)), int32(len(t.members))}), append(t.members, others)
			}
		}
		c.endTerm(t)
	}
	c.index()
	return c
}

// Supports yields each term's elements, and about what each costs alone in it.
func (s *termSum[V]) Supports() iter.Seq2[[]int, []float64] {
	return func(yield func([]int, []float64) bool) {
		var elements []int
		var alone []float64
		for i, t := range s.terms {
			elements, alone = elements[:0], alone[:0]
			for _, p := range s.pinsOf(i) {
				elements, alone = append(elements, int(p.at)), append(alone, t.costAlone(p))
			}
			if !yield(elements, alone) {
				return
			}
		}
	}
}

// costAlone is a bound for a function's merged elements.
func (t term[V]) costAlone(p pin) (cost float64) {
	if t.function == nil {
		return float64(t.table[p.key])
	}
	for _, e := range t.members[p.key] {
		cost += t.alone[e]
	}
	return max(min(cost, 2*t.most-cost), 0)
}
