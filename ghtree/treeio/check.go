package treeio

import (
	"errors"
	"fmt"
	"math"

	"github.com/cuttree/cuttree/ghtree"
)

// check reports what keeps f from being a labelled tree.
func (f *File) check() error {
	for _, bound := range append([]float64{f.ErrorBound}, f.EdgeErrorBounds...) {
		if !(bound >= 0) || math.IsInf(bound, 1) {
			return fmt.Errorf("the error bound must be a finite number that is not negative, not %v", bound)
		}
	}
	if !(f.Epsilon >= 0) || math.IsInf(f.Epsilon, 1) {
		return fmt.Errorf("the epsilon must be a finite number that is not negative, not %v", f.Epsilon)
	}
	if f.Below != "" && (!f.Below.valid() || f.Below == infinite) {
		return fmt.Errorf("the cuts must be below a finite number, not %.40q", f.Below)
	}
	if f.Unproved != nil && len(f.Unproved) != len(f.Edges) {
		return fmt.Errorf("there are %d marks of what is unproved, for %d edges", len(f.Unproved), len(f.Edges))
	}
	seen := make(map[string]struct{}, len(f.Labels))
	for e, label := range f.Labels {
		if seen[label] = struct{}{}; label == "" || len(seen) == e {
			return fmt.Errorf("the label %q of element %d is empty or repeated", label, e)
		}
	}
	shape := make([]ghtree.Edge[int64], len(f.Edges))
	for i, e := range f.Edges {
		if min(e.U, e.V) < 0 || max(e.U, e.V) >= len(f.Labels) {
			return fmt.Errorf("edge %d joins %d and %d, but there are %d labels, counted from 0", i, e.U, e.V, len(f.Labels))
		}
		if !e.Weight.valid() {
			return fmt.Errorf("%s: the weight %.40q is not a number", f.name(e), e.Weight)
		}
		shape[i] = ghtree.Edge[int64]{U: e.U, V: e.V}
	}
	_, err := ghtree.NewTree(len(f.Labels), shape, f.Owner)
	if fault, ok := errors.AsType[*ghtree.EdgeError[int64]](err); ok {
		return fmt.Errorf("%s is wrong: %w", f.name(f.Edges[fault.Index]), fault.Fault)
	}
	return err
}

func (f *File) name(e Edge) string {
	return fmt.Sprintf("the edge between %q and %q", f.Labels[e.U], f.Labels[e.V])
}
