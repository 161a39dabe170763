package ghtree

import "github.com/cuttree/cuttree/submodular"

// spotChecks is how many random instances of each law are tried before a build.
const spotChecks = 16

// checked builds a tree between two checks of the function. The minimizer
// catches further faults on its way.
func (b *builder[V]) checked(p piece[V]) (*Tree[V], error) {
	oracle := p.oracle.At("check", 0)
	if err := oracle.SampleLaws(b.ctx, min(spotChecks, oracle.Size()), b.random); err != nil {
		return nil, err
	}
	tree, err := b.byScale(p)
	if err != nil || len(tree.edges) == 0 {
		return tree, err
	}
	values, err := oracle.CheckCuts(b.ctx, len(tree.edges), func(i int) (submodular.Set, V) {
		return tree.side(i, tree.edges[i].U), tree.edges[i].Weight
	})
	if err != nil {
		return nil, err
	}
	// Where real cuts nearly tie, an edge can end up with a side other than the one it
	// was weighed on.
	edges := tree.Edges()
	for i, value := range values {
		edges[i].Weight = value
	}
	return newTree(edges, tree.owner), nil
}
