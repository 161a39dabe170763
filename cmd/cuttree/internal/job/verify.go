package job

import (
	"errors"
	"fmt"
	"math"

	"github.com/cuttree/cuttree/cmd/cuttree/internal/failure"
	"github.com/cuttree/cuttree/cmd/cuttree/internal/source"
	"github.com/cuttree/cuttree/ghtree"
	"github.com/cuttree/cuttree/ghtree/treeio"

	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// VerifyRequest asks whether a tree is one of the function.
type VerifyRequest struct {
	// Tree has the function's elements, in their order.
	Tree *treeio.File
	// Sample, if positive, is how many edges are shown to be minimum cuts.
	Sample int
}

// Verify returns how many edges the sample has left unchecked, or names one at fault.
func (r *Run) Verify(q VerifyRequest) (unchecked int, _ error) {
	if q.Tree.ErrorBound > 0 && r.f.Real != nil {
		r.f.Exact = nil // the build took the values as real, even if they are whole
	}
	return solve(r, q, verify[int64], verify[float64])
}

func verify[V submodular.Value](r *Run, s *source.Subject[V], q VerifyRequest) (unchecked int, err error) {
	o, err := OptionsFor(r, s)
	if err != nil {
		return 0, err
	}
	tree, err := treeio.ToTree[V](q.Tree, s.Decimals)
	if err != nil {
		return 0, fmt.Errorf("no cut of the input has such a value: %w", err)
	}
	unchecked, err = ghtree.Verify(r.ctx, s.F, tree, &ghtree.VerifyOptions[V]{
		Minimizer:    o.Minimizer,
		Meter:        o.Meter,
		Workers:      o.Workers,
		Progress:     o.Progress,
		Seed:         o.Seed,
		Sample:       q.Sample,
		Tolerance:    o.Tolerance,
		Journal:      o.Journal,
		SkipLearning: o.SkipLearning,
	})
	if fault, ok := errors.AsType[*ghtree.EdgeError[V]](err); ok {
		return 0, wrongEdge(s, tree, q.Tree.Labels, fault)
	}
	if err == nil {
		warnOfNoise(r, s, r.Meter.Stats().Tolerance)
	}
	return unchecked, err
}

func wrongEdge[V submodular.Value](s *source.Subject[V], tree *ghtree.Tree[V], labels []string, fault *ghtree.EdgeError[V]) error {
	e := fault.Edge
	err := fmt.Errorf("the edge between %q and %q of weight %s is wrong: %w (%s)", labels[e.U], labels[e.V], s.Weight(e.Weight), fault.Fault, s.Weight(fault.Found))
	if math.Abs(float64(e.Weight)-float64(fault.Found)) <= tree.EdgeErrorBounds()[fault.Index] && tree.ErrorBound() > 0 {
		return fmt.Errorf("%w; %w", err, &failure.OptionError{
			Before: "the tree's error bound covers that, but the function shows no such noise; if it has some, pass ",
			Option: "Tolerance",
		})
	}
	return err
}

// CheckRequest asks whether the function obeys the laws.
type CheckRequest struct {
	Samples int `json:"samples"`
}

// Check reports whether it has tried every set.
func (r *Run) Check(q CheckRequest) (exhaustive bool, _ error) {
	return solve(r, q, check[int64], check[float64])
}

func check[V submodular.Value](r *Run, s *source.Subject[V], q CheckRequest) (exhaustive bool, err error) {
	exhaustive, err = sfm.NewOracle(s.F, oracleOptions[V](r)).CheckLaws(r.ctx, q.Samples, r.settings.Seed)
	if err == nil {
		warnOfNoise(r, s, r.Meter.Stats().Tolerance)
	}
	return exhaustive, err
}
