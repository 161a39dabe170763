package main

import (
	"fmt"
	"math"

	"github.com/spf13/cobra"

	"github.com/cuttree/cuttree/ghtree"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/sfm/journal"
	"github.com/cuttree/cuttree/submodular"
)

const maxWorkers = 1024

// solving holds the flags that say how cuts are found, and the meter they go on.
type solving struct {
	method, minimizer  string
	seed               uint64
	workers, budget    int
	failureProbability float64 // checked, and not used
	tolerance, epsilon float64
	skipChecks         bool
	skipLearning       bool
	meter              sfm.Meter
	journalPath        string
	journal            *journal.File
}

func (s *solving) addFlags(command *cobra.Command) {
	flags := command.Flags()
	s.method, s.minimizer, s.workers, s.failureProbability = "sweep", "auto", 1, 1e-6
	flags.Var(seedFlag{&s.seed}, "seed", "the `number` that fixes every random choice")
	flags.Var(bounded{&s.workers, 1, maxWorkers}, "workers", "threads, or copies of the oracle; changes no result and no count")
	flags.Var(bounded{&s.budget, 1, math.MaxInt}, "max-queries", "stop before asking more queries than this")
	flags.StringVar(&s.journalPath, "journal", "", "keep each answer in this `file`, and take from it those of earlier runs")
	flags.Var(toleranceFlag{&s.tolerance}, "tolerance", "how far a real answer may be off (default: as far as rounding is seen to go)")
}

// addBuildFlags adds those that [ghtree.Build] and the single cuts share.
func (s *solving) addBuildFlags(command *cobra.Command) {
	command.Flags().Var(numberFlag{&s.epsilon}, "epsilon", "let each cut be up to 1+`E` times its minimum, for fewer queries (default: exact)")
	command.Flags().BoolVar(&s.skipChecks, "no-checks", false, "spend no queries on checking the function's laws and the result's sides")
	s.addLearningFlag(command)
}

func (s *solving) addLearningFlag(command *cobra.Command) {
	command.Flags().BoolVar(&s.skipLearning, "no-learning", false, "find every cut by minimizations, even if the function is sparse enough to learn")
}

func (s *solving) addMinimizerFlag(command *cobra.Command) {
	addChoice(command, &s.minimizer, "minimizer", "what solves each minimization", "auto", "local-flow", "max-flow", "sparsifier", "wolfe", "brute")
}

func (s *solving) addMethodFlag(command *cobra.Command) {
	addChoice(command, &s.method, "method", "the reduction to minimizations", ghtree.MethodNames()...)
	s.addFailureFlag(command)
}

func (s *solving) addFailureFlag(command *cobra.Command) {
	command.Flags().Float64Var(&s.failureProbability, "failure-probability", s.failureProbability, "deprecated: no method can fail, so the `chance` changes nothing")
}

func optionsFor[V submodular.Value](c *console, s *solving, on subject[V]) (*ghtree.Options[V], error) {
	if !(0 < s.failureProbability && s.failureProbability < 1) {
		return nil, misuse("--failure-probability must lie strictly between 0 and 1")
	}
	method, err := ghtree.ParseMethod(s.method)
	if err != nil {
		return nil, err
	}
	minimizer, err := on.minimizer(s.minimizer)
	s.meter.Budget = int64(s.budget)
	return &ghtree.Options[V]{
		Method: method, Minimizer: minimizer, Meter: &s.meter, Seed: s.seed, Workers: s.workers,
		Epsilon: s.epsilon, SkipChecks: s.skipChecks, SkipLearning: s.skipLearning, Tolerance: s.tolerance, Progress: c.progress("edges"), Journal: journalOf[V](s),
	}, err
}

func journalOf[V submodular.Value](s *solving) sfm.Journal[V] {
	if s.journal == nil {
		return nil
	}
	return journal.For[V](s.journal)
}

func oracleOptions[V submodular.Value](s *solving) *sfm.Options[V] {
	s.meter.Budget = int64(s.budget)
	return &sfm.Options[V]{Meter: &s.meter, Workers: s.workers, Tolerance: s.tolerance, Journal: journalOf[V](s)}
}

// warnOfNoise says if a run has had to widen the tolerance.
func warnOfNoise[V submodular.Value](c *console, s *solving, on subject[V], reached float64) {
	stated := s.tolerance
	if on.isConnectivity {
		stated *= 3
	}
	if reached > 0 && reached > max(stated, submodular.AbilitiesOf(on.f).Tolerance()) {
		c.warn(fmt.Sprintf("the function's answers show what looks like rounding, so each answer is taken to be off by up to %g; state that with --tolerance", reached))
	}
}

// within words what an ε allows.
func within(epsilon float64) string {
	return fmt.Sprintf("within 1+ε of its minimum, for ε = %v", epsilon)
}
