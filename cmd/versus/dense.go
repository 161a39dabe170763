package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"time"

	"gonum.org/v1/gonum/mat"

	"github.com/cuttree/cuttree/internal/shapes"
	"github.com/cuttree/cuttree/internal/wholefile"
)

const (
	denseSeeds = 3
	// The other binary is stopped after otherLimit, and counted as if it had finished.
	otherLimit = 30 * time.Second
)

type denseCost struct {
	Seconds float64 `json:"build_seconds"`
	Queries float64 `json:"queries"`
}

// denseKinds prints the worst seed of each kind of covariance. If there is another binary, each run is beside one of that.
func denseKinds(directory string, n int, other string) error {
	ours, path := filepath.Join(directory, "cuttree"), filepath.Join(directory, "covariance.csv")
	fmt.Printf("%-14s %10s %10s %8s %8s %8s\n", "kind", "queries/n", "queries/n²", "s", "other s", "ratio")
	logRatios := 0.0
	for _, kind := range shapes.Covariances() {
		var worst denseCost
		otherSeconds, leastRatio := 0.0, math.Inf(1)
		for seed := range uint64(denseSeeds) {
			if err := saveCovariance(path, kind.New(n, seed+1)); err != nil {
				return err
			}
			cost, err := buildDense(ours, path, seed+1, timeLimit)
			if err != nil {
				return fmt.Errorf("%s: %w", kind.Name, err)
			}
			worst = denseCost{max(worst.Seconds, cost.Seconds), max(worst.Queries, cost.Queries)}
			if other == "" {
				continue
			}
			theirs, err := buildDense(other, path, seed+1, otherLimit)
			if err != nil && !errors.Is(err, context.DeadlineExceeded) {
				return fmt.Errorf("%s: %w", kind.Name, err)
			}
			otherSeconds = max(otherSeconds, theirs.Seconds)
			leastRatio = min(leastRatio, theirs.Seconds/cost.Seconds)
		}
		fmt.Printf("%-14s %10.1f %10.3f %8.2f", kind.Name, worst.Queries/float64(n), worst.Queries/float64(n*n), worst.Seconds)
		if other != "" {
			fmt.Printf(" %8.1f %8.1f", otherSeconds, leastRatio)
			logRatios += math.Log(leastRatio)
		}
		fmt.Println()
	}
	if other != "" {
		fmt.Printf("geometric mean %.1f\n", math.Exp(logRatios/float64(len(shapes.Covariances()))))
	}
	return nil
}

func saveCovariance(path string, covariance *mat.SymDense) error {
	n := covariance.SymmetricDim()
	return wholefile.Write(path, func(w io.Writer) error {
		for i := range n {
			for j := range n {
				fmt.Fprint(w, covariance.At(i, j), " ")
			}
			fmt.Fprintln(w)
		}
		return nil
	})
}

// buildDense returns the limit with the error of a run that passes it.
func buildDense(binary, path string, seed uint64, limit time.Duration) (cost denseCost, _ error) {
	ctx, cancel := context.WithTimeout(context.Background(), limit)
	defer cancel()
	stats := path + ".stats"
	output, err := exec.CommandContext(ctx, binary, "build", "-q", "--covariance", "--workers", "1", "--seed", strconv.FormatUint(seed, 10), path, "--stats", stats).CombinedOutput()
	if ctx.Err() != nil {
		return denseCost{Seconds: limit.Seconds()}, ctx.Err()
	}
	if err != nil {
		return cost, fmt.Errorf("%w\n%s", err, output)
	}
	text, err := os.ReadFile(stats)
	return cost, errors.Join(err, json.Unmarshal(text, &cost))
}
