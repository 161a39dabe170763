package graphcut_test

import (
	"path/filepath"
	"testing"

	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/graphcut/graphio"
	"github.com/cuttree/cuttree/internal/testkit"
	"github.com/cuttree/cuttree/proptest"
)

func benchmarkTree(b *testing.B, g *graphcut.Graph) {
	for b.Loop() {
		_, stats := testkit.Build(b, g, nil)
		b.ReportMetric(float64(stats.SFMElements)/float64(g.Size()), "reached/vertex")
	}
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*g.EdgeCount()), "ns/edge")
}

// BenchmarkFlowsOnFamilies times the flow kernel through a whole build.
func BenchmarkFlowsOnFamilies(b *testing.B) {
	for _, family := range proptest.Families() {
		if _, ok := family.New(2, 1).(*graphcut.Graph); ok && !family.Dense {
			b.Run(family.Name, func(b *testing.B) { benchmarkTree(b, testkit.Graph(b, family.Name, 5000)) })
		}
	}
}

func BenchmarkFlowsOnPublicGraphs(b *testing.B) {
	paths, err := filepath.Glob(testkit.Data(b, "graphs/*"))
	testkit.OK(b, err)
	for _, path := range paths {
		b.Run(filepath.Base(path), func(b *testing.B) {
			file, err := graphio.ReadFile(path, nil)
			testkit.OK(b, err)
			benchmarkTree(b, file.Graph)
		})
	}
}
