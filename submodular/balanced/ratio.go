package balanced

import (
	"math"
	"math/big"
)

// amount is a value above f(∅). An integer one is exact, even where its float64 is not.
type amount struct {
	real    float64
	whole   int64
	isWhole bool
	noise   float64
}

func wholeAmount(value int64) amount {
	return amount{real: float64(value), whole: value, isWhole: true}
}

// realAmount takes a value within its noise for 0.
func realAmount(value, noise float64) amount {
	if value <= noise {
		value = 0
	}
	return amount{real: value, noise: noise}
}

// ratio is a value over a weight. It is 0 if the value is.
type ratio struct {
	value  amount
	weight float64
}

func (r ratio) isZero() bool { return r.value.real == 0 }

func (r ratio) number() float64 {
	if r.isZero() {
		return 0
	}
	return r.value.real / r.weight
}

// less is exact for integers. For reals it holds only if the noise cannot explain the difference.
func (r ratio) less(other ratio) bool {
	a, b := r.number(), other.number()
	if a == 0 || b == 0 || math.IsInf(a+b, 1) {
		return a < b
	}
	margin := 0x1p-50*b + r.value.noise/r.weight + other.value.noise/other.weight
	if math.Abs(b-a) > margin || !r.value.isWhole {
		return b-a > margin
	}
	return r.exact().Cmp(other.exact()) < 0
}

func (r ratio) exact() *big.Rat {
	weight := new(big.Rat).SetFloat64(r.weight)
	return weight.Quo(big.NewRat(r.value.whole, 1), weight)
}

// fitsIntegers reports whether values up to some total stay within 2^60 when they are multiplied by the weight, and the
// weights are exact.
func (r ratio) fitsIntegers(total float64) bool {
	return r.value.isWhole && r.weight < 1<<53 && r.weight*(total+r.value.real) < 1<<60
}

func weightOf(side []int, weights []float64) (total float64) {
	for _, e := range side {
		total += weights[e]
	}
	return total
}
