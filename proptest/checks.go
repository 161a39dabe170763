package proptest

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/cuttree/cuttree/ghtree"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/noise"
	"github.com/cuttree/cuttree/internal/num"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// MaxBruteForce is the most elements on which the checks try every set.
const MaxBruteForce = sfm.MaxExhaustive

// CheckLaws tests f for finite values, symmetry and submodularity: on every set up
// to [MaxBruteForce] elements, and beyond that on so many samples of each law. A
// fault is a *[submodular.LawError].
func CheckLaws[V submodular.Value](ctx context.Context, f submodular.SymmetricSubmodular[V], samples int, seed uint64) error {
	_, err := sfm.NewOracle(f, nil).CheckLaws(ctx, samples, seed)
	return err
}

// table holds the value of every set, indexed by its bits. It is the checks'
// reference, and shares no code with the algorithms they test.
type table[V submodular.Value] struct {
	size   int
	values []V
	// oracle has seen the same values, and knows their noise.
	oracle   *sfm.Oracle[V]
	lightest float64 // the least by which a value is truly above f(∅)
}

func (t table[V]) set(mask int) submodular.Set { return submodular.NewSet(t.size, ints.Bits(mask)...) }

// differs reports whether two values are further apart than bound and their noise.
func (t table[V]) differs(a, b V, bound float64) bool {
	if num.Exact[V]() || a == b {
		return a != b
	}
	return t.oracle.Less(min(a, b)+V(bound), max(a, b))
}

// exceeds reports whether a value is above 1+ε times a lesser one, both measured above f(∅).
func (t table[V]) exceeds(value, lesser V, epsilon, bound float64) bool {
	if !num.Exact[V]() {
		return t.differs(lesser, value, bound+epsilon*max(float64(lesser-t.values[0]), 0))
	}
	difference := func(a, b V) *big.Rat { return new(big.Rat).Sub(big.NewRat(int64(a), 1), big.NewRat(int64(b), 1)) }
	allowed := difference(lesser, t.values[0])
	return value == submodular.Infinite[V]() || difference(value, lesser).Cmp(allowed.Mul(allowed, new(big.Rat).SetFloat64(epsilon))) > 0
}

// unstated returns the error allowed to a cut of this value that states none: the noise
// of some chains of the function's largest values, or what a typed weight may be off by.
func (t table[V]) unstated(value V) float64 {
	return max(4*float64(t.size)*t.oracle.Noise(V(t.oracle.Scale())), noise.Unstated(float64(value-t.values[0]), t.lightest))
}

func tabulate[V submodular.Value](f submodular.SymmetricSubmodular[V]) (table[V], error) {
	t := table[V]{size: f.Size(), oracle: sfm.NewOracle(f, nil)}
	if t.size > MaxBruteForce {
		return t, fmt.Errorf("brute force takes at most %d elements, not %d", MaxBruteForce, t.size)
	}
	for mask := range 1 << t.size {
		t.values = append(t.values, f.Eval(t.set(mask)))
	}
	if !num.Exact[V]() {
		// A broken law is for CheckLaws to report. It only limits the noise that is learned.
		t.oracle.CheckLaws(context.Background(), 0, 0)
		t.lightest = t.oracle.Scale()
		for _, value := range t.values {
			if t.oracle.Less(t.values[0], value) {
				t.lightest = min(t.lightest, float64(value-t.values[0]))
			}
		}
	}
	return t, nil
}

func maskOf(elements ...int) (mask int) {
	for _, e := range elements {
		mask |= 1 << e
	}
	return mask
}

// check returns an error unless cut is a least set that holds inside and avoids
// outside, to within 1+ε and bound. A bound of 0 is none stated.
func (t table[V]) check(cut sfm.Cut[V], inside, outside int, epsilon, bound float64) error {
	if err := ints.CheckDistinct(cut.Side, t.size); err != nil {
		return fmt.Errorf("the side %v: %w", cut.Side, err)
	}
	bound = cmp.Or(bound, t.unstated(cut.Value))
	side, set := maskOf(cut.Side...), t.set
	asked := func() string { return fmt.Sprintf("the cut of %v from %v", set(inside), set(outside)) }
	if side&inside != inside || side&outside != 0 {
		return fmt.Errorf("%s is given as %v, which does not separate them", asked(), set(side))
	}
	if t.differs(t.values[side], cut.Value, bound) {
		return fmt.Errorf("%s is given the value %v, but its side has f(%v) = %v", asked(), cut.Value, set(side), t.values[side])
	}
	for mask, value := range t.values {
		if mask&inside == inside && mask&outside == 0 && value < cut.Value && t.exceeds(cut.Value, value, epsilon, bound) {
			if epsilon > 0 {
				return fmt.Errorf("%s is given as f(%v) = %v, which is not within 1+%v of f(%v) = %v", asked(), set(side), cut.Value, epsilon, set(mask), value)
			}
			return fmt.Errorf("%s is given as f(%v) = %v, but f(%v) = %v is less", asked(), set(side), cut.Value, set(mask), value)
		}
	}
	return nil
}

