// Package learned puts a function that was learned in the place of the one that was asked. Cuts then
// cost no queries. If its tables add up to a hypergraph (terms.go), they are found by flows.
package learned

import (
	"context"
	"math/rand/v2"

	"github.com/cuttree/cuttree/internal/hooks"
	"github.com/cuttree/cuttree/internal/learning"
	"github.com/cuttree/cuttree/internal/noise"
	"github.com/cuttree/cuttree/internal/num"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// Fewest is the number of elements below which learning saves nothing.
const Fewest = 32

// Function is a symmetric function that was learned.
type Function[V submodular.Value] struct {
	Tables *learning.Tables[V]
	// Terms is nil unless the function is a hypergraph.
	Terms *Terms[V]
	// Model has the function's values, to within Error.
	Model submodular.SymmetricSubmodular[V]
	Error noise.Error
}

// Of takes the tables of an oracle's function.
func Of[V submodular.Value](o *sfm.Oracle[V], tables *learning.Tables[V]) *Function[V] {
	if terms := fitTerms(tables, o.Noise); terms != nil {
		model, rounding, err := terms.Function(0)
		deviation, fits := terms.deviation(tables, o.Noise)
		if err == nil && fits {
			deviation.Gap += rounding
			return &Function[V]{Tables: tables, Terms: terms, Model: model, Error: deviation}
		}
	}
	return &Function[V]{Tables: tables, Model: tables.Function(), Error: tables.Error()}
}

// ObeysLaws reports whether the model is exactly symmetric and submodular, as the proof of a tree needs.
// Tables of real values are so only to within their error.
func (f *Function[V]) ObeysLaws() bool { return f.Terms != nil || num.Exact[V]() }

// Try learns an oracle's function if that seems to take at most so many queries, and if the model obeys
// the laws. Otherwise it returns nil, as a rule after 2n queries and a small sample.
func Try[V submodular.Value](ctx context.Context, o *sfm.Oracle[V], random *rand.Rand, mostQueries float64, checks bool) (*Function[V], error) {
	if o.Size() < Fewest || !hooks.Of(o).MayLearn() {
		return nil, nil
	}
	tables, err := learning.Try(ctx, hooks.Of(o).Source(), random, mostQueries, checks)
	if tables == nil || err != nil {
		return nil, err
	}
	if f := Of(o, tables); f.ObeysLaws() {
		return f, nil
	}
	return nil, nil
}
