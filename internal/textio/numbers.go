package textio

import (
	"errors"
	"fmt"
	"math/big"
	"regexp"
	"strconv"
	"strings"
)

var (
	// Spaces and apostrophes between digits can only group thousands.
	spacedThousands = regexp.MustCompile(`^[-+]?\d{1,3}([ '’\x{a0}\x{202f}]\d{3})+([.,]\d+)?$`)
	spacers         = strings.NewReplacer(" ", "", "'", "", "’", "", "\u00a0", "", "\u202f", "")
	pointThousands  = regexp.MustCompile(`^[-+]?[1-9]\d{0,2}(\.\d{3})+(,\d+)?$`)
	commaThousands  = regexp.MustCompile(`^[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d+)?$`)
)

// read returns a number as Go writes it, if it is one with the given decimal mark.
func read(field string, decimal byte) (plain string, ok bool) {
	field = strings.Replace(field, "−", "-", 1)
	if strings.ContainsAny(field, " '’\u00a0\u202f") && spacedThousands.MatchString(field) {
		field = spacers.Replace(field)
	}
	thousands, grouped := ",", commaThousands
	if decimal == ',' {
		thousands, grouped = ".", pointThousands
	}
	if strings.Contains(field, thousands) {
		if !grouped.MatchString(field) {
			return field, false
		}
		field = strings.ReplaceAll(field, thousands, "")
	}
	field = strings.Replace(field, ",", ".", 1)
	_, err := strconv.ParseFloat(field, 64)
	return field, !errors.Is(err, strconv.ErrSyntax) && !strings.ContainsAny(field, "xX_")
}

// IsNumber reports whether a field is a number with either decimal mark.
func IsNumber(field string) bool {
	_, point := read(field, '.')
	_, comma := read(field, ',')
	return point || comma
}

// Learn takes the decimal mark from a field that only one mark makes a number.
func (d *Dialect) Learn(field string) {
	if d.Decimal != 0 {
		return
	}
	_, point := read(field, '.')
	if _, comma := read(field, ','); point && !comma {
		d.Decimal = '.'
	} else if comma && !point {
		d.Decimal = ','
	}
}

// Number rewrites a number with a decimal point and no grouping. It returns other
// text unchanged. Where it matters what a mark means and the file has not shown
// it, that is an error.
func (d *Dialect) Number(field string) (string, error) {
	if d.Decimal == '.' && !strings.ContainsFunc(field, func(c rune) bool { return c < '-' || c > 'z' }) {
		return field, nil
	}
	d.Learn(field)
	withPoint, point := read(field, '.')
	withComma, comma := read(field, ',')
	switch {
	case !point && !comma:
		return field, nil
	case d.Decimal == ',' && comma:
		return withComma, nil
	case d.Decimal == '.' && point, withPoint == withComma && point == comma:
		return withPoint, nil
	case d.Decimal != 0:
		return "", Advise(fmt.Errorf("the number %.60q does not fit the decimal mark %q used before it", field, d.Decimal),
			SeeOption("Decimal"))
	case d.Separator != ';' && !strings.Contains(field, ","):
		d.Decimal = '.'
		return withPoint, nil
	}
	return "", Advise(fmt.Errorf("the number %.60q may be %.60s or %.60s", field, withPoint, withComma),
		SetOption("for the first", "Decimal", "point"),
		SetOption("for the second", "Decimal", "comma"))
}

// wholeAsReal matches a whole number as a column of real numbers holds it: 2.0, or R's 1e+05.
// It leaves 2.000 and 2,000, which may be thousands.
var wholeAsReal = regexp.MustCompile(`^-?(0|[1-9]\d*)([.,](00?|0000+)|(\.\d+)?[eE]\+\d\d?)$`)

// WholeSpelling returns 2 for a label such as 2.0, and any other label as it is.
func WholeSpelling(label string) string {
	if len(label) < 3 || len(label) > 32 || label[0] > '9' || !strings.ContainsAny(label, ".,+") || !wholeAsReal.MatchString(label) {
		return label
	}
	if exact, _ := new(big.Rat).SetString(strings.Replace(label, ",", ".", 1)); exact.IsInt() {
		return exact.Num().String()
	}
	return label
}
