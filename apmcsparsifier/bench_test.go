package apmcsparsifier_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/cuttree/cuttree/apmcsparsifier"
	"github.com/cuttree/cuttree/ghtree"
	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/graphcut/graphio"
	"github.com/cuttree/cuttree/internal/testkit"
	"github.com/cuttree/cuttree/sfm"
)

func measure(b *testing.B, g *graphcut.Graph) {
	var c *apmcsparsifier.Contraction
	for b.Loop() {
		var err error
		c, err = apmcsparsifier.Sparsify(b.Context(), g.Source(), apmcsparsifier.AllPairs(), apmcsparsifier.InMemory)
		testkit.OK(b, err)
	}
	_, star := c.Star()
	b.ReportMetric(float64(g.EdgeCount()), "edges")
	b.ReportMetric(float64(len(star)), "star-edges")
	b.ReportMetric(float64(len(star))/math.Pow(float64(g.Size()), 1.5), "star/n^1.5")
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*g.EdgeCount()), "ns/edge")
}

func BenchmarkSize(b *testing.B) {
	testkit.Grow(b, testkit.DenseGraphs(), 8192, measure)
	for _, name := range []string{"p_hat700-2.clq", "WormNet.v3.benchmark.txt", "facebook_combined.txt.gz"} {
		b.Run(name, func(b *testing.B) {
			file, err := graphio.ReadFile(testkit.Data(b, "graphs/"+name), nil)
			testkit.OK(b, err)
			measure(b, file.Graph)
		})
	}
}

// BenchmarkPayoff reports how many times faster each method is through the pipeline.
func BenchmarkPayoff(b *testing.B) {
	for _, method := range []ghtree.Method{ghtree.Sweep, ghtree.Gusfield, ghtree.GKYY} {
		for _, name := range []string{"gnp", "planted", "geometric", "hubs"} {
			b.Run(fmt.Sprintf("%v/%s", method, name), func(b *testing.B) {
				g := testkit.Graph(b, name, 1024)
				var seconds [2]float64
				for b.Loop() {
					for i, m := range []sfm.Minimizer[int64]{graphcut.LocalFlow{}, graphcut.Sparsifier{}} {
						seconds[i] += testkit.Seconds(func() { testkit.Build(b, g, &ghtree.Options[int64]{Method: method, Minimizer: m}) })
					}
				}
				b.ReportMetric(seconds[0]/float64(b.N), "plain-s")
				b.ReportMetric(seconds[0]/seconds[1], "speedup")
			})
		}
	}
}
