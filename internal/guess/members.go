package guess

// On a line of a hyperedge, some fields may be no vertices: a name, a row's number, a weight, or a whole list.

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/cuttree/cuttree/internal/literal"
	"github.com/cuttree/cuttree/internal/textio"
)

// fewestForEvidence is how many rows it takes to show that a column differs from the others.
const fewestForEvidence = 4

func (g *guesser) layOutMembers() (err error) {
	if err := g.doubtHeader(); err != nil {
		return err
	}
	if g.Layout.Weight, err = g.statedWeight(); err != nil {
		return err
	}
	if g.Settings.Weight == "" {
		g.Layout.Weight = slices.IndexFunc(g.Layout.Header, func(name string) bool { return weightRank(name) > 0 })
	}
	if g.Columns == nil {
		return g.guessMembers()
	}
	if g.Members, err = g.statedColumns(); err != nil {
		return err
	}
	if only := g.Members[0]; len(g.Members) == 1 && only.First == only.Last {
		g.Cell = g.data().listDialect(only.First)
	}
	return nil
}

// guessMembers takes all columns but an index, and refuses or doubts those that stand out.
func (g *guesser) guessMembers() error {
	first := 0
	for first < len(g.Layout.Header) && IsIndex(g.Layout.Header[first]) && g.data().isDistinct(first) {
		first++
	}
	g.Members = []textio.Span{{First: first, Last: textio.ToTheEnd}}
	data := g.vertices()
	if err := g.refuseNamesAndWeights(data); err != nil {
		return err
	}
	for j := first; j < min(data.widest(), maxColumns) && len(data) >= fewestForEvidence; j++ {
		if data.holdsLists(j) {
			return textio.Advise(fmt.Errorf("the cells of column %s look like lists", g.quoted(j)),
				textio.SetOption("if they hold the vertices", "Columns", g.Name(j)),
				textio.SetOption("if each is one vertex", "Columns", "1:"))
		}
	}
	g.doubtColumns(data, first)
	return nil
}

// vertices returns the sample with only the fields that are taken for vertices, each in its column.
func (g *guesser) vertices() (data table) {
	for _, row := range g.Sample {
		fields := make([]string, len(row.Fields))
		for j := range fields {
			if g.IsMember(j, len(fields)) {
				fields[j] = row.Fields[j]
			}
		}
		data = append(data, textio.Row{Line: row.Line, Fields: fields})
	}
	return data
}

func lastOf(row textio.Row) string { return row.At(len(row.Fields) - 1) }

func (g *guesser) refuseNamesAndWeights(data table) error {
	hasColon := func(row textio.Row) bool {
		return strings.HasSuffix(row.At(0), ":") || strings.Contains(row.At(0), ": ")
	}
	if g.listed || data.every(hasColon) {
		return textio.Advise(errors.New("each line begins with a name and a colon"),
			textio.SetOption("for the vertices after it", "Columns", "2:"))
	}
	endsInNumber := data.isText(0) && data.every(func(row textio.Row) bool { return len(row.Fields) > 2 && textio.IsNumber(lastOf(row)) })
	endsInFraction := !data.hasFractions(0, 0) && slices.ContainsFunc(data, func(row textio.Row) bool { return isFraction(lastOf(row)) })
	if endsInNumber || endsInFraction {
		return textio.Advise(errors.New("the lines end in what looks like a weight"),
			textio.SetOption("if they are edges with weights", "Format", "edgelist"),
			textio.SetOption("for hyperedges with weights", "Weight", "last"), textio.SetOption("if it is a vertex", "Columns", "1:"))
	}
	return nil
}

// doubtColumns warns of the first column that numbers the rows, or that shares no label with the others, though they share theirs.
func (g *guesser) doubtColumns(data table, first int) {
	if len(data) < fewestForEvidence {
		return
	}
	if CountsUp(data, first) && len(data) > fewestForEvidence {
		g.text.Warn(fmt.Errorf("column %s counts the rows, and is taken for vertices", g.quoted(first)),
			textio.SetOption("to leave it out", "Columns", fmt.Sprint(first+2, ":")))
		return
	}
	places := data.places()
	isShared := func(label string) bool { return places[label] == inSeveral }
	if !slices.ContainsFunc(data, func(row textio.Row) bool { return slices.ContainsFunc(row.Fields, isShared) }) {
		return
	}
	for j := first; j < min(data.widest(), maxColumns); j++ {
		if data.every(func(row textio.Row) bool { return row.At(j) != "" && !isShared(row.At(j)) }) {
			remedy := textio.SeeOption("Columns")
			if j == first {
				remedy = textio.SetOption("if it holds names", "Columns", fmt.Sprint(first+2, ":"))
			}
			g.text.Warn(fmt.Errorf("column %s is taken for vertices, but none of its labels is in another column", g.quoted(j)), remedy)
			return
		}
	}
}

const inSeveral = -1

// places returns the column of each label.
func (t table) places() map[string]int {
	places := map[string]int{}
	for _, row := range t {
		for j, label := range row.Fields {
			if place, seen := places[label]; seen && place != j {
				j = inSeveral
			}
			places[label] = j
		}
	}
	delete(places, "")
	return places
}

// listDialect returns that of the lists in a column's cells.
func (t table) listDialect(column int) *textio.Dialect {
	if t.most(func(row textio.Row) bool { _, bracketed := literal.Inside([]byte(row.At(column))); return bracketed }) {
		return &textio.Dialect{Notation: textio.SplitTuple}
	}
	best, most := byte(textio.Blanks), 0
	for _, separator := range []byte(separators) {
		if cells := t.count(func(row textio.Row) bool { return strings.IndexByte(row.At(column), separator) >= 0 }); cells > most {
			best, most = separator, cells
		}
	}
	return &textio.Dialect{Separator: best}
}

// holdsLists reports whether a column's cells have parts that recur, while the cells themselves hardly do. Names such as
// "Ann Lee" are like that too, but they have equally many parts, or fill other columns as well.
func (t table) holdsLists(column int) bool {
	dialect := t.listDialect(column)
	cells := textio.NewCells(*dialect)
	partsOf := func(row textio.Row, column int) []string {
		fields, _ := cells.Split([]byte(row.At(column)))
		return textio.Strings(fields)
	}
	for j := range min(t.widest(), maxColumns) {
		if t.most(func(row textio.Row) bool { return len(partsOf(row, j)) > 1 }) != (j == column) {
			return false
		}
	}
	var lists table
	parts := 0
	for _, row := range t {
		lists = append(lists, textio.Row{Fields: partsOf(row, column)})
		parts += len(lists[len(lists)-1].Fields)
	}
	shortest, longest := lists.widths()
	mayBeNames := shortest == longest && (dialect.Separator == textio.Blanks || dialect.Separator == ',' && longest == 2)
	return !mayBeNames && 4*len(lists.places()) <= 3*parts && 4*len(t.labels(column)) > 3*len(t)
}
