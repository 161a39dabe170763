package memory

import (
	"errors"
	"os"
	"path/filepath"
	"testing"
)

func TestTheLeastLimitOfNestedGroupsCounts(t *testing.T) {
	root := t.TempDir()
	for file, limit := range map[string]string{
		"memory.max": "9000", "a/memory.max": "5000", "a/b/memory.max": "max", "a/b/c:d/memory.max": "3000", "e/memory.max": "1",
		"memory/f/memory.limit_in_bytes": "700",
	} {
		file = filepath.Join(root, file)
		if err := errors.Join(os.MkdirAll(filepath.Dir(file), 0o700), os.WriteFile(file, []byte(limit+"\n"), 0o600)); err != nil {
			t.Fatal(err)
		}
	}
	for membership, want := range map[string]int64{
		"": 9000, "0::/\n": 9000, "0::/a/b\n": 5000, "0::/a/b/c:d\n": 3000, "0::/../unseen\n": 9000, "5:cpu:/e\n4:memory,io:/f/g\n0::/\n": 700,
	} {
		if got := groupLimit(root, membership); got != want {
			t.Errorf("%q has the limit %d, want %d", membership, got, want)
		}
	}
}
