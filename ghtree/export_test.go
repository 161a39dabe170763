package ghtree

import (
	"context"

	"github.com/cuttree/cuttree/ghtree/internal/piece"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// BuildBy is Build with any solver as its method.
func BuildBy[V submodular.Value](ctx context.Context, f submodular.SymmetricSubmodular[V], options *Options[V], solve piece.Solver[V]) (*Tree[V], sfm.Stats, error) {
	return run(ctx, f, copyOf(options), method[V]{solve: solve, largeCalls: eachEdge, approximates: true})
}
