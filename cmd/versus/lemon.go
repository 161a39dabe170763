package main

import (
	"context"
	_ "embed"
	"errors"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"gonum.org/v1/gonum/stat"

	"github.com/cuttree/cuttree/ghtree"
)

//go:embed driver/lemon.cc
var driverSource string

func againstLEMON(directory string, full bool) error {
	driver := filepath.Join(directory, "lemon")
	compile := exec.Command("g++", "-O3", "-DNDEBUG", "-w", "-x", "c++", "-", "-o", driver, "-llemon")
	compile.Stdin, compile.Stderr = strings.NewReader(driverSource), os.Stderr
	if err := compile.Run(); err != nil {
		return fmt.Errorf("cannot compile the driver, which needs g++ and liblemon-dev: %w", err)
	}
	sets := [][]entry{generated, unweighted, weighted}
	if os.Getenv("CUTTREE_DATA") == "" {
		fmt.Fprintln(os.Stderr, "CUTTREE_DATA is not set, so the public graphs are left out")
		sets = sets[:1]
	}
	for _, set := range sets {
		fmt.Printf("%-26s %8s %8s %9s %9s %7s %8s %10s\n", "graph", "vertices", "edges", "LEMON s", "cuttree s", "ratio", "LEMON MB", "cuttree MB")
		var ratios []float64
		for _, e := range set {
			if e.slow && !full {
				continue
			}
			ratio, err := race(directory, e)
			if err != nil {
				return fmt.Errorf("%s: %w", e.name, err)
			}
			ratios = append(ratios, ratio)
		}
		fmt.Printf("the trees agree, or pass verify where LEMON was stopped; geometric mean %.0f, least %.0f\n\n", stat.GeometricMean(ratios, nil), math.Floor(slices.Min(ratios)))
	}
	return nil
}

func race(directory string, e entry) (ratio float64, err error) {
	g, err := e.graph()
	if err != nil {
		return 0, err
	}
	in, err := save(directory, g)
	if err != nil {
		return 0, err
	}
	ours, err := in.cuttree(1)
	if err != nil {
		return 0, err
	}
	theirs, err := in.lemon()
	if errors.Is(err, context.DeadlineExceeded) {
		ratio = timeLimit.Seconds() / ours.Build
		fmt.Printf("%-26s %8d %8d %9s %9.4f %7s %8s %10.0f\n", e, in.vertices, in.edges, fmt.Sprint(">", timeLimit.Seconds()), ours.Build, fmt.Sprintf(">%.0f", ratio), "", ours.peak/1e6)
		_, err = ghtree.Verify(context.Background(), g, ours.tree, nil)
		return ratio, err
	}
	if err != nil {
		return 0, err
	}
	ratio = theirs.Build / ours.Build
	fmt.Printf("%-26s %8d %8d %9.3f %9.4f %7.0f %8.0f %10.0f\n", e, in.vertices, in.edges, theirs.Build, ours.Build, ratio, theirs.peak/1e6, ours.peak/1e6)
	return ratio, agree(ours.tree, theirs.tree)
}

// agree holds each tree's edges against the other, which covers all pairs.
func agree(a, b *ghtree.Tree[int64]) error {
	for _, e := range append(a.Edges(), b.Edges()...) {
		if first, second := a.Value(e.U, e.V), b.Value(e.U, e.V); first != second {
			return fmt.Errorf("the trees give %d and %d between %d and %d", first, second, e.U, e.V)
		}
	}
	return nil
}
