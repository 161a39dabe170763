package proptest_test

import (
	"context"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/testkit"
	"github.com/cuttree/cuttree/learn"
	"github.com/cuttree/cuttree/proptest"
	"github.com/cuttree/cuttree/submodular"
)

type intFunction = submodular.SymmetricSubmodular[int64]

func library(seed uint64) proptest.Learner {
	return func(ctx context.Context, f intFunction) (intFunction, error) {
		result, _, err := learn.Function(ctx, f, &learn.Options[int64]{Seed: seed, SkipChecks: true})
		if err != nil {
			return nil, err
		}
		return result.Function()
	}
}

// sparseSums have few links, most of which a chain may miss.
var sparseSums = rapid.Custom(func(t *rapid.T) intFunction {
	n := rapid.IntRange(6, 11).Draw(t, "n")
	var terms []intFunction
	for range rapid.IntRange(0, 4).Draw(t, "terms") {
		term := proptest.IntFunctions().Between(2, 4).Draw(t, "term")
		members := rapid.Permutation(ints.Range(n)).Draw(t, "members")[:term.Size()]
		terms = append(terms, submodular.Func(n, func(s submodular.Set) int64 {
			inside := slices.DeleteFunc(ints.Range(len(members)), func(i int) bool { return !s.Has(members[i]) })
			return term.Eval(submodular.NewSet(len(members), inside...))
		}))
	}
	return proptest.Sum(n, terms...)
})

func TestLearningIsRightAndWithinItsBound(t *testing.T) {
	for name, functions := range map[string]*rapid.Generator[intFunction]{"any": proptest.IntFunctions().UpTo(9), "sparse": sparseSums} {
		t.Run(name, func(t *testing.T) {
			testkit.Check(t, func(t *rapid.T) {
				testkit.OK(t, proptest.CheckLearner(t.Context(), functions.Draw(t, "f"), library(rapid.Uint64().Draw(t, "seed"))))
			})
		})
	}
}

// peeling is the theorem's algorithm as it is stated. With the shortcut it tests only no neighbours and all.
func peeling(shortcut bool) proptest.Learner {
	return func(_ context.Context, f intFunction) (intFunction, error) {
		n := f.Size()
		marginal := func(u int, set []int) int64 {
			s := submodular.NewSet(n, set...)
			return f.Eval(s.With(u)) - f.Eval(s)
		}
		left, linked := ints.Range(n), map[[2]int]bool{}
		others := func(u int, isLinked bool) []int {
			return slices.DeleteFunc(slices.Clone(left), func(w int) bool { return w == u || linked[[2]int{u, w}] != isLinked })
		}
		result := learn.Result[int64]{Size: n, Empty: f.Eval(submodular.NewSet(n)), Divisor: 1}
	next:
		for len(left) > 0 {
			u := slices.MinFunc(left, func(a, b int) int { return len(others(a, true)) - len(others(b, true)) })
			near, far := others(u, true), others(u, false)
			table := learn.Table[int64]{Element: u, Neighbours: near}
			for pattern := range 1 << len(near) {
				inside := ints.Pick(near, ints.Bits(pattern))
				table.Marginals = append(table.Marginals, marginal(u, inside))
				isSkipped := shortcut && len(inside) > 0 && len(inside) < len(near)
				if isSkipped || len(far) == 0 || marginal(u, slices.Concat(inside, far)) == table.Marginals[pattern] {
					continue
				}
				low, high := 0, len(far)
				for high-low > 1 {
					if middle := (low + high) / 2; marginal(u, slices.Concat(inside, far[:middle])) == table.Marginals[pattern] {
						low = middle
					} else {
						high = middle
					}
				}
				linked[[2]int{u, far[low]}], linked[[2]int{far[low], u}] = true, true
				continue next
			}
			result.Tables = append(result.Tables, table)
			left = slices.DeleteFunc(left, func(e int) bool { return e == u })
		}
		return result.Function()
	}
}

func TestTheUnsoundShortcutFailsTheCheck(t *testing.T) {
	var wrong testkit.Share
	testkit.Check(t, func(t *rapid.T) {
		f := proptest.IntFunctions().Between(5, 8).Draw(t, "f")
		testkit.OK(t, proptest.CheckLearner(t.Context(), f, peeling(false)))
		err := proptest.CheckLearner(t.Context(), f, peeling(true))
		wrong.Count(err != nil && strings.Contains(err.Error(), "where the function gives"))
	})
	wrong.AtLeast(t, 0.05, "were learned wrongly")
}

func TestAskingEverySetFailsTheCheck(t *testing.T) {
	askAll := func(_ context.Context, f intFunction) (intFunction, error) { return f, nil }
	testkit.Fails(t, proptest.CheckLearner(t.Context(), testkit.Function(t, "ring", 10), askAll), "1024 queries", "10 links of degeneracy 2")
}
