package submodular_test

import (
	"fmt"
	"math/bits"
	"testing"

	"pgregory.net/rapid"

	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/testkit"
	"github.com/cuttree/cuttree/proptest"
	"github.com/cuttree/cuttree/submodular"
)

func TestSetAgreesWithBitMasks(t *testing.T) {
	const n = 5
	for a := range 1 << n {
		for b := range 1 << n {
			s, u := testkit.Subset(n, a), testkit.Subset(n, b)
			for name, holds := range map[string]bool{
				"Union":      s.Union(u).Equal(testkit.Subset(n, a|b)),
				"With":       s.With(u.Elements()...).Equal(testkit.Subset(n, a|b)),
				"Intersect":  s.Intersect(u).Equal(testkit.Subset(n, a&b)),
				"Without":    s.Without(u.Elements()...).Equal(testkit.Subset(n, a&^b)),
				"Complement": s.Complement().Equal(testkit.Subset(n, ^a)),
				"Key":        (s.Key() == u.Key()) == (a == b),
				"Len":        s.Len() == bits.OnesCount(uint(a)),
			} {
				if !holds || !s.Equal(testkit.Subset(n, a)) {
					t.Fatalf("%s is wrong on %v and %v, or changes the first", name, s, u)
				}
			}
		}
	}
}

func TestComplementStaysWithinTheGroundSet(t *testing.T) {
	for _, n := range []int{0, 1, 63, 64, 65, 128} {
		testkit.Equal(t, "elements", submodular.NewSet(n).Complement().Elements(), ints.Range(n))
	}
}

func TestElementOutOfRangePanics(t *testing.T) {
	defer func() {
		testkit.Equal(t, "panic", fmt.Sprint(recover()), "submodular: element 3 is outside a ground set of 3")
	}()
	submodular.NewSet(3, 3)
}

// Graphs and hypergraphs contract and follow chains by their own methods.
func TestOwnMethodsAgreeWithPlainEvaluation(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		f := proptest.IntFunctions().UpTo(8).Draw(t, "f")
		groups := make([][]int, rapid.IntRange(0, 4).Draw(t, "groups")+1)
		for e := range f.Size() {
			i := rapid.IntRange(0, len(groups)-1).Draw(t, "group")
			groups[i] = append(groups[i], e)
		}
		contracted := submodular.Contract(f, groups[:len(groups)-1])
		for mask := range 1 << len(groups) {
			s, original := testkit.Subset(len(groups), mask), submodular.NewSet(f.Size())
			for i := range s.All() {
				original = original.With(groups[i]...)
			}
			testkit.Equal(t, "contracted value", contracted.Eval(s), f.Eval(original))
		}
		testkit.CheckChain(t, f, groups)
	})
}

func ExampleContract() {
	splitsPath := submodular.Func(4, func(s submodular.Set) (cut int64) {
		for e := range 3 {
			if s.Has(e) != s.Has(e+1) {
				cut++
			}
		}
		return cut
	})
	merged := submodular.Contract(splitsPath, [][]int{{0, 2}})
	fmt.Println(merged.Size(), merged.Eval(submodular.NewSet(2, 0)))
	// Output: 2 3
}
