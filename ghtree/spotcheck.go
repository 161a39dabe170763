package ghtree

import (
	"fmt"

	"github.com/cuttree/cuttree/internal/laws"
	"github.com/cuttree/cuttree/internal/num"
	"github.com/cuttree/cuttree/submodular"
)

// spotChecks is how many random instances of each law are tried before a build.
const spotChecks = 16

// checked builds a tree between two checks of the function. The minimizer
// catches further faults on its way.
func (b *builder[V]) checked(p piece[V]) (*Tree[V], error) {
	oracle := p.oracle.At("check", 0)
	if err := laws.Sample(b.ctx, oracle, b.random, min(spotChecks, oracle.Size())); err != nil {
		return nil, err
	}
	tree, err := b.sparsified(p)
	if err != nil || len(tree.edges) == 0 {
		return tree, err
	}
	n := oracle.Size()
	set := func(i int) submodular.Set {
		if i == 2*len(tree.edges) {
			return submodular.NewSet(n)
		}
		return tree.side(i/2, [2]int{tree.edges[i/2].U, tree.edges[i/2].V}[i%2])
	}
	values, err := oracle.Eval(b.ctx, 2*len(tree.edges)+1, set)
	if err != nil {
		return nil, err
	}
	empty, scale := values[len(values)-1], oracle.Scale()
	for i, e := range tree.edges {
		side, value, opposite := oracle.Original(set(2*i)), values[2*i], values[2*i+1]
		if err := num.Symmetry(side, value, opposite, scale); err != nil {
			return nil, err
		}
		if err := num.Submodularity(num.Square(side, side.Complement()), []V{value, opposite, empty, empty}, scale); err != nil {
			return nil, err
		}
		if num.Differ(value, e.Weight, scale) {
			return nil, fmt.Errorf("f(%v) is %v, but the tree has %v for it: the function is not symmetric or changes its answers, or the minimizer is at fault", side, value, e.Weight)
		}
	}
	return tree, nil
}
