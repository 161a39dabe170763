package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/cuttree/cuttree/internal/laws"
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
one. If a law is broken, it prints the sets that break it and exits with 1.`, laws.MaxExhaustive),
		Example: `  cuttree check --oracle 'python3 oracle.py' --size 12`,
		Args:    arguments(0, 1),
		RunE: action(func(c *console) error {
			return k.input.run(c, c.args, k.workers, work{
				func(s subject[int64]) error { return checkLaws(c, k, s) },
				func(s subject[float64]) error { return checkLaws(c, k, s) },
			})
		}),
	}
	command.Flags().SortFlags = false
	command.Flags().Var(bounded{&k.samples, 1, 1 << 30}, "samples", "how often to try each law on a large function")
	k.solving.addFlags(command)
	k.input.addFlags(command)
	return command
}

func checkLaws[V submodular.Value](c *console, k *check, s subject[V]) error {
	k.meter.Budget = int64(k.budget)
	exhaustive, err := laws.Check(c.ctx, s.f, sfm.NewOracle(s.f, &sfm.Options[V]{Meter: &k.meter, Workers: k.workers}), k.samples, k.seed)
	if witness, ok := errors.AsType[*submodular.LawError[V]](err); ok {
		fmt.Fprintln(c.out, witness)
		return witness.Law
	}
	switch {
	case err != nil:
		return err
	case exhaustive:
		fmt.Fprintln(c.out, "ok: symmetric and submodular on every set")
	default:
		fmt.Fprintf(c.out, "no fault found in %s of each law; the other sets were not tried\n", counted(k.samples, "sample"))
	}
	return nil
}
