package modelled

import (
	"iter"

	"github.com/cuttree/cuttree/internal/csr"
)

const (
	// A batch is so many times as large as the one before, and holds at most one terminal in fewestBatches.
	growth, fewestBatches = 4, 8
	// To keep the loss low, it shrinks to no less than one terminal in mostBatches.
	mostBatches = 64
	// A loss is low if it has grown by no more than this part of the mean degree.
	lowLoss = 16
)

// batches yields the terminals after the first, each with a graph in which it and the first keep their degrees. The
// more are spared at once, the fewer paths are left for the negative weights.
func (g *signed) batches(order []int, spare bool) iter.Seq2[[]int, unsigned] {
	return func(yield func([]int, unsigned) bool) {
		left := order[1:]
		if !spare || !g.hasNegative() {
			yield(left, g.rerouted(nil))
			return
		}
		sparing := func(size int) unsigned { return g.rerouted(append(order[:1:1], left[:size]...)) }
		size, graph := 1, sparing(1)
		allowed := graph.loss + meanDegree(graph.Graph)/lowLoss
		least, most := len(order)/mostBatches+1, len(order)/fewestBatches+1
		for yield(left[:size], graph) && size < len(left) {
			left = left[size:]
			size = min(growth*size, most, len(left))
			graph = sparing(size)
			for graph.loss > allowed && size/2 >= least {
				size /= 2
				most = size
				graph = sparing(size)
			}
		}
	}
}

func meanDegree(g *csr.Graph) int64 {
	total := int64(0)
	for _, weight := range g.Weight {
		total += weight
	}
	return total / int64(g.Size())
}
