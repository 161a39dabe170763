// Package decimal reads and writes decimal numbers exactly, so that 0.1 is one tenth.
package decimal

import (
	"errors"
	"math"
	"strconv"
	"strings"
)

// Number is Digits/10^Places, or [Infinite].
type Number struct {
	Digits int64
	Places int16 // negative for a huge number
	// IsRounded is whether its text had more digits than fit.
	IsRounded bool
}

// maxDecimals is beyond the range of a float64.
const maxDecimals = 400

// Infinite is above all other numbers.
var Infinite = Number{Digits: math.MaxInt64, Places: math.MinInt16}

var errNotANumber = errors.New("is not a number")

// ErrNegative is that of [Parse] for a number below 0.
var ErrNegative = errors.New("is negative")

// Parse reads a number such as 3, 0.25, 1e-6 or inf, and rounds a fraction to 18
// significant digits. Its errors are the end of a sentence about the text.
func Parse(text string) (Number, error) {
	text, negative := strings.CutPrefix(text, "-")
	if !negative {
		text = strings.TrimPrefix(text, "+")
	}
	x, err := parseMagnitude(text)
	if err == nil && negative && x.Digits != 0 {
		err = ErrNegative
	}
	return x, err
}

func parseMagnitude(text string) (Number, error) {
	if strings.EqualFold(text, "inf") || strings.EqualFold(text, "infinity") {
		return Infinite, nil
	}
	decimals := 0
	if i := strings.IndexAny(text, "eE"); i >= 0 {
		exponent, err := strconv.ParseInt(text[i+1:], 10, 32)
		if err != nil {
			return Number{}, errNotANumber
		}
		text, decimals = text[:i], -int(exponent)
	}
	digits, seen, inFraction, full := int64(0), false, false, false
	isRounded := false
	for _, c := range []byte(text) {
		if c == '.' && !inFraction {
			inFraction = true
			continue
		}
		if c < '0' || c > '9' {
			return Number{}, errNotANumber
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
		isRounded = isRounded || c != '0'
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
		return Number{}, errNotANumber
	case digits == 0:
		return Number{}, nil
	case decimals > maxDecimals || decimals < -maxDecimals:
		return Number{}, errors.New("is out of range")
	}
	return Number{digits, int16(decimals), isRounded}, nil
}

// String formats x exactly, as [Parse] reads it.
func (x Number) String() string {
	if x == Infinite {
		return "inf"
	}
	if x.Digits < 0 {
		return "-" + Number{Digits: -max(x.Digits, -math.MaxInt64), Places: x.Places}.String()
	}
	text, decimals := strconv.FormatInt(x.Digits, 10), int(x.Places)
	for decimals > 0 && len(text) > 1 && text[len(text)-1] == '0' {
		text, decimals = text[:len(text)-1], decimals-1
	}
	switch {
	case decimals == 0 || x.Digits == 0:
		return text
	case decimals < 0 || decimals > len(text)+20:
		return text + "e" + strconv.Itoa(-decimals)
	case decimals >= len(text):
		return "0." + strings.Repeat("0", decimals-len(text)) + text
	}
	return text[:len(text)-decimals] + "." + text[len(text)-decimals:]
}

// Lost bounds how far x is from its text.
func (x Number) Lost() float64 {
	if !x.IsRounded {
		return 0
	}
	const digitsKept = 18
	return float64(x.Digits) * math.Pow10(-int(x.Places)-digitsKept)
}

// Decimals returns the number of decimal places that x has.
func (x Number) Decimals() int { return max(int(x.Places), 0) }

// Units returns x in units of 10^-decimals, rounded to nearest, and whether that
// is exact. An infinite number gives math.MaxInt64, exactly; one too large to
// count gives the same, inexactly.
func (x Number) Units(decimals int) (units int64, exact bool) {
	if x == Infinite {
		return math.MaxInt64, true
	}
	units, exact = x.Digits, true
	for shift := decimals - int(x.Places); shift > 0 && units != 0; shift-- {
		if units > math.MaxInt64/10 {
			return math.MaxInt64, false
		}
		units *= 10
	}
	for shift := int(x.Places) - decimals; shift > 0 && units != 0; shift-- {
		last := units % 10
		if units, exact = units/10, exact && last == 0; shift == 1 && last >= 5 {
			units++
		}
	}
	return units, exact
}

// FromUnits is the inverse of [Number.Units].
func FromUnits(units int64, decimals int) Number {
	if units == math.MaxInt64 {
		return Infinite
	}
	return Number{Digits: units, Places: int16(decimals)}
}
