// Package graphio reads graphs and hypergraphs from the files people have.
//
// The content decides the format before the file's name does. Compression,
// encodings and line ends are undone first. Where a file could mean two things,
// reading stops or leaves a note; such messages name the field of [Options] that decides.
package graphio

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/graphcut/hypercut"
	"github.com/cuttree/cuttree/internal/textio"
)

// Format is a file format.
type Format string

// The formats. EdgeList covers CSV and TSV, and Graph6 covers sparse6 and digraph6.
const (
	EdgeList     Format = "edgelist"
	METIS        Format = "metis"
	HMETIS       Format = "hmetis"
	DIMACS       Format = "dimacs"
	MatrixMarket Format = "matrixmarket"
	GML          Format = "gml"
	GraphML      Format = "graphml"
	Pajek        Format = "pajek"
	DOT          Format = "dot"
	Graph6       Format = "graph6"

	AdjacencyList Format = "adjlist"
	Matrix        Format = "matrix" // an adjacency matrix in delimited text
	SIF           Format = "sif"
	NodeLink      Format = "nodelink" // JSON
	GEXF          Format = "gexf"
	PACE          Format = "pace"
	STP           Format = "stp"
	TNTP          Format = "tntp"

	Hyperedges Format = "hyperedges" // the vertices of one on each line
	// Incidences has a hyperedge and one of its vertices on each line.
	Incidences Format = "incidences"
	// IncidenceMatrix has a row of 0 and 1 for each vertex, and OneHot has one for each hyperedge.
	IncidenceMatrix Format = "incidence-matrix"
	OneHot          Format = "one-hot"
	PaToH           Format = "patoh"
	HIF             Format = "hif" // the Hypergraph Interchange Format
	XGI             Format = "xgi" // that library's JSON
)

// syntax is all that is known of a format.
type syntax struct {
	format Format
	names  []string // other names, and file extensions
	sniff  func(h head) bool
	read   func(d *draft) error
}

// syntaxes is in the order of detection, the surest signs first.
func syntaxes() []syntax {
	return []syntax{
		{MatrixMarket, []string{"mtx", "mm", "matrix-market"}, sniffMatrixMarket, readMatrixMarket},
		{GEXF, nil, sniffGEXF, readGEXF},
		{GraphML, []string{"xml"}, sniffGraphML, readGraphML},
		{Pajek, []string{"net", "paj"}, sniffPajek, readPajek},
		{NodeLink, []string{"json", "node-link", "cyjs"}, sniffNodeLink, readNodeLink},
		{TNTP, nil, sniffTNTP, readTNTP},
		{STP, []string{"steinlib"}, sniffSTP, readSTP},
		{PACE, nil, sniffPACE, readDIMACS},
		{DIMACS, []string{"clq", "col", "gr", "max", "dmf"}, sniffDIMACS, readDIMACS},
		{DOT, []string{"gv"}, sniffDOT, readDOT},
		{GML, nil, sniffGML, readGML},
		{Graph6, []string{"g6", "s6", "d6", "sparse6", "digraph6"}, sniffGraph6, readGraph6},
		{PaToH, nil, sniffPaToH, readPaToH},
		{HMETIS, []string{"hgr"}, sniffHMETIS, readHMETIS},
		{METIS, []string{"graph", "chaco"}, sniffMETIS, readMETIS},
		{EdgeList, []string{"csv", "tsv", "txt", "edges", "edge-list"}, func(head) bool { return true }, readDelimited},
		// readDelimited tells these from an edge list.
		{AdjacencyList, []string{"adj", "adjacency-list"}, nil, readDelimited},
		{Matrix, []string{"adjmatrix", "adjacency-matrix"}, nil, readDelimited},
		{SIF, nil, nil, readDelimited},
		{Hyperedges, []string{"hyperedge-list"}, nil, readDelimited},
		{Incidences, nil, nil, readDelimited},
		{IncidenceMatrix, nil, nil, readDelimited},
		{OneHot, nil, nil, readDelimited},
		// readNodeLink tells these from a graph.
		{HIF, nil, nil, readNodeLink},
		{XGI, nil, nil, readNodeLink},
	}
}

// ParseFormat returns the format with the given name or usual file extension.
func ParseFormat(name string) (Format, error) {
	var known []string
	for _, s := range syntaxes() {
		if lower := strings.ToLower(name); lower == string(s.format) || slices.Contains(s.names, lower) {
			return s.format, nil
		}
		known = append(known, string(s.format))
	}
	return "", fmt.Errorf("unknown format %q; choose from %s", name, strings.Join(known, ", "))
}

