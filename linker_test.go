package cuttree_test

import (
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// One function that looks up methods by a variable makes the linker keep all methods of all types, which
// doubles the size of a small program.
func TestNoReflectionDefeatsTheLinker(t *testing.T) {
	output, err := exec.Command("go", "build", "-ldflags=-dumpdep", "-o", filepath.Join(t.TempDir(), "small"), "./testdata/small").CombinedOutput()
	if err != nil || !strings.Contains(string(output), "ghtree.Build") {
		t.Fatalf("%v: %.2000s", err, output)
	}
	for line := range strings.Lines(string(output)) {
		if _, reached, _ := strings.Cut(line, " -> "); strings.Contains(reached, "<ReflectMethod>") {
			t.Fatalf("the linker must keep every method, because of %s", line)
		}
	}
}
