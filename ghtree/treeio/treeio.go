// Package treeio writes Gomory-Hu trees to files and reads them back.
//
// A [File] is a tree with labels, and with weights as exact text, so it does not
// depend on the type of the function's values. JSON keeps all of it.
package treeio

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/cuttree/cuttree/ghtree"
	"github.com/cuttree/cuttree/internal/textio"
	"github.com/cuttree/cuttree/internal/wholefile"
	"github.com/cuttree/cuttree/submodular"
)

// File is a tree as it is stored.
type File struct {
	// Labels name the elements. They are distinct and not empty.
	Labels []string
	// Owner holds the terminal that each element lies with. It is nil if all
	// elements are terminals. Only JSON and HTML keep elements that are not.
	Owner []int
	Edges []Edge
	// Settings and Costs describe the run. Only JSON and HTML keep them.
	Settings map[string]string
	Costs    map[string]float64
	// ErrorBound is the tree's [ghtree.Tree.ErrorBound]. Only JSON and HTML keep it.
	ErrorBound float64
	// EdgeErrorBounds has one for each edge, the largest of which is ErrorBound. Otherwise, as
	// when it is nil, each edge has ErrorBound.
	EdgeErrorBounds []float64
	// Epsilon is the tree's [ghtree.Tree.Epsilon]. Only JSON and HTML keep it.
	Epsilon float64
	// Below is the tree's [ghtree.Tree.Below], if it has one. Rows keep it as ">=" before the weights that equal it.
	Below Weight
	// Unproved is the tree's [ghtree.Tree.Unproved], and nil for a finished tree. Only JSON takes another.
	Unproved []bool
}

// Edge joins two elements, given by their places in File.Labels.
type Edge struct {
	U, V   int
	Weight Weight
}

// FromTree labels a tree. If labels is nil, the elements go by their numbers.
// Whole weights count units of 10^-decimals, as those of a graphcut.Graph do.
func FromTree[V submodular.Value](tree *ghtree.Tree[V], labels []string, decimals int) *File {
	f := &File{Labels: labels, ErrorBound: tree.ErrorBound(), Epsilon: tree.Epsilon()}
	for e := 0; labels == nil && e < tree.Size(); e++ {
		f.Labels = append(f.Labels, strconv.Itoa(e))
	}
	if f.ErrorBound > 0 {
		f.EdgeErrorBounds = tree.EdgeErrorBounds()
	}
	if below, ok := tree.Below(); ok {
		f.Below = WeightOf(below, decimals)
	}
	f.Unproved, _ = tree.Unproved()
	edges := tree.Edges()
	f.Edges = make([]Edge, len(edges))
	for i, e := range edges {
		f.Edges[i] = Edge{e.U, e.V, WeightOf(e.Weight, decimals)}
	}
	for e := 0; len(edges) < tree.Size()-1 && e < tree.Size(); e++ {
		f.Owner = append(f.Owner, tree.Owner(e))
	}
	return f
}

// ToTree is the inverse of [FromTree]. For int64 it returns [ErrInexact] if a
// weight is not a whole number of units.
func ToTree[V submodular.Value](f *File, decimals int) (*ghtree.Tree[V], error) {
	if err := f.check(); err != nil {
		return nil, err
	}
	edges := make([]ghtree.Edge[V], len(f.Edges))
	for i, e := range f.Edges {
		weight, err := valueOf[V](e.Weight, decimals)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", f.name(e), err)
		}
		edges[i] = ghtree.Edge[V]{U: e.U, V: e.V, Weight: weight}
	}
	tree, err := ghtree.NewTree(len(f.Labels), edges, f.Owner)
	if err != nil {
		return nil, err
	}
	if f.Unproved != nil {
		tree = tree.WithUnproved(f.Unproved)
	}
	if f.Below != "" {
		below, err := valueOf[V](f.Below, decimals)
		if err == nil && slices.ContainsFunc(edges, func(e ghtree.Edge[V]) bool { return e.Weight > below }) {
			err = errors.New("an edge is heavier")
		}
		if err != nil {
			return nil, fmt.Errorf("the value that the cuts are below: %w", err)
		}
		tree = tree.WithBelow(below)
	}
	if tree = tree.WithEpsilon(f.Epsilon); f.hasEdgeBounds() {
		return tree.WithEdgeErrorBounds(f.EdgeErrorBounds), nil
	}
	return tree.WithErrorBound(f.ErrorBound), nil
}

// Format is a file format, and its extension.
type Format string

// The formats. The first three can be read back.
const (
	JSON    Format = "json"
	TSV     Format = "tsv"
	CSV     Format = "csv"
	DOT     Format = "dot"
	GraphML Format = "graphml"
	HTML    Format = "html"
)

// FormatOf returns the format that a path's extension names. It is TSV for .txt
// and for no extension.
func FormatOf(path string) (Format, error) {
	switch format := Format(strings.ToLower(strings.TrimPrefix(filepath.Ext(path), "."))); format {
	case JSON, TSV, CSV, DOT, GraphML, HTML:
		return format, nil
	case "", "txt":
		return TSV, nil
	case "gv":
		return DOT, nil
	case "htm":
		return HTML, nil
	}
	return "", fmt.Errorf("%s: the extension must be .tsv, .csv, .json, .dot, .graphml or .html", path)
}

// Write writes f in a format.
func (f *File) Write(w io.Writer, format Format) error {
	write, known := map[Format]func(*bufio.Writer) error{
		JSON: f.writeJSON, TSV: f.writeTSV, CSV: f.writeCSV, DOT: f.writeDOT, GraphML: f.writeGraphML, HTML: f.writeHTML,
	}[format]
	if !known {
		return fmt.Errorf("unknown format %q", format)
	}
	if err := f.check(); err != nil {
		return err
	}
	if f.Unproved != nil && format != JSON && format != HTML {
		return errors.New("only JSON and HTML can say that a tree is unfinished")
	}
	if f.Below != "" && (format == DOT || format == GraphML) {
		return errors.New(`only JSON, TSV, CSV and HTML can say that a weight is "at least"`)
	}
	buffered := bufio.NewWriter(w)
	if err := write(buffered); err != nil {
		return err
	}
	return buffered.Flush()
}

// WriteFile replaces the file at path, whole or not at all, with f in the
// format of its extension.
func (f *File) WriteFile(path string) error {
	format, err := FormatOf(path)
	if err != nil {
		return err
	}
	return wholefile.Write(path, func(w io.Writer) error { return f.Write(w, format) })
}

// Read reads a tree in JSON, TSV or CSV, compressed or not, and checks that it is one.
func Read(source io.Reader) (*File, error) {
	text, err := textio.Open(source, "")
	if err != nil {
		return nil, err
	}
	read := readRows
	if looksLikeJSON(text) {
		read = readJSON
	}
	f, err := read(text)
	if err != nil {
		return nil, err
	}
	if err := f.check(); err != nil {
		return nil, err
	}
	return f, nil
}

// hasEdgeBounds allows for a program that changes the edges or the tree's bound, and knows
// nothing of the edges' own.
func (f *File) hasEdgeBounds() bool {
	return len(f.Edges) > 0 && len(f.EdgeErrorBounds) == len(f.Edges) && slices.Max(f.EdgeErrorBounds) == f.ErrorBound
}

// terminals returns the elements that are nodes of the tree.
func (f *File) terminals() (terminals []int) {
	for e := range f.Labels {
		if f.Owner == nil || f.Owner[e] == e {
			terminals = append(terminals, e)
		}
	}
	return terminals
}
