// Package guess decides what a delimited file leaves open: its notation, its header, the
// columns of the ends and of the weight, and whether its rows are edges at all.
//
// Each question lists its candidate answers, with the odds that the file's evidence gives
// them. The likeliest is taken. Unless it is certain, a warning names the setting for the
// next one. What the rows may be is the table in readings.go.
package guess

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/cuttree/cuttree/internal/advice"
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
func choose[T comparable](notes *[]*advice.Problem, subject string, candidates ...candidate[T]) T {
	slices.SortStableFunc(candidates, func(a, b candidate[T]) int { return int(b.odds - a.odds) })
	best := candidates[0]
	if i := slices.IndexFunc(candidates, func(c candidate[T]) bool { return c.answer != best.answer }); i > 0 && candidates[i].odds > none && best.odds < certain {
		next := candidates[i]
		note := advice.On(errors.New(subject+" "+best.words), advice.Set("for "+next.words, next.option, next.value))
		if next.option == "" {
			note = advice.On(errors.New(subject + " " + best.words + ", but may be " + next.words))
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
	IsArray  bool // whether the rows are those of a binary array
}

// Layout says where a delimited file keeps what.
type Layout struct {
	Shape Shape
	// Rows are all unread. The first Skip of them are titles, counts or the header.
	Rows *textio.Rows
	Skip int
	// Sample holds the first rows after those.
	Sample []textio.Row
	Header []string
	Ends
	Weight int // -1 for none
	// Attributes is whether the weight's column holds a dictionary.
	Attributes bool
	Kind       int // a column that says "directed" or "undirected", or -1
	// Vertices is the number that a line of counts declares.
	Vertices            int
	Directed, Bipartite bool
	// WholeNumbers is whether 2 and 2.0 are one vertex.
	WholeNumbers bool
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
	notes   []*advice.Problem // that hold only for an edge list
}

// Delimited looks at the start of text, and leaves its warnings there.
func Delimited(text *textio.Reader, s Settings) (*Layout, error) {
	g := &guesser{Settings: s, text: text}
	if separatorOf := ownSeparators[cmp.Or(s.Shape, s.Expected)]; separatorOf != nil && s.Separator == 0 {
		g.Separator = separatorOf(g)
	}
	g.Dialect.Dictionaries = true
	g.Rows, g.all = Rows(text, g.Dialect)
	g.chooseNotation()
	g.remarks = textio.Remarks(text, g.Rows.Dialect)
	g.readRemarks()
	g.chooseHeader()
	if err := g.chooseEnds(); err != nil {
		return nil, err
	}
	if err := g.chooseShape(); err != nil {
		return nil, err
	}
	g.WholeNumbers = !g.data().hasFractions(g.Source, g.Target)
	if g.Layout.Shape != EdgeList {
		g.Skip, g.Sample = g.titles(), g.all[g.titles():]
		return &g.Layout, nil
	}
	g.doubtSides()
	err := g.chooseWeight()
	text.Notes = append(text.Notes, g.notes...)
	return &g.Layout, err
}

func (g *guesser) note(text string, remedies ...advice.Remedy) {
	g.notes = append(g.notes, advice.On(errors.New(text), remedies...))
}

func (g *guesser) data() table { return g.Sample }

// Name returns a column's name, or its number if it has none.
func (l *Layout) Name(column int) string {
	if column < len(l.Header) && l.Header[column] != "" {
		return l.Header[column]
	}
	return fmt.Sprint(column + 1)
}

// quoted is Name as a warning shows it.
func (l *Layout) quoted(column int) string {
	if column < len(l.Header) && l.Header[column] != "" {
		return fmt.Sprintf("%.40q", l.Header[column])
	}
	return l.Name(column)
}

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
