// Package table reads tables of observations, with a variable in each column.
package table

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/mat"

	"github.com/cuttree/cuttree/internal/guess"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/memory"
	"github.com/cuttree/cuttree/internal/phrase"
	"github.com/cuttree/cuttree/internal/textio"
)

// The largest table.
const (
	MaxColumns = 1 << 12
	MaxCells   = 1 << 27
)

// The memory that a table takes, with the function made of it.
const bytesPerCell, bytesPerRow = 64, 100

// Table is the text of a table.
type Table struct {
	Names []string
	Rows  []textio.Row
	// Columns are the chosen ones, as indices into Names and the rows' fields.
	Columns []int

	source *textio.Rows
}

// Read reads a table from its rows and a sample of them. If header is nil, the first full row names the columns
// unless it holds a number.
func Read(rows *textio.Rows, sample []textio.Row, header *bool) (*Table, error) {
	r := rows.Reader
	t, width := &Table{source: rows}, textio.UsualWidth(sample)
	for cells, checked := 0, 0; rows.Next(); {
		if cells += max(len(rows.Fields), width); cells > MaxCells || len(rows.Fields) > MaxColumns {
			return nil, r.Errorf("a table has at most %d columns and %d cells", MaxColumns, MaxCells)
		}
		if t.Rows = append(t.Rows, rows.Keep()); cells >= checked {
			if err := memory.Check("the table", bytesPerCell*int64(cells)+bytesPerRow*int64(len(t.Rows))); err != nil {
				return nil, err
			}
			checked += 1 << 20
		}
	}
	if err := r.Err(); err != nil {
		return nil, err
	}
	for len(t.Rows) > 0 && isTitle(t.Rows, width) {
		r.Notef("line %d is taken for a title and skipped", t.Rows[0].Line)
		t.Rows = t.Rows[1:]
	}
	if len(t.Rows) == 0 {
		return nil, errors.New("the table has no rows")
	}
	if header == nil && isHeader(t.Rows) || header != nil && *header {
		t.Names, t.Rows = t.Rows[0].Fields, t.Rows[1:]
		width = max(width, len(t.Names))
		if len(t.Names) == width-1 && countsUp(t.Rows) {
			t.Names = slices.Insert(t.Names, 0, "") // R leaves its row names unnamed
		}
	} else {
		r.Warn(errors.New("the table is taken to have no header, so its columns are numbered"), textio.SeeOption("Header"))
	}
	return t, t.name(width)
}

func isTitle(rows []textio.Row, width int) bool {
	first := rows[0].Fields
	if len(first) == 1 && width > 1 {
		return !textio.IsNumber(first[0])
	}
	return len(rows) > 2 && len(first) < width && len(rows[1].Fields) >= width && isHeader(rows[1:]) && !countsUp(rows[1:])
}

// isHeader reports whether the first row has no number and few cells that recur
// in their column.
func isHeader(rows []textio.Row) bool {
	recurring := 0
	for j, name := range rows[0].Fields {
		if textio.IsNumber(name) && rows[0].Fields[0] != "" {
			return false
		}
		if slices.ContainsFunc(rows[1:min(len(rows), 1000)], func(row textio.Row) bool { return row.At(j) == name }) {
			recurring++
		}
	}
	return 2*recurring < len(rows[0].Fields)
}

func countsUp(rows []textio.Row) bool {
	return len(rows) > 1 && rows[0].At(0) == "1" && rows[len(rows)-1].At(0) == strconv.Itoa(len(rows))
}

// name gives every column a distinct name, and chooses all but a first unnamed one.
func (t *Table) name(width int) error {
	t.Columns = ints.Range(width)
	if len(t.Names) > 0 && t.Names[0] == "" {
		t.source.Warn(errors.New("the first column has no name, and is taken for row names"), textio.SeeOption("Columns"))
		t.Columns = t.Columns[1:]
	}
	t.Names = append(t.Names, make([]string, width-len(t.Names))...)
	for j, name := range t.Names {
		if name == "" {
			t.Names[j] = strconv.Itoa(j + 1)
		}
		for slices.Index(t.Names, t.Names[j]) < j {
			t.Names[j] += "#" + strconv.Itoa(j+1)
		}
	}
	for _, row := range t.Rows {
		if len(row.Fields) > width {
			found, wanted := phrase.Counted(len(row.Fields), "field"), phrase.Counted(width, "column")
			cause := fmt.Errorf("%s in a table of %s; quote fields that hold the separator", found, wanted)
			return &textio.LineError{Line: row.Line, Err: cause}
		}
	}
	return nil
}

// Choose selects the columns that [Table.Find] returns.
func (t *Table) Choose(items []string) (err error) {
	t.Columns, err = t.Find(items)
	return err
}

