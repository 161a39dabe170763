package submodular_test

import (
	"context"
	"fmt"

	"github.com/cuttree/cuttree/ghtree"
	"github.com/cuttree/cuttree/submodular"
)

// The elements lie on a ring, and a set costs the number of places where it begins or ends.
func ExampleFunc() {
	const n = 6
	f := submodular.Func(n, func(s submodular.Set) (ends int64) {
		for e := range n {
			if s.Has(e) != s.Has((e+1)%n) {
				ends++
			}
		}
		return ends
	})
	tree, _, _ := ghtree.Build(context.Background(), f, nil)
	fmt.Println(f.Eval(submodular.NewSet(n, 0, 1, 3)), tree.Value(0, 3))
	// Output: 4 2
}

// Each element covers some letters. The connectivity of that coverage counts the letters on both sides.
func ExampleConnectivity() {
	words, evaluations := []string{"abc", "bcd", "de", "efg", "fg"}, int64(0)
	coverage := submodular.Func(len(words), func(s submodular.Set) int64 {
		evaluations++
		letters := map[rune]bool{}
		for e := range s.All() {
			for _, letter := range words[e] {
				letters[letter] = true
			}
		}
		return int64(len(letters))
	})
	tree, stats, _ := ghtree.Build(context.Background(), submodular.Connectivity(coverage), nil)
	fmt.Println(tree.Value(0, 1), tree.Value(0, 4), stats.Queries == evaluations)
	// Output: 2 1 true
}
