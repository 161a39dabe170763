package wholefile_test

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/cuttree/cuttree/internal/testkit"
	"github.com/cuttree/cuttree/internal/wholefile"
)

func TestAFileIsReplacedWholeOrNotAtAll(t *testing.T) {
	directory, failure := t.TempDir(), errors.New("halfway")
	path, link := filepath.Join(directory, "tree"), filepath.Join(directory, "link")
	testkit.OK(t, errors.Join(os.WriteFile(path, []byte("old"), 0o600), os.Symlink(path, link)))
	for _, c := range []struct {
		outcome error
		want    string
	}{{failure, "old"}, {nil, "new"}} {
		testkit.Is(t, wholefile.Write(link, func(w io.Writer) error { io.WriteString(w, "new"); return c.outcome }), c.outcome)
		content, err := os.ReadFile(path)
		testkit.OK(t, err)
		entries, err := os.ReadDir(directory)
		testkit.OK(t, err)
		info, err := os.Stat(path)
		testkit.OK(t, err)
		if string(content) != c.want || len(entries) != 2 || info.Mode() != 0o600 {
			t.Errorf("the file holds %q with the mode %v, among %v", content, info.Mode(), entries)
		}
	}
	testkit.Fails(t, wholefile.Probe(filepath.Join(directory, "missing", "tree")), "cannot write", "missing")
}

func TestContentThatCannotBePutInPlaceIsKept(t *testing.T) {
	path := filepath.Join(t.TempDir(), "tree")
	err := wholefile.Write(path, func(w io.Writer) error {
		io.WriteString(w, "new")
		return os.MkdirAll(filepath.Join(path, "in the way"), 0o700)
	})
	testkit.Fails(t, err, "cannot write", "is kept in ")
	_, kept, _ := strings.Cut(err.Error(), "is kept in ")
	content, err := os.ReadFile(kept)
	testkit.OK(t, err)
	testkit.Equal(t, "content", string(content), "new")
}
