package proptest_test

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/cuttree/cuttree/ghtree"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/testkit"
	"github.com/cuttree/cuttree/proptest"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

const pastedProgram = `package main
import (
	"fmt"
	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/graphcut/hypercut"
	"github.com/cuttree/cuttree/proptest"
	"github.com/cuttree/cuttree/submodular"
)
func show[V submodular.Value](f submodular.SymmetricSubmodular[V]) {
	for e := range f.Size() - 1 {
		fmt.Println(f.Eval(submodular.NewSet(f.Size(), e/2, e+1)))
	}
}
func main() {
%s}
`

func paste[V submodular.Value](calls, want *strings.Builder, f submodular.SymmetricSubmodular[V]) {
	fmt.Fprintf(calls, "show[%T](%#v)\n", V(0), f)
	for e := range f.Size() - 1 {
		fmt.Fprintln(want, f.Eval(submodular.NewSet(f.Size(), e/2, e+1)))
	}
}

func TestPrintedFunctionsCompileAndAgree(t *testing.T) {
	testkit.OnlyLong(t)
	var calls, want strings.Builder
	for seed := range 60 {
		paste(&calls, &want, proptest.IntFunctions().UpTo(7).Example(seed))
		paste(&calls, &want, proptest.FloatFunctions().UpTo(7).Example(seed))
	}
	path := filepath.Join(t.TempDir(), "main.go")
	testkit.OK(t, os.WriteFile(path, fmt.Appendf(nil, pastedProgram, &calls), 0o666))
	got, _ := exec.Command("go", "run", path).CombinedOutput()
	testkit.Equal(t, "values", string(got), want.String())
}

// star cuts each terminal from the first, which gives a tree only for some functions.
func star(ctx context.Context, o *sfm.Oracle[int64], terminals []int) (*ghtree.Tree[int64], error) {
	owner := make([]int, o.Size())
	for e := range owner {
		owner[e] = terminals[0]
	}
	var edges []ghtree.Edge[int64]
	for _, t := range terminals[1:] {
		cut, err := o.Cut(ctx, []int{t}, ints.Except(o.Size(), t, terminals[0]))
		if err != nil {
			return nil, err
		}
		edges, owner[t] = append(edges, ghtree.Edge[int64]{U: terminals[0], V: t, Weight: cut.Value}), t
	}
	return ghtree.NewTree(o.Size(), edges, owner)
}

func TestCheckMethod(t *testing.T) {
	testkit.OK(t, proptest.CheckMethod(t.Context(), proptest.Concave([]int64{1, 1, 1, 1, 1}, []int64{1}, 0), star, 1))
	testkit.Fails(t, proptest.CheckMethod(t.Context(), testkit.Function(t, "pairs", 8), star, 1), "with the terminals", "its side")
}
