package guess

// Delimited rows may describe a hypergraph. This file finds their dialect, their header and their shape.

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/cuttree/cuttree/internal/textio"
)

// hypergraphReadings stand in for [readings] where a hypergraph is wanted.
var hypergraphReadings = []reading{
	markdown,
	{"an incidence matrix with a row for each vertex", IncidenceMatrix, format("incidence-matrix"), "",
		(*guesser).zeroOneOdds, "entries that are all 0 or 1", nil, ""},
	{"an incidence matrix with a row for each hyperedge", OneHot, format("one-hot"), "",
		(*guesser).zeroOneOdds, "the same", nil, ""},
	{"an adjacency matrix", 0, format("matrix"), "",
		(*guesser).squareOdds, "as for a graph, and a row that repeats a number", nil, ""},
	{"pairs of a hyperedge and a vertex", Incidences, format("incidences"), "",
		(*guesser).incidenceOdds, "a header such as edge and node; two columns that both repeat their labels", nil, ""},
	{"the vertices of a hyperedge on each line", Hyperedges, format("hyperedges"), "",
		func(*guesser) odds { return usual }, "nothing speaks for another", nil, ""},
}

func (g *guesser) squareOdds() odds {
	return likely.when(slices.ContainsFunc(g.all, repeatsALabel) && g.measureMatrix().odds >= likely)
}

// wantsHypergraph leaves a file to be a graph if the user, its name or its header speaks of edges.
func (g *guesser) wantsHypergraph() bool {
	s := g.Settings
	switch {
	case s.Shape != 0:
		return s.Shape.IsHypergraph()
	case s.Expected.IsHypergraph() || s.Columns != nil:
		return true
	case !s.Hypercut || s.Expected > EdgeList || s.Ends[0] != "" || s.Weight != "" && !Unweighted(s.Weight) || s.Bipartite:
		return false
	}
	_, sample := Rows(g.text.Preview(), g.Dialect)
	if len(sample) == 0 || g.deniesHeader() || !namesEnds(sample[0].Fields) {
		return true
	}
	g.text.Warn(errors.New("the header names two ends, so the file is read as a list of edges"),
		textio.SetOption("for a hyperedge on each line", "Format", "hyperedges"))
	return false
}

func (g *guesser) layOutHypergraph() error {
	if err := g.splitHyperedges(); err != nil {
		return err
	}
	if g.Settings.Shape == 0 && g.Expected.IsHypergraph() {
		g.Settings.Shape = g.Expected
	}
	if g.Settings.Shape == 0 && g.Columns != nil {
		g.Settings.Shape = Hyperedges
	}
	g.WholeNumbers = true
	g.Layout.Weight = NoColumn
	g.Names = NoColumn
	g.start = firstLines(g.text)
	g.chooseHypergraphHeader()
	if err := g.chooseShape(hypergraphReadings); err != nil {
		return err
	}
	switch g.Layout.Shape {
	case Incidences:
		return g.layOutIncidences()
	case IncidenceMatrix, OneHot:
		return g.layOutIncidenceMatrix()
	}
	return g.layOutMembers()
}

// splitHyperedges allows for lines of one vertex, which may be most.
func (g *guesser) splitHyperedges() error {
	d := g.Dialect
	d.TabsOnly = true
	g.Rows, g.all = Rows(g.text, d)
	isSplit := func(row textio.Row) bool { return len(row.Fields) > 1 }
	for _, separator := range []byte(separators) {
		if d.Separator != 0 || g.Rows.Separator != textio.Blanks {
			break
		}
		other := sampleAt(g.text, d, separator)
		split := other.count(isSplit)
		if 2*split >= max(g.all.count(isSplit), 1) && (separator != '\t' || !g.all.every(isNumbers)) {
			g.Rows.Separator = separator
			g.all = other
		} else if split > 0 && separator != '\t' {
			return textio.Advise(fmt.Errorf("some lines have %q between their vertices, and more have blanks", separator),
				textio.SeeOption("Separator"))
		}
	}
	switch {
	case g.all.every(opensBracket):
		g.Rows.Notation = textio.SplitTuple
	case d.Separator == 0 && g.sampleIn(startOfLine).every(func(line textio.Row) bool { return listHead.MatchString(line.At(0)) }):
		g.Rows.Notation = textio.SplitList
		g.listed = true
	default:
		return nil
	}
	g.Rows.Separator = ','
	g.all = g.sampleIn(g.Rows.Notation)
	return nil
}

