package textio

import (
	"bytes"
	"io"
	"slices"
)

// lookahead holds what has been looked at of a source, and yields it again when read.
type lookahead struct {
	source io.Reader
	blocks [][]byte
	err    error // that ended the source
}

// grow keeps a further block, and reports whether there was one.
func (l *lookahead) grow() bool {
	if l.err != nil {
		return false
	}
	block, err := io.ReadAll(io.LimitReader(l.source, headBytes))
	if l.blocks, l.err = append(l.blocks, block), err; err == nil && len(block) < headBytes {
		l.err = io.EOF
	}
	return true
}

func (l *lookahead) Read(p []byte) (int, error) {
	for ; len(l.blocks) > 0; l.blocks = slices.Delete(l.blocks, 0, 1) {
		if n := copy(p, l.blocks[0]); n > 0 {
			l.blocks[0] = l.blocks[0][n:]
			return n, nil
		}
	}
	if l.err != nil {
		return 0, l.err
	}
	return l.source.Read(p)
}

// preview reads a lookahead without using it up.
type preview struct {
	*lookahead
	next int
	rest []byte
}

// Read fails at once if the source is known to fail, since no guess could then save the file.
func (v *preview) Read(p []byte) (int, error) {
	if v.next == 0 && v.err != nil && v.err != io.EOF {
		return 0, v.err
	}
	for ; len(v.rest) == 0; v.next++ {
		if v.next == len(v.blocks) && !v.grow() {
			return 0, v.err
		}
		v.rest = v.blocks[v.next]
	}
	n := copy(p, v.rest)
	v.rest = v.rest[n:]
	return n, nil
}

// Start returns the bytes of [Reader.Head].
func (r *Reader) Start() []byte { return r.head }

// Head returns a reader of the file's first lines, and whether those are all.
func (r *Reader) Head() (head *Reader, whole bool) {
	head = newReader(bytes.NewReader(r.head))
	head.head, head.whole, head.SkipLines = r.head, r.whole, r.SkipLines
	return head, r.whole
}

// Preview returns a reader of the whole file, which must be unread and stays so. What it
// reads is kept in memory, so it suits a guess that a wrong file soon refutes.
func (r *Reader) Preview() *Reader {
	p := newReader(&preview{lookahead: r.ahead})
	p.head, p.whole, p.ahead, p.SkipLines = r.head, r.whole, r.ahead, r.SkipLines
	return p
}
