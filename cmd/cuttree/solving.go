package main

import (
	"math"

	"github.com/spf13/cobra"

	"github.com/cuttree/cuttree/cmd/cuttree/internal/job"
	"github.com/cuttree/cuttree/ghtree"
)

const maxWorkers = 1024

// solving holds the flags that say how cuts are found.
type solving struct {
	job.Settings
	failureProbability float64 // checked, and not used
}

func (s *solving) addFlags(command *cobra.Command) {
	flags := command.Flags()
	s.Method, s.Minimizer, s.Workers, s.failureProbability = "sweep", "auto", 1, 1e-6
	flags.Var(seedFlag{&s.Seed}, "seed", "the `number` that fixes every random choice")
	flags.Var(bounded{&s.Workers, 1, maxWorkers}, "workers", "threads, or copies of the oracle; changes no result and no count")
	flags.Var(bounded{&s.Budget, 1, math.MaxInt}, "max-queries", "stop before asking more queries than this")
	flags.StringVar(&s.Journal, "journal", "", "keep each answer in this `file`, and take from it those of earlier runs")
	flags.Var(toleranceFlag{&s.Tolerance}, "tolerance",
		"how far a real answer, or a cut of a graph, may be off (default: as far as rounding is seen to go)")
}

// addBuildFlags adds those that [ghtree.Build] and the single cuts share.
func (s *solving) addBuildFlags(command *cobra.Command) {
	command.Flags().Var(numberFlag{&s.Epsilon}, "epsilon", "let each cut be up to 1+`E` times its minimum, for fewer queries (default: exact)")
	s.addChecksFlag(command)
	s.addLearningFlag(command)
}

func (s *solving) addChecksFlag(command *cobra.Command) {
	command.Flags().BoolVar(&s.SkipChecks, "no-checks", false, "spend no queries on checking the function's laws and the result's sides")
}

func (s *solving) addLearningFlag(command *cobra.Command) {
	command.Flags().BoolVar(&s.SkipLearning, "no-learning", false, "find every cut by minimizations, even if the function is sparse enough to learn or has a model")
}

func (s *solving) addMinimizerFlag(command *cobra.Command) {
	addChoice(command, &s.Minimizer, "minimizer", "what solves each minimization", "auto", "local-flow", "max-flow", "sparsifier", "wolfe", "brute")
}

func (s *solving) addMethodFlag(command *cobra.Command) {
	addChoice(command, &s.Method, "method", "the reduction to minimizations", ghtree.MethodNames()...)
	s.addFailureFlag(command)
}

func (s *solving) addFailureFlag(command *cobra.Command) {
	command.Flags().Float64Var(&s.failureProbability, "failure-probability", s.failureProbability, "deprecated: no method can fail, so the `chance` changes nothing")
}

func (s *solving) checkFailureFlag() error {
	if !(0 < s.failureProbability && s.failureProbability < 1) {
		return misuse("--failure-probability must lie strictly between 0 and 1")
	}
	return nil
}
