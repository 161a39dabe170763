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
	// Rounding bounds the error of a cut in which no hyperedge costs more than its weight.
	Rounding float64
}

// OfHyperedges rounds fractions as far as it takes to leave room for any splitting penalty.
func OfHyperedges[W weight](weights []W, hyperedges [][]int) Scaled {
	s := Scaled{Units: make([]int64, len(weights))}
	asCliques := 0.0
	for i, w := range weights {
		s.Decimals = max(s.Decimals, w.Decimals())
		asCliques += w.Float() * cliqueCut(hyperedges[i])
	}
	if asCliques > 0 {
		s.Decimals = max(min(s.Decimals, int(math.Floor(math.Log10(0x1p61)-math.Log10(asCliques)))), 0)
	}
	for i, w := range weights {
		units, exact := w.Units(s.Decimals)
		s.Units[i] = units
		switch {
		case exact:
		case units == 0: // the hyperedge is dropped, so no penalty will show its size
			s.Rounding += w.Float() * cliqueCut(hyperedges[i])
		default:
			s.Rounding += math.Pow10(-s.Decimals) / 2
		}
	}
	return s
}

// cliqueCut is at least any penalty of a hyperedge.
func cliqueCut(vertices []int) float64 { return math.Pow(float64(len(vertices)), 2) / 4 }

// Warning describes the rounding, which must not be 0.
func (s Scaled) Warning() string {
	return Rounded(s.Decimals, s.Rounding) + " times the largest penalty"
}
