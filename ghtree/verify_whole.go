package ghtree

import (
	"context"
	"slices"

	"github.com/cuttree/cuttree/internal/hooks"
	"github.com/cuttree/cuttree/sfm"
)

// narrow takes the edges whose sides and whose cuts are to be checked, and drops those that
// an [sfm.Checker] clears. An edge at fault goes first, so that the usual checks name its fault.
func (v *verifier[V]) narrow(ctx context.Context, sides, cuts []int) (sidesLeft, cutsLeft []int, _ error) {
	if len(cuts) == len(sides) {
		passed, faulty, err := v.checkWhole(ctx, false)
		if passed || err != nil {
			return nil, nil, err
		}
		if faulty >= 0 {
			cuts = append([]int{faulty}, cuts...)
		}
	}
	passed, faulty, err := v.checkWhole(ctx, true)
	if faulty >= 0 {
		return append([]int{faulty}, sides...), cuts, nil
	}
	if passed {
		sides = nil
	}
	return sides, cuts, err
}

// checkWhole leaves the checks to an [sfm.Checker]. It reports whether there is one and it
// found no fault. Otherwise it returns the edge that it found at fault, or -1.
func (v *verifier[V]) checkWhole(ctx context.Context, sidesOnly bool) (passed bool, faulty int, _ error) {
	t, n, done := v.tree, v.tree.Size(), 0
	if len(t.edges) == 0 {
		return false, -1, nil
	}
	job := sfm.CheckJob[V]{Parent: slices.Clone(t.owner), Weight: make([]V, n), Terminal: make([]bool, n), SidesOnly: sidesOnly}
	job.Passed = func(int) {
		if done++; v.Progress != nil {
			v.Progress(done, len(t.edges))
		}
	}
	leavesFirst, parent := t.plain().Rooted()
	job.Order = []int{t.owner[0]}
	for _, terminal := range slices.Backward(leavesFirst) {
		job.Order, job.Parent[terminal] = append(job.Order, int(terminal)), int(parent[terminal])
	}
	for e, owner := range t.owner {
		if job.Terminal[e] = owner == e; owner != e {
			job.Order = append(job.Order, e)
		}
	}
	edgeAbove := make([]int, n)
	for i, e := range t.edges {
		child := e.U
		if job.Parent[e.U] != e.V {
			child = e.V
		}
		job.Weight[child], edgeAbove[child] = e.Weight, i
	}
	ran, terminal, err := hooks.Of(v.oracle).CheckTree(ctx, job)
	if !ran || err != nil || terminal < 0 {
		return ran && err == nil, -1, err
	}
	return false, edgeAbove[terminal], nil
}
