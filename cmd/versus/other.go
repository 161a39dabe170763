package main

import (
	"errors"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"time"
)

// againstOther runs the two binaries in turns, and takes the least time of each.
func againstOther(directory, other string) error {
	if os.Getenv("CUTTREE_DATA") == "" {
		return errors.New("set CUTTREE_DATA to the directory of the public files")
	}
	ours, stats, trees := filepath.Join(directory, "cuttree"), filepath.Join(directory, "stats"), filepath.Join(directory, "tree.json")
	fmt.Printf("%-26s %9s %9s %7s %9s\n", "file", "other s", "this s", "ratio", "verify s")
	for _, e := range slices.Concat(unweighted, weighted, hypergraphs, generated, []entry{{name: "grid", size: 200_000}}) {
		path, err := e.file(directory)
		if err != nil {
			return err
		}
		least := [2]float64{math.Inf(1), math.Inf(1)}
		for start, turn := time.Now(), 0; turn%2 == 1 || turn < 16 && time.Since(start) < 12*time.Second; turn++ {
			r, err := statsOf([]string{[]string{other, ours}[turn%2], "build", "-q", "--workers", "1", path, "-o", trees, "--stats", stats}, stats)
			if err != nil {
				return fmt.Errorf("%v: %w", e, err)
			}
			least[turn%2] = min(least[turn%2], r.Build)
		}
		start := time.Now()
		if output, err := exec.Command(ours, "verify", path, trees).CombinedOutput(); err != nil {
			return fmt.Errorf("%v: %w\n%s", e, err, output)
		}
		fmt.Printf("%-26s %9.4f %9.4f %7.2f %9.2f\n", e, least[0], least[1], least[0]/least[1], time.Since(start).Seconds())
	}
	return nil
}
