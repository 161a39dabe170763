package submodular

import (
	"errors"
	"fmt"
	"strings"
)

// The laws a function can break. Test for them with [errors.Is].
var (
	ErrNotFinite     = errors.New("the function's value is not a finite number")
	ErrAsymmetric    = errors.New("the function is not symmetric")
	ErrNotSubmodular = errors.New("the function is not submodular")
)

// LawError is a witness that a function breaks a law.
type LawError[V Value] struct {
	// Law says which, and with it what Sets holds: S for ErrNotFinite; S and
	// V∖S for ErrAsymmetric; A, B, A∪B and A∩B for ErrNotSubmodular.
	Law    error
	Sets   []Set
	Values []V // the value of each set
	// Tolerance is an absolute tolerance that would admit this breach. It is 0 if
	// none would: for int64, and for a value that is not finite.
	Tolerance float64
}

// Error names the law and shows the sets that break it.
func (e *LawError[V]) Error() string {
	terms := make([]string, len(e.Sets))
	for i, s := range e.Sets {
		terms[i] = fmt.Sprintf("f(%v) = %v", s, e.Values[i])
	}
	message := fmt.Sprintf("%v: %s", e.Law, strings.Join(terms, ", "))
	if e.Law == ErrNotSubmodular {
		message += "; the first two must add up to at least their union plus their intersection"
	}
	if e.Tolerance > 0 {
		message += fmt.Sprintf("; if that is noise, a tolerance of %g or more admits it", e.Tolerance)
	}
	if e.Law == ErrAsymmetric {
		message += "; if it is submodular, take its connectivity function (in Go, submodular.Connectivity)"
	}
	return message
}

// Unwrap returns e.Law.
func (e *LawError[V]) Unwrap() error { return e.Law }
