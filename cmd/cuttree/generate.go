package main

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/cuttree/cuttree/internal/family"
)

// maxFamilySize keeps a sparse family within a few gigabytes, and maxDenseSize a dense one.
const (
	maxFamilySize = 1 << 23
	maxDenseSize  = 1 << 14
)

func familyNamed(name string, size int) (family.Family, error) {
	f, err := family.Named(name)
	if err != nil {
		return f, usageError{err}
	}
	if f.Dense && size > maxDenseSize || size > maxFamilySize {
		return f, misuse(fmt.Sprintf("a family has at most %d elements, and a dense one %d", maxFamilySize, maxDenseSize))
	}
	return f, nil
}

func familyNames() (names []string) {
	for _, f := range family.All() {
		names = append(names, f.Name)
	}
	return names
}

func newGenerate() *cobra.Command {
	var (
		size    int
		seed    uint64
		listing strings.Builder
	)
	for _, f := range family.All() {
		fmt.Fprintf(&listing, "\n  %-16s %s", f.Name, f.About)
	}
	command := &cobra.Command{
		Use:       "generate FAMILY --size N",
		Short:     "Print a graph of a named family",
		Long:      "Generate prints a graph as lines of u, v and weight. The families, which compare takes too:\n" + listing.String(),
		Example:   `  cuttree generate clusters --size 200 | cuttree build - -o tree.html`,
		Args:      arguments(1, 1),
		ValidArgs: familyNames(),
		RunE: action(func(c *console) error {
			f, err := familyNamed(c.args[0], size)
			if err != nil {
				return err
			}
			g, names := f.Graph(size, seed), numbered(size)
			if g == nil {
				return misuse(f.Name + " is not a family of graphs; only compare takes it")
			}
			for e := range g.Edges() {
				c.row(names[e.U], names[e.V], g.Weight(e.Weight).String())
			}
			return c.ctx.Err()
		}),
	}
	command.Flags().Var(bounded{&size, 2, maxFamilySize}, "size", "the number of vertices")
	command.MarkFlagRequired("size")
	command.Flags().Uint64Var(&seed, "seed", 0, "the `number` that fixes the graph")
	return command
}
