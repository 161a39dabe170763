package compare

import (
	"context"
	"fmt"
	"slices"

	"github.com/cuttree/cuttree/ghtree"
	"github.com/cuttree/cuttree/internal/num"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// outcome has the sorted finite weights of a tree, which are the same in all Gomory-Hu trees of a
// function. A global cut gives only the first.
type outcome[V submodular.Value] struct {
	method              string
	weights             []V
	isTree              bool
	errorBound, epsilon float64
}

func outcomeOfTree[V submodular.Value](method string, tree *ghtree.Tree[V]) outcome[V] {
	o := outcome[V]{method: method, isTree: true, errorBound: tree.ErrorBound(), epsilon: tree.Epsilon()}
	for _, e := range tree.Edges() {
		o.add(e.Weight)
	}
	slices.Sort(o.weights)
	return o
}

func outcomeOfCut[V submodular.Value](method string, cut sfm.Cut[V], stats sfm.Stats) outcome[V] {
	o := outcome[V]{method: method, errorBound: stats.ErrorBound, epsilon: stats.Epsilon}
	o.add(cut.Value)
	return o
}

func (o *outcome[V]) add(weight V) {
	if weight != submodular.Infinite[V]() {
		o.weights = append(o.weights, weight)
	}
}

// agreement holds each outcome against the one before it, and each tree against the tree before it.
type agreement[V submodular.Value] struct {
	f              submodular.SymmetricSubmodular[V]
	last, lastTree *outcome[V]
	empty          []V // f(∅), once an ε needs it
}

func (a *agreement[V]) admit(ctx context.Context, o outcome[V]) (err error) {
	if o.epsilon > 0 && a.empty == nil {
		a.empty, err = sfm.NewOracle(a.f, nil).Eval(ctx, 1, func(int) submodular.Set { return submodular.NewSet(a.f.Size()) })
		if err != nil {
			return err
		}
	}
	if o.isTree && a.lastTree != nil && !a.agree(*a.lastTree, o) {
		return fmt.Errorf("the tree by %s has other weights than the one before it; check the function's laws, and verify each tree", o.method)
	}
	if a.last != nil && !a.agree(a.last.lightest(), o.lightest()) {
		return fmt.Errorf("the least cut by %s has another value than that by %s; check the function's laws", o.method, a.last.method)
	}
	a.last = &o
	if o.isTree {
		a.lastTree = &o
	}
	return nil
}

func (o outcome[V]) lightest() outcome[V] {
	o.weights = o.weights[:min(len(o.weights), 1)]
	return o
}

func (a *agreement[V]) agree(x, y outcome[V]) bool { return a.isAtMost(x, y) && a.isAtMost(y, x) }

// isAtMost lets the weights of x be above those of y by its ε.
func (a *agreement[V]) isAtMost(x, y outcome[V]) bool {
	return slices.EqualFunc(x.weights, y.weights, func(ofX, ofY V) bool {
		allowed := x.errorBound + y.errorBound
		if x.epsilon > 0 {
			allowed += x.epsilon * (num.Excess(ofY, 0, a.empty[0], 0) + allowed)
		}
		return num.Excess(ofX, 0, ofY, 0) <= allowed
	})
}
