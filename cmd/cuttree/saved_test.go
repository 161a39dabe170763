package main

import (
	"bytes"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/cuttree/cuttree/internal/testkit"
)

// weightsOf returns the numbers that end the given texts, sorted.
func weightsOf(t *testing.T, texts []string) (weights []float64) {
	for _, text := range texts {
		weight, err := strconv.ParseFloat(strings.TrimSpace(text[strings.LastIndex(text, "\t")+1:]), 64)
		testkit.OK(t, err)
		weights = append(weights, weight)
	}
	slices.Sort(weights)
	return weights
}

func TestFilesThatOtherToolsSaved(t *testing.T) {
	checkOutcomes(t, testkit.Data(t, "saved"))
	checkOutcomes(t, testkit.Data(t, "saved-2"))
}

func checkOutcomes(t *testing.T, folder string) {
	expected, err := os.ReadFile(filepath.Join(folder, "expected.tsv"))
	testkit.OK(t, err)
	for _, line := range strings.Split(strings.TrimSpace(string(expected)), "\n")[1:] {
		fields := strings.Split(line, "\t")
		name, flags, outcome, weights := fields[0], fields[1], fields[2], fields[3]
		var notes bytes.Buffer
		command := exec.Command("cuttree", append([]string{"build", filepath.Join(folder, name)}, strings.Fields(flags)...)...)
		command.Stderr = &notes
		tree, err := command.Output()
		switch {
		case err != nil && strings.HasSuffix(outcome, "refused") && command.ProcessState.ExitCode() == exitFailure:
		case err != nil || outcome == "refused":
			t.Errorf("%s should be %s: %v\n%s", name, outcome, err, &notes)
		case strings.HasPrefix(outcome, "warned") && !strings.Contains(notes.String(), "warning:"):
			t.Errorf("%s gets no warning", name)
		case weights != "-":
			got, want := weightsOf(t, slices.Collect(strings.Lines(string(tree)))), weightsOf(t, strings.Fields(weights))
			if !slices.EqualFunc(got, want, func(a, b float64) bool { return math.Abs(a-b) < 1e-5 }) {
				t.Errorf("%s has the weights %v, want %v", name, got, want)
			}
		}
	}
}
