package modelled

import (
	"github.com/cuttree/cuttree/ghtree/internal/piece"
	"github.com/cuttree/cuttree/internal/noise"
	"github.com/cuttree/cuttree/submodular"
)

// proved holds the pairs whose minimum cuts are known. They form a tree on the finished terminals.
type proved[V submodular.Value] struct {
	pairsOf [][]piece.Edge[V] // by U
	sink    piece.Sink[V]
	tree    piece.Tree[V] // for its lower bounds
}

func newProved[V submodular.Value](n int) *proved[V] {
	return &proved[V]{pairsOf: make([][]piece.Edge[V], n)}
}

func (p *proved[V]) add(s, t int, value V, lowerBound noise.Later) {
	p.pairsOf[s] = append(p.pairsOf[s], piece.Edge[V]{U: s, V: t, Weight: value})
	p.pairsOf[t] = append(p.pairsOf[t], piece.Edge[V]{U: t, V: s, Weight: value})
	p.sink = p.sink.With(value, lowerBound)
	p.tree.AddLowerBound(s, t, lowerBound)
}

// connectedTo returns t, and then all that heavy pairs join to it.
func (p *proved[V]) connectedTo(t int, isHeavy func(cut V) bool) []int {
	reached, from := []int{t}, []int{t}
	for i := 0; i < len(reached); i++ {
		for _, pair := range p.pairsOf[reached[i]] {
			if pair.V != from[i] && isHeavy(pair.Weight) {
				reached = append(reached, pair.V)
				from = append(from, pair.U)
			}
		}
	}
	return reached
}
