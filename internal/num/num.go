// Package num has the arithmetic that is common to int64 and float64 values.
package num

import (
	"math"
	"math/big"
)

// Number is the type of a function's values.
type Number interface{ int64 | float64 }

// Exact reports whether V is int64.
func Exact[V Number]() bool { return V(1)/2 == 0 }

// Lowest returns a value below every function value.
func Lowest[V Number]() V {
	if Exact[V]() {
		return -V(math.MaxInt64)
	}
	return V(math.Inf(-1))
}

// Magnitude returns |v|.
func Magnitude[V Number](v V) float64 { return math.Abs(float64(v)) }

// Excess returns a + b - c - d without overflow. For integers its sign is exact.
func Excess[V Number](a, b, c, d V) float64 {
	if !Exact[V]() {
		// Close values are subtracted first, which loses nothing.
		return 2 * float64((max(a, b)/2-max(c, d)/2)+(min(a, b)/2-min(c, d)/2))
	}
	const safe = 1 << 60
	if max(Magnitude(a), Magnitude(b), Magnitude(c), Magnitude(d)) < safe {
		return float64(a + b - c - d)
	}
	sum := func(x, y V) *big.Int { return new(big.Int).Add(big.NewInt(int64(x)), big.NewInt(int64(y))) }
	excess, _ := new(big.Int).Sub(sum(a, b), sum(c, d)).Float64()
	return excess
}

// Total is a sum that keeps what rounding loses, so that a heavy term leaves no trace once it is
// taken away again.
type Total[V Number] struct{ high, low V }

// Add adds a number.
func (t *Total[V]) Add(x V) {
	sum := t.high + x
	taken := sum - t.high
	t.low += (t.high - (sum - taken)) + (x - taken)
	t.high = sum
}

// AddTotal adds another sum.
func (t *Total[V]) AddTotal(other Total[V]) {
	t.Add(other.high)
	t.Add(other.low)
}

// Value returns the sum.
func (t Total[V]) Value() V { return t.high + t.low }
