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

// secondsOn returns those of the quickest of a few builds, and of a check. The seed fixes the member and the build.
func secondsOn(s shapes.Shape, n int, seed uint64) (build, verify float64, _ error) {
	f, err := s.New(n, seed)
	if err != nil {
		return 0, 0, err
	}
	var tree *ghtree.Tree[int64]
	build = math.Inf(1)
	for first, runs := time.Now(), 0; runs < 3 && time.Since(first) < time.Second; runs++ {
		start := time.Now()
		if tree, _, err = ghtree.Build(context.Background(), f, &ghtree.Options[int64]{Seed: seed}); err != nil {
			return 0, 0, err
		}
		build = min(build, time.Since(start).Seconds())
	}
	start := time.Now()
	_, err = ghtree.Verify(context.Background(), f, tree, nil)
	return build, time.Since(start).Seconds(), err
}

// hardShapes reports what four times the size costs. Each column is the worst of some seeds.
func hardShapes() error {
	const seeds = 5
	fmt.Printf("%-22s %8s %9s %9s %7s %9s\n", "shape", "n", "n, s", "4n, s", "ratio", "verify s")
	for _, s := range shapes.Hard {
		var worst struct{ small, large, ratio, verify float64 }
		for seed := range uint64(seeds) {
			small, _, err := secondsOn(s, s.Size, seed+1)
			large, verify, errLarge := secondsOn(s, 4*s.Size, seed+1)
			if err := cmp.Or(err, errLarge); err != nil {
				return fmt.Errorf("%s: %w", s.Name, err)
			}
			worst.small = max(worst.small, small)
			worst.large = max(worst.large, large)
			worst.ratio = max(worst.ratio, large/small)
			worst.verify = max(worst.verify, verify)
		}
		fmt.Printf("%-22s %8d %9.3f %9.3f %7.1f %9.3f\n", s.Name, s.Size, worst.small, worst.large, worst.ratio, worst.verify)
	}
	return nil
}
