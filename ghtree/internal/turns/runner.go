package turns

import (
	"context"

	"github.com/cuttree/cuttree/ghtree/internal/piece"
	"github.com/cuttree/cuttree/internal/hooks"
	"github.com/cuttree/cuttree/internal/steps"
	"github.com/cuttree/cuttree/submodular"
)

// runner is a strategy at work.
type runner struct {
	job  *steps.Job[func()]
	next func() // the step that it waits for; nil once it has ended
	err  error

	// These are what it has told of itself.
	expected, needed, worked float64
	edges                    int

	// These are the scheduler's.
	spent  float64
	share  float64
	credit float64 // its share of the cost so far, less what it has spent
	// mayGoOn, unless it is nil, is asked between the rounds of one step.
	mayGoOn func() bool
}

// start runs a strategy up to its first step.
func start[V submodular.Value](ctx context.Context, p piece.Piece[V], strategy Strategy[V]) *runner {
	r := new(runner)
	p.Oracle = hooks.Of(p.Oracle).WithinTurns(func() bool { return r.mayGoOn == nil || r.mayGoOn() })
	p.Found = func(edges int) { r.edges += edges }
	p.Expect = func(cost float64) { r.expected = cost }
	p.Needs = func(cost float64) { r.needed = cost }
	p.Worked = func(size float64) { r.worked += size }
	r.job = steps.Start(func(yield func(func())) {
		p.Oracle = hooks.Of(p.Oracle).InSteps(yield)
		r.err = strategy(ctx, p)
	})
	r.next, _ = r.job.Next()
	return r
}

func (r *runner) hasEnded() bool { return r.next == nil }

func (r *runner) step() {
	if !r.hasEnded() {
		r.next()
		r.next, _ = r.job.Next()
	}
}

// drain lets a strategy that was cancelled end, so that the call it is in gets counted.
func (r *runner) drain() {
	for !r.hasEnded() {
		r.step()
	}
}
