// Package textio goes from the bytes of a file to its lines, and from those to the rows of a stated dialect.
// It undoes compression, encodings and line ends. Package guess finds a dialect that nobody has stated.
package textio

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"unicode/utf8"

	"golang.org/x/text/transform"

	"github.com/cuttree/cuttree/internal/memory"
	"github.com/cuttree/cuttree/internal/npy"
)

const (
	// MaxLine is the longest line, in bytes.
	MaxLine = 256 << 20
	// headBytes is how much of a file can be looked at before it is read.
	headBytes     = 1 << 20
	byteOrderMark = "\ufeff"
	// copiesOfALine is the memory that a long line takes on its way to the output.
	copiesOfALine = 16
	firstBuffer   = 1 << 16
	// abridgedLine is how much of a line is enough for a guess.
	abridgedLine = 4 * headBytes
)

// LineError is a fault at a line of a file.
type LineError struct {
	Line int // counted from 1
	Err  error
}

func (e *LineError) Error() string { return fmt.Sprintf("line %d: %v", e.Line, e.Err) }
func (e *LineError) Unwrap() error { return e.Err }

// Reader yields the lines of a file as UTF-8.
type Reader struct {
	// Text is the current line without its end. The next line overwrites it.
	Text []byte
	// Line is its number.
	Line int
	// Notes are remarks for the user on choices that were made for them.
	Notes []*Problem
	// Array holds the numbers of rows and columns, if the lines are those of a NumPy array.
	Array [2]int
	// SkipLines is how many lines at the start are passed over. It must be set before any is read.
	SkipLines int

	lines    *bufio.Scanner
	end      []byte // of the current line
	scanned  int    // of an unfinished line, so that a long one is not scanned again and again
	ahead    *lookahead
	head     []byte
	plain    *PlainRows // if not nil, it takes the next lines
	whole    bool       // whether head is the entire file
	encoding string     // if it is stated
	legacy   bool
	err      error
	checked  int // the length of a line for which there is memory

	// Read takes a long line in pieces. Of the current one, pending is yet to be yielded, and isPiece says that the line goes on.
	inPieces, isPiece bool
	pending           []byte
	// A reader that abridges yields only the start of a long line, and counts the bytes that it has dropped.
	abridges bool
	dropped  int
}

// Open prepares to read source. The encoding may be empty. A source that is a
// *Reader already is returned as it is.
func Open(source io.Reader, encoding string) (*Reader, error) {
	if r, ok := source.(*Reader); ok {
		return r, nil
	}
	unpacked, err := decompress(source)
	if err != nil {
		return nil, err
	}
	start, err := unpacked.Peek(200)
	if err != nil && err != io.EOF {
		return nil, err
	}
	if bytes.HasPrefix(start, []byte(npy.Magic)) {
		return openArray(unpacked)
	}
	source, err = decoded(unpacked, start, encoding)
	if err != nil {
		return nil, err
	}
	ahead := &lookahead{source: source}
	if ahead.grow(); ahead.err != nil && ahead.err != io.EOF {
		return nil, ahead.err
	}
	r, head := newReader(ahead), ahead.blocks[0]
	r.encoding = encoding
	if r.ahead, r.head, r.whole = ahead, head, ahead.err != nil; !r.whole {
		if end := bytes.LastIndexAny(head, "\r\n"); end > headBytes/2 {
			r.head = head[:end]
		}
	}
	return r, nil
}

func openArray(source io.Reader) (*Reader, error) {
	text, shape, err := npy.Rows(source)
	if err != nil {
		return nil, err
	}
	r, err := Open(text, "")
	if err != nil {
		return nil, err
	}
	r.Array = shape
	return r, nil
}

// decoded guesses only where no encoding is stated.
func decoded(source io.Reader, start []byte, encoding string) (io.Reader, error) {
	if encoding != "" {
		decoder, err := decoderOf(encoding)
		if err != nil {
			return nil, err
		}
		return transform.NewReader(source, decoder), nil
	}
	guessed, err := encodingOf(start)
	if guessed == nil {
		return source, err
	}
	return guessed.NewDecoder().Reader(source), nil
}

func newReader(source io.Reader) *Reader {
	r := &Reader{lines: bufio.NewScanner(source)}
	r.lines.Buffer(make([]byte, firstBuffer), MaxLine)
	r.lines.Split(r.splitLines)
	return r
}

// splitLines ends a line at LF, CR, or CRs followed by LF.
func (r *Reader) splitLines(data []byte, atEOF bool) (advance int, line []byte, err error) {
	if r.plain != nil {
		return r.plain.split(data, atEOF)
	}
	from := r.scanned
	r.scanned = 0
	for i := from; i < len(data); i++ {
		switch c := data[i]; {
		case c > '\r':
		case c == '\n':
			return r.cut(data, i, i+1)
		case c == 0:
			return 0, nil, errBinary
		case c == '\r':
			rest := data[i+1 : min(i+3, len(data))]
			if len(rest) < 2 && !atEOF {
				r.scanned = i
				return 0, nil, nil
			}
			if end := bytes.IndexByte(rest, '\n'); end == 0 || end == 1 && rest[0] == '\r' {
				return r.cut(data, i, i+end+2)
			}
			return r.cut(data, i, i+1)
		}
	}
	if atEOF && len(data) > 0 {
		r.end = nil
		return len(data), bytes.TrimSuffix(data, []byte("\x1a")), nil // the end mark of DOS
	}
	return r.splitUnfinished(data)
}

