package guess

import (
	"errors"
	"fmt"
	"strings"

	"github.com/cuttree/cuttree/internal/textio"
)

// reading is one thing that a file's rows may be. Its examples are in testdata/readings.txtar, and
// docs/formats.md lists it with the words that follow each kind of evidence.
type reading struct {
	name  string
	shape Shape // 0 if such a file is refused
	// remedy gives this reading, and convert says how to convert a file that has none.
	remedy  textio.Remedy
	convert string
	odds    func(*guesser) odds
	signs   string
	against func(*guesser) bool
	unless  string
}

func format(name string) textio.Remedy { return textio.SetOption("", "Format", name) }

var markdown = reading{"Markdown", 0, textio.Remedy{}, "keep only what is between the fences",
	signature("\\A\\s*```"), "a fence of backticks begins the file", nil, ""}

var readings = []reading{
	{"a list of updates", 0, textio.SetOption("", "Model", "stream"), "",
		(*guesser).updateOdds, "each row begins with +, - or ?", (*guesser).hasHeader, "a header"},
	{"a dictionary of neighbours", 0, textio.Remedy{}, "save the graph as an edge list, an adjacency list or node-link JSON",
		signature(`\A\{[^:{}\n]+: ?[\[{(]`), "a brace, a key and a bracket begin the file", nil, ""},
	markdown,
	{"JSON behind a comment", 0, textio.Remedy{}, "remove the comment, since JSON has none",
		signature(`\A((#|//).*\n\s*)+\[?\s*\{\s*"[^"\n]*"\s*:`), "a brace and a key follow the first comments", nil, ""},
	{"TSPLIB's distances", 0, textio.Remedy{}, "save the edges that you want, with their weights, as an edge list",
		signature(`(?m)^\s*(NODE_COORD|EDGE_WEIGHT|EDGE_DATA)_SECTION\s*$`), "one of its sections", nil, ""},
	{"lists of neighbours with weights", 0, textio.Remedy{}, "save the graph as an edge list",
		(*guesser).weightedNeighbourOdds, "pairs such as b:2, whose neighbours give the same weights back", nil, ""},
	{"a list of nodes and then one of edges, as in TGF", 0, textio.Remedy{}, "keep only the edges",
		(*guesser).sectionOdds, "distinct ids with captions that are no ids, a break, and then only pairs of those ids", nil, ""},
	{"LGL, in which a line with # names a vertex", 0, textio.Remedy{}, "save the graph as NCOL",
		(*guesser).lglOdds, "each comment is one word, and one is a neighbour", func(g *guesser) bool { return g.data().widest() > 2 }, "a third column"},
	{"a matrix of covariances or correlations", 0, textio.SetOption("", "Covariance", "true"), "",
		func(g *guesser) odds { return decisive.when(g.matrix.odds > usual && g.matrix.solid) }, "a symmetric square with a full diagonal", nil, ""},
	{"an adjacency matrix", Matrix, format("matrix"), "",
		func(g *guesser) odds { return g.matrix.odds }, "a square that is symmetric or has an empty diagonal, or numbers with the same labels on two sides", nil, ""},
	{"SIF, with a relation in the second column", Interactions, format("sif"), "",
		(*guesser).relationInMiddle, "words in the second column that are no vertices", (*guesser).isNoSIF, "a header; a weight after the target; a likely matrix"},
	{"a vertex and its neighbours on each line", AdjacencyList, format("adjlist"), "",
		(*guesser).adjacencyOdds, "rows of uneven length, or of over 64 distinct labels, or that list each other back", (*guesser).isNoAdjacency, "named ends; a vertex with two rows; a fraction, a gap or a dictionary; a likely matrix or SIF"},
	{"a table of observations", Table, textio.SetOption("", "Function", "gaussian-mi|discrete-mi"), "",
		(*guesser).tableOdds, "first columns of fractions, of repeated categories, or without a label in common", (*guesser).isNoTable, "named ends; under three columns; a dictionary; a likely matrix"},
	{"the vertices of a hyperedge on each line", 0, textio.SetOption("", "Function", "hypercut"), "",
		(*guesser).hyperedgeOdds, "rows of three or more lengths, whose fields are all labels of one kind", (*guesser).isNoHypergraph, "a header; a choice of the weight; a fraction, a gap or a dictionary; any likely reading"},
	{"a list of edges", EdgeList, format("edgelist"), "",
		func(*guesser) odds { return usual }, "nothing speaks for another", nil, ""},
}

func (r *reading) asCandidate(g *guesser) candidate[*reading] {
	o := certain.when(r.shape > EdgeList && r.shape == g.Expected) // a .csv or .txt may be anything
	if r.against == nil || !r.against(g) {
		o = max(o, r.odds(g))
	}
	return candidate[*reading]{r, o, r.name, r.remedy.Option, r.remedy.Value}
}

// chooseShape refuses a file that has no clear reading, or whose reading is not one of a graph or table.
func (g *guesser) chooseShape(readings []reading) error {
	if g.Layout.Shape = g.Settings.Shape; g.Layout.Shape != 0 {
		return nil
	}
	candidates := make([]candidate[*reading], len(readings))
	for i := range readings {
		candidates[i] = readings[i].asCandidate(g)
	}
	var notes []*textio.Problem
	best := choose(&notes, "the file is read as", candidates...)
	isClear := candidates[0].odds != likely || candidates[1].odds < likely
	if g.Layout.Shape = best.shape; isClear && best.shape != 0 {
		g.text.Notes = append(g.text.Notes, notes...)
		return nil
	}
	cause := strings.TrimSuffix(fmt.Sprintf("the file looks like %s; %s", best.name, best.convert), "; ")
	if !isClear {
		cause = fmt.Sprintf("the file may be %s, or %s", best.name, candidates[1].words)
	}
	refusal := textio.Advise(errors.New(cause))
	for _, c := range candidates {
		if c.answer == best && isClear {
			c.words = "that"
		}
		if c.odds > none && c.option != "" {
			refusal.Remedies = append(refusal.Remedies, textio.SetOption("for "+c.words, c.option, c.value))
		}
	}
	return refusal
}