func opensBracket(row textio.Row) bool {
	return strings.IndexAny(strings.Join(row.Fields, ""), "([{]") == 0
}

// chooseHypergraphHeader takes a row for a header only if that is certain. Nearly any row could be a hyperedge.
func (g *guesser) chooseHypergraphHeader() {
	g.Sample = g.all
	if len(g.all) == 0 || g.deniesHeader() {
		return
	}
	at := slices.IndexFunc(g.all[:min(len(g.all), maxPreamble)], func(row textio.Row) bool { return g.flagsName(row.Fields) })
	switch {
	case at >= 0:
		g.takeHeader(at)
	case g.isSurelyHeader(g.loneWords()):
		g.takeHeader(g.loneWords())
	case g.Settings.Header != nil:
		g.takeHeader(0)
	}
}

// loneWords returns how many rows at the start have one field and share it with no later one, as titles do.
func (g *guesser) loneWords() (rows int) {
	for rows < min(len(g.all)-1, maxPreamble) && len(g.all[rows].Fields) == 1 && isStranger(g.all[rows], g.all[rows+1:]) {
		rows++
	}
	return rows
}

// takeHeader takes the rows above it for titles.
func (g *guesser) takeHeader(at int) {
	for _, title := range g.all[:at] {
		g.text.Notef("line %d is taken for a title and skipped", title.Line)
	}
	g.Layout.Header = g.all[at].Fields
	g.Skip = at + 1
	g.Sample = g.all[g.Skip:]
}

func (g *guesser) isSurelyHeader(at int) bool {
	first, rest := g.all[at], g.all[at+1:]
	if _, named := namedIncidences(first.Fields); named {
		return g.Settings.Shape != Hyperedges && isStranger(first, rest)
	}
	isAboveIndex := first.At(0) == "" && rest.every(func(row textio.Row) bool { return row.At(0) != "" })
	return isAboveIndex && rest.isDistinct(0)
}

// doubtHeader looks at a first row that nobody has called a header or a hyperedge.
func (g *guesser) doubtHeader() error {
	if g.Settings.Header != nil || g.hasHeader() || len(g.all) == 0 {
		return nil
	}
	first, rest := g.all[0], g.all[1:]
	if !slices.ContainsFunc(first.Fields, textio.IsNumber) && rest.every(isNumbers) {
		return textio.Advise(errors.New("the first line has words, and the others numbers"),
			textio.SetOption("if it is a header", "Header", "true"), textio.SetOption("if it is a hyperedge", "Header", "false"))
	}
	isCounting := first.At(0) == strconv.Itoa(0) && CountsUp(columnOf(first.Fields), 0)
	if isCounting && len(first.Fields) == rest.widest() && g.Rows.Notation == nil && g.Rows.Separator != textio.Blanks {
		g.text.Warn(fmt.Errorf("line %d counts the columns, and is taken for data", first.Line),
			textio.SetOption("for a header", "Header", "true"))
	}
	return nil
}

func isNumbers(row textio.Row) bool {
	return !slices.ContainsFunc(row.Fields, func(field string) bool { return field != "" && !textio.IsNumber(field) })
}

// statedColumns returns those that the user has listed.
func (g *guesser) statedColumns() (spans []textio.Span, _ error) {
	header := g.Layout.Header
	width := max(g.data().widest(), len(header))
	for _, item := range g.Columns {
		span, ok := textio.SpanOf(header, g.mostColumns(), item)
		if !ok || span.First >= width {
			return nil, textio.Advise(fmt.Errorf("there is no column or range %q; %s", item, describe(header, width)),
				textio.SeeOption("Columns"))
		}
		spans = append(spans, span)
	}
	return spans, nil
}

// mostColumns allows for wider rows than those of the sample, unless a header limits them.
func (g *guesser) mostColumns() int {
	if g.hasHeader() {
		return max(g.data().widest(), len(g.Layout.Header))
	}
	return textio.MaxFields
}

// statedWeight returns the column that the user has named, or NoColumn.
func (g *guesser) statedWeight() (int, error) {
	header, wanted := g.Layout.Header, g.Settings.Weight
	width := max(g.data().widest(), len(header))
	switch column := textio.Column(header, wanted); {
	case wanted == "" || Unweighted(wanted):
		return NoColumn, nil
	case column >= 0 && column < width:
		return column, nil
	case strings.EqualFold(wanted, "last"):
		return LastColumn, nil
	}
	return 0, textio.Advise(fmt.Errorf("the weight %s names no column; %s", wanted, describe(header, width)), textio.SeeOption("Weight"))
}
