// Package learn turns a sparse symmetric submodular function into data, so that it need never be asked again.
//
// Two elements are linked if one can change what the other adds to a set. Let the links have the
// degeneracy d: each part of their graph has an element with at most d. If d is at most 8, [Function]
// proves the value of every set in (n+m)·2^(d+2) + 2m⌈log₂n⌉ queries at most, for m links. Its checks add
// about 150. docs/query-complexity.md has the proof.
package learn

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/cuttree/cuttree/internal/hooks"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/learned"
	"github.com/cuttree/cuttree/internal/learning"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// Options configures [Function]. The zero value works.
type Options[V submodular.Value] struct {
	// Meter, Workers, Tolerance and Journal are as in [sfm.Options].
	Meter     *sfm.Meter
	Workers   int
	Tolerance float64
	Journal   sfm.Journal[V]
	// Seed fixes every count.
	Seed uint64
	// SkipChecks leaves out the queries that test the laws, and those that compare the result with the function.
	SkipChecks bool
}

// DenseError says why a function is not sparse.
type DenseError struct {
	// Core lists some elements, in rising order. Each is linked to more than MostLinks of the others.
	Core      []int
	MostLinks int
}

// Error names the first few elements of the core.
func (e *DenseError) Error() string {
	const shown = 12
	first := fmt.Sprint(e.Core[:min(len(e.Core), shown)])
	return fmt.Sprintf("the function is not sparse: it has %d elements that are each linked to more than %d of the others, among them %s",
		len(e.Core), e.MostLinks, first[1:len(first)-1])
}

// Function learns f, or returns a [DenseError]. If it sees that f breaks a law, it returns a
// [submodular.LawError]. The options may be nil. On an error the stats hold the counts so far.
func Function[V submodular.Value](ctx context.Context, f submodular.SymmetricSubmodular[V], options *Options[V]) (*Result[V], sfm.Stats, error) {
	o := cmp.Or(options, new(Options[V]))
	oracle := sfm.NewOracle(f, &sfm.Options[V]{Meter: o.Meter, Workers: o.Workers, Tolerance: o.Tolerance, Journal: o.Journal})
	tables, err := tablesOf(ctx, oracle, o)
	if err != nil {
		return nil, oracle.Meter().Stats(), err
	}
	known := learned.Of(oracle, tables)
	result := resultOf(known)
	result.Tolerance = hooks.Of(oracle).Source().Bound(known.Error)
	hooks.Of(oracle).ReportErrorBound(result.Tolerance)
	return result, oracle.Meter().Stats(), nil
}

func tablesOf[V submodular.Value](ctx context.Context, oracle *sfm.Oracle[V], o *Options[V]) (*learning.Tables[V], error) {
	const spotChecks = 16
	if oracle.Size() < 0 {
		return nil, fmt.Errorf("the function claims %d elements", oracle.Size())
	}
	if ties, err := oracle.Ties(); len(ties) > 0 || err != nil {
		return nil, cmp.Or(err, errors.New("the function has infinite weights; merge those elements first"))
	}
	random := ints.Random(o.Seed)
	if !o.SkipChecks {
		if err := oracle.At("check", 0).SampleLaws(ctx, min(spotChecks, oracle.Size()), random); err != nil {
			return nil, err
		}
	}
	settings := learning.Default()
	learner, err := learning.New(ctx, hooks.Of(oracle).Source(), nil, random, settings)
	if err != nil {
		return nil, err
	}
	if _, err := learner.FindLinks(ctx, learner.IsSurelyDense); err != nil {
		return nil, err
	}
	tables, err := learner.Peel(ctx, math.Inf(1))
	switch {
	case err != nil:
		return nil, err
	case tables == nil && len(learner.Core()) > 0:
		return nil, &DenseError{Core: learner.Core(), MostLinks: settings.MostLinks}
	case tables == nil:
		return nil, errors.New("the function's values are too large to learn; scale them down to at most 2^60")
	case o.SkipChecks:
		return tables, nil
	}
	return tables, tables.Check(ctx, random)
}
