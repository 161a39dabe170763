package proptest

import (
	"context"
	"fmt"
	"math/bits"

	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/submodular"
)

// Learner returns a function that equals the one that it is given, which it must not keep.
type Learner func(ctx context.Context, f submodular.SymmetricSubmodular[int64]) (submodular.SymmetricSubmodular[int64], error)

// CheckLearner checks that what was learned equals f on all sets, and took at most (n+m)·2^(d+2) + 2m⌈log₂n⌉
// queries, or one if n is 0. Here m is the number of f's links and d their degeneracy, both by brute force.
func CheckLearner(ctx context.Context, f submodular.SymmetricSubmodular[int64], learner Learner) error {
	t, err := tabulate(f)
	if err != nil {
		return err
	}
	queries := 0
	learned, err := learner(ctx, submodular.Func(t.size, func(s submodular.Set) int64 {
		queries++
		return t.values[maskOf(s.Elements()...)]
	}))
	if err != nil {
		return err
	}
	if learned.Size() != t.size {
		return fmt.Errorf("what was learned has %d elements, not %d", learned.Size(), t.size)
	}
	for mask, want := range t.values {
		if got := learned.Eval(t.set(mask)); got != want {
			return fmt.Errorf("what was learned gives %d for %v, where the function gives %d", got, t.set(mask), want)
		}
	}
	m, d := sparsity(linksOf(t))
	if bound := max((t.size+m)<<(d+2)+2*m*ints.Log2(t.size), 1); queries > bound {
		return fmt.Errorf("learning took %d queries, above the bound of %d for %d elements and %d links of degeneracy %d", queries, bound, t.size, m, d)
	}
	return nil
}

// linksOf returns for each element the bits of those that can change its marginal.
func linksOf(t table[int64]) []int {
	links := make([]int, t.size)
	for mask, value := range t.values {
		for u := range t.size {
			for w := range t.size {
				if u != w && t.values[mask|1<<u]-value != t.values[mask|1<<u|1<<w]-t.values[mask|1<<w] {
					links[u] |= 1 << w
				}
			}
		}
	}
	return links
}

func sparsity(links []int) (count, degeneracy int) {
	for left := 1<<len(links) - 1; left != 0; {
		least, fewest := 0, len(links)
		for _, e := range ints.Bits(left) {
			if degree := bits.OnesCount(uint(links[e] & left)); degree < fewest {
				least, fewest = e, degree
			}
		}
		left &^= 1 << least
		count += fewest
		degeneracy = max(degeneracy, fewest)
	}
	return count, degeneracy
}
