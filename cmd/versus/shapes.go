package main

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"time"

	"github.com/cuttree/cuttree/ghtree"
	"github.com/cuttree/cuttree/internal/shapes"
)

// secondsOn returns those of the quickest of a few builds, and of a check.
func secondsOn(s shapes.Shape, n int) (build, verify float64, _ error) {
	f, err := s.New(n, 1)
	if err != nil {
		return 0, 0, err
	}
	var tree *ghtree.Tree[int64]
	build = math.Inf(1)
	for first, runs := time.Now(), 0; runs < 5 && time.Since(first) < 5*time.Second; runs++ {
		start := time.Now()
		if tree, _, err = ghtree.Build(context.Background(), f, nil); err != nil {
			return 0, 0, err
		}
		build = min(build, time.Since(start).Seconds())
	}
	start := time.Now()
	_, err = ghtree.Verify(context.Background(), f, tree, nil)
	return build, time.Since(start).Seconds(), err
}

// hardShapes reports what four times the size costs.
func hardShapes() error {
	fmt.Printf("%-22s %8s %9s %9s %7s %9s\n", "shape", "n", "n, s", "4n, s", "ratio", "verify s")
	for _, s := range shapes.Hard {
		small, _, err := secondsOn(s, s.Size)
		large, verify, errLarge := secondsOn(s, 4*s.Size)
		if err := cmp.Or(err, errLarge); err != nil {
			return fmt.Errorf("%s: %w", s.Name, err)
		}
		fmt.Printf("%-22s %8d %9.3f %9.3f %7.1f %9.3f\n", s.Name, s.Size, small, large, large/small, verify)
	}
	return nil
}
