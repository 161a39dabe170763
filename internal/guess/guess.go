// Package guess goes from a sample of a delimited file to its [Layout]: its dialect, its header, the
// columns of the vertices and of the weight, and whether its rows are edges at all.
//
// Each question lists its candidate answers, with the odds that the file's evidence gives
// them. The likeliest is taken. Unless it is certain, a warning names the setting for the
// next one. What the rows may be is in the tables of readings.go and hyperedges.go.
package guess

import (
	"cmp"
	"errors"
	"slices"

	"github.com/cuttree/cuttree/internal/textio"
)

// odds rank the answers to one question.
type odds int

const (
	none     odds = iota
	possible      // worth a warning
	usual         // the answer when nothing speaks for another
	likely
	certain
	decisive // for what is refused, whatever else the rows would pass for
)

func (o odds) when(evidence bool) odds {
	if evidence {
		return o
	}
	return none
}

type candidate[T comparable] struct {
	answer        T
	odds          odds
	words         string // for the answer, as in "a header"
	option, value string // that give the answer
}

// choose returns the first of the likeliest answers, and adds its warning to notes.
func choose[T comparable](notes *[]*textio.Problem, subject string, candidates ...candidate[T]) T {
	slices.SortStableFunc(candidates, func(a, b candidate[T]) int { return int(b.odds - a.odds) })
	best := candidates[0]
	if i := slices.IndexFunc(candidates, func(c candidate[T]) bool { return c.answer != best.answer }); i > 0 && candidates[i].odds > none && best.odds < certain {
		next := candidates[i]
		note := textio.Advise(errors.New(subject+" "+best.words), textio.SetOption("for "+next.words, next.option, next.value))
		if next.option == "" {
			note = textio.Advise(errors.New(subject + " " + best.words + ", but may be " + next.words))
		}
		*notes = append(*notes, note)
	}
	return best.answer
}

// Settings are what the user has decided. What is left at zero is guessed.
type Settings struct {
	textio.Dialect
	Shape Shape
	// Expected is the shape that the file's extension names.
	Expected Shape
	Header   *bool
	Ends     [2]string
	Weight   string
	// Columns are those of a hypergraph's vertices, as [textio.SpanOf] reads them.
	Columns []string
	// Hypercut is whether a hypergraph is wanted, and Bipartite whether the ends are of two kinds.
	Hypercut, Bipartite bool

	isArray bool // whether the rows are those of a binary array
}

type guesser struct {
	Settings
	Layout
	text    *textio.Reader
	all     table  // the sample, from the first row
	start   string // the first lines, as they are
	matrix  matrixEvidence
	remarks []textio.Row
	named   bool              // whether the header or the user names the ends
	listed  bool              // whether each line is a name, a colon and a list
	notes   []*textio.Problem // that hold only for an edge list
}

func newGuesser(text *textio.Reader, s Settings) *guesser { return &guesser{Settings: s, text: text} }

// Delimited looks at the start of text, and leaves its warnings there.
func Delimited(text *textio.Reader, s Settings) (*Layout, error) {
	g := newGuesser(text, s)
	if g.wantsHypergraph() {
		return &g.Layout, g.layOutHypergraph()
	}
	return &g.Layout, g.layOutGraph()
}

func (g *guesser) layOutGraph() error {
	if separatorOf := ownSeparators[cmp.Or(g.Settings.Shape, g.Expected)]; separatorOf != nil && g.Separator == 0 {
		g.Separator = separatorOf(g)
	}
	g.Dialect.Dictionaries = true
	g.Rows, g.all = Rows(g.text, g.Dialect)
	g.chooseNotation()
	g.remarks = textio.Remarks(g.text, g.Rows.Dialect)
	g.readRemarks()
	g.chooseHeader()
	if err := g.chooseEnds(); err != nil {
		return err
	}
	if g.Settings.Ends[0] != "" {
		g.Settings.Shape = max(g.Settings.Shape, EdgeList)
	}
	if g.Settings.Shape == 0 {
		g.start = firstLines(g.text)
		g.matrix = g.measureMatrix()
	}
	if err := g.chooseShape(readings); err != nil {
		return err
	}
	g.WholeNumbers = !g.data().hasFractions(g.Source, g.Target)
	if g.Layout.Shape != EdgeList {
		g.Skip = g.titles()
		g.Sample = g.all[g.Skip:]
		return nil
	}
	g.doubtSides()
	err := g.chooseWeight()
	g.text.Notes = append(g.text.Notes, g.notes...)
	return err
}

func (g *guesser) deniesHeader() bool { return g.Settings.Header != nil && !*g.Settings.Header }

func (g *guesser) note(text string, remedies ...textio.Remedy) {
	g.notes = append(g.notes, textio.Advise(errors.New(text), remedies...))
}

func (g *guesser) data() table { return g.Sample }

// scan calls more on each row of the whole file, until that returns false.
func (g *guesser) scan(more func(i int, row *textio.Rows) bool) {
	rows := textio.PreviewRows(g.text, g.Rows.Dialect)
	for i := 0; rows.Next() && more(i, rows); i++ {
	}
}

// countRows returns the number of rows in the file, or more than most.
func (g *guesser) countRows(most int) (count int) {
	g.scan(func(i int, _ *textio.Rows) bool { count = i + 1; return count <= most })
	return count
}
