package ghtree

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// DefaultFailureProbability is what an Options.FailureProbability of 0 stands for.
//
// Deprecated: No method can fail.
const DefaultFailureProbability = 1e-6

// Options configures [Build]. The zero value works.
type Options[V submodular.Value] struct {
	// Method is the reduction to run.
	Method Method
	// Epsilon, if positive, lets each pair's value be up to 1+Epsilon times its minimum, both
	// measured above f(∅). Each edge's weight is still the value of its side. Sweep and Ordered
	// save queries so; the other methods, and a minimizer that sweeps by itself, stay exact.
	Epsilon float64
	// Custom, if not nil, runs in place of Method. It must return a tree on the
	// oracle's elements with the given terminals, of which there are at least two. See also [OnAllElements].
	Custom func(ctx context.Context, o *sfm.Oracle[V], terminals []int) (*Tree[V], error)
	// Minimizer answers the SFM calls. The default is [sfm.MinimizerFor] the function.
	Minimizer sfm.Minimizer[V]
	// Meter receives the counts, and holds the query budget and the trace. The
	// default is a new one. Runs that share a meter add up.
	Meter *sfm.Meter
	// Terminals are the elements that become nodes. The default is all of them.
	Terminals []int
	// Seed fixes the tree and every count.
	Seed uint64
	// Workers is how many goroutines may work at once: on a round of queries to
	// a [submodular.Concurrent] function, or on local flows. It changes neither
	// the tree nor a count. The default is 1.
	Workers int
	// Tolerance is how far an answer of a float64 function may be off, beyond the
	// rounding of float64 itself. If it is 0, breaches of the laws that look like
	// rounding widen it, and the stats say how far. It has no effect on int64.
	Tolerance float64
	// Slack lets a cut that is so much above the minimum tie with it, in [MinCuts], [GlobalMinCuts] and the
	// extreme sides of [MinCutBetween]. It suits a graph whose weights are themselves inexact: see [Lattice].
	Slack V
	// Journal, if not nil, receives every answer, and gives those of earlier runs. It
	// changes no result.
	Journal sfm.Journal[V]
	// SkipChecks leaves out the queries that test the function's laws and the tree's sides, so that
	// the counts are the method's own. A lawless function is then more likely to go unnoticed.
	SkipChecks bool
	// SkipLearning keeps Sweep from learning a sparse function, and from using a [submodular.Model], so that all its cuts
	// come from SFM calls on the function itself. Otherwise a minimizer of your own that works by queries is called on what was learned.
	SkipLearning bool
	// Below, if not nil, asks for just the cuts lighter than it: see [Tree.Below]. That saves most where they are
	// few and the function is sparse. It takes no Epsilon.
	Below *V
	// KeepUnfinished makes a build that its budget or its context stops return a [StoppedError], which has the tree so
	// far. It costs the methods other than Sweep and Ordered a query for each terminal. It does not go with Below.
	KeepUnfinished bool
	// FailureProbability is the chance of a wrong tree that the caller accepts, from 0
	// up to 1.
	//
	// Deprecated: No method can fail, so it changes nothing.
	FailureProbability float64
	// Progress, if not nil, is told how many of the tree's edges are known. It is
	// called by one goroutine at a time.
	Progress func(done, total int)

	together [][]int // see [piece.Job]
}

// copyOf returns options that have a meter.
func copyOf[V submodular.Value](options *Options[V]) Options[V] {
	o := *cmp.Or(options, new(Options[V]))
	o.Meter = cmp.Or(o.Meter, new(sfm.Meter))
	return o
}

// settle checks the options and fills in their defaults.
func (o *Options[V]) settle(n int) error {
	switch {
	case n < 0:
		return fmt.Errorf("the function claims %d elements", n)
	case !(0 <= o.FailureProbability && o.FailureProbability < 1):
		return fmt.Errorf("the failure probability must lie between 0 and 1, not %v", o.FailureProbability)
	case !isEpsilon(o.Epsilon):
		return fmt.Errorf("epsilon must be a finite number that is not negative, not %v", o.Epsilon)
	case o.Below != nil && (o.Epsilon > 0 || o.KeepUnfinished):
		return errors.New("a tree of the cuts below a value can be neither approximate nor unfinished")
	case o.Below != nil && (math.IsNaN(float64(*o.Below)) || math.IsInf(float64(*o.Below), 0) || *o.Below == submodular.Infinite[V]()):
		return fmt.Errorf("the cuts must be below a finite number, not %v", *o.Below)
	case !(o.Slack >= 0):
		return fmt.Errorf("the slack must be a number that is not negative, not %v", o.Slack)
	case o.Workers < 0:
		return fmt.Errorf("the number of workers must not be %d", o.Workers)
	case o.Terminals == nil:
		o.Terminals = ints.Range(n)
	case len(o.Terminals) == 0 && n > 0:
		return errors.New("the list of terminals is empty; leave it nil to take all elements")
	}
	if err := ints.CheckDistinct(o.Terminals, n); err != nil {
		return fmt.Errorf("terminals: %w", err)
	}
	return nil
}

func (o *Options[V]) oracle(f submodular.SymmetricSubmodular[V]) *sfm.Oracle[V] {
	return sfm.NewOracle(f, &sfm.Options[V]{Minimizer: o.Minimizer, Meter: o.Meter, Workers: o.Workers, Tolerance: o.Tolerance, Journal: o.Journal})
}

// progress returns the function that is told of newly found edges.
func (o *Options[V]) progress() func(edges int) {
	done, total := 0, len(o.Terminals)-1
	return func(edges int) {
		edges = min(edges, total-done) // some real cuts are found twice
		done += edges
		if o.Progress != nil && edges > 0 {
			o.Progress(done, total)
		}
	}
}
