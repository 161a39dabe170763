package balanced

import (
	"context"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/cuttree/cuttree/internal/ints"
)

// part is some elements, and their best cut once that is known.
type part struct {
	elements []int
	cut      *found // by places in elements
	// density is the cut's value over the product of its sides' weights. Unlike the ratio, it is the same for parts
	// of all sizes where each pair is linked alike, as by the noise of a sample.
	density float64
}

func (w *whole[V]) splitInto(ctx context.Context, count int) ([][]int, error) {
	all := ints.Range(len(w.groups))
	if count == 1 {
		return [][]int{all}, nil // the graph may cost queries
	}
	whole, err := w.function.graph(ctx, w.random)
	if err != nil {
		return nil, err
	}
	parts := []part{{elements: all}}
	for len(parts) < count {
		i, err := w.sparsest(ctx, parts, whole)
		if err != nil {
			return nil, err
		}
		parts = slices.Replace(parts, i, i+1, parts[i].halves()...)
	}
	lists := make([][]int, len(parts))
	for i, p := range parts {
		lists[i] = p.elements
	}
	return lists, nil
}

// sparsest finds the cuts that are not yet known, and returns the part whose cut has the least density.
func (w *whole[V]) sparsest(ctx context.Context, parts []part, whole *graph) (int, error) {
	best := -1
	for i := range parts {
		p := &parts[i]
		if len(p.elements) == 1 {
			continue
		}
		if p.cut == nil {
			if err := w.cutWithin(ctx, p, whole); err != nil {
				return 0, err
			}
		}
		if best < 0 || p.density < parts[best].density {
			best = i
		}
	}
	return best, nil
}

func (p part) halves() []part {
	rest := ints.Except(len(p.elements), p.cut.side...)
	return []part{{elements: ints.Pick(p.elements, p.cut.side)}, {elements: ints.Pick(p.elements, rest)}}
}

func (w *whole[V]) cutWithin(ctx context.Context, p *part, whole *graph) (err error) {
	f, elements := w.function, p.elements
	if len(elements) < len(w.groups) {
		if f, err = f.within(ctx, elements); err != nil {
			return err
		}
	}
	weights := make([]float64, len(elements))
	for i, e := range elements {
		weights[i] = w.weights[e]
	}
	cut, err := search(ctx, f, weights, whole.induced(elements), w.random)
	p.cut = &cut
	if !cut.ratio.isZero() {
		p.density = cut.ratio.number() / (floats.Sum(weights) - cut.ratio.weight)
	}
	return err
}
