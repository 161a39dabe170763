package wholefile

import (
	"errors"
	"os"
	"path/filepath"
	"testing"
)

// A hard link stands in for a bind mount: both see only what is written to the same file.
func TestOverwritingKeepsTheFile(t *testing.T) {
	directory := t.TempDir()
	at := func(name string) string { return filepath.Join(directory, name) }
	err := errors.Join(os.WriteFile(at("target"), []byte("old and longer"), 0o600), os.WriteFile(at("source"), []byte("new"), 0o600),
		os.Link(at("target"), at("link")), overwrite(at("target"), at("source")))
	if content, _ := os.ReadFile(at("link")); err != nil || string(content) != "new" {
		t.Errorf("the file holds %q, with the error %v", content, err)
	}
}
