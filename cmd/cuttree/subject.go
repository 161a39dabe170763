package main

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/cuttree/cuttree/ghtree/treeio"
	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/graphcut/hypercut"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// subject is the function that a command works on.
type subject[V submodular.Value] struct {
	f        submodular.SymmetricSubmodular[V]
	kind     string
	labels   labels
	decimals int // of an int64 value's unit
	// crossing, if the function has edges, lists those that a side cuts: their labels, and then their costs.
	crossing   func(side submodular.Set) [][]string
	minimizers map[string]sfm.Minimizer[V]
	// isConnectivity is whether a value is made of three answers.
	isConnectivity bool
}

func newSubject[V submodular.Value](f submodular.SymmetricSubmodular[V], kind string, names []string) subject[V] {
	return subject[V]{f: f, kind: kind, labels: labels{names: names}, minimizers: map[string]sfm.Minimizer[V]{
		"auto": sfm.MinimizerFor(f), "wolfe": sfm.Wolfe[V]{}, "brute": sfm.BruteForce[V]{},
	}}
}

// intSubject is newSubject with the flow minimizers of a graph or hypergraph.
func intSubject(f submodular.SymmetricSubmodular[int64], kind string, names []string) subject[int64] {
	s := newSubject(f, kind, names)
	switch f := f.(type) {
	case *graphcut.Graph:
		s.decimals = f.Decimals()
		maps.Copy(s.minimizers, flowMinimizers())
	case *hypercut.Hypergraph:
		s.minimizers["local-flow"], s.minimizers["max-flow"] = hypercut.LocalFlow{}, hypercut.Flow{}
	}
	return s
}

func flowMinimizers() map[string]sfm.Minimizer[int64] {
	return map[string]sfm.Minimizer[int64]{"local-flow": graphcut.LocalFlow{}, "max-flow": graphcut.MaxFlow{}, "sparsifier": graphcut.Sparsifier{}}
}

func (s subject[V]) minimizer(name string) (sfm.Minimizer[V], error) {
	m, fits := s.minimizers[name]
	if !fits {
		return nil, misuse(fmt.Sprintf("the minimizer %s does not fit the function %s; choose from %s", name, s.kind, strings.Join(slices.Sorted(maps.Keys(s.minimizers)), ", ")))
	}
	return m, nil
}

func (s subject[V]) text(value V) string { return string(treeio.WeightOf(value, s.decimals)) }
