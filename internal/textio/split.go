package textio

import (
	"bytes"
	"cmp"
	"errors"
	"io"
	"slices"

	"github.com/cuttree/cuttree/internal/memory"
)

const (
	// maxCellLines is how many lines a quoted field may span.
	maxCellLines = 100
	// bytesPerField is the least that a field takes, with the label or the edge that it becomes.
	bytesPerField = 100
)

func isBlank(c byte) bool { return c <= ' ' }

// split makes the fields of a line that has a separator between them.
func (r *Rows) split(text []byte) error {
	separator := r.separatorOf(text)
	fields, err := r.roomFor(text, separator)
	if err != nil {
		return err
	}
	r.quotes.reset()
	most := cmp.Or(r.keptFields, MaxFields+1)
	for i := 0; i < len(text) && len(fields) < most; i++ {
		for i < len(text) && isBlank(text[i]) && (separator == Blanks || text[i] != separator) {
			i++
		}
		start := i
		switch {
		case i < len(text) && text[i] == '"':
			field, rest, err := r.quoted(text[i+1:], fields, separator)
			if err != nil {
				return err
			}
			fields, text, i = append(fields, field), rest, 0
			continue
		case r.Dictionaries && len(fields) > 1 && i < len(text) && text[i] == '{':
			i = len(text)
		case separator == Blanks:
			for i < len(text) && !isBlank(text[i]) {
				i++
			}
		default:
			for i < len(text) && text[i] != separator {
				i++
			}
		}
		field := text[start:i]
		if len(field) > 0 && (isBlank(field[len(field)-1]) || field[0] >= 0x80 || field[len(field)-1] >= 0x80) {
			field = bytes.TrimSpace(field)
		}
		fields = append(fields, field)
	}
	if len(fields) > MaxFields {
		return errTooManyFields
	}
	for len(fields) > 0 && len(fields[len(fields)-1]) == 0 {
		fields = fields[:len(fields)-1]
	}
	r.quotes.endRow(fields, r.end)
	r.Fields = fields
	return nil
}

// separatorOf allows for a line that was typed into a file of tabs.
func (r *Rows) separatorOf(text []byte) byte {
	if r.Separator != '\t' || r.TabsOnly || r.Comments == "" || len(text) >= headBytes {
		return r.Separator
	}
	if bytes.IndexByte(text, '\t') < 0 && len(bytes.Fields(text)) <= 3 {
		return Blanks
	}
	return '\t'
}

// roomFor returns an empty row. It counts a long line's fields first, so that too many are refused before they take memory.
func (r *Rows) roomFor(text []byte, separator byte) ([][]byte, error) {
	if len(text) < headBytes || r.keptFields > 0 {
		return r.Fields[:0], nil
	}
	return withRoom(r.Fields[:0], countFields(text, separator))
}

func withRoom(fields [][]byte, count int) ([][]byte, error) {
	if len(fields)+count > MaxFields {
		return nil, errTooManyFields
	}
	if err := memory.Check("so many fields", bytesPerField*int64(count)); err != nil {
		return nil, err
	}
	return slices.Grow(fields, count), nil
}

func countFields(text []byte, separator byte) int {
	count, inQuotes := 1, false
	text = bytes.TrimSpace(text)
	for i, c := range text {
		switch {
		case c == '"':
			inQuotes = !inQuotes
		case inQuotes:
		case separator != Blanks && c == separator, separator == Blanks && isBlank(c) && i > 0 && !isBlank(text[i-1]):
			count++
		}
	}
	return count
}

// quotes holds the quoted fields of a row.
type quotes struct {
	text      []byte
	multiline bool
	lastEnd   string // of the last row that had one
}

func (q *quotes) reset() {
	q.text = q.text[:0]
	q.multiline = false
}

// endRow turns the line ends inside fields into LF if they are like that of the row, as they are once an editor has
// changed them all. Any other end is part of its field.
func (q *quotes) endRow(fields [][]byte, end []byte) {
	if len(end) > 0 && string(end) != q.lastEnd {
		q.lastEnd = string(end)
	}
	if !q.multiline {
		return
	}
	for i, field := range fields {
		fields[i] = bytes.ReplaceAll(field, []byte(cmp.Or(q.lastEnd, "\r\n")), []byte("\n"))
	}
}

// quoted reads a field from after its opening quote. The rest it returns starts
// at the separator.
func (r *Rows) quoted(text []byte, earlier [][]byte, separator byte) (field, rest []byte, err error) {
	q := &r.quotes
	start, opened := len(q.text), r.Line
	for {
		before, after, found := bytes.Cut(text, []byte{'"'})
		q.text, text = append(q.text, before...), after
		switch {
		case found && r.Backslash && (len(before)-len(bytes.TrimRight(before, `\`)))%2 == 1 && bytes.IndexByte(text, '"') >= 0:
			q.text[len(q.text)-1] = '"'
		case found && len(text) > 0 && text[0] == '"':
			q.text, text = append(q.text, '"'), text[1:]
		case found:
			for len(text) > 0 && separator != Blanks && text[0] != separator && isBlank(text[0]) {
				text = text[1:]
			}
			if len(text) > 0 && text[0] != separator && !isBlank(text[0]) {
				return nil, nil, errors.New(`text follows a closing quote; write a quote inside a field as ""`)
			}
			return slices.Clip(q.text[start:]), text, nil
		default:
			for i := range earlier {
				earlier[i] = slices.Clone(earlier[i]) // the next line overwrites this one
			}
			q.text = append(q.text, r.end...)
			q.multiline = true
			if r.Line-opened >= maxCellLines || !r.Reader.Next() {
				r.Line = opened
				return nil, nil, errors.New("a quote is never closed")
			}
			text = r.Text
		}
	}
}

// Cells splits the text of a field that holds a list.
type Cells struct{ rows Rows }

// NewCells returns a splitter for lists in a dialect.
func NewCells(d Dialect) *Cells {
	return &Cells{Rows{Reader: &Reader{err: io.EOF}, Dialect: d}} // no line follows an open quote
}

// Split returns the items of a list. The next call overwrites them.
func (c *Cells) Split(text []byte) (items [][]byte, err error) {
	if c.rows.Notation != nil {
		items, _, err = c.rows.Notation(c.rows.Fields[:0], text)
		return items, err
	}
	err = c.rows.split(text)
	return c.rows.Fields, err
}
