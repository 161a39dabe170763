package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/cuttree/cuttree/cmd/cuttree/internal/source"
	"github.com/cuttree/cuttree/family"
	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/submodular"
)

// maxFamilySize keeps a sparse family within a few gigabytes, and maxDenseSize a dense one.
const (
	maxFamilySize = 1 << 23
	maxDenseSize  = 1 << 14
)

// namedFamily is a family of either type of value.
type namedFamily struct {
	name, about string
	dense       bool
	exact       func(n int, seed uint64) submodular.SymmetricSubmodular[int64]
	real        func(n int, seed uint64) submodular.SymmetricSubmodular[float64]
}

func families() (all []namedFamily) {
	for _, f := range family.All() {
		all = append(all, namedFamily{f.Name, f.About, f.Dense, f.New, nil})
	}
	for _, f := range family.Real() {
		all = append(all, namedFamily{f.Name, f.About, f.Dense, nil, f.New})
	}
	return all
}

func familyNamed(name string, size int) (f namedFamily, _ error) {
	i := slices.Index(familyNames(), name)
	if i < 0 {
		return f, misuse(fmt.Sprintf("unknown family %q; choose from %s", name, strings.Join(familyNames(), ", ")))
	}
	if f = families()[i]; f.dense && size > maxDenseSize || size > maxFamilySize {
		return f, misuse(fmt.Sprintf("a family has at most %d elements, and a dense one %d", maxFamilySize, maxDenseSize))
	}
	return f, checkFamily(size, f.dense)
}

func familyNames() (names []string) {
	for _, f := range families() {
		names = append(names, f.name)
	}
	return names
}

func newGenerate() *cobra.Command {
	var (
		size    int
		seed    uint64
		listing strings.Builder
	)
	for _, f := range families() {
		fmt.Fprintf(&listing, "\n  %-16s %s", f.name, f.about)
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
			var g *graphcut.Graph
			if f.exact != nil {
				g, _ = f.exact(size, seed).(*graphcut.Graph)
			}
			if g == nil {
				return misuse(f.name + " is not a family of graphs; only compare takes it")
			}
			names := source.Numbered(size)
			for e := range g.Edges() {
				writeEdge(c.out, names[e.U], names[e.V], g.Weight(e.Weight).String())
			}
			return c.ctx.Err()
		}),
	}
	command.Flags().Var(bounded{&size, 2, maxFamilySize}, "size", "the number of vertices")
	command.MarkFlagRequired("size")
	command.Flags().Var(seedFlag{&seed}, "seed", "the `number` that fixes the graph")
	return command
}
