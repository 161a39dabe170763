// Package testkit has what the module's own tests share.
package testkit

import (
	"context"
	"flag"
	"os"
	"path/filepath"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/cuttree/cuttree/ghtree"
	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/internal/family"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// Check runs a property with a fixed seed, unless -rapid.seed gives another.
func Check(t *testing.T, property func(*rapid.T)) {
	t.Helper()
	if flag.Lookup("rapid.seed").Value.String() == "0" {
		OK(t, flag.Set("rapid.seed", "1"))
		OK(t, flag.Set("rapid.nofailfile", "true"))
	}
	rapid.Check(t, property)
}

// OK stops a test at an error.
func OK(t rapid.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// Data returns the path of a public data file, or skips the test if the variable
// CUTTREE_DATA does not name their directory.
func Data(t testing.TB, name string) string {
	t.Helper()
	directory := os.Getenv("CUTTREE_DATA")
	if directory == "" {
		t.Skip("CUTTREE_DATA is not set")
	}
	return filepath.Join(directory, name)
}

// Function returns a family's member, always with the same seed.
func Function(t rapid.TB, name string, n int) submodular.SymmetricSubmodular[int64] {
	t.Helper()
	f, err := family.Named(name)
	OK(t, err)
	return f.New(n, 1)
}

// Graph is Function for a family of graphs.
func Graph(t rapid.TB, name string, n int) *graphcut.Graph {
	t.Helper()
	return Function(t, name, n).(*graphcut.Graph)
}

// Build returns a tree and its cost.
func Build[V submodular.Value](t Context, f submodular.SymmetricSubmodular[V], options *ghtree.Options[V]) (*ghtree.Tree[V], sfm.Stats) {
	t.Helper()
	tree, stats, err := ghtree.Build(t.Context(), f, options)
	OK(t, err)
	return tree, stats
}

// Verify stops a test unless tree is a Gomory-Hu tree of f.
func Verify[V submodular.Value](t Context, f submodular.SymmetricSubmodular[V], tree *ghtree.Tree[V]) {
	t.Helper()
	_, err := ghtree.Verify(t.Context(), f, tree, nil)
	OK(t, err)
}

// Context is a *testing.T, a *testing.B or a *rapid.T.
type Context interface {
	rapid.TB
	Context() context.Context
}

// Total returns the sum of a tree's weights.
func Total[V submodular.Value](tree *ghtree.Tree[V]) (total V) {
	for _, e := range tree.Edges() {
		total += e.Weight
	}
	return total
}

// Seconds times a function, for benchmarks that report a ratio.
func Seconds(run func()) float64 {
	start := time.Now()
	run()
	return time.Since(start).Seconds()
}
