// Package laws tests a function for symmetry and submodularity.
package laws

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/num"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// MaxExhaustive is the most elements on which every set is tried.
const MaxExhaustive = 16

// Check tests f through its oracle: on every set if they are few, else on so many
// samples. Sets that split a tie are left out.
func Check[V submodular.Value](ctx context.Context, f submodular.SymmetricSubmodular[V], o *sfm.Oracle[V], samples int, seed uint64) (exhaustive bool, err error) {
	ties, err := Ties(f)
	if err != nil {
		return false, err
	}
	if classes := ints.Complete(f.Size(), ties); len(ties) > 0 {
		o = o.Contract(classes[:len(classes)-1])
	}
	if o.Size() <= MaxExhaustive {
		return true, exhaust(ctx, o)
	}
	const round = 256 // bounds the memory of the sets
	for random := ints.Random(seed); samples > 0 && err == nil; samples -= round {
		err = Sample(ctx, o, random, min(samples, round))
	}
	return false, err
}

// Sample tests each law on so many random sets, in one round of at most
// 5·count+2 queries. Submodularity is tested on X+a and X+b, because a function
// that breaks it anywhere breaks it on such a pair.
func Sample[V submodular.Value](ctx context.Context, o *sfm.Oracle[V], random *rand.Rand, count int) error {
	n := o.Size()
	sets := []submodular.Set{submodular.NewSet(n), submodular.NewSet(n).Complement()}
	for i := 0; i < count && n >= 2; i++ {
		order := random.Perm(n)
		size := random.IntN(n - 1)
		if i%4 == 0 {
			size = min(size, i/4%3) // faults like to sit at the smallest sets
		}
		x := submodular.NewSet(n, order[2:2+size]...)
		sets = append(append(sets, x.With(order[0]).Complement()), num.Square(x.With(order[0]), x.With(order[1]))...)
	}
	values, err := o.Eval(ctx, len(sets), func(i int) submodular.Set { return sets[i] })
	if err != nil {
		return err
	}
	for i := range sets {
		sets[i] = o.Original(sets[i])
	}
	err = num.Symmetry(sets[0], values[0], values[1], o.Scale())
	for i := 2; i < len(sets) && err == nil; i += 5 {
		err = num.Symmetry(sets[i], values[i], values[i+1], o.Scale())
	}
	for i := 3; i < len(sets) && err == nil; i += 5 {
		err = num.Submodularity(sets[i:i+4], values[i:i+4], o.Scale())
	}
	return err
}

// Subset returns the set whose elements are the bits of mask.
func Subset(n, mask int) submodular.Set {
	return submodular.NewSet(n, slices.DeleteFunc(ints.Range(n), func(e int) bool { return mask>>e&1 == 0 })...)
}

// exhaust tests the laws on all 2^n sets, asking for each once.
func exhaust[V submodular.Value](ctx context.Context, o *sfm.Oracle[V]) error {
	n := o.Size()
	values, err := o.Eval(ctx, 1<<n, func(mask int) submodular.Set { return Subset(n, mask) })
	if err != nil {
		return err
	}
	set, scale := func(mask int) submodular.Set { return o.Original(Subset(n, mask)) }, o.Scale()
	for x, value := range values {
		if opposite := values[len(values)-1-x]; num.Differ(value, opposite, scale) {
			return num.Symmetry(set(x), value, opposite, scale)
		}
	}
	for x := range values {
		for a := 1; a < len(values); a *= 2 {
			for b := 2 * a; b < len(values) && x&a == 0; b *= 2 {
				if x&b == 0 && num.SumLess(values[x|a], values[x|b], values[x|a|b], values[x], scale) {
					return num.Submodularity(num.Square(set(x|a), set(x|b)), []V{values[x|a], values[x|b], values[x|a|b], values[x]}, scale)
				}
			}
		}
	}
	return nil
}

// Ties returns the ties of two or more elements, if f is [submodular.Tied].
func Ties[V submodular.Value](f submodular.SymmetricSubmodular[V]) ([][]int, error) {
	tied, ok := f.(submodular.Tied)
	if !ok {
		return nil, nil
	}
	ties := slices.DeleteFunc(slices.Clone(tied.Ties()), func(tie []int) bool { return len(tie) < 2 })
	if err := ints.CheckDistinct(slices.Concat(ties...), f.Size()); err != nil {
		return nil, fmt.Errorf("the function's ties: %w", err)
	}
	return ties, nil
}

// SplitsTie reports whether s holds some but not all of any tie.
func SplitsTie(s submodular.Set, ties [][]int) bool {
	return slices.ContainsFunc(ties, func(tie []int) bool {
		return slices.ContainsFunc(tie, func(e int) bool { return s.Has(e) != s.Has(tie[0]) })
	})
}
