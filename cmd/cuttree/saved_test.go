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

	"github.com/rogpeppe/go-internal/txtar"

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
	for _, folder := range []string{"saved", "saved-2", "saved-3"} {
		checkOutcomes(t, testkit.Data(t, folder))
	}
}

func TestLayouts(t *testing.T) {
	archive, err := txtar.ParseFile("testdata/files.layouts")
	testkit.OK(t, err)
	for _, file := range archive.Files {
		heading := strings.Split(file.Name, "|")
		path, flags := filepath.Join(t.TempDir(), strings.TrimSpace(heading[0])), heading[1]
		weights, phrase := strings.TrimSpace(heading[2]), strings.TrimSpace(heading[3])
		testkit.OK(t, os.WriteFile(path, file.Data, 0o600))
		outcome := "read"
		if weights == "refused" {
			outcome = weights
		}
		notes := checkOutcome(t, path, flags, outcome, weights)
		if !strings.Contains(notes, phrase) || phrase == "" && strings.Contains(notes, "warning:") {
			t.Errorf("%s gives the notes\n%s", file.Name, notes)
		}
	}
}

func checkOutcomes(t *testing.T, folder string) {
	expected, err := os.ReadFile(filepath.Join(folder, "expected.tsv"))
	testkit.OK(t, err)
	for _, line := range strings.Split(strings.TrimSpace(string(expected)), "\n")[1:] {
		fields := strings.Split(line, "\t")
		checkOutcome(t, filepath.Join(folder, fields[0]), fields[1], fields[2], fields[3])
	}
}

// checkOutcome builds the tree of a file, and returns what the command says.
func checkOutcome(t *testing.T, path, flags, outcome, weights string) string {
	var notes bytes.Buffer
	command := exec.Command("cuttree", append([]string{"build", path}, strings.Fields(flags)...)...)
	command.Stderr = &notes
	tree, err := command.Output()
	switch name := filepath.Base(path); {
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
	return notes.String()
}
