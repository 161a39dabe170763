package sum

import (
	"fmt"
	"math/bits"
	"slices"

	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/submodular"
)

// Table returns the function whose value on a set is values[mask], where bit e of the mask says
// whether the set holds e. It panics unless the length is a power of two.
func Table[V submodular.Value](values ...V) submodular.SymmetricSubmodular[V] {
	if bits.OnesCount(uint(len(values))) != 1 {
		panic(fmt.Sprintf("sum: a table has a value for each subset, so not %d values", len(values)))
	}
	values = slices.Clone(values)
	return submodular.ConcurrentFunc(bits.Len(uint(len(values)))-1, func(s submodular.Set) V {
		mask := 0
		for e := range s.All() {
			mask |= 1 << e
		}
		return values[mask]
	})
}

// Concave returns the function on so many elements that is penalty(k) if the smaller side has k. From
// k = 0 to half the size, no step of the penalty may be negative, or larger than the one before.
func Concave[V submodular.Value](size int, penalty func(k int) V) submodular.SymmetricSubmodular[V] {
	c := make(concave[V], size+1)
	for k := range size/2 + 1 {
		c[k] = penalty(k)
		c[size-k] = c[k]
	}
	return c
}

// concave holds the value for each size of a set.
type concave[V submodular.Value] []V

func (c concave[V]) Size() int               { return len(c) - 1 }
func (c concave[V]) Eval(s submodular.Set) V { return c[s.Len()] }
func (concave[V]) ConcurrentSafe()           {}

// Real returns an integer function as a term for a sum of real ones. The values of a graph are its
// weights, and not counted in its unit.
func Real(f submodular.SymmetricSubmodular[int64]) submodular.SymmetricSubmodular[float64] {
	return asReal{f, submodular.AbilitiesOf(f)}
}

type asReal struct {
	f   submodular.SymmetricSubmodular[int64]
	can submodular.Abilities[int64]
}

func (r asReal) Size() int                     { return r.f.Size() }
func (r asReal) Eval(s submodular.Set) float64 { return r.convert(r.f.Eval(s)) }
func (r asReal) Err() error                    { return r.can.Err() }

func (r asReal) Ties() [][]int {
	ties, _ := r.can.Ties()
	return ties
}

func (r asReal) exact() (submodular.SymmetricSubmodular[int64], func(int64) float64) {
	return r.f, r.convert
}

func (r asReal) convert(value int64) float64 {
	if g, isGraph := r.f.(*graphcut.Graph); isGraph && g.Decimals() > 0 {
		return g.Weight(value).Float()
	}
	return float64(value)
}