// splitUnfinished asks for more of a line, if that would fit in memory. [Reader.Read] needs no whole lines, so it gets
// what precedes the last comma or blank.
func (r *Reader) splitUnfinished(data []byte) (advance int, piece []byte, err error) {
	if r.inPieces && len(data) >= firstBuffer/2 {
		if end := bytes.LastIndexAny(data[len(data)-firstBuffer/2:], ", >"); end >= 0 {
			end += len(data) - firstBuffer/2 + 1
			r.isPiece = true
			return end, data[:end], nil
		}
	}
	if length := r.dropped + len(data); length >= max(2*r.checked, headBytes) {
		r.checked = length
		if err := checkLine(length); err != nil {
			return 0, nil, err
		}
	}
	if r.abridges && len(data) >= abridgedLine {
		r.isPiece = true
		r.dropped += len(data)
		return len(data), data, nil
	}
	r.scanned = len(data)
	return 0, nil, nil
}

func checkLine(length int) error {
	if length > MaxLine {
		return bufio.ErrTooLong
	}
	return memory.Check("so long a line", copiesOfALine*int64(length))
}

func (r *Reader) cut(data []byte, end, next int) (advance int, line []byte, err error) {
	r.end = data[end:next]
	return next, data[:end], nil
}

// scan moves to the next line or piece of one.
func (r *Reader) scan() bool {
	r.isPiece = false
	return r.lines.Scan()
}

// Next moves to the next line, and reports whether there is one.
func (r *Reader) Next() bool {
	for r.Line < r.SkipLines && r.scan() {
		if !r.isPiece {
			r.Line++
		}
	}
	for r.abridges && r.isPiece && r.scan() {
	}
	r.dropped = 0
	continues := r.isPiece
	if r.err != nil || !r.scan() || r.lines.Err() != nil {
		return false
	}
	r.Text = r.lines.Bytes()
	if !continues {
		r.Line++
	}
	if len(r.Text) > headBytes {
		if err := checkLine(len(r.Text)); err != nil {
			r.err = &LineError{r.Line, err}
			return false
		}
	}
	if !continues && len(r.Text) > 0 && r.Text[0] == byteOrderMark[0] {
		r.Text = bytes.TrimPrefix(r.Text, []byte(byteOrderMark))
	}
	if r.encoding != "" && !isIn(r.encoding, r.Text) {
		r.err = &LineError{r.Line, Advise(fmt.Errorf("the text is not in the encoding %s", r.encoding), SeeOption("Encoding"))}
		return false
	}
	if !utf8.Valid(r.Text) {
		r.Text = mend(r.Text)
		if !r.legacy {
			r.legacy = true
			r.Warn(fmt.Errorf("line %d is not UTF-8 and is read as Windows-1252", r.Line),
				SetOption("if labels look wrong", "Encoding", ""))
		}
	}
	return true
}

// Err returns the error that ended the lines, if any.
func (r *Reader) Err() error {
	switch err := r.lines.Err(); {
	case err == bufio.ErrTooLong:
		return &LineError{r.Line + 1, fmt.Errorf("the line is longer than %d MiB", MaxLine>>20)}
	case err != nil:
		return &LineError{r.Line + 1, err}
	}
	return r.err
}

// Errorf returns an error at the current line. If reading has failed, that is the
// true cause, and is returned instead.
func (r *Reader) Errorf(format string, args ...any) error {
	if err := r.Err(); err != nil {
		return err
	}
	return &LineError{max(r.Line, 1), fmt.Errorf(format, args...)}
}

// Notef adds a note.
func (r *Reader) Notef(format string, args ...any) {
	r.Warn(fmt.Errorf(format, args...))
}

// Warn adds a note with remedies.
func (r *Reader) Warn(cause error, remedies ...Remedy) {
	r.Notes = append(r.Notes, Advise(cause, remedies...))
}

// Read yields the remaining lines, each ended by LF.
func (r *Reader) Read(p []byte) (int, error) {
	r.inPieces = true
	if r.pending == nil {
		if !r.Next() {
			if err := r.Err(); err != nil {
				return 0, err
			}
			return 0, io.EOF
		}
		r.pending = r.Text[:len(r.Text):len(r.Text)]
	}
	n := copy(p, r.pending)
	r.pending = r.pending[n:]
	switch {
	case len(r.pending) == 0 && r.isPiece:
		r.pending = nil
	case n < len(p):
		p[n], r.pending = '\n', nil
		n++
	}
	return n, nil
}
