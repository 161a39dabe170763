package source

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/cuttree/cuttree/cmd/cuttree/internal/failure"
	"github.com/cuttree/cuttree/ghtree/treeio"
	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/graphcut/hypercut"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// About describes a function.
type About struct {
	Kind   string
	Labels Labels
	// Crossing, if the function has edges, lists those that a side cuts: their labels, and then their costs.
	Crossing func(side submodular.Set) [][]string
	// IsConnectivity is whether a value is made of three answers.
	IsConnectivity bool
	// Rounding is how far a cut can be from that of the weights as they were given.
	Rounding float64
	// Shrinkage is that of a table's correlations.
	Shrinkage float64
}

// Subject is a function with values of one type.
type Subject[V submodular.Value] struct {
	About
	F          submodular.SymmetricSubmodular[V]
	Decimals   int // of an int64 value's unit
	Minimizers map[string]sfm.Minimizer[V]
}

// NewSubject returns one with the minimizers that fit any function.
func NewSubject[V submodular.Value](f submodular.SymmetricSubmodular[V], kind string, names []string) *Subject[V] {
	return &Subject[V]{
		About:      About{Kind: kind, Labels: Labels{Names: names}},
		F:          f,
		Minimizers: map[string]sfm.Minimizer[V]{"auto": sfm.MinimizerFor(f), "wolfe": sfm.Wolfe[V]{}, "brute": sfm.BruteForce[V]{}},
	}
}

// IntSubject is NewSubject with the flow minimizers of a graph or hypergraph.
func IntSubject(f submodular.SymmetricSubmodular[int64], kind string, names []string) *Subject[int64] {
	s := NewSubject(f, kind, names)
	switch f := f.(type) {
	case *graphcut.Graph:
		s.Decimals = f.Decimals()
		maps.Copy(s.Minimizers, graphMinimizers())
	case *hypercut.Hypergraph:
		s.Minimizers["local-flow"] = hypercut.LocalFlow{}
		s.Minimizers["max-flow"] = hypercut.Flow{}
	}
	return s
}

// HiddenGraph stands for a graph that only a model sees. The minimizers are those of its star graph.
func HiddenGraph(names []string, decimals int) *Subject[int64] {
	s := &Subject[int64]{About: About{Kind: "cut", Labels: Labels{Names: names}}, Decimals: decimals, Minimizers: graphMinimizers()}
	s.Minimizers["auto"] = nil
	return s
}

func graphMinimizers() map[string]sfm.Minimizer[int64] {
	return map[string]sfm.Minimizer[int64]{"local-flow": graphcut.LocalFlow{}, "max-flow": graphcut.MaxFlow{}, "sparsifier": graphcut.Sparsifier{}}
}

// Minimizer returns the one of that name.
func (s *Subject[V]) Minimizer(name string) (sfm.Minimizer[V], error) {
	m, fits := s.Minimizers[name]
	if !fits {
		choices := strings.Join(slices.Sorted(maps.Keys(s.Minimizers)), ", ")
		return nil, failure.Usage(fmt.Sprintf("the minimizer %s does not fit the function %s; choose from %s", name, s.Kind, choices))
	}
	return m, nil
}

// Weight spells a value.
func (s *Subject[V]) Weight(value V) treeio.Weight { return treeio.WeightOf(value, s.Decimals) }