// Find returns the columns of some items, which [textio.SpanOf] reads.
func (t *Table) Find(items []string) (columns []int, _ error) {
	for _, item := range items {
		span, ok := textio.SpanOf(t.Names, len(t.Names), item)
		if !ok {
			return nil, fmt.Errorf("the table has no column or range %q; its columns are %.300s", item, strings.Join(t.Names, ", "))
		}
		for j := span.First; j <= min(span.Last, len(t.Names)-1); j++ {
			if slices.Contains(columns, j) {
				return nil, fmt.Errorf("column %q is chosen twice", t.Names[j])
			}
			columns = append(columns, j)
		}
	}
	return columns, nil
}

// Labels returns the names of the chosen columns.
func (t *Table) Labels() []string {
	labels := make([]string, len(t.Columns))
	for i, j := range t.Columns {
		labels[i] = t.Names[j]
	}
	return labels
}

// Cells returns the chosen columns of each row.
func (t *Table) Cells() [][]string {
	cells := make([][]string, len(t.Rows))
	for i, row := range t.Rows {
		for _, j := range t.Columns {
			cells[i] = append(cells[i], row.At(j))
		}
	}
	return cells
}

// NoteAlike warns of categories that may be one, spelled in two ways.
func (t *Table) NoteAlike() {
	cells := make([]string, len(t.Rows))
	for _, j := range t.Columns {
		for i, row := range t.Rows {
			cells[i] = row.At(j)
		}
		if first, second, found := textio.Alike(cells); found {
			t.source.Notef("in column %q, %+q and %+q look alike, but are two categories", t.Names[j], first, second)
		}
	}
}

func isMissing(cell string) bool {
	return len(cell) <= 4 && slices.Contains([]string{"", "na", "n/a", "#n/a", "nan", "null", "none", "?", ".", "-"}, strings.ToLower(cell))
}

// TextColumns returns the chosen columns that hold no number.
func (t *Table) TextColumns() []int {
	return slices.DeleteFunc(slices.Clone(t.Columns), func(j int) bool {
		return slices.ContainsFunc(t.Rows, func(row textio.Row) bool { return !isMissing(row.At(j)) && textio.IsNumber(row.At(j)) })
	})
}

// DropText leaves out the columns that hold no number.
func (t *Table) DropText() {
	for _, j := range t.TextColumns() {
		t.source.Warn(fmt.Errorf("column %q holds no numbers and is left out", t.Names[j]), textio.SeeOption("Columns"))
		t.Columns = slices.DeleteFunc(t.Columns, func(k int) bool { return k == j })
	}
}

// DropRowNumbers leaves out the columns that only tell the rows apart.
func (t *Table) DropRowNumbers(discrete bool) {
	numbering := guess.RowNumbers(&t.source.Notes, t.Names, t.Rows, t.Columns, discrete)
	t.Columns = slices.DeleteFunc(t.Columns, func(j int) bool { return slices.Contains(numbering, j) })
}

// DropIncomplete leaves out the rows that miss a value in a chosen column.
func (t *Table) DropIncomplete() {
	before := len(t.Rows)
	t.Rows = slices.DeleteFunc(t.Rows, func(row textio.Row) bool {
		return slices.ContainsFunc(t.Columns, func(j int) bool { return isMissing(row.At(j)) })
	})
	t.source.Notef("leaving out %d of %d rows for a missing value", before-len(t.Rows), before)
}

// Numbers returns the chosen columns as a matrix.
func (t *Table) Numbers() (*mat.Dense, error) {
	if len(t.Rows) == 0 || len(t.Columns) == 0 {
		return nil, errors.New("the table holds no numbers")
	}
	for _, row := range t.Rows {
		for _, j := range t.Columns {
			t.source.Learn(row.At(j))
		}
	}
	matrix := mat.NewDense(len(t.Rows), len(t.Columns), nil)
	var totals guess.Totals
	for i, row := range t.Rows {
		for k, j := range t.Columns {
			value, err := t.number(row.At(j))
			if err != nil {
				return nil, &textio.LineError{Line: row.Line, Err: fmt.Errorf("column %q: %w", t.Names[j], err)}
			}
			matrix.Set(i, k, value)
		}
		totals.Add(matrix.RawRowView(i))
	}
	if totals.InLastRow(len(t.Columns), 5) {
		t.source.Notef("line %d is the sum of the rows above it, and is taken for an observation; if it holds totals, remove it", t.Rows[len(t.Rows)-1].Line)
	}
	return matrix, nil
}

var leaveOutColumn = textio.SetOption("to leave out the column", "Columns", "")

func (t *Table) number(cell string) (float64, error) {
	if isMissing(cell) {
		return 0, textio.Advise(errors.New("the value is missing"),
			textio.SetOption("to leave out such rows", "DropIncomplete", "true"), leaveOutColumn)
	}
	plain, err := t.source.Number(cell)
	if err != nil {
		return 0, err
	}
	value, err := strconv.ParseFloat(plain, 64)
	if err != nil || math.IsInf(value, 0) {
		return 0, textio.Advise(fmt.Errorf("%.40q is not a finite number", cell), leaveOutColumn,
			textio.SetOption("for categories", "Function", "discrete-mi"))
	}
	return value, nil
}
