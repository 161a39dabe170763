package guess

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/cuttree/cuttree/internal/advice"
	"github.com/cuttree/cuttree/internal/textio"
)

// Hyperedges returns the rows of a file whose every field is a vertex, after any header. It refuses rows
// that have something else in them.
func Hyperedges(text *textio.Reader, d textio.Dialect, header *bool) (*textio.Rows, error) {
	split := func(separator byte) (*textio.Rows, table) {
		d.Separator = separator
		return Rows(text, d)
	}
	several := func(row textio.Row) bool { return len(row.Fields) > 1 }
	given := d.Separator
	d.TabsOnly = true
	rows, sample := split(given)
	for _, separator := range []byte("\t;|,") { // lines of one vertex may be most
		if given != 0 || rows.Separator != textio.Blanks {
			break
		}
		other, otherSample := split(separator)
		if count := otherSample.count(several); 2*count >= max(sample.count(several), 1) && (separator != '\t' || !sample.every(isNumbers)) {
			rows, sample = other, otherSample
		} else if count > 0 && separator != '\t' {
			return nil, advice.On(fmt.Errorf("some lines have %q between their vertices, and more have blanks", separator), advice.See("Separator"))
		}
	}
	if len(sample) > 0 && sample.every(func(row textio.Row) bool { return strings.IndexAny(strings.Join(row.Fields, "")+"-", "([{]") == 0 }) {
		d.Notation = textio.SplitTuple
		rows, sample = split(',')
	}
	if header != nil && *header && rows.Next() {
		sample = sample[1:]
	}
	if len(sample) == 0 {
		return rows, nil
	}
	asEdges := advice.Set("if the lines are edges with weights", "Format", "edgelist")
	last := func(row textio.Row) string { return row.At(len(row.Fields) - 1) }
	switch first, rest := sample[0], sample[1:]; {
	case header == nil && !slices.ContainsFunc(first.Fields, textio.IsNumber) && rest.every(isNumbers):
		return nil, advice.On(errors.New("the first line has words, and the others numbers"), advice.Set("if it is a header", "Header", "true"), advice.Set("if it is a hyperedge", "Header", "false"))
	case sample.every(func(row textio.Row) bool {
		return strings.HasSuffix(row.At(0), ":") || strings.Contains(row.At(0), ": ")
	}):
		return nil, errors.New("each line begins with a name and a colon; a hyperedge's line has only its vertices")
	case sample.every(func(row textio.Row) bool { return len(row.Fields) > 2 && textio.IsNumber(last(row)) }) && sample.isText(0),
		slices.ContainsFunc(sample, func(row textio.Row) bool { return isFraction(last(row)) }) && !sample.hasFractions(0, 0):
		return nil, advice.On(errors.New("the lines end in what looks like a weight, but a hyperedge's line has only its vertices; hMETIS and HIF have weights"), asEdges)
	}
	return rows, nil
}

func isNumbers(row textio.Row) bool {
	return !slices.ContainsFunc(row.Fields, func(field string) bool { return field != "" && !textio.IsNumber(field) })
}
