package textio

import "bytes"

// A sample has mostRows rows. Where those would take over headBytes it has fewer, down to fewestRows, and of
// each only the first SampledFields.
const (
	mostRows      = 1000
	fewestRows    = 4
	SampledFields = 1 << 16
)

// Row is a kept copy of a row.
type Row struct {
	Line   int
	Fields []string
}

// At returns field i, or "" if there is none.
func (r Row) At(i int) string {
	if i < 0 || i >= len(r.Fields) {
		return ""
	}
	return r.Fields[i]
}

// Keep copies the current row.
func (r *Rows) Keep() Row { return Row{r.Line, Strings(r.Fields)} }

// Strings copies some fields.
func Strings(fields [][]byte) []string {
	copies := make([]string, len(fields))
	for i, field := range fields {
		copies[i] = string(field)
	}
	return copies
}

// PreviewRows returns the rows of r, which must be unread and stays so. A long one is cut short.
func PreviewRows(r *Reader, d Dialect) *Rows {
	lines := r.Preview()
	lines.abridges = true
	return &Rows{Reader: lines, Dialect: d, keptFields: SampledFields}
}

// Sample returns the first of the rows that [PreviewRows] yields.
func Sample(r *Reader, d Dialect) (sample []Row) {
	rows, size := PreviewRows(r, d), 0
	for len(sample) < mostRows && (size < headBytes || len(sample) < fewestRows) && rows.Next() {
		sample = append(sample, rows.Keep())
		for _, field := range rows.Fields {
			size += len(field) + 1
		}
	}
	return sample
}

// Remarks returns the comments above the first row, split as rows would be.
func Remarks(r *Reader, d Dialect) (remarks []Row) {
	rows := PreviewRows(r, d)
	rows.OnComment = func() {
		separators := []byte{d.Separator}
		if d.Separator == Blanks && bytes.Contains(bytes.TrimSpace(rows.Text), []byte("\t")) {
			separators = []byte{'\t', Blanks} // above numbers, names may still hold spaces
		}
		text := bytes.TrimLeft(rows.Text[:min(len(rows.Text), headBytes)], d.Comments+" \t")
		for _, separator := range separators {
			cells := NewCells(Dialect{Separator: separator, Comments: d.Comments, Dictionaries: d.Dictionaries})
			if fields, err := cells.Split(text); err == nil && len(fields) > 0 {
				remarks = append(remarks, Row{rows.Line, Strings(fields)})
			}
		}
	}
	rows.Next()
	return remarks
}

// UsualWidth returns the commonest number of fields, the larger on a tie.
func UsualWidth(rows []Row) (usual int) {
	seen := map[int]int{}
	for _, row := range rows {
		width := len(row.Fields)
		if seen[width]++; seen[width] > seen[usual] || seen[width] == seen[usual] && width > usual {
			usual = width
		}
	}
	return usual
}
