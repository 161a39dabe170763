package textio

// Most large files are lines of numbers and nothing else. Those are parsed straight from the buffer, many at a time.

import (
	"bytes"

	"github.com/cuttree/cuttree/internal/decimal"
)

// maxDigits is how many always fit in an int64.
const maxDigits = 18

// PlainRows is a batch of rows of equal width. Each field is a whole number without a sign or a needless zero, so
// its value tells its spelling. Only that in the column Fractional may have a decimal point.
type PlainRows struct {
	Width      int
	Fractional int // -1 for none
	// Values has the fields, row by row. Those of the column Fractional are in units of 10^-Places.
	Values []int64
	Places []int16

	separator byte
}

// Len returns the number of rows.
func (p *PlainRows) Len() int { return len(p.Places) }

// Number returns a field.
func (p *PlainRows) Number(row, column int) decimal.Number {
	x := decimal.Number{Digits: p.Values[row*p.Width+column]}
	if column == p.Fractional {
		x.Places = p.Places[row]
	}
	return x
}

// NextPlain fills p with some of the plain rows that come next, and reports whether there are any. [Rows.Next] would
// yield the same, and must be used for each other row.
func (r *Rows) NextPlain(p *PlainRows) bool {
	p.Values, p.Places = p.Values[:0], p.Places[:0]
	if r.Notation != nil || r.err != nil || r.Line < r.SkipLines || r.Separator == '.' || isDigit(r.Separator) {
		return false
	}
	p.separator = r.Separator
	r.plain = p
	r.lines.Scan()
	r.plain = nil
	r.Line += p.Len()
	return p.Len() > 0
}

func isDigit(c byte) bool { return c-'0' <= 9 }

// split is for a [bufio.Scanner]. It asks for more where the buffer may end inside a plain row.
func (p *PlainRows) split(data []byte, atEOF bool) (advance int, token []byte, err error) {
	const longestRow = 1 << 10
	length := p.parse(data)
	if length == 0 && !atEOF && len(data) < longestRow && !bytes.ContainsAny(data, "\r\n") {
		return 0, nil, nil
	}
	return length, data[:0], nil
}

// parse takes the plain rows that begin data, and returns their length.
func (p *PlainRows) parse(data []byte) (length int) {
	for {
		end := p.parseRow(data, length)
		if end < 0 {
			p.Values = p.Values[:p.Len()*p.Width]
			return length
		}
		length = end
	}
}

// parseRow takes the row that begins at i, and returns where the next one does. It returns -1 unless the row is plain and whole.
func (p *PlainRows) parseRow(data []byte, i int) int {
	places := 0
	for column := 0; ; column++ {
		start := i
		var value int64
		value, i = parseDigits(data, i, 0)
		digits := i - start
		if digits == 0 || digits > 1 && data[start] == '0' || i == len(data) {
			return -1
		}
		if data[i] == '.' && column == p.Fractional {
			point := i
			value, i = parseDigits(data, point+1, value)
			places = i - point - 1
			digits += places
			for ; places > 0 && value%10 == 0; places-- {
				value /= 10
			}
		}
		if digits > maxDigits || i == len(data) {
			return -1
		}
		p.Values = append(p.Values, value)
		if column == p.Width-1 {
			break
		}
		if data[i] != p.separator && (p.separator != Blanks || data[i] != '\t') {
			return -1
		}
		i++
	}
	if data[i] == '\r' && i+1 < len(data) {
		i++
	}
	if data[i] != '\n' {
		return -1
	}
	p.Places = append(p.Places, int16(places))
	return i + 1
}

// parseDigits appends the digits from i to a value, and returns where they end.
func parseDigits(data []byte, i int, value int64) (_ int64, end int) {
	for ; i < len(data) && isDigit(data[i]); i++ {
		value = value*10 + int64(data[i]-'0')
	}
	return value, i
}
