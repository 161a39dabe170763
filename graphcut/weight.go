package graphcut

import (
	"fmt"
	"strconv"

	"github.com/cuttree/cuttree/internal/decimal"
)

// Weight is an edge's weight as an exact decimal number, or infinite.
type Weight struct{ number decimal.Number }

// IntWeight returns the weight w. [Builder] refuses it if it is negative.
func IntWeight(w int64) Weight { return Weight{decimal.Number{Digits: w}} }

// FloatWeight returns the shortest decimal number that rounds to w, so 0.1
// weighs exactly one tenth.
func FloatWeight(w float64) (Weight, error) { return ParseWeight(strconv.FormatFloat(w, 'g', -1, 64)) }

// ParseWeight reads a number such as 3, 0.25, 1e-6 or inf. A negative number or
// NaN is an error. A fraction is rounded to 18 significant digits.
func ParseWeight(text string) (Weight, error) {
	number, err := decimal.Parse(text)
	if err != nil {
		return Weight{}, fmt.Errorf("the weight %.60q %w", text, err)
	}
	return Weight{number}, nil
}

// String formats w exactly, as [ParseWeight] reads it.
func (w Weight) String() string { return w.number.String() }

// Float returns the float64 nearest to w.
func (w Weight) Float() float64 {
	f, _ := strconv.ParseFloat(w.String(), 64) // out of range gives the nearest too
	return f
}

// Decimals returns the number of decimal places that w has.
func (w Weight) Decimals() int { return w.number.Decimals() }

// Units returns w in units of 10^-decimals, rounded to nearest, and whether that
// is exact. An infinite weight gives math.MaxInt64, exactly; one too large to
// count gives the same, inexactly.
func (w Weight) Units(decimals int) (units int64, exact bool) { return w.number.Units(decimals) }

// UnitWeight is the inverse of [Weight.Units].
func UnitWeight(units int64, decimals int) Weight { return Weight{decimal.FromUnits(units, decimals)} }