// Options settles what a file leaves open. The zero value detects everything.
type Options struct {
	Format Format
	// Name is the file's name. Its extension counts where the content leaves doubt.
	Name string
	// Weight names the column or attribute of the weights, or numbers the column
	// from 1. "none" gives every edge the weight 1. The default is the one named
	// weight, capacity or value, or else an edge list's third column. "last" is the
	// last field on each line of hyperedges.
	Weight string
	// Tolerance is how far below 0 a weight may be, and be taken for 0. Summary.Rounding counts what that changes.
	Tolerance float64
	Mirrored  graphcut.Mirrored
	// Graph picks one of several graphs in a file, counted from 1.
	Graph int
	// Encoding names the code page of a file that is not Unicode.
	Encoding string
	// SkipLines is how many lines at the start of the file are passed over.
	SkipLines int
	// Label names the attribute that labels the vertices, or is "id" for their ids. The
	// default depends on the format.
	Label string
	// Hypercut says that a hypergraph is wanted. Delimited rows are then hyperedges, unless Format,
	// Ends, Weight, the extension or a header that names two ends says otherwise.
	Hypercut bool

	// The remaining fields are for edge lists and other delimited text.

	// Ends name the columns of an edge's ends, or number them from 1. In JSON they are keys.
	Ends [2]string
	// Columns lists, between commas, the columns that have a hyperedge's vertices: names, numbers from 1,
	// or ranges such as "2:5" and "2:". If it is one column, each cell lists them all. For [Incidences]
	// it is the hyperedge's column and then the vertex's, and for a matrix the columns of its entries.
	Columns string
	// Bipartite says that the two ends are different kinds of vertex, even where their
	// labels agree. The labels then begin with L: and R:.
	Bipartite bool
	// ExactLabels keeps 2 and 2.0 apart, and lets a hyperedge's label have a lone bracket or end in a separator.
	ExactLabels bool

	Separator  byte  // a space stands for any run of blanks
	Decimal    byte  // '.' or ','
	Header     *bool // whether the first row names the columns
	NoComments bool  // whether lines that begin with #, % or // are edges
}

// File is what was read. Exactly one of Graph and Hypergraph is not nil.
type File struct {
	Format     Format
	Graph      *graphcut.Graph
	Hypergraph *hypercut.Hypergraph
	// Decimals is d, where the weights of Hypergraph are in units of 10^-d.
	Decimals int
	// Labels are the vertices' names in the file. They are distinct.
	Labels []string
	// Summary covers the edges of two ends, and Hyperedges counts the others.
	Summary    graphcut.Summary
	Hyperedges int
	// Ends are the columns that were taken for an edge's ends, in formats that have a
	// choice. Weight is the column or attribute of the weights, if one was chosen. A column
	// without a name has its number from 1.
	Ends   [2]string
	Weight string
	// First has the labels of the first edge or hyperedge as it was read, and FirstWeight its weight.
	First       []string
	FirstWeight graphcut.Weight
	// Warnings are for the user, and Notes holds their texts.
	Warnings []*Problem
	Notes    []string
}

// Problem is an error or a warning that some of the [Options] bear on. Its field Cause is the
// fault, and its field Remedies lists the settings. Its method Worded lets a program name
// those in its own terms.
type Problem = textio.Problem

// Remedy is a setting of a [Problem]: the Option's name, the Value to give it if that is
// known, and the Case in which it helps.
type Remedy = textio.Remedy

// LineError is a fault at a line of a file. Its field Line counts from 1, and its
// field Err is the fault.
type LineError = textio.LineError

// ErrTable reports a file that looks like a table of observations. Setting
// Options.Format to [EdgeList] reads it as edges all the same.
var ErrTable error = textio.Advise(errors.New("the file looks like a table of observations, not a list of edges"),
	textio.SetOption("to read edges from two columns", "Ends", "A,B"), textio.SetOption("from the first two", "Format", "edgelist"))

// ReadFile is [Read] on the file at path.
func ReadFile(path string, options *Options) (*File, error) {
	source, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer source.Close()
	o := *cmp.Or(options, new(Options))
	o.Name = cmp.Or(o.Name, path)
	file, err := Read(source, &o)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return file, nil
}

// Read reads one graph or hypergraph. The options may be nil.
func Read(source io.Reader, options *Options) (*File, error) {
	o := *cmp.Or(options, new(Options))
	text, err := textio.Open(source, o.Encoding)
	if err != nil {
		return nil, err
	}
	if o.Format != "" {
		if o.Format, err = ParseFormat(string(o.Format)); err != nil {
			return nil, err
		}
	}
	if (o.Ends[0] == "") != (o.Ends[1] == "") {
		return nil, textio.Advise(errors.New("the ends need two columns"), textio.SeeOption("Ends"))
	}
	if text.Array[0] > 0 {
		o.Header = new(false)
	}
	text.SkipLines = max(text.SkipLines, o.SkipLines)
	h := newHead(text, o)
	s := h.syntax()
	d := newDraft(text, o)
	d.format, d.hint = s.format, h.hint
	if err := s.read(d); err != nil {
		if o.Format == "" && (s.format == METIS || s.format == HMETIS || s.format == PaToH) {
			err = textio.Advise(fmt.Errorf("%w (read as %s)", err, s.format), textio.SetOption("if it is not", "Format", ""))
		}
		return nil, err
	}
	return d.finish()
}
