package graphcut

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
)

// Weight is an edge's weight as an exact decimal number, or infinite.
type Weight struct {
	digits   int64
	decimals int16 // the weight is digits/10^decimals; negative for a huge one
}

// maxDecimals is beyond the range of a float64.
const maxDecimals = 400

var (
	infiniteWeight = Weight{digits: math.MaxInt64, decimals: math.MinInt16}
	errNotANumber  = errors.New("is not a number")
)

// IntWeight returns the weight w. [Builder] refuses it if it is negative.
func IntWeight(w int64) Weight { return Weight{digits: w} }

// FloatWeight returns the shortest decimal number that rounds to w, so 0.1
// weighs exactly one tenth.
func FloatWeight(w float64) (Weight, error) { return ParseWeight(strconv.FormatFloat(w, 'g', -1, 64)) }

// ParseWeight reads a number such as 3, 0.25, 1e-6 or inf. A negative number or
// NaN is an error. A fraction is rounded to 18 significant digits.
func ParseWeight(text string) (Weight, error) {
	w, err := parseWeight(text)
	if err != nil {
		return Weight{}, fmt.Errorf("the weight %q %w", text, err)
	}
	return w, nil
}

func parseWeight(text string) (Weight, error) {
	text, negative := strings.CutPrefix(text, "-")
	if !negative {
		text = strings.TrimPrefix(text, "+")
	}
	w, err := parseMagnitude(text)
	if err == nil && negative && w.digits != 0 {
		err = errors.New("is negative")
	}
	return w, err
}

func parseMagnitude(text string) (Weight, error) {
	if strings.EqualFold(text, "inf") || strings.EqualFold(text, "infinity") {
		return infiniteWeight, nil
	}
	decimals := 0
	if i := strings.IndexAny(text, "eE"); i >= 0 {
		exponent, err := strconv.ParseInt(text[i+1:], 10, 32)
		if err != nil {
			return Weight{}, errNotANumber
		}
		text, decimals = text[:i], -int(exponent)
	}
	digits, seen, inFraction, full := int64(0), false, false, false
	for _, c := range []byte(text) {
		if c == '.' && !inFraction {
			inFraction = true
			continue
		}
		if c < '0' || c > '9' {
			return Weight{}, errNotANumber
		}
		if seen = true; inFraction {
			decimals++
		}
		if !full && digits <= (math.MaxInt64-1-int64(c-'0'))/10 {
			digits = digits*10 + int64(c-'0')
			continue
		}
		if !full && c >= '5' {
			digits++
		}
		full = true
		decimals--
	}
	for decimals > 0 && digits%10 == 0 && digits > 0 {
		digits, decimals = digits/10, decimals-1
	}
	for decimals < 0 && digits <= math.MaxInt64/10 && digits > 0 {
		digits, decimals = digits*10, decimals+1
	}
	switch {
	case !seen:
		return Weight{}, errNotANumber
	case digits == 0:
		return Weight{}, nil
	case decimals > maxDecimals || decimals < -maxDecimals:
		return Weight{}, errors.New("is out of range")
	}
	return Weight{digits, int16(decimals)}, nil
}

// String formats w exactly, as [ParseWeight] reads it.
func (w Weight) String() string {
	if w == infiniteWeight {
		return "inf"
	}
	if w.digits < 0 {
		return "-" + Weight{-max(w.digits, -math.MaxInt64), w.decimals}.String()
	}
	text, decimals := strconv.FormatInt(w.digits, 10), int(w.decimals)
	for decimals > 0 && len(text) > 1 && text[len(text)-1] == '0' {
		text, decimals = text[:len(text)-1], decimals-1
	}
	switch {
	case decimals == 0 || w.digits == 0:
		return text
	case decimals < 0 || decimals > len(text)+20:
		return text + "e" + strconv.Itoa(-decimals)
	case decimals >= len(text):
		return "0." + strings.Repeat("0", decimals-len(text)) + text
	}
	return text[:len(text)-decimals] + "." + text[len(text)-decimals:]
}

// Float returns the float64 nearest to w.
func (w Weight) Float() float64 {
	f, _ := strconv.ParseFloat(w.String(), 64) // out of range gives the nearest too
	return f
}

// Decimals returns the number of decimal places that w has.
func (w Weight) Decimals() int { return max(int(w.decimals), 0) }

// Units returns w in units of 10^-decimals, rounded to nearest, and whether that
// is exact. An infinite weight gives math.MaxInt64, exactly; one too large to
// count gives the same, inexactly.
func (w Weight) Units(decimals int) (units int64, exact bool) {
	if w == infiniteWeight {
		return math.MaxInt64, true
	}
	units, exact = w.digits, true
	for shift := decimals - int(w.decimals); shift > 0 && units != 0; shift-- {
		if units > math.MaxInt64/10 {
			return math.MaxInt64, false
		}
		units *= 10
	}
	for shift := int(w.decimals) - decimals; shift > 0 && units != 0; shift-- {
		last := units % 10
		if units, exact = units/10, exact && last == 0; shift == 1 && last >= 5 {
			units++
		}
	}
	return units, exact
}

// UnitWeight is the inverse of [Weight.Units].
func UnitWeight(units int64, decimals int) Weight {
	if units == math.MaxInt64 {
		return infiniteWeight
	}
	return Weight{units, int16(decimals)}
}
