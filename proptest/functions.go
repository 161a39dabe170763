package proptest

// Each drawn function prints itself under %#v, as rapid prints it, as the call that makes it.

import (
	"fmt"
	"math/bits"
	"strings"

	"gonum.org/v1/gonum/mat"

	"github.com/cuttree/cuttree/submodular"
	"github.com/cuttree/cuttree/submodular/cutrank"
	"github.com/cuttree/cuttree/submodular/mutualinfo"
)

// Matroid returns the connectivity function of some vectors over GF(2).
func Matroid(vectors []uint64) submodular.SymmetricSubmodular[int64] {
	return printed(cutrank.Connectivity(len(vectors), func(s submodular.Set) (rank int64) {
		var basis [65]uint64 // by highest bit
		for e := range s.All() {
			v := vectors[e]
			for v != 0 && basis[bits.Len64(v)] != 0 {
				v ^= basis[bits.Len64(v)]
			}
			if v != 0 {
				basis[bits.Len64(v)] = v
				rank++
			}
		}
		return rank
	}), func() string { return fmt.Sprintf("proptest.Matroid(%#v)", vectors) })
}

// Concave returns the function that adds to a constant, for each cap, the lesser of that cap
// and the total size of a set's lighter side. No size may be negative.
func Concave(sizes, caps []int64, constant int64) submodular.SymmetricSubmodular[int64] {
	return printed(submodular.ConcurrentFunc(len(sizes), func(s submodular.Set) int64 {
		var inside, outside int64
		for e, size := range sizes {
			if s.Has(e) {
				inside += size
			} else {
				outside += size
			}
		}
		total := constant
		for _, limit := range caps {
			total += min(inside, outside, limit)
		}
		return total
	}), func() string { return fmt.Sprintf("proptest.Concave(%#v, %#v, %d)", sizes, caps, constant) })
}

// Information returns the mutual information of a table's columns: under the distribution of
// its rows, or if gaussian, under the covariance I + TᵀT. It panics without a row, or if
// the rows differ in length.
func Information(table [][]int, gaussian bool) submodular.SymmetricSubmodular[float64] {
	f, err := mutualinfo.Discrete(table)
	if n := len(table[0]); err == nil && gaussian && n > 0 {
		covariance := mat.NewSymDense(n, nil)
		for i := range n {
			covariance.SetSym(i, i, 1)
			for j := range i + 1 {
				for _, row := range table {
					covariance.SetSym(i, j, covariance.At(i, j)+float64(row[i]*row[j]))
				}
			}
		}
		f, err = mutualinfo.Gaussian(covariance)
	}
	if err != nil {
		panic("proptest: " + err.Error())
	}
	return printed(f, func() string { return fmt.Sprintf("proptest.Information(%#v, %v)", table, gaussian) })
}

// Sum returns the sum of some functions on n elements.
func Sum[V submodular.Value](n int, terms ...submodular.SymmetricSubmodular[V]) submodular.SymmetricSubmodular[V] {
	return printed(submodular.Func(n, func(s submodular.Set) (total V) {
		for _, f := range terms {
			total += f.Eval(s)
		}
		return total
	}), func() string {
		var arguments strings.Builder
		for _, f := range terms {
			fmt.Fprintf(&arguments, ", %#v", f)
		}
		return fmt.Sprintf("proptest.Sum[%T](%d%s)", V(0), n, &arguments)
	})
}

// Scaled returns f times a factor that is not negative, with the rounding of float64.
func Scaled(f submodular.SymmetricSubmodular[int64], factor float64) submodular.SymmetricSubmodular[float64] {
	return printed(submodular.Func(f.Size(), func(s submodular.Set) float64 { return factor * float64(f.Eval(s)) }),
		func() string { return fmt.Sprintf("proptest.Scaled(%#v, %v)", f, factor) })
}

func contracted[V submodular.Value](f submodular.SymmetricSubmodular[V], groups [][]int) submodular.SymmetricSubmodular[V] {
	smaller := submodular.Contract(f, groups)
	if submodular.AbilitiesOf(f).Contractor != nil {
		return smaller
	}
	return printed(smaller, func() string { return fmt.Sprintf("submodular.Contract[%T](%#v, %#v)", V(0), f, groups) })
}

// printed gives f its source, and keeps the abilities that the functions above can have.
func printed[V submodular.Value](f submodular.SymmetricSubmodular[V], source func() string) submodular.SymmetricSubmodular[V] {
	can := submodular.AbilitiesOf(f)
	p := &withSource[V]{f, can, source}
	switch {
	case can.Chainer != nil && can.Concurrent != nil:
		return struct {
			*withSource[V]
			submodular.Chainer[V]
			submodular.Concurrent
		}{p, can.Chainer, can.Concurrent}
	case can.Concurrent != nil:
		return struct {
			*withSource[V]
			submodular.Concurrent
		}{p, can.Concurrent}
	}
	return p
}

type withSource[V submodular.Value] struct {
	submodular.SymmetricSubmodular[V]
	can    submodular.Abilities[V]
	source func() string
}

func (f *withSource[V]) GoString() string { return f.source() }

func (f *withSource[V]) Tolerance() float64 { return f.can.Tolerance() }

func (f *withSource[V]) Model() *submodular.Model { return f.can.Model() }

func (f *withSource[V]) Err() error { return f.can.Err() }
