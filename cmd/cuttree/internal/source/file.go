package source

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/cuttree/cuttree/cmd/cuttree/internal/failure"
	"github.com/cuttree/cuttree/graphcut/graphio"
	"github.com/cuttree/cuttree/internal/textio"
)

// Kinds are the functions that a file can define.
var Kinds = []string{"cut", "hypercut", "cut-rank", "gaussian-mi", "discrete-mi"}

// HasWeights reports whether a kind of function is the cuts of a graph or a hypergraph.
func HasWeights(kind string) bool { return kind == "cut" || kind == "hypercut" }

// ErrHyperedges reports a hypergraph where a graph is wanted.
var ErrHyperedges = errors.New("the file has hyperedges, so it is no graph")

// File says how a file defines a function.
type File struct {
	Path string `json:"path"`
	Reading
	// Function is one of [Kinds], or empty to follow the file.
	Function string `json:"function"`
	Split    string `json:"split"`
	// Size, if not nil, makes the vertices 0 to Size-1.
	Size *int `json:"size"`

	Columns        []string  `json:"columns"`
	Covariance     bool      `json:"covariance"`
	DropIncomplete bool      `json:"drop_incomplete"`
	Shrinkage      Shrinkage `json:"shrinkage"`
	// Each Group is NAME=COLUMNS. GroupBy is a regular expression that finds the name of a column's group in its own.
	Group   []string `json:"group"`
	GroupBy string   `json:"group_by"`
}

// Load reads the file's content.
func (f File) Load(ctx context.Context, front Front, content io.Reader) (loaded *Function, err error) {
	if err := f.settle(); err != nil {
		return nil, err
	}
	err = ReadText(ctx, front, DisplayName(f.Path), content, f.Encoding, func(text *textio.Reader) error {
		loaded, err = f.read(ctx, front, text)
		return err
	})
	return loaded, err
}

func (f *File) settle() error {
	if f.Function != "" && !slices.Contains(Kinds, f.Function) {
		return failure.Misuse("Function", "must be one of "+strings.Join(Kinds, ", "))
	}
	if f.Split != "" {
		f.Function = cmp.Or(f.Function, "hypercut")
	}
	if f.Split != "" && f.Function != "hypercut" {
		return failure.Misuse("Split", "is for hypergraphs, so it has no use with the function "+f.Function)
	}
	if f.Size != nil {
		return cmp.Or(f.check(), CheckSize(fmt.Sprintf("a size of %d", *f.Size), *f.Size))
	}
	return f.check()
}

func (f *File) read(ctx context.Context, front Front, text *textio.Reader) (*Function, error) {
	if isLearned(text) {
		return f.readLearned(text)
	}
	if !f.wantsTable() {
		file, err := f.ReadGraph(front, text)
		if err == nil {
			return f.FunctionOf(ctx, front, file)
		}
		if !errors.Is(err, graphio.ErrTable) || f.Function != "" || f.Weight != "" {
			return nil, err
		}
	}
	return f.readTable(front, text)
}

// ReadGraph reads the file as a graph or a hypergraph.
func (f *File) ReadGraph(front Front, text *textio.Reader) (GraphFile, error) {
	return f.Parse(front, text, graphio.Options{Name: f.Path, Hypercut: f.Function == "hypercut", Columns: f.hypergraphColumns()})
}

// hypergraphColumns returns the columns as one row of CSV, if they may be those of a hypergraph.
func (f *File) hypergraphColumns() string {
	if f.Columns == nil || f.Function != "hypercut" && f.Format == "" {
		return ""
	}
	quoted := make([]string, len(f.Columns))
	for i, column := range f.Columns {
		quoted[i] = textio.Quote(column, ',')
	}
	return strings.Join(quoted, ",")
}

func (f *File) isSet(option string) bool {
	return map[string]bool{
		"Function":       f.Function != "" && f.Split == "",
		"Split":          f.Split != "",
		"Size":           f.Size != nil,
		"Columns":        f.Columns != nil,
		"Covariance":     f.Covariance,
		"DropIncomplete": f.DropIncomplete,
		"Format":         f.Format != "",
		"Ends":           f.Ends[0] != "",
		"Weight":         f.Weight != "",
		"Label":          f.Label != "",
		"Bipartite":      f.Bipartite,
		"Mirrored":       f.Mirrored != "",
		"Graph":          f.Graph != 0,
		"Shrinkage":      f.Shrinkage != "",
		"Group":          f.Group != nil,
		"GroupBy":        f.GroupBy != "",
	}[option]
}

// refuse reports the first of some options that is set where it has no meaning.
func (f *File) refuse(where string, options ...string) error {
	for _, option := range options {
		if f.isSet(option) {
			return failure.Misuse(option, "has no meaning "+where)
		}
	}
	return nil
}

// FunctionOf returns that of a graph or a hypergraph that has been read.
func (f *File) FunctionOf(ctx context.Context, front Front, file GraphFile) (loaded *Function, err error) {
	if err := f.refuse("for a graph", tableOptions...); err != nil {
		return nil, err
	}
	if err := f.refuse("for a graph", "Columns"); err != nil && file.Graph != nil {
		return nil, err
	}
	if file.Graph == nil {
		loaded, err = f.ofHypergraph(ctx, file.File)
	} else {
		loaded, err = f.ofGraph(ctx, front, file.File)
	}
	if err != nil {
		return nil, err
	}
	loaded.ReadSeconds = file.Seconds
	return loaded, nil
}

func (f *File) ofHypergraph(ctx context.Context, file *graphio.File) (*Function, error) {
	if cmp.Or(f.Function, "hypercut") != "hypercut" {
		return nil, textio.Advise(ErrHyperedges, textio.SetOption("for its cuts", "Function", "hypercut"))
	}
	if err := f.refuse("for a hypergraph", "Size"); err != nil {
		return nil, err
	}
	return ofHypergraph(ctx, file.Hypergraph, unit{file.Decimals, file.Summary.Rounding}, f.Split, file.Labels)
}

func (f *File) ofGraph(ctx context.Context, front Front, file *graphio.File) (_ *Function, err error) {
	g, names := file.Graph, file.Labels
	u := unit{g.Decimals(), file.Summary.Rounding}
	if f.Size != nil {
		all := Labels{Names: Numbered(*f.Size)}
		g, err = all.Renumber(g, names, u.decimals)
		if err != nil {
			return nil, fmt.Errorf("%w: %w", &failure.OptionError{Before: "with ", Option: "Size", After: fmt.Sprintf(" the vertices are 0 to %d", *f.Size-1)}, err)
		}
		names = all.Names
	}
	switch f.Function {
	case "hypercut":
		h, err := asHypergraph(g)
		if err != nil {
			return nil, err
		}
		return ofHypergraph(ctx, h, u, f.Split, names)
	case "cut-rank":
		return ofCutRank(front, g, names)
	}
	return ofGraph(g, u, names), nil
}
