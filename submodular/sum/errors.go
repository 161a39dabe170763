package sum

import (
	"errors"
	"fmt"
	"math"

	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/num"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// TermError is a fault in one term. If Err is a [submodular.LawError] or an [sfm.PanicError], its sets
// are the term's, but in the numbers of the sum's elements. Its values are without the factor.
type TermError struct {
	Term     int // from 0, in the order in which the terms were added
	Elements []int
	Err      error
}

// Error names the term and its fault.
func (e *TermError) Error() string {
	const mostShown = 16
	if len(e.Elements) > mostShown {
		return fmt.Sprintf("term %d, on %v and %d more elements: %v", e.Term, e.Elements[:mostShown], len(e.Elements)-mostShown, e.Err)
	}
	return fmt.Sprintf("term %d, on the elements %v: %v", e.Term, e.Elements, e.Err)
}

// Unwrap returns e.Err.
func (e *TermError) Unwrap() error { return e.Err }

// source is how the user knows a term.
type source struct {
	number   int
	elements []int
	ground   int
}

// blame names the term, and renumbers the sets of an error that its function has caused.
func blame[V submodular.Value](s *source, err error) error {
	renumbered := func(set submodular.Set) submodular.Set {
		return submodular.NewSet(s.ground, ints.Pick(s.elements, set.Elements())...)
	}
	if witness, ok := errors.AsType[*submodular.LawError[V]](err); ok {
		for i, set := range witness.Sets {
			witness.Sets[i] = renumbered(set)
		}
	} else if panicked, ok := errors.AsType[*sfm.PanicError](err); ok {
		panicked.Set = renumbered(panicked.Set)
	}
	return &TermError{s.number, s.elements, err}
}

// Blame finds the term that breaks a witness's law the most. The terms' breaches add up to the sum's,
// and those of the tables are known to be noise.
func (s *termSum[V]) Blame(witness *submodular.LawError[V]) error {
	culprit, worst := error(witness), 0.0
	for i, t := range s.terms {
		if t.function == nil {
			continue
		}
		own := &submodular.LawError[V]{Law: witness.Law, Tolerance: witness.Tolerance}
		for _, set := range witness.Sets {
			var members []int
			for _, p := range s.pinsOf(i) {
				if set.Has(int(p.at)) {
					members = append(members, t.members[p.key]...)
				}
			}
			own.Sets = append(own.Sets, submodular.NewSet(t.f.Size(), members...))
			own.Values = append(own.Values, t.f.Eval(own.Sets[len(own.Sets)-1]))
		}
		v := own.Values
		breach := math.Abs(num.Excess(v[0], 0, v[1], 0))
		if witness.Law == submodular.ErrNotSubmodular {
			breach = num.Excess(v[2], v[3], v[0], v[1])
		}
		if breach *= float64(t.factor); breach > worst {
			culprit, worst = blame[V](t.source, own), breach
		}
	}
	return culprit
}
