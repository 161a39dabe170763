// Command cuttree builds, checks and queries Gomory-Hu trees of graphs,
// hypergraphs, tables, and functions served by another process.
//
// Run cuttree --help for its commands.
package main

import (
	"context"
	"os"
	"os/signal"
	"runtime/debug"
	"slices"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"github.com/cuttree/cuttree/cmd/cuttree/internal/engine"
)

const (
	exitFailure = 1
	exitUsage   = 2
	// windDown is how long an interrupted command may take to tidy up. One that
	// waits for input never notices the interrupt.
	windDown = 2 * time.Second
)

func main() {
	spareAddressSpace()
	// A signal that nohup or a shell has set aside stays so.
	heeded := slices.DeleteFunc([]os.Signal{os.Interrupt, syscall.SIGHUP}, signal.Ignored)
	ctx, stop := signal.NotifyContext(context.Background(), append(heeded, syscall.SIGTERM)...)
	limitHeap()
	// This holds even if cobra stops at a bad flag before it.
	asJSON := slices.Contains(os.Args, "--json-errors") || slices.Contains(os.Args, "--json-errors=true")
	context.AfterFunc(ctx, func() {
		stop()
		time.Sleep(windDown)
		os.Exit(report(ctx, nil, ctx.Err(), asJSON))
	})
	command, err := newRoot().ExecuteContextC(ctx)
	os.Exit(report(ctx, command, err, asJSON))
}

func newRoot() *cobra.Command {
	root := &cobra.Command{
		Use:   "cuttree",
		Short: "Gomory-Hu trees of graphs and of any symmetric submodular function",
		Long: `cuttree builds Gomory-Hu trees, which hold a minimum cut for every pair of
elements, and counts every query it spends.

Results go to standard output, and notes to standard error. The exit code is 0 on
success, 1 on a failed run or check, and 2 on wrong usage. - is standard input.`,
		Example: `  cuttree build graph.txt -o tree.json
  cuttree query tree.json alice bob
  cuttree build --oracle 'python3 oracle.py' --size 12 --stats costs.json`,
		Version:       version(),
		SilenceErrors: true,
		SilenceUsage:  true,
		RunE:          func(*cobra.Command, []string) error { return misuse("name a command, such as build") },
	}
	root.PersistentFlags().BoolP("quiet", "q", false, "print no notes and no progress; warnings remain")
	root.PersistentFlags().Bool("json-errors", false, "print an error as a line of JSON")
	root.AddCommand(newBuild(), newCut(), newMinimize(), newLearn(), newQuery(), newConvert(), newVerify(), newCheck(), newCompare(), newSparsify(), newReplay(), newCluster(), newGenerate(), newEngine())
	return root
}

// commit is set by the build of the Python package, which may be far from a checkout.
var commit string

func version() string {
	if commit != "" {
		return "commit " + commit
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}

func newEngine() *cobra.Command {
	return &cobra.Command{Use: "engine", Hidden: true, Args: arguments(0, 0), RunE: func(command *cobra.Command, _ []string) error {
		return engine.Serve(command.Context(), os.Stdin, os.Stdout)
	}}
}
