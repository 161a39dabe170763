package graphio

import (
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/cuttree/cuttree/internal/textio"
)

// head is what detection may look at: the start of the file, and its name.
type head struct {
	file  *textio.Reader
	start string // its first 64 KiB
	hint  Format // from the extension
	Options
}

func newHead(file *textio.Reader, o Options) head {
	lines, _ := file.Head()
	start, _ := io.ReadAll(io.LimitReader(lines, 1<<16)) // a fault shows again when the file is read
	name := strings.ToLower(o.Name)
	for _, packed := range []string{".gz", ".bz2", ".xz"} {
		name = strings.TrimSuffix(name, packed)
	}
	hint, _ := ParseFormat(strings.TrimPrefix(filepath.Ext(name), "."))
	return head{file, string(start), hint, o}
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

// syntax returns the stated one, or else the first that the file passes for. Only its rows tell what an array is.
func (h head) syntax() syntax {
	format, all := h.Format, syntaxes()
	if format == "" && h.file.Array[0] > 0 {
		format = EdgeList
	}
	return all[slices.IndexFunc(all, func(s syntax) bool { return s.format == format || format == "" && s.sniff(h) })]
}
