package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/cuttree/cuttree/cmd/cuttree/internal/job"
	"github.com/cuttree/cuttree/cmd/cuttree/internal/source"
	"github.com/cuttree/cuttree/internal/phrase"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

type check struct {
	input
	solving
	samples int
}

func newCheck() *cobra.Command {
	k := &check{samples: 2000}
	command := &cobra.Command{
		Use:   "check INPUT",
		Short: "Test a function for symmetry and submodularity",
		Long: fmt.Sprintf(`Check tries every set of a function of up to %d elements, and samples a larger
one. If a law is broken, it prints the sets that break it and exits with 1.`, sfm.MaxExhaustive),
		Example: `  cuttree check --oracle 'python3 oracle.py' --size 12`,
		Args:    arguments(0, 1),
		RunE:    action(k.run),
	}
	command.Flags().SortFlags = false
	command.Flags().Var(bounded{&k.samples, 1, 1 << 30}, "samples", "how often to try each law on a large function")
	k.solving.addFlags(command)
	k.input.addFlags(command)
	return command
}

func (k *check) run(c *console) error {
	r := job.NewRun(c.ctx, c, k.Settings)
	return k.work(c, c.args, r, func(*source.Function) error {
		exhaustive, err := r.Check(job.CheckRequest{Samples: k.samples})
		switch {
		case err != nil:
			return printWitness[int64](c, printWitness[float64](c, err))
		case exhaustive:
			fmt.Fprintln(c.out, "ok: symmetric and submodular on every set")
		default:
			fmt.Fprintf(c.out, "no fault found in %s of each law; the other sets were not tried\n", phrase.Counted(k.samples, "sample"))
		}
		return nil
	})
}

// printWitness prints the sets in err, if it has any, and returns the law that they break.
func printWitness[V submodular.Value](c *console, err error) error {
	witness, ok := errors.AsType[*submodular.LawError[V]](err)
	if !ok {
		return err
	}
	fmt.Fprintln(c.out, witness)
	return shown[V]{witness}
}

// shown is a witness whose sets have been printed.
type shown[V submodular.Value] struct{ witness *submodular.LawError[V] }

func (s shown[V]) Error() string { return s.witness.Law.Error() }
func (s shown[V]) Unwrap() error { return s.witness }
