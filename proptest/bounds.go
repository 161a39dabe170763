package proptest

// These check what a run costs. docs/query-complexity.md has the theorem that they come from.

import (
	"context"
	"fmt"
	"math"

	"gonum.org/v1/gonum/stat/combin"

	"github.com/cuttree/cuttree/ghtree"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// CheckQueryBound checks that a run on n elements cost at most limit calls of size
// n, if a call of size k costs q(k). With q(k) = k, that bounds the total size.
//
// The limits have names: [PaperLimit] is claimed, and [ExpectedLimit], [HardCapLimit], [GusfieldLimit] and [IsolatingLimit] are proved.
func CheckQueryBound(stats sfm.Stats, n int, q func(size int) float64, limit float64) error {
	ratio := stats.CostRatio(q, n)
	if ratio <= limit {
		return nil
	}
	costliest, most := 0, 0.0
	for size, calls := range stats.CallSizes {
		if cost := float64(calls) * q(size); cost > most || cost == most && size > costliest {
			costliest, most = size, cost
		}
	}
	return fmt.Errorf("%d SFM calls cost %.4g times Q(%d), above the limit of %.4g; the largest share is %d calls of size %d",
		stats.SFMCalls, ratio, n, limit, stats.CallSizes[costliest], costliest)
}

// CheckHardCap checks that the calls of a run on n elements had a total size of at most
// (n-1)(n-2) + n²/4. [ghtree.Ordered] keeps to that for every seed.
func CheckHardCap(stats sfm.Stats, n int) error {
	if stats.SFMElements > hardCap(n) {
		return fmt.Errorf("%d SFM calls have a total size of %d, above the cap of %d for %d elements", stats.SFMCalls, stats.SFMElements, hardCap(n), n)
	}
	return nil
}

// Pass is one round of a method, such as [ghtree.OrderedPass]. It takes the terminals in a random
// order, and returns a partial tree: two terminals are parted if they have different owners.
type Pass[V submodular.Value] func(ctx context.Context, o *sfm.Oracle[V], order []int, epsilon float64) (*ghtree.Tree[V], error)

// meanOverOrders runs a pass on all orders of up to six elements, or else on a sample.
func meanOverOrders[V submodular.Value](ctx context.Context, f submodular.SymmetricSubmodular[V], pass Pass[V], epsilon float64, seed uint64, measure func(*ghtree.Tree[V], sfm.Stats) float64) (mean float64, _ error) {
	const mostForAll, samples = 6, 16
	var orders [][]int
	if n := f.Size(); n <= mostForAll {
		orders = combin.Permutations(n, n)
	} else {
		for random := ints.Random(seed); len(orders) < samples; {
			orders = append(orders, random.Perm(n))
		}
	}
	for _, order := range orders {
		meter := new(sfm.Meter)
		tree, err := pass(ctx, sfm.NewOracle(f, &sfm.Options[V]{Meter: meter}), order, epsilon)
		if err != nil {
			return 0, fmt.Errorf("in the order %v: %w", order, err)
		}
		if tree == nil || tree.Size() != f.Size() {
			return 0, fmt.Errorf("in the order %v, the pass returned no tree on the function's elements", order)
		}
		mean += measure(tree, meter.Stats())
	}
	return mean / float64(len(orders)), nil
}

// CheckPassSize checks that the calls of a pass have a mean total size of at most n·h·(1+(h-1)·ln 2),
// with h = ⌈log₂n⌉. That is below the size of Gusfield's algorithm from 33 elements on.
//
// The mean is over all orders for up to six elements. Beyond that it is over 16 that the seed
// draws, so a pass that is very near the bound can fail by chance.
func CheckPassSize[V submodular.Value](ctx context.Context, f submodular.SymmetricSubmodular[V], pass Pass[V], epsilon float64, seed uint64) error {
	if f.Size() < 2 {
		return nil
	}
	mean, err := meanOverOrders(ctx, f, pass, epsilon, seed, func(_ *ghtree.Tree[V], stats sfm.Stats) float64 { return float64(stats.SFMElements) })
	h := float64(ints.Log2(f.Size()))
	if bound := float64(f.Size()) * h * (1 + (h-1)*math.Ln2); err == nil && mean > bound {
		return fmt.Errorf("a pass on %d elements has a mean total size of %.1f, above the bound of %.1f", f.Size(), mean, bound)
	}
	return err
}

// CheckPassProgress checks that a pass parts an eighth of the pairs whose minimum cut is the lightest
// of all, as a mean over the orders of [CheckPassSize]. One cut alone can fail that from 17 elements on.
func CheckPassProgress(ctx context.Context, f submodular.SymmetricSubmodular[int64], pass Pass[int64], epsilon float64, seed uint64) error {
	if f.Size() < 2 {
		return nil
	}
	exact, _, err := ghtree.Build(ctx, f, nil)
	if err != nil {
		return err
	}
	lightest, pairs := submodular.Infinite[int64](), [][2]int(nil)
	for s, row := range exact.Matrix() {
		for t, value := range row[:s] {
			if value < lightest {
				lightest, pairs = value, nil
			}
			if value == lightest {
				pairs = append(pairs, [2]int{s, t})
			}
		}
	}
	mean, err := meanOverOrders(ctx, f, pass, epsilon, seed, func(tree *ghtree.Tree[int64], _ sfm.Stats) (parted float64) {
		for _, pair := range pairs {
			if tree.Owner(pair[0]) != tree.Owner(pair[1]) {
				parted++
			}
		}
		return parted
	})
	if err == nil && 8*mean < float64(len(pairs)) {
		return fmt.Errorf("a pass parts a mean of %.1f of the %d pairs with a minimum cut of %d, which is under an eighth", mean, len(pairs), lightest)
	}
	return err
}
