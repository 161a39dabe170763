package ghtree

import (
	"context"
	"errors"
	"fmt"

	"github.com/cuttree/cuttree/ghtree/internal/piece"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// MinCut returns a minimum cut between s and t, with the side of s in rising order. As a rule it
// takes a third of a tree's queries. For float64 it is within the stats' ErrorBound, and
// with an Epsilon within that factor. The options are those
// of [Build], but for Method, Custom and Terminals, which have no effect.
func MinCut[V submodular.Value](ctx context.Context, f submodular.SymmetricSubmodular[V], s, t int, options *Options[V]) (sfm.Cut[V], sfm.Stats, error) {
	o := copyOf(options)
	o.Terminals = []int{s, t}
	if s == t {
		return sfm.Cut[V]{}, o.Meter.Stats(), fmt.Errorf("no cut separates element %d from itself", s)
	}
	return findCut(ctx, f, o, func(tree *Tree[V]) (V, submodular.Set) { return tree.MinCut(s, t) })
}

// GlobalMinCut returns a cut of least value among those that separate any two terminals, with
// its smaller side in rising order. Otherwise it is like [MinCut].
func GlobalMinCut[V submodular.Value](ctx context.Context, f submodular.SymmetricSubmodular[V], options *Options[V]) (sfm.Cut[V], sfm.Stats, error) {
	o := copyOf(options)
	if f.Size() < 2 || len(o.Terminals) == 1 {
		return sfm.Cut[V]{}, o.Meter.Stats(), errors.New("a cut needs two elements to separate")
	}
	return findCut(ctx, f, o, (*Tree[V]).GlobalMinCut)
}

func findCut[V submodular.Value](ctx context.Context, f submodular.SymmetricSubmodular[V], o Options[V], read func(*Tree[V]) (V, submodular.Set)) (sfm.Cut[V], sfm.Stats, error) {
	m := methods[V]()[Sweep]
	solve := m.solve
	m.solve = func(ctx context.Context, p piece.Piece[V]) (*piece.Tree[V], error) {
		p.Goal = piece.Lightest[V]()
		return solve(ctx, p)
	}
	tree, stats, err := run(ctx, f, o, m)
	if err != nil {
		return sfm.Cut[V]{}, stats, err
	}
	value, side := read(tree)
	return sfm.Cut[V]{Side: side.Elements(), Value: value}, stats, nil
}
