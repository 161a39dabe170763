// Package cuttree_test checks the module as a whole. The library is in the folders below.
package cuttree_test

import (
	"go/build"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/cuttree/cuttree/internal/testkit"
)

const module = "github.com/cuttree/cuttree/"

// layers lists the folders from the bottom up. A package may import those in its own
// folder and in lower layers. docs/architecture.md draws the same.
var layers = [][]string{
	{"internal"},
	{"submodular", "internal/flow"},
	{"internal/learning"},
	{"sfm", "apmcsparsifier"},
	{"isolating", "graphcut/hypercut"},
	{"internal/scaledcut"},
	{"internal/learned"},
	{"ghtree", "learn"},
	{"graphcut"},
	{"submodular/sum", "submodular/balanced"},
	{"family"},
	{"proptest", "compare", "internal/shapes"},
	{"cmd"},
}

// heavy lists libraries that a program should not compile unasked, each with the only
// folders that may import it.
var heavy = map[string][]string{
	"pgregory.net/rapid":     {"proptest"},
	"gonum.org/v1/plot":      {"cmd"},
	"github.com/spf13/cobra": {"cmd"},
	"testing":                {"proptest"},
}

// helpers is the tests' own package. It stands above all layers, and only tests import it.
const helpers = "internal/testkit"

// folder returns a package's top folder, unless the layers name one inside that.
func folder(pkg string) string {
	for _, inner := range slices.Concat(layers...) {
		if strings.Contains(inner, "/") && strings.HasPrefix(pkg+"/", inner+"/") {
			return inner
		}
	}
	top, _, _ := strings.Cut(pkg, "/")
	return top
}

func layer(pkg string) int {
	return slices.IndexFunc(layers, func(folders []string) bool { return slices.Contains(folders, folder(pkg)) })
}

// imports returns what the source of each package imports, on any platform.
func imports(t *testing.T) map[string][]string {
	context, all := build.Default, map[string][]string{}
	context.UseAllFiles = true
	testkit.OK(t, filepath.WalkDir(".", func(path string, entry fs.DirEntry, err error) error {
		if err != nil || !entry.IsDir() || path == "." {
			return err
		}
		if entry.Name() == "testdata" || strings.ContainsAny(entry.Name()[:1], "._") {
			return fs.SkipDir
		}
		if pkg, _ := context.ImportDir(path, 0); len(pkg.GoFiles) > 0 && filepath.ToSlash(path) != helpers {
			all[filepath.ToSlash(path)] = pkg.Imports
		}
		return nil
	}))
	if len(all["ghtree"]) == 0 {
		t.Fatal("found no imports of ghtree")
	}
	return all
}

func TestImportsPointDown(t *testing.T) {
	for pkg, imported := range imports(t) {
		if layer(pkg) < 0 {
			t.Errorf("%s is in no layer", pkg)
		}
		for _, path := range imported {
			if other, ours := strings.CutPrefix(path, module); ours && (other == helpers || folder(other) != folder(pkg) && layer(other) >= layer(pkg)) {
				t.Errorf("%s imports %s, which is not below it", pkg, other)
			}
			for library, users := range heavy {
				if strings.HasPrefix(path, library) && !slices.Contains(users, folder(pkg)) {
					t.Errorf("%s imports %s, which is for %v alone", pkg, path, users)
				}
			}
		}
	}
}

func TestSharedToolsHaveUsersInSeveralFolders(t *testing.T) {
	all := imports(t)
	for tool := range all {
		folders := map[string]bool{}
		for pkg, imported := range all {
			if slices.Contains(imported, module+tool) {
				folders[folder(pkg)] = true
			}
		}
		if folder(tool) == "internal" && len(folders) < 2 && !folders["internal"] {
			t.Errorf("%s belongs under the folder of its users, %v", tool, folders)
		}
	}
}

func TestOnlyCommandsNameFlags(t *testing.T) {
	flag := regexp.MustCompile(`"[^"\n]*--[a-z]{2}`)
	for pkg := range imports(t) {
		isProgram := filepath.Dir(pkg) == "cmd"
		paths, err := filepath.Glob(filepath.Join(pkg, "*.go"))
		testkit.OK(t, err)
		for _, path := range paths {
			source, err := os.ReadFile(path)
			testkit.OK(t, err)
			if found := flag.Find(source); found != nil && !isProgram && !strings.HasSuffix(path, "_test.go") {
				t.Errorf("%s names a flag: %s", path, found)
			}
		}
	}
}
