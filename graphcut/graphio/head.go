package graphio

import (
	"io"
	"path/filepath"
	"strings"

	"github.com/cuttree/cuttree/internal/textio"
)

// head is what detection may look at: the start of the file, and its name.
type head struct {
	file  *textio.Reader
	start string // its first 64 KiB
	whole bool   // whether lines gives the entire file
	hint  Format // from the extension
}

func newHead(file *textio.Reader, name string) head {
	lines, whole := file.Head()
	start, _ := io.ReadAll(io.LimitReader(lines, 1<<16)) // a fault shows again when the file is read
	name = strings.TrimSuffix(strings.TrimSuffix(strings.ToLower(name), ".gz"), ".bz2")
	hint, _ := ParseFormat(strings.TrimPrefix(filepath.Ext(name), "."))
	return head{file, string(start), whole, hint}
}

func (h head) lines() *textio.Reader {
	lines, _ := h.file.Head()
	return lines
}

// firstLine returns the words of the first line that is not blank or a comment.
func (h head) firstLine(comments string) []string {
	for line := range strings.Lines(h.start) {
		if words := strings.Fields(line); len(words) > 0 && !strings.Contains(comments, words[0][:1]) {
			return words
		}
	}
	return nil
}
