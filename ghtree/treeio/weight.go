package treeio

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/cuttree/cuttree/internal/decimal"
	"github.com/cuttree/cuttree/internal/num"
	"github.com/cuttree/cuttree/internal/textio"
	"github.com/cuttree/cuttree/submodular"
)

// Weight is a number as JSON spells it, or "inf".
type Weight string

const infinite Weight = "inf"

// ErrInexact reports a weight that an int64 cannot hold in the unit asked for.
var ErrInexact = errors.New("is not a whole number of units within 64 bits")

// WeightOf spells a value so that nothing is lost. An int64 counts units of
// 10^-decimals.
func WeightOf[V submodular.Value](value V, decimals int) Weight {
	switch magnitude := num.Magnitude(value); {
	case value == submodular.Infinite[V]():
		return infinite
	case num.Exact[V]() && decimals == 0:
		return Weight(strconv.FormatInt(int64(value), 10))
	case num.Exact[V]():
		return Weight(decimal.FromUnits(int64(value), decimals).String())
	case magnitude == 0:
		return "0"
	case 1e-6 <= magnitude && magnitude < 1e15:
		return Weight(strconv.FormatFloat(float64(value), 'f', -1, 64))
	}
	return Weight(strconv.FormatFloat(float64(value), 'e', -1, 64))
}

func valueOf[V submodular.Value](w Weight, decimals int) (V, error) {
	if w == infinite {
		return submodular.Infinite[V](), nil
	}
	if !num.Exact[V]() {
		value, err := strconv.ParseFloat(string(w), 64)
		return V(value), err
	}
	magnitude, negative := strings.CutPrefix(string(w), "-")
	parsed, err := decimal.Parse(magnitude)
	units, exact := parsed.Units(decimals)
	if err != nil || !exact || units == math.MaxInt64 {
		return 0, fmt.Errorf("its weight %s %w", w, ErrInexact)
	}
	if negative {
		units = -units
	}
	return V(units), nil
}

// Decimals returns the most decimal places that any weight has.
func (f *File) Decimals() (decimals int) {
	for _, e := range append(slices.Clip(f.Edges), Edge{Weight: f.Below}) {
		if parsed, err := decimal.Parse(strings.TrimPrefix(string(e.Weight), "-")); err == nil {
			decimals = max(decimals, parsed.Decimals())
		}
	}
	return decimals
}

var jsonNumber = regexp.MustCompile(`^-?(0|[1-9]\d*)(\.\d+)?([eE][-+]?\d{1,3})?$`)

func (w Weight) valid() bool {
	_, plain := textio.Natural(string(w))
	return plain && w[0] != '0' || w == infinite || jsonNumber.MatchString(string(w))
}

// respell accepts the other ways that programs write a number, such as .5 or Inf.
func respell(text string) Weight {
	if w := Weight(text); w.valid() {
		return w
	}
	if value, err := strconv.ParseFloat(text, 64); err == nil {
		return WeightOf(value, 0)
	}
	return Weight(text)
}
