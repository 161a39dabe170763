package main

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/pflag"

	"github.com/cuttree/cuttree/internal/testkit"
)

// flagLines describes each command, each flag, and each word that a flag takes.
func flagLines() (lines []string) {
	root := newRoot()
	for _, command := range append(root.Commands(), root) {
		if command.Hidden {
			continue
		}
		lines = append(lines, command.Name())
		command.LocalFlags().VisitAll(func(f *pflag.Flag) {
			name := command.Name() + " --" + f.Name
			lines = append(lines, fmt.Sprintf("%s short=%q default=%q bare=%q", name, f.Shorthand, f.DefValue, f.NoOptDefVal))
			if words, ok := f.Value.(choice); ok {
				for _, word := range words.allowed {
					lines = append(lines, name+" "+word)
				}
			}
		})
	}
	return lines
}

// Lines are added to the file at a release, and never taken out.
func TestReleasedFlagsRemain(t *testing.T) {
	released, err := os.ReadFile("testdata/released.flags")
	testkit.OK(t, err)
	present := flagLines()
	for line := range strings.SplitSeq(strings.TrimSpace(string(released)), "\n") {
		if !slices.Contains(present, line) {
			t.Errorf("gone or changed: %s", line)
		}
	}
	for _, line := range present {
		if !strings.Contains(string(released), line+"\n") {
			t.Logf("not yet released: %s", line)
		}
	}
}
