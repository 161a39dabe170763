// Package num compares function values: exactly for int64, and up to
// [submodular.Tolerance] for float64.
package num

import (
	"math"
	"math/big"

	"github.com/cuttree/cuttree/submodular"
)

// Exact reports whether V is int64.
func Exact[V submodular.Value]() bool { return V(1)/2 == 0 }

// Lowest returns a value below every function value.
func Lowest[V submodular.Value]() V { return -submodular.Infinite[V]() }

// Magnitude returns |v|.
func Magnitude[V submodular.Value](v V) float64 { return math.Abs(float64(v)) }

// Less reports whether a is below b by more than rounding explains, in a
// function whose values reach the given magnitude.
func Less[V submodular.Value](a, b V, scale float64) bool {
	if Exact[V]() {
		return a < b
	}
	return float64(b)-float64(a) > submodular.Tolerance*scale
}

// Differ reports whether either value is [Less] than the other.
func Differ[V submodular.Value](a, b V, scale float64) bool {
	return Less(a, b, scale) || Less(b, a, scale)
}

// SumLess is [Less] on a+b and c+d, without overflow.
func SumLess[V submodular.Value](a, b, c, d V, scale float64) bool {
	if !Exact[V]() {
		return Less(a/2+b/2, c/2+d/2, scale/2)
	}
	const safe = 1 << 61
	if max(Magnitude(a), Magnitude(b), Magnitude(c), Magnitude(d)) < safe {
		return a+b < c+d
	}
	sum := func(x, y V) *big.Int { return new(big.Int).Add(big.NewInt(int64(x)), big.NewInt(int64(y))) }
	return sum(a, b).Cmp(sum(c, d)) < 0
}

// Symmetry returns a witness if the values of s and its complement differ.
func Symmetry[V submodular.Value](s submodular.Set, value, ofComplement V, scale float64) error {
	if !Differ(value, ofComplement, scale) {
		return nil
	}
	return &submodular.LawError[V]{
		Law:    submodular.ErrAsymmetric,
		Sets:   []submodular.Set{s, s.Complement()},
		Values: []V{value, ofComplement},
	}
}

// Square returns a, b, a∪b and a∩b, the sets of one submodular inequality.
func Square(a, b submodular.Set) []submodular.Set {
	return []submodular.Set{a, b, a.Union(b), a.Intersect(b)}
}

// Submodularity returns a witness if the values of a [Square] break its inequality.
func Submodularity[V submodular.Value](square []submodular.Set, values []V, scale float64) error {
	if !SumLess(values[0], values[1], values[2], values[3], scale) {
		return nil
	}
	return &submodular.LawError[V]{Law: submodular.ErrNotSubmodular, Sets: square, Values: values}
}
