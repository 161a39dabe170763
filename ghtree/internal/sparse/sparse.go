// Package sparse is the sweep's strategy for functions in which each element is linked to few others.
//
// It finds the links once (package learning), and has two uses for them. If they are very few, it learns the
// function, whose tree then costs no query. Otherwise they are the sketch that steers local proofs. If the
// proofs come to cost as much as learning would, it learns after all. So it pays at most about twice the
// cheaper of the two.
package sparse

import (
	"context"

	"github.com/cuttree/cuttree/ghtree/internal/piece"
	"github.com/cuttree/cuttree/ghtree/internal/proofs"
	"github.com/cuttree/cuttree/ghtree/internal/sketch"
	"github.com/cuttree/cuttree/internal/learning"
	"github.com/cuttree/cuttree/submodular"
)

// Settings tune the strategy, and change only its cost.
type Settings struct {
	Learning learning.Settings
	Proofs   proofs.Settings
	// Below FewestToLead terminals, proofs wait for the scheduler to give them a turn. They save
	// few queries there as a rule, and their short rounds leave workers idle. Below half as many elements, learning waits too.
	FewestToLead int
	// CheapProof is the number of queries that the cheapest proofs take for a terminal. Learning that
	// costs no more goes first.
	CheapProof float64
}

// Default returns the settings of the default method.
func Default() Settings {
	return Settings{Learning: learning.Default(), Proofs: proofs.Default(), FewestToLead: 128, CheapProof: 36}
}

// Strategy takes a weighed piece, whose minimizer takes bounds.
type Strategy[V submodular.Value] struct {
	Settings Settings
	// SolveLearned is given the piece of what was learned.
	SolveLearned piece.Solver[V]
}

// Solve is a [piece.Solver].
func (s Strategy[V]) Solve(ctx context.Context, p piece.Piece[V]) (*piece.Tree[V], error) {
	if p.Below != nil {
		s.Settings.CheapProof = 0 // a terminal whose cut is not wanted may cost next to nothing
	}
	return s.SolveFor(ctx, p, proofs.Below(p.Ceiling()))
}

// SolveFor is Solve with another goal.
func (s Strategy[V]) SolveFor(ctx context.Context, p piece.Piece[V], goal proofs.Goal[V]) (*piece.Tree[V], error) {
	prover := proofs.Strategy[V](s.Settings.Proofs)
	if sample, ok := sampleOfTerms(p.Oracle); ok && p.Unit == piece.Queries {
		p.Expect(expectedOfProofs(p.Size(), sample))
		return prover.ByTerms(ctx, p, goal)
	}
	p.Terminals = p.Ranked()
	learner, sample, err := s.sample(ctx, p)
	if err != nil {
		return nil, err
	}
	goOn := func() (isHopeless bool) {
		tellIfDense(p, learner, sample) // the scheduler then puts the search off
		return false
	}
	if _, err := learner.FindLinks(ctx, goOn); err != nil {
		return nil, err
	}
	prove := func(ctx context.Context, p piece.Piece[V]) (*piece.Tree[V], error) {
		if p.Learns && p.Unit == piece.Queries {
			p.Expect(expectedOfProofs(p.Size(), sample)) // learning has not proved cheap
		}
		return prover.Along(ctx, p, goal, sketchOf(p.Size(), learner.Links(), sample), learner.Empty())
	}
	if !p.Learns {
		return prove(ctx, p)
	}
	r := &race[V]{strategy: s, piece: p, goal: goal, learner: learner}
	return r.run(ctx, prove)
}

func sketchOf(n int, links []learning.Link, sample learning.Sample) *sketch.Graph {
	graph := sketch.New(n)
	graph.Doubtful = sample.Visible < 1-1e-6
	for _, link := range links {
		graph.Add(link.U, link.V, link.Weight)
	}
	return graph
}
