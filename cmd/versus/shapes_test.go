package main

import (
	"slices"
	"testing"

	"github.com/cuttree/cuttree/ghtree"
	"github.com/cuttree/cuttree/internal/shapes"
	"github.com/cuttree/cuttree/internal/testkit"
	"github.com/cuttree/cuttree/sfm"
)

// Without climbs and jumps, a search on these reaches about a third of the vertices on average.
func TestSearchesStayShortAlongHeavyPaths(t *testing.T) {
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
		checking := new(sfm.Meter)
		_, err = ghtree.Verify(t.Context(), f, tree, &ghtree.VerifyOptions[int64]{Meter: checking})
		testkit.OK(t, err)
		if t.Log(s.Name, stats.SFMElements/n, checking.Stats().SFMElements/n); max(stats.SFMElements, checking.Stats().SFMElements) > n*n/25 {
			t.Errorf("on %s the searches reach %d vertices to build, and %d to verify", s.Name, stats.SFMElements, checking.Stats().SFMElements)
		}
	}
}
