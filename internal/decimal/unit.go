package decimal

import (
	"fmt"
	"math"
)

// Rounded words the warning that weights were rounded, with a bound on the error of any cut.
func Rounded(decimals int, bound float64) string {
	return fmt.Sprintf("the weights have more digits than 64 bits hold, and are rounded to %d decimals; no cut is off by more than %.3g", decimals, bound)
}

type weight interface {
	Decimals() int
	Float() float64
	Units(decimals int) (units int64, exact bool)
}

// Scaled is some weights in units of 10^-Decimals.
type Scaled struct {
	Units    []int64
	Decimals int
	Warning  string // if any was rounded
}

// OfHyperedges rounds fractions as far as it takes to leave room for any splitting penalty.
func OfHyperedges[W weight](weights []W, hyperedges [][]int) Scaled {
	s := Scaled{Units: make([]int64, len(weights))}
	asCliques := 0.0
	for i, w := range weights {
		s.Decimals = max(s.Decimals, w.Decimals())
		asCliques += w.Float() * math.Pow(float64(len(hyperedges[i])), 2) / 4
	}
	if asCliques > 0 {
		s.Decimals = max(min(s.Decimals, int(math.Floor(math.Log10(0x1p61)-math.Log10(asCliques)))), 0)
	}
	rounded := 0
	for i, w := range weights {
		units, exact := w.Units(s.Decimals)
		s.Units[i] = units
		if !exact {
			rounded++
		}
	}
	if rounded > 0 {
		s.Warning = Rounded(s.Decimals, float64(rounded)*math.Pow10(-s.Decimals)/2) + " times the largest penalty"
	}
	return s
}
