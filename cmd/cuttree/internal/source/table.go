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
	"github.com/cuttree/cuttree/internal/phrase"
	"github.com/cuttree/cuttree/internal/textio"
	"github.com/cuttree/cuttree/submodular"
	"github.com/cuttree/cuttree/submodular/mutualinfo"
)

// Table is one in memory, row by row. Its cells are float64 numbers in the machine's byte order.
type Table struct {
	Names []string `json:"names"`
	Cells []byte   `json:"cells"`
	// Discrete takes each number for a category, and Covariance the table for a covariance matrix.
	Discrete   bool      `json:"discrete"`
	Covariance bool      `json:"covariance"`
	Shrinkage  Shrinkage `json:"shrinkage"`
	// Groups, unless it is nil, has the columns of each element, and GroupNames their names.
	Groups     [][]int  `json:"groups"`
	GroupNames []string `json:"group_names"`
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
	info, err := data.information(mat.NewDense(len(cells)/width, width, cells))
	if err != nil {
		return nil, withColumnName(err, data.Names)
	}
	if data.Groups == nil {
		return info.on(ungrouped(data.Names))
	}
	return info.on(grouping{data.GroupNames, data.Groups})
}

func (data *Table) information(numbers *mat.Dense) (information, error) {
	switch {
	case data.Discrete:
		return discrete(slices.Collect(slices.Chunk(numbers.RawMatrix().Data, len(data.Names))))
	case data.Covariance:
		covariance, err := table.Symmetric(data.Names, numbers.At)
		if err != nil {
			return information{}, err
		}
		return data.Shrinkage.ofCovariance(covariance)
	}
	return data.Shrinkage.ofObservations(numbers)
}

// information is the function of a table's columns.
type information struct {
	f         submodular.SymmetricSubmodular[float64]
	kind      string
	shrinkage mutualinfo.Shrinkage
}

func discrete[T comparable](rows [][]T) (information, error) {
	f, err := mutualinfo.Discrete(rows)
	return information{f: f, kind: "discrete-mi"}, err
}

// on returns the function whose elements are groups of columns. Groups of one are in the columns' order.
func (i information) on(g grouping) (_ *Function, err error) {
	if len(g.columns) != i.f.Size() {
		i.f, err = submodular.Grouped(i.f, g.columns)
	}
	if err != nil {
		return nil, err
	}
	subject := NewSubject(i.f, i.kind, g.names)
	subject.Shrinkage = float64(i.shrinkage)
	return &Function{Real: subject}, nil
}

// withColumnName keeps the remedies of an error, and adds more.
func withColumnName(err error, names []string, more ...textio.Remedy) error {
	fault, ok := errors.AsType[*mutualinfo.ColumnError](err)
	if !ok {
		return err
	}
	if problem, ok := errors.AsType[*textio.Problem](err); ok {
		more = append(more, problem.Remedies...)
	}
	return textio.Advise(fmt.Errorf("column %q %w", names[fault.Column], fault.Fault), more...)
}

// tableOptions are those that only a table has.
var tableOptions = []string{"Covariance", "DropIncomplete", "Shrinkage", "Group", "GroupBy"}

func (f *File) wantsTable() bool {
	if f.Function != "" || f.Format != "" {
		return strings.HasSuffix(f.Function, "-mi")
	}
	return f.isSet("Columns") || slices.ContainsFunc(tableOptions, f.isSet)
}

func (f *File) readTable(front Front, text *textio.Reader) (*Function, error) {
	if err := f.refuse("for a table", "Size", "Weight", "Mirrored", "Format", "Graph", "Ends", "Label", "Bipartite"); err != nil {
		return nil, err
	}
	rows, sample := f.Rows(text, "#")
	t, err := table.Read(rows, sample, f.Header)
	if err == nil && f.Columns != nil {
		err = t.Choose(f.Columns)
	}
	if err != nil {
		return nil, err
	}
	kind := f.Function
	if kind == "" {
		kind = "gaussian-mi"
		if len(t.Rows) > 0 && 2*len(t.TextColumns()) > len(t.Columns) {
			kind = "discrete-mi"
		}
	}
	info, err := f.information(t, kind)
	if err != nil {
		return nil, withColumnName(err, t.Labels(), textio.SeeOption("Columns"))
	}
	groups, err := f.grouping(t)
	if err != nil {
		return nil, err
	}
	summary := fmt.Sprintf("read %s as a table for %s: %s, %s", DisplayName(f.Path), kind, phrase.Counted(len(t.Rows), "row"), phrase.Counted(info.f.Size(), "column"))
	if f.hasGroups() {
		summary += " in " + phrase.Counted(len(groups.names), "group")
	}
	if f.isSet("Shrinkage") {
		summary += fmt.Sprintf(", with a shrinkage of %.3g", info.shrinkage)
	}
	front.Note(summary)
	return info.on(groups)
}

func (f *File) information(t *table.Table, kind string) (none information, _ error) {
	for _, option := range []string{"Covariance", "Shrinkage"} {
		if f.isSet(option) && kind != "gaussian-mi" {
			return none, textio.Advise(failure.Misuse(option, "is for normal variables"), textio.SetOption("", "Function", "gaussian-mi"))
		}
	}
	if f.Covariance {
		covariance, err := t.Symmetric()
		if err != nil {
			return none, err
		}
		return f.Shrinkage.ofCovariance(covariance)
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
		return discrete(t.Cells())
	}
	numbers, err := t.Numbers()
	if err != nil {
		return none, err
	}
	return f.Shrinkage.ofObservations(numbers)
}
