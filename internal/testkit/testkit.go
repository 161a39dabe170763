// Package testkit has what the module's own tests share.
package testkit

import (
	"context"
	"errors"
	"flag"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"pgregory.net/rapid"

	"github.com/cuttree/cuttree/ghtree"
	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

var setRapid = sync.OnceFunc(func() {
	defaults := map[string]string{"rapid.seed": "1", "rapid.nofailfile": "true", "rapid.checks": QuickOrLong("25", "100")}
	flag.Visit(func(given *flag.Flag) { delete(defaults, given.Name) })
	for name, value := range defaults {
		flag.Set(name, value)
	}
})

// Check runs a property with a fixed seed, and on fewer cases unless [Long]. Rapid's flags override both.
func Check(t *testing.T, property func(*rapid.T)) {
	t.Helper()
	setRapid()
	rapid.Check(t, property)
}

// OnlyLong skips a test that takes seconds, unless [Long].
func OnlyLong(t *testing.T) {
	t.Helper()
	if !Long() {
		t.Skip("set CUTTREE_LONG to run it")
	}
}

// Long reports whether the variable CUTTREE_LONG asks for the checks that take long.
func Long() bool { return os.Getenv("CUTTREE_LONG") != "" }

// QuickOrLong returns its first argument, or the second if [Long].
func QuickOrLong[T any](quick, long T) T {
	if Long() {
		return long
	}
	return quick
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

// Graph is Function for a family of graphs.
func Graph(t rapid.TB, name string, n int) *graphcut.Graph {
	t.Helper()
	return Function(t, name, n).(*graphcut.Graph)
}

// Subset returns the set of a mask's lowest n bits.
func Subset(n, mask int) submodular.Set { return submodular.NewSet(n, ints.Bits(mask&(1<<n-1))...) }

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

// Equal fails a test unless two values are deeply equal. An empty slice equals nil.
func Equal[T any](t rapid.TB, what string, got, want T) {
	t.Helper()
	if diff := cmp.Diff(want, got, cmpopts.EquateEmpty()); diff != "" {
		t.Errorf("%s (-want +got):\n%s", what, diff)
	}
}

// Fails fails a test unless err has each of the phrases in its message.
func Fails(t rapid.TB, err error, phrases ...string) {
	t.Helper()
	if err == nil || slices.ContainsFunc(phrases, func(phrase string) bool { return !strings.Contains(err.Error(), phrase) }) {
		t.Errorf("got the error %v, want one with %q", err, phrases)
	}
}

// Is fails a test unless err is or wraps target.
func Is(t rapid.TB, err, target error) {
	t.Helper()
	if !errors.Is(err, target) {
		t.Errorf("got the error %v, want %q", err, target)
	}
}

// As returns the error of type E in err, or stops the test.
func As[E error](t rapid.TB, err error) E {
	t.Helper()
	found, ok := errors.AsType[E](err)
	if !ok {
		t.Fatalf("got the error %v, want a %T", err, found)
	}
	return found
}

// Opaque hides all that a function can do but give values, as a user's would.
func Opaque[V submodular.Value](f submodular.SymmetricSubmodular[V]) submodular.SymmetricSubmodular[V] {
	if chainer, ok := f.(submodular.Chainer[V]); ok {
		return struct {
			submodular.SymmetricSubmodular[V]
			submodular.Chainer[V]
		}{f, chainer}
	}
	return submodular.Func(f.Size(), f.Eval)
}

// Allocated returns the bytes that a function allocates.
func Allocated(run func()) uint64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	run()
	runtime.ReadMemStats(&after)
	return after.TotalAlloc - before.TotalAlloc
}
