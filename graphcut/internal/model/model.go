// Package model has the last step that all access models share.
package model

import (
	"context"
	"fmt"

	"github.com/cuttree/cuttree/apmcsparsifier"
	"github.com/cuttree/cuttree/ghtree"
	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/internal/ints"
)

// Tree returns the Gomory-Hu tree of a graph from its contraction alone, and the
// number of edges of its star graph. The options may be nil. The tree is exact whatever their Epsilon.
func Tree(ctx context.Context, c *apmcsparsifier.Contraction, options *ghtree.Options[int64]) (tree *ghtree.Tree[int64], starEdges int, err error) {
	var o ghtree.Options[int64]
	if options != nil {
		o = *options
	}
	o.Epsilon = 0 // a star graph keeps only the minimum cuts
	n, star := len(c.Degrees), graphcut.StarGraph(c)
	if o.Terminals == nil {
		o.Terminals = ints.Range(n)
	}
	if err := ints.CheckDistinct(o.Terminals, n); err != nil {
		return nil, 0, fmt.Errorf("terminals: %w", err)
	}
	withProxies, _, err := ghtree.Build(ctx, star, &o)
	if err != nil {
		return nil, 0, err
	}
	owner := make([]int, n)
	for v := range owner {
		owner[v] = withProxies.Owner(v)
	}
	tree, err = ghtree.NewTree(n, withProxies.Edges(), owner)
	return tree, star.EdgeCount(), err
}

// Seed returns the seed of options that may be nil.
func Seed(options *ghtree.Options[int64]) uint64 {
	if options == nil {
		return 0
	}
	return options.Seed
}
