package modelled

import (
	"math"

	"github.com/cuttree/cuttree/internal/num"
)

// aboveAllCuts is a value that no cut of a [signed] graph reaches.
const aboveAllCuts = 1 << 62

// bound turns the cuts of a rerouted graph into lower bounds of the function.
type bound struct {
	floor func(cut float64) float64
	unit  float64
	loss  int64
}

func (b bound) at(cut int64) float64 {
	if cut < b.loss {
		return num.Lowest[float64]()
	}
	return b.floor(roundedDown(cut-b.loss) * b.unit)
}

func roundedDown(units int64) float64 {
	if nearest := float64(units); int64(nearest) > units {
		return math.Nextafter(nearest, 0)
	}
	return float64(units)
}

// reaching returns the least cut whose bound reaches a value, or aboveAllCuts.
func (b bound) reaching(value float64) int64 {
	low, high := int64(0), int64(aboveAllCuts)
	for low < high {
		if middle := low + (high-low)/2; b.at(middle) >= value {
			high = middle
		} else {
			low = middle + 1
		}
	}
	return low
}
