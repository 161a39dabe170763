package shapes_test

import (
	"slices"
	"testing"

	"github.com/cuttree/cuttree/ghtree"
	"github.com/cuttree/cuttree/internal/shapes"
	"github.com/cuttree/cuttree/internal/testkit"
)

// These call for climbs and jumps.
func TestWorkersChangeNothingAlongHeavyPaths(t *testing.T) {
	testkit.OnlyLong(t)
	const n = 10_000 // past the size at which cuts are found in batches
	for _, s := range shapes.Hard {
		if !slices.Contains([]string{"rails", "spokes", "smooth ring"}, s.Name) {
			continue
		}
		f, err := s.New(n, 1)
		testkit.OK(t, err)
		tree, stats := testkit.Build(t, f, nil)
		shared, sharedStats := testkit.Build(t, f, &ghtree.Options[int64]{Workers: 2})
		testkit.Equal(t, "edges with two workers", shared.Edges(), tree.Edges())
		testkit.Equal(t, "stats with two workers", sharedStats, stats)
		testkit.Verify(t, f, tree)
	}
}
