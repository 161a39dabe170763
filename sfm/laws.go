package sfm

import (
	"context"
	"fmt"
	"math/rand/v2"

	"github.com/cuttree/cuttree/internal/hooks"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/num"
	"github.com/cuttree/cuttree/submodular"
)

// MaxExhaustive is the most elements on which [Oracle.CheckLaws] tries every set.
const MaxExhaustive = 16

// CheckLaws tests the function for finite values, symmetry and submodularity: on
// every set of up to [MaxExhaustive] elements, and otherwise as [Oracle.SampleLaws]
// does. Sets that split a tie are left out. A fault is a *[submodular.LawError].
func (o *Oracle[V]) CheckLaws(ctx context.Context, samples int, seed uint64) (exhaustive bool, err error) {
	ties, err := o.Ties()
	if err != nil {
		return false, err
	}
	if classes := ints.Complete(o.Size(), ties); len(ties) > 0 {
		o = o.Contract(classes[:len(classes)-1])
	}
	if o.Size() <= MaxExhaustive {
		return true, o.checkAllSets(ctx)
	}
	return false, o.SampleLaws(ctx, samples, ints.Random(seed))
}

// SampleLaws tests each law on so many random sets, for about five queries each.
// For a float64 function it also shows the oracle how noisy the answers are.
func (o *Oracle[V]) SampleLaws(ctx context.Context, samples int, random *rand.Rand) error {
	const perRound = 256 // bounds the memory of the sets
	for ; samples > perRound; samples -= perRound {
		if err := o.sampleRound(ctx, perRound, random); err != nil {
			return err
		}
	}
	return o.sampleRound(ctx, samples, random)
}

// sampleRound tests submodularity on X+a and X+b, because a function that breaks it
// anywhere breaks it on such a pair.
func (o *Oracle[V]) sampleRound(ctx context.Context, samples int, random *rand.Rand) error {
	n := o.Size()
	sets := []submodular.Set{submodular.NewSet(n), submodular.NewSet(n).Complement()}
	for i := 0; i < samples && n >= 2; i++ {
		order := random.Perm(n)
		size := random.IntN(n - 1)
		if i%4 == 0 {
			size = min(size, i/4%3) // faults like to sit at the smallest sets
		}
		x := submodular.NewSet(n, order[2:2+size]...)
		sets = append(append(sets, x.With(order[0]).Complement()), square(x.With(order[0]), x.With(order[1]))...)
	}
	values, err := o.Eval(ctx, len(sets), func(i int) submodular.Set { return sets[i] })
	if err != nil {
		return err
	}
	return o.asker.try(ctx, o.account(0), func(t *trial[V]) {
		t.symmetric(values[0], values[1], func() submodular.Set { return o.view.asked(sets[0]) })
		for i := 2; i < len(sets); i += 5 {
			t.symmetric(values[i], values[i+1], func() submodular.Set { return o.view.asked(sets[i]) })
		}
		for i := 3; i < len(sets); i += 5 {
			t.submodular([4]V(values[i:]), func() (a, b submodular.Set) { return o.view.asked(sets[i]), o.view.asked(sets[i+1]) })
		}
	})
}

// checkAllSets asks for each of the 2^n sets once.
func (o *Oracle[V]) checkAllSets(ctx context.Context) error {
	subset := func(mask int) submodular.Set { return submodular.NewSet(o.Size(), ints.Bits(mask)...) }
	values, err := o.Eval(ctx, 1<<o.Size(), subset)
	if err != nil {
		return err
	}
	return o.asker.try(ctx, o.account(0), func(t *trial[V]) {
		for x, value := range values {
			t.symmetric(value, values[len(values)-1-x], func() submodular.Set { return o.view.asked(subset(x)) })
		}
		for x := range values {
			for a := 1; a < len(values); a *= 2 {
				for b := 2 * a; b < len(values) && x&a == 0; b *= 2 {
					if x&b == 0 {
						t.submodular([4]V{values[x|a], values[x|b], values[x|a|b], values[x]}, func() (_, _ submodular.Set) {
							return o.view.asked(subset(x | a)), o.view.asked(subset(x | b))
						})
					}
				}
			}
		}
	})
}

// CheckCuts evaluates count cuts afresh in one round, each from both its sides, and
// returns their values. It fails if those break a law, or differ from the values
// claimed by more than noise and [Oracle.ErrorBound] explain.
func (h handle[V]) CheckCuts(ctx context.Context, count int, cut func(i int) (side submodular.Set, claimed V)) ([]V, error) {
	o := h.o
	set := func(i int) submodular.Set {
		if i == 2*count {
			return submodular.NewSet(o.Size())
		}
		side, _ := cut(i / 2)
		if i%2 == 1 {
			return side.Complement()
		}
		return side
	}
	answers, err := o.Eval(ctx, 2*count+1, set)
	if err != nil {
		return nil, err
	}
	values, empty := make([]V, count), answers[2*count]
	if err := o.asker.try(ctx, o.account(0), func(t *trial[V]) {
		for i := range values {
			side := func() submodular.Set { return o.view.asked(set(2 * i)) }
			values[i] = answers[2*i]
			t.symmetric(values[i], answers[2*i+1], side)
			t.submodular([4]V{values[i], answers[2*i+1], empty, empty}, func() (a, b submodular.Set) { return side(), side().Complement() })
		}
	}); err != nil {
		return nil, err
	}
	for i, value := range values {
		side, claimed := cut(i)
		if !o.judge.agree(value, claimed, o.ErrorBound()) {
			return nil, &hooks.WrongCutError{Finding: fmt.Sprintf("f(%v) is %v, but the tree has %v for it", h.Original(side), value, claimed)}
		}
	}
	return values, nil
}

// square returns a, b, a∪b and a∩b, the sets of one submodular inequality.
func square(a, b submodular.Set) []submodular.Set {
	return []submodular.Set{a, b, a.Union(b), a.Intersect(b)}
}

func difference[V submodular.Value](a, b V) float64 { return num.Magnitude(num.Excess(a, 0, b, 0)) }
