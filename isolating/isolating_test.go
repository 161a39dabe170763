package isolating_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/testkit"
	"github.com/cuttree/cuttree/isolating"
	"github.com/cuttree/cuttree/proptest"
	"github.com/cuttree/cuttree/sfm"
)

func TestCutsAgreeWithBruteForce(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		n := rapid.IntRange(2, 10).Draw(t, "n")
		f := proptest.IntFunctions()(n).Draw(t, "f")
		terminals := rapid.Permutation(ints.Range(n)).Draw(t, "order")[:rapid.IntRange(2, n).Draw(t, "k")]
		cuts, err := isolating.Cuts(t.Context(), sfm.NewOracle(f, nil), terminals)
		testkit.OK(t, err)
		testkit.OK(t, proptest.CheckIsolatingCuts(f, terminals, cuts))
	})
}

func TestCallsMeetTheBoundExactly(t *testing.T) {
	const n = 300
	for _, name := range []string{"random", "grid", "cycle", "clusters", "hypergraph"} {
		for k, large := range map[int]int{2: 1, 3: 2, 16: 4, 17: 5, 200: 8} {
			var sizes []int
			meter := &sfm.Meter{Trace: func(c sfm.Call) { sizes = append(sizes, c.Size) }}
			_, err := isolating.Cuts(t.Context(), sfm.NewOracle(testkit.Function(t, name, n), &sfm.Options[int64]{Meter: meter}), ints.Random(1).Perm(n)[:k])
			testkit.OK(t, err)
			testkit.Equal(t, "large calls", sizes[:len(sizes)-k], slices.Repeat([]int{n - k}, large))
			if small := meter.Stats().SFMElements - int64(large*(n-k)); small > int64(n-k) {
				t.Errorf("%s, %d terminals: the small calls have the total size %d", name, k, small)
			}
		}
	}
}

func TestBadTerminals(t *testing.T) {
	for phrase, terminals := range map[string][]int{"at least two": {1}, "twice": {1, 1}, "not among": {0, 9}} {
		_, err := isolating.Cuts(t.Context(), sfm.NewOracle(testkit.Function(t, "cycle", 5), nil), terminals)
		testkit.Fails(t, err, phrase)
	}
}
