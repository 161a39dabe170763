package job

import (
	"github.com/cuttree/cuttree/cmd/cuttree/internal/source"
	"github.com/cuttree/cuttree/ghtree/treeio"
	"github.com/cuttree/cuttree/submodular"
)

// Evaluate returns the value of one set, of a function that has no server.
func Evaluate(f *source.Function, elements []int) treeio.Weight {
	set := submodular.NewSet(f.Size(), elements...)
	if f.Exact != nil {
		return f.Exact.Weight(f.Exact.F.Eval(set))
	}
	return f.Real.Weight(f.Real.F.Eval(set))
}
