package csr

import (
	"iter"
	"math"
	"slices"
	"sync"
)

// OfChunks is [New] for a large graph, whose edges come in chunks. The time goes into misses of the cache, so it fills the
// heads and the weights side by side, and equal weights in order.
func OfChunks(n int, chunks iter.Seq[[]Edge]) *Graph {
	start := make([]int32, n+1)
	lightest, heaviest := int64(math.MaxInt64), int64(0)
	for chunk := range chunks {
		for _, e := range chunk {
			start[e.U+1]++
			start[e.V+1]++
			lightest, heaviest = min(lightest, e.Weight), max(heaviest, e.Weight)
		}
	}
	for v := range n {
		start[v+1] += start[v]
	}
	g := &Graph{Start: start}
	var weights sync.WaitGroup
	weights.Go(func() {
		if lightest == heaviest {
			g.Weight = slices.Repeat([]int64{lightest}, int(start[n]))
		} else {
			g.Weight = weightsByRow(start, chunks)
		}
	})
	g.Head = headsByRow(start, chunks)
	weights.Wait()
	return g
}

// headsByRow and weightsByRow are two loops, since one that calls a function for each edge makes reading a tenth slower.
func headsByRow(start []int32, chunks iter.Seq[[]Edge]) []int32 {
	heads, next := make([]int32, start[len(start)-1]), slices.Clone(start)
	for chunk := range chunks {
		for _, e := range chunk {
			heads[next[e.U]], heads[next[e.V]] = e.V, e.U
			next[e.U]++
			next[e.V]++
		}
	}
	return heads
}

func weightsByRow(start []int32, chunks iter.Seq[[]Edge]) []int64 {
	weights, next := make([]int64, start[len(start)-1]), slices.Clone(start)
	for chunk := range chunks {
		for _, e := range chunk {
			weights[next[e.U]], weights[next[e.V]] = e.Weight, e.Weight
			next[e.U]++
			next[e.V]++
		}
	}
	return weights
}
