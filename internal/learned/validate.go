package learned

import (
	"errors"
	"fmt"
	"math"
	"math/bits"

	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/num"
)

// Validate says what is wrong with terms that come from a user.
func (t *Terms[V]) Validate() error {
	switch {
	case !num.Exact[V]() && t.Divisor != 1:
		return fmt.Errorf("the divisor of real values must be 1, not %d", t.Divisor)
	case t.Divisor < 1 || t.Divisor > 1<<widestTerm || t.Divisor&(t.Divisor-1) != 0:
		return fmt.Errorf("the divisor must be a power of two up to %d, not %d", 1<<widestTerm, t.Divisor)
	}
	for i, term := range t.List {
		if err := term.validate(t.N); err != nil {
			return fmt.Errorf("term %d: %w", i, err)
		}
	}
	if t.Divisor > 1 && !t.isWhole() {
		return errors.New("the values are said to be integers, but the divisor leaves a fraction of some")
	}
	return nil
}

func (t Term[V]) validate(n int) error {
	switch size := len(t.Elements); {
	case size < 2 || size > widestTerm:
		return fmt.Errorf("it must have from 2 to %d elements, not %d", widestTerm, size)
	case t.Cap < 1 || t.Cap > size/2:
		return fmt.Errorf("its cap must lie between 1 and %d, not %d", size/2, t.Cap)
	case !(t.Weight >= 0) || math.IsInf(float64(t.Weight), 1):
		return fmt.Errorf("its weight must be finite and not negative, not %v", t.Weight)
	}
	return ints.CheckDistinct(t.Elements, n)
}

// isWhole uses that a function's values are all whole just if its polynomial's coefficients are.
func (t *Terms[V]) isWhole() bool {
	coefficients := map[subset]V{}
	for _, term := range t.List {
		own := make([]V, 1<<len(term.Elements))
		for pattern := range own {
			own[pattern] = term.costOf(bits.OnesCount(uint(pattern)))
		}
		invert(own)
		for pattern, coefficient := range own {
			coefficients[subsetOf(ints.Pick(term.Elements, ints.Bits(pattern)))] += coefficient
		}
	}
	for _, coefficient := range coefficients {
		if int64(coefficient)%t.Divisor != 0 {
			return false
		}
	}
	return true
}
