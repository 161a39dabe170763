package proptest_test

import (
	"context"
	"fmt"
	"testing"

	"pgregory.net/rapid"

	"github.com/cuttree/cuttree/ghtree"
	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/testkit"
	"github.com/cuttree/cuttree/proptest"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

func TestGeneratorsAndFamiliesObeyTheLaws(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		testkit.OK(t, proptest.CheckLaws(t.Context(), proptest.IntFunctions().UpTo(8).Draw(t, "f"), 0, 0))
		testkit.OK(t, proptest.CheckLaws(t.Context(), proptest.FloatFunctions().UpTo(7).Draw(t, "g"), 0, 0))
	})
	for _, family := range proptest.Families() {
		for _, n := range []int{0, 1, 2, 3, 9, 50} {
			f := family.New(n, 1)
			if err := proptest.CheckLaws(t.Context(), f, 50, 1); err != nil || f.Size() != n {
				t.Errorf("%s on %d elements has %d: %v", family.Name, n, f.Size(), err)
			}
		}
	}
	_, err := proptest.FamilyNamed("nonesuch")
	testkit.Fails(t, err, "choose from", "grid")
}

func complete(t *testing.T, n int) *graphcut.Graph {
	return testkit.ByChance(t, n, ints.Random(0), func(_, _ int) float64 { return 1 })
}

func TestLawsCatchOneBrokenInequality(t *testing.T) {
	// In a complete graph each inequality has a slack of 2. Raising a set of half the
	// elements by 3 breaks those in which it is the union or the intersection.
	g, raised := complete(t, 6), submodular.NewSet(6, 0, 2, 5)
	planted := func(both bool) submodular.SymmetricSubmodular[int64] {
		return submodular.Func(6, func(s submodular.Set) int64 {
			if s.Equal(raised) || both && s.Equal(raised.Complement()) {
				return g.Eval(s) + 3
			}
			return g.Eval(s)
		})
	}
	testkit.Is(t, proptest.CheckLaws(t.Context(), planted(false), 0, 0), submodular.ErrAsymmetric)
	witness := testkit.As[*submodular.LawError[int64]](t, proptest.CheckLaws(t.Context(), planted(true), 0, 0))
	testkit.Is(t, witness, submodular.ErrNotSubmodular)
	f, a, b := planted(true), witness.Sets[0], witness.Sets[1]
	if f.Eval(a)+f.Eval(b) >= f.Eval(a.Union(b))+f.Eval(a.Intersect(b)) {
		t.Errorf("the witness breaks nothing: %v", witness)
	}
}

func TestSampledLawsCatchAConvexFunction(t *testing.T) {
	convex := submodular.Func(100, func(s submodular.Set) int64 { k := int64(min(s.Len(), 100-s.Len())); return k * k })
	testkit.Is(t, proptest.CheckLaws(t.Context(), convex, 20, 1), submodular.ErrNotSubmodular)
}

// spoiled changes the answers of a sound minimizer.
type spoiled func(p *sfm.Problem[int64], cut *sfm.Cut[int64])

func (spoil spoiled) Minimize(ctx context.Context, p *sfm.Problem[int64]) (sfm.Cut[int64], error) {
	cut, err := sfm.BruteForce[int64]{}.Minimize(ctx, p)
	spoil(p, &cut)
	return cut, err
}

func TestMinimizerCheckCatchesOffByOne(t *testing.T) {
	f := testkit.Function(t, "cycle", 7)
	testkit.Fails(t, proptest.CheckMinimizer(t.Context(), f, spoiled(func(_ *sfm.Problem[int64], cut *sfm.Cut[int64]) { cut.Value++ }), 1), "but its side has")
	testkit.Fails(t, proptest.CheckMinimizer(t.Context(), f, spoiled(func(p *sfm.Problem[int64], cut *sfm.Cut[int64]) {
		cut.Side = cut.Side[min(1, len(cut.Side)):]
		cut.Value, _ = p.Eval(t.Context(), cut.Side)
	}), 1), "is less")
}

func TestTreeChecksCatchRightValuesWithWrongSides(t *testing.T) {
	g := complete(t, 4)
	path, err := ghtree.NewTree(4, []ghtree.Edge[int64]{{U: 0, V: 1, Weight: 3}, {U: 1, V: 2, Weight: 3}, {U: 2, V: 3, Weight: 3}}, nil)
	testkit.OK(t, err)
	star, _ := testkit.Build(t, g, nil)
	testkit.Equal(t, "values", path.Matrix(), star.Matrix())
	testkit.OK(t, proptest.CheckTree(g, star))
	_, err = ghtree.Verify(t.Context(), g, path, &ghtree.VerifyOptions[int64]{Sample: 1})
	testkit.Is(t, err, ghtree.ErrWrongSide)
	testkit.Fails(t, proptest.CheckTree(g, path), "but its side has")
}

