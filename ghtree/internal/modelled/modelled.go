// Package modelled is the sweep's strategy for a function that offers a graph under it ([submodular.Model]).
//
// It is Gusfield's algorithm, in falling order of the terminals' own values. To cut s from its parent t, it finds the
// model's minimum cut by a flow, and asks for the value of that side. If that meets the model's bound, the cut is
// proved, for at most one query. Otherwise a better set must have a light cut in the model too. That decides most
// elements (classes.go), and one small call does the rest. If the calls are not small, the strategy gives up.
//
// As in the sweep, the sink takes in each finished terminal whose cut from t is at least the best value so far.
//
// For real values, a set that parts s from t either holds such a terminal, and the lower bound of that one bounds it. Or it
// has a heavy cut in the model, which then bounds it. Or else it competes in the call. The least of the three is the
// lower bound of s and t.
package modelled

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/cuttree/cuttree/ghtree/internal/piece"
	"github.com/cuttree/cuttree/ghtree/internal/turns"
	"github.com/cuttree/cuttree/internal/num"
	"github.com/cuttree/cuttree/submodular"
)

// Settings tune the strategy, and change only its cost.
type Settings struct {
	// Spare is whether negative weights are rerouted around the terminals that are being cut.
	Spare bool
	// Sinks is whether finished terminals join the sink.
	Sinks bool
	// The strategy gives up before it expects its calls to have taken Patience·n² queries.
	Patience float64
}

// Default returns the settings of the default method.
func Default() Settings { return Settings{Spare: true, Sinks: true, Patience: 0.25} }

// vetted returns the graph of a model that has its parts, and does not panic.
func vetted(n int, model *submodular.Model) (_ *signed, err error) {
	if model.Edges == nil || model.Floor == nil {
		return nil, errors.New("the function's model needs both Edges and Floor")
	}
	defer func() {
		if p := recover(); p != nil {
			err = fmt.Errorf("the function's model panicked: %v", p)
		}
	}()
	if floor := model.Floor(0); !(floor <= math.MaxFloat64) {
		return nil, fmt.Errorf("the function's model has the floor %v at the cut 0", floor)
	}
	return readGraph(n, model)
}

// New returns the strategy for a function on n elements. It takes a weighed piece.
func New[V submodular.Value](n int, model *submodular.Model, settings Settings) (piece.Solver[V], error) {
	graph, err := vetted(n, model)
	if err != nil {
		return nil, err
	}
	return func(ctx context.Context, p piece.Piece[V]) (*piece.Tree[V], error) {
		if graph == nil {
			return nil, turns.ErrGaveUp
		}
		if num.Exact[V]() {
			p.Oracle = p.Oracle.WithGap(0) // so that no lower bounds are needed
		}
		order := p.Ranked()
		c := newCutter(p, settings, order[0])
		for batch, unsigned := range graph.batches(order, settings.Spare) {
			f, b := newFlows(unsigned), bound{model.Floor, graph.unit, unsigned.loss}
			for _, s := range batch {
				if err := c.cutFromParent(ctx, s, f, b); err != nil {
					return c.tree(), err
				}
				p.Found(1)
			}
		}
		return c.tree(), nil
	}, nil
}