// CheckMinimizer holds m against brute force on f: between each pair of elements,
// and on as many calls again with sets drawn by the seed. It also gets as many
// local proofs, which leave some elements out.
func CheckMinimizer[V submodular.Value](ctx context.Context, f submodular.SymmetricSubmodular[V], m sfm.Minimizer[V], seed uint64) error {
	reference, err := tabulate(f)
	if err != nil {
		return err
	}
	n, random, oracle := f.Size(), ints.Random(seed), sfm.NewOracle(f, &sfm.Options[V]{Minimizer: m})
	try := func(inside, outside []int) error {
		cut, err := oracle.Cut(ctx, inside, ints.Except(n, slices.Concat(inside, outside)...))
		if err != nil {
			return err
		}
		return reference.check(cut, maskOf(inside...), maskOf(outside...), 0, 0)
	}
	for s := range n {
		for t := range s {
			if err := try([]int{s}, []int{t}); err != nil {
				return err
			}
			fixed := random.Perm(n)[:random.IntN(n+1)]
			split := random.IntN(len(fixed) + 1)
			if err := try(fixed[:split], fixed[split:]); err != nil {
				return err
			}
			if others := slices.DeleteFunc(fixed, func(e int) bool { return e == s || e == t }); len(others) > 0 {
				if err := reference.checkBound(ctx, oracle, s, t, others); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

// checkBound poses the local proof between two elements that leaves some others out.
func (t table[V]) checkBound(ctx context.Context, o *sfm.Oracle[V], source, sink int, leftOut []int) error {
	free := ints.Except(t.size, append([]int{source, sink}, leftOut...)...)
	bound, err := o.Bound(ctx, []int{source}, ints.Singletons(free), []int{sink}, t.values[maskOf(source)])
	if _, isTooLarge := errors.AsType[*sfm.PrecisionError](err); isTooLarge { // a build then does without proofs
		return nil
	} else if err != nil {
		return err
	}
	side, r := maskOf(bound.Side...), maskOf(leftOut...)
	for mask := range t.values {
		if mask&^maskOf(free...) != maskOf(source) {
			continue
		}
		excess := float64((t.values[side] - t.values[mask]) + (t.values[side|r] - t.values[mask|r]))
		if excess > 0 && (num.Exact[V]() || excess > 2*t.unstated(max(t.values[side], t.values[side|r]))) {
			return fmt.Errorf("with R = %v left out, the least f(A) + f(A ∪ R) between %d and %d is given at A = %v, but at %v it is %v less",
				t.set(r), source, sink, t.set(side), t.set(mask), excess)
		}
	}
	return nil
}

// CheckIsolatingCuts checks by brute force that cuts[i] is a least set of f that
// holds terminals[i] and no other terminal, and that the cuts are disjoint.
func CheckIsolatingCuts[V submodular.Value](f submodular.SymmetricSubmodular[V], terminals []int, cuts []sfm.Cut[V]) error {
	reference, err := tabulate(f)
	if err != nil {
		return err
	}
	if len(cuts) != len(terminals) {
		return fmt.Errorf("%d cuts for %d terminals", len(cuts), len(terminals))
	}
	var all []int
	for i, t := range terminals {
		if err := reference.check(cuts[i], maskOf(t), maskOf(terminals...)&^maskOf(t), 0, 0); err != nil {
			return err
		}
		all = append(all, cuts[i].Side...)
	}
	if err := ints.CheckDistinct(all, f.Size()); err != nil {
		return fmt.Errorf("the cuts overlap: %w", err)
	}
	return nil
}

// CheckTree checks by brute force that tree gives a minimum cut of f, value and
// side, for every pair of terminals, to within [ghtree.Tree.Epsilon] and [ghtree.Tree.ErrorBound].
// For a larger f use [ghtree.Verify].
func CheckTree[V submodular.Value](f submodular.SymmetricSubmodular[V], tree *ghtree.Tree[V]) error {
	reference, err := tabulate(f)
	if err != nil {
		return err
	}
	if tree.Size() != f.Size() {
		return fmt.Errorf("the tree has %d elements and the function %d", tree.Size(), f.Size())
	}
	terminals := tree.Terminals()
	for i, s := range terminals {
		for _, t := range terminals[:i] {
			value, side := tree.MinCut(s, t)
			if err := reference.check(sfm.Cut[V]{Side: side.Elements(), Value: value}, maskOf(s), maskOf(t), tree.Epsilon(), tree.ErrorBound()); err != nil {
				return err
			}
		}
	}
	return nil
}

// CheckMethod holds a method for [ghtree.Options].Custom against brute force on f: with all
// elements as terminals, and with a few shuffled subsets drawn by the seed. A method that takes no
// terminals says so by [ghtree.OnAllElements].
func CheckMethod[V submodular.Value](ctx context.Context, f submodular.SymmetricSubmodular[V], method func(context.Context, *sfm.Oracle[V], []int) (*ghtree.Tree[V], error), seed uint64) error {
	return CheckApproximateMethod(ctx, f, method, 0, seed)
}

// CheckApproximateMethod is [CheckMethod] for a method that promises a tree within 1+ε.
func CheckApproximateMethod[V submodular.Value](ctx context.Context, f submodular.SymmetricSubmodular[V], method func(context.Context, *sfm.Oracle[V], []int) (*ghtree.Tree[V], error), epsilon float64, seed uint64) error {
	const subsets = 3
	n, random := f.Size(), ints.Random(seed)
	terminals := ints.Range(n)
	for range 1 + subsets {
		tree, _, err := ghtree.Build(ctx, f, &ghtree.Options[V]{Custom: method, Epsilon: epsilon, Terminals: terminals})
		if err == nil {
			err = CheckTree(f, tree)
		}
		if err != nil {
			return fmt.Errorf("with the terminals %v: %w", terminals, err)
		}
		if n < 2 {
			break
		}
		terminals = random.Perm(n)[:2+random.IntN(n-1)]
	}
	return nil
}
