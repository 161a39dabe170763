package source

import (
	"encoding/binary"
	"errors"
	"fmt"
	"slices"
	"strings"

	"gonum.org/v1/gonum/mat"

	"github.com/cuttree/cuttree/cmd/cuttree/internal/failure"
	"github.com/cuttree/cuttree/cmd/cuttree/internal/table"
	"github.com/cuttree/cuttree/internal/textio"
	"github.com/cuttree/cuttree/submodular"
	"github.com/cuttree/cuttree/submodular/mutualinfo"
)

type information = submodular.SymmetricSubmodular[float64]

// Table is one in memory, row by row. Its cells are float64 numbers in the machine's byte order.
type Table struct {
	Names []string `json:"names"`
	Cells []byte   `json:"cells"`
	// Discrete takes each number for a category, and Covariance the table for a covariance matrix.
	Discrete   bool `json:"discrete"`
	Covariance bool `json:"covariance"`
}

// Load returns the mutual information of the table's columns.
func (data *Table) Load() (*Function, error) {
	cells, width := make([]float64, len(data.Cells)/8), len(data.Names)
	if len(cells) == 0 || width == 0 || len(cells)%width != 0 || data.Covariance && len(cells) != width*width {
		return nil, errors.New("the cells do not fill the table")
	}
	if width > table.MaxColumns {
		return nil, fmt.Errorf("a table has at most %d columns", table.MaxColumns)
	}
	if _, err := binary.Decode(data.Cells, binary.NativeEndian, cells); err != nil {
		return nil, err
	}
	f, kind, err := data.information(mat.NewDense(len(cells)/width, width, cells))
	if err != nil {
		return nil, withColumnName(err, data.Names)
	}
	return &Function{Real: NewSubject(f, kind, data.Names)}, nil
}

func (data *Table) information(numbers *mat.Dense) (f information, kind string, err error) {
	switch {
	case data.Discrete:
		f, err = mutualinfo.Discrete(slices.Collect(slices.Chunk(numbers.RawMatrix().Data, len(data.Names))))
		return f, "discrete-mi", err
	case data.Covariance:
		var covariance *mat.SymDense
		covariance, err = table.Symmetric(data.Names, numbers.At)
		if err == nil {
			f, err = mutualinfo.Gaussian(covariance)
		}
	default:
		f, err = mutualinfo.GaussianFromTable(numbers)
	}
	return f, "gaussian-mi", err
}

func withColumnName(err error, names []string) error {
	if fault, ok := errors.AsType[*mutualinfo.ColumnError](err); ok {
		return fmt.Errorf("column %q %w", names[fault.Column], fault.Fault)
	}
	return err
}

func (f *File) wantsTable() bool {
	return strings.HasSuffix(f.Function, "-mi") || f.Function == "" && f.Format == "" && (f.Columns != nil || f.Covariance || f.DropIncomplete)
}

func (f *File) readTable(front Front, text *textio.Reader) (*Function, error) {
	if err := f.refuse("for a table", "Size", "Weight", "Mirrored", "Format", "Graph", "Ends", "Label", "Bipartite"); err != nil {
		return nil, err
	}
	t, err := table.Read(text, f.Dialect("#"), f.Header)
	if err == nil && f.Columns != nil {
		err = t.Choose(f.Columns)
	}
	if err != nil {
		return nil, err
	}
	kind := f.Function
	if kind == "" {
		kind = "gaussian-mi"
		if 2*len(t.TextColumns()) > len(t.Columns) {
			kind = "discrete-mi"
		}
	}
	function, err := f.information(t, kind)
	if _, ok := errors.AsType[*mutualinfo.ColumnError](err); ok {
		err = textio.Advise(withColumnName(err, t.Labels()), textio.See("Columns"))
	}
	if err != nil {
		return nil, err
	}
	front.Note(fmt.Sprintf("read %s as a table for %s: %s, %s", DisplayName(f.Path), kind, textio.Counted(len(t.Rows), "row"), textio.Counted(function.Size(), "column")))
	return &Function{Real: NewSubject(function, kind, t.Labels())}, nil
}

func (f *File) information(t *table.Table, kind string) (information, error) {
	if f.Covariance {
		if kind != "gaussian-mi" {
			return nil, textio.Advise(failure.Misuse("Covariance", "is for normal variables"), textio.Set("", "Function", "gaussian-mi"))
		}
		covariance, err := t.Symmetric()
		if err != nil {
			return nil, err
		}
		return mutualinfo.Gaussian(covariance)
	}
	if kind == "gaussian-mi" && f.Columns == nil {
		t.DropText()
	}
	if f.Columns == nil {
		t.DropRowNumbers(kind == "discrete-mi")
	}
	if f.DropIncomplete {
		t.DropIncomplete()
	}
	if kind == "discrete-mi" {
		t.NoteAlike()
		return mutualinfo.Discrete(t.Cells())
	}
	numbers, err := t.Numbers()
	if err != nil {
		return nil, err
	}
	if rows, columns := numbers.Dims(); rows == columns {
		return nil, textio.Advise(errors.New("the table needs more rows than columns"), textio.Set("if it is a covariance matrix", "Covariance", "true"))
	}
	return mutualinfo.GaussianFromTable(numbers)
}
