package textio

import (
	"bytes"
	"fmt"
	"regexp"
)

// Blanks is the separator that stands for any run of spaces and tabs.
const Blanks = ' '

// MaxFields is the most that one row may have.
const MaxFields = 1 << 23

var errTooManyFields = fmt.Errorf("the line has more than %d fields", MaxFields)

// Dialect describes delimited text.
type Dialect struct {
	Separator byte
	Decimal   byte // '.' or ',', or 0 until a number shows it
	// Comments lists the bytes that begin a comment line. A slash must be doubled.
	Comments string
	// TabsOnly is whether a line without tabs is one field in a file of tabs.
	TabsOnly bool
	// Backslash is whether \" stands for a quote inside quotes.
	Backslash bool
	// Dictionaries is whether a field that begins with a brace runs to the end of the line.
	Dictionaries bool
	// Notation, if not nil, splits lines in place of the separator.
	Notation Notation
}

// Notation appends the fields of the first row of text, and returns the rest of the text.
type Notation func(fields [][]byte, text []byte) (row [][]byte, rest []byte, err error)

// Rows yields the fields of each line that is neither blank nor a comment.
type Rows struct {
	*Reader
	Dialect
	// Fields are trimmed and unquoted, and the empty ones at the end are dropped.
	// The next row overwrites them.
	Fields [][]byte
	// OnComment, if not nil, is called at each comment line.
	OnComment func()

	rest       []byte // of a line with several rows
	quotes     quotes
	keptFields int // if not 0, a row ends after so many
}

// NewRows returns the rows of r in a dialect.
func NewRows(r *Reader, d Dialect) *Rows { return &Rows{Reader: r, Dialect: d} }

// Words returns rows of words separated by blanks.
func Words(r *Reader, comments string) *Rows {
	return NewRows(r, Dialect{Separator: Blanks, Comments: comments})
}

// Next moves to the next row, and reports whether there is one.
func (r *Rows) Next() bool {
	for r.NextOrBlank() {
		if len(r.Fields) > 0 {
			return true
		}
	}
	return false
}

// NextOrBlank is Next for formats in which a blank line means something.
func (r *Rows) NextOrBlank() bool {
	if len(r.rest) > 0 {
		return r.take(r.rest)
	}
	for r.Reader.Next() {
		if r.Line == 1 && DeclaredSeparator(r.Text) != 0 {
			continue
		}
		if !r.isComment() {
			return r.take(r.Text)
		}
		if r.OnComment != nil {
			r.OnComment()
		}
	}
	return false
}

func (r *Rows) take(text []byte) bool {
	var err error
	if r.Notation != nil {
		r.Fields, r.rest, err = r.Notation(r.Fields[:0], text)
	} else {
		err = r.split(text)
	}
	if r.keptFields > 0 {
		r.Fields = r.Fields[:min(len(r.Fields), r.keptFields)]
	}
	if err == nil && len(r.Fields) > MaxFields {
		err = errTooManyFields
	}
	if err != nil {
		r.err, r.rest = r.Errorf("%w", err), nil
	}
	return r.err == nil
}

// DeclaredSeparator reads the first line "sep=;" that spreadsheets write. It returns 0 for any other.
func DeclaredSeparator(line []byte) byte {
	if len(line) == 5 && bytes.EqualFold(line[:4], []byte("sep=")) {
		return line[4]
	}
	return 0
}

// errorCell is what a spreadsheet writes for a failed formula. It is no comment.
var errorCell = regexp.MustCompile(`^#(N/A|DIV/0!|VALUE!|REF!|NAME\?|NUM!|NULL!)`)

func (r *Rows) isComment() bool {
	text := r.Text
	for len(text) > 0 && isBlank(text[0]) {
		text = text[1:]
	}
	for i := 0; i < len(r.Comments) && len(text) > 0; i++ {
		if text[0] == r.Comments[i] {
			return (text[0] != '/' || bytes.HasPrefix(text, []byte("//"))) && !errorCell.Match(text)
		}
	}
	return false
}

// Is reports whether field i is the word, in any letter case.
func (r *Rows) Is(i int, word string) bool {
	return i < len(r.Fields) && len(r.Fields[i]) == len(word) && bytes.EqualFold(r.Fields[i], []byte(word))
}

// Natural parses a number of up to 18 digits and nothing else.
func Natural[T string | []byte](field T) (n int, ok bool) {
	for i := range len(field) {
		if field[i] < '0' || field[i] > '9' {
			return 0, false
		}
		n = n*10 + int(field[i]-'0')
	}
	return n, 0 < len(field) && len(field) <= 18
}

// Int returns field i as a number from least to most. The error names what it is.
func (r *Rows) Int(i int, what string, least, most int) (int, error) {
	if i >= len(r.Fields) {
		return 0, r.Errorf("the %s is missing", what)
	}
	n, ok := Natural(r.Fields[i])
	if !ok || n < least || n > most {
		return 0, r.Errorf("the %s must be a whole number from %d to %d, not %.40q", what, least, most, r.Fields[i])
	}
	return n, nil
}