func TestIsolatingCheckCatchesFaults(t *testing.T) {
	path := testkit.NewGraph(t, 3, graphcut.Edge{U: 0, V: 1, Weight: 2}, graphcut.Edge{U: 1, V: 2, Weight: 1})
	last := sfm.Cut[int64]{Side: []int{2}, Value: 1}
	testkit.OK(t, proptest.CheckIsolatingCuts(path, []int{0, 2}, []sfm.Cut[int64]{{Side: []int{0, 1}, Value: 1}, last}))
	for phrase, first := range map[string]sfm.Cut[int64]{"is less": {Side: []int{0}, Value: 2}, "does not separate": {Side: []int{0, 1, 2}}} {
		testkit.Fails(t, proptest.CheckIsolatingCuts(path, []int{0, 2}, []sfm.Cut[int64]{first, last}), phrase)
	}
}

func ExampleCheckLaws() {
	size := submodular.Func(3, func(s submodular.Set) int64 { return int64(s.Len()) })
	fmt.Println(proptest.CheckLaws(context.Background(), size, 100, 1))
	// Output: the function is not symmetric: f({}) = 0, f({0 1 2}) = 3; if it is submodular, take its connectivity function (in Go, submodular.Connectivity)
}

// heedless solves a local proof as if nothing were left out.
type heedless struct{}

func (heedless) TakesBounds(sfm.Minimizer[int64]) (takes, byQueries bool) { return true, false }

func (heedless) Minimize(_ context.Context, p *sfm.Problem[int64]) (sfm.Cut[int64], error) {
	f, best := p.Function(), sfm.Cut[int64]{Value: submodular.Infinite[int64]()}
	for mask := range 1 << p.Size() {
		if value := f.Eval(testkit.Subset(f.Size(), mask).With(p.Size())); value < best.Value {
			best = sfm.Cut[int64]{Side: ints.Bits(mask), Value: value}
		}
	}
	return best, nil
}

func TestMinimizerCheckPosesLocalProofs(t *testing.T) {
	f := testkit.Function(t, "random", 8)
	testkit.Fails(t, proptest.CheckMinimizer(t.Context(), f, heedless{}, 1), "left out")
	testkit.OK(t, proptest.CheckMinimizer(t.Context(), f, struct{ sfm.Minimizer[int64] }{heedless{}}, 1))
}

func TestTreeChecksHonourEpsilon(t *testing.T) {
	// The tree cuts the path at its heavier edge.
	const large = 1 << 55
	for _, c := range []struct {
		unit, more int64
		epsilon    float64
		holds      bool
	}{{100, 25, 0.25, true}, {100, 26, 0.25, false}, {100, 1, 0, false}, {4 * large, large, 0.25, true}, {4 * large, large + 1, 0.25, false}} {
		path := testkit.NewGraph(t, 3, graphcut.Edge{U: 0, V: 1, Weight: c.unit + c.more}, graphcut.Edge{U: 1, V: 2, Weight: c.unit})
		f := proptest.Sum(3, path, proptest.Concave(make([]int64, 3), nil, 1000))
		tree, err := ghtree.NewTree(3, []ghtree.Edge[int64]{{U: 0, V: 2, Weight: 1000 + c.unit + c.more}}, []int{0, 2, 2})
		testkit.OK(t, err)
		testkit.Equal(t, fmt.Sprint(c, " by brute force"), proptest.CheckTree(f, tree.WithEpsilon(c.epsilon)) == nil, c.holds)
		_, err = ghtree.Verify(t.Context(), f, tree.WithEpsilon(c.epsilon), nil)
		testkit.Equal(t, fmt.Sprint(c, " by Verify"), err == nil, c.holds)
	}
}

func TestMethodCheckHonoursEpsilon(t *testing.T) {
	loose := func(ctx context.Context, o *sfm.Oracle[int64], terminals []int) (*ghtree.Tree[int64], error) {
		tree, _, err := ghtree.Build(ctx, testkit.Function(t, "rails", o.Size()), &ghtree.Options[int64]{Method: ghtree.Ordered, Epsilon: 3, Terminals: terminals})
		return tree, err
	}
	f := testkit.Function(t, "rails", 10)
	testkit.OK(t, proptest.CheckApproximateMethod(t.Context(), f, loose, 3, 1))
	testkit.Fails(t, proptest.CheckMethod(t.Context(), f, loose, 1), "the epsilon 3, where 0 was asked for")
}
