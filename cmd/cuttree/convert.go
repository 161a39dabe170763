package main

import (
	"github.com/spf13/cobra"

	"github.com/cuttree/cuttree/ghtree/treeio"
)

func newConvert() *cobra.Command {
	var output string
	command := &cobra.Command{
		Use:     "convert TREE -o FILE",
		Short:   "Save a tree in another format",
		Long:    "Convert reads a .json, .tsv or .csv tree, and writes it in the format that the extension of FILE names.",
		Example: `  cuttree convert tree.json -o tree.html`,
		Args:    arguments(1, 1),
		RunE: action(func(c *console) error {
			if _, err := treeio.FormatOf(output); err != nil {
				return usageError{Cause: err}
			}
			if err := probeOutputs(c, output); err != nil {
				return err
			}
			tree, err := readTree(c, c.args[0])
			if err != nil {
				return err
			}
			return c.writeTree(output, tree)
		}),
	}
	command.Flags().StringVarP(&output, "output", "o", "", "the `file` to write: .tsv, .csv, .json, .dot, .graphml or .html")
	return command
}
