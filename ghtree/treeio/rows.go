package treeio

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"regexp"
	"slices"
	"strings"

	"github.com/cuttree/cuttree/internal/guess"
	"github.com/cuttree/cuttree/internal/textio"
)

func (f *File) writeTSV(w *bufio.Writer) error {
	f.writeRows(w, '\t', func(label string) string { return label })
	return nil
}

func (f *File) writeCSV(w *bufio.Writer) error {
	w.WriteString("source,target,weight\n")
	f.writeRows(w, ',', func(label string) string {
		if isFormula(label) {
			return "'" + label
		}
		return label
	})
	return nil
}

const atLeast = ">="

func (f *File) writeRows(w *bufio.Writer, separator byte, guard func(string) string) {
	for _, e := range f.Edges {
		if e.Weight == f.Below {
			e.Weight = atLeast + e.Weight
		}
		textio.WriteEdge(w, separator, guard(f.Labels[e.U]), guard(f.Labels[e.V]), string(e.Weight))
	}
}

// isFormula reports whether a spreadsheet would run a label, or would once the
// apostrophes before it are gone. One more apostrophe can therefore be undone.
func isFormula(label string) bool {
	label = strings.TrimLeft(label, "'")
	return label != "" && strings.ContainsAny(label[:1], "=+-@\t\r") && !jsonNumber.MatchString(label)
}

var otherFormat = regexp.MustCompile(`(?i)^\s*(<\?xml|<!doctype|<graphml|(strict )?(di)?graph\b.*\{)`)

func readRows(text *textio.Reader) (*File, error) {
	var dialect textio.Dialect
	if head, _ := text.Head(); head.Next() {
		if bytes.Count(head.Text, []byte{'\t'}) == 2 && !bytes.HasPrefix(head.Text, []byte{'\t'}) {
			dialect.Separator = '\t'
		} else if otherFormat.Match(head.Text) {
			return nil, errors.New("a tree is read from JSON, TSV or CSV; write it in one of those")
		}
	}
	rows, sample := guess.Rows(text, dialect)
	header, columns := headerOf(sample)
	for _, row := range sample {
		if row.Line > header.Line {
			rows.Learn(row.At(columns[2]))
		}
	}
	f, places, hasHeader := new(File), map[string]int{}, header.Line > 0
	place := func(field []byte) int {
		if hasHeader && bytes.HasPrefix(field, []byte("'")) && isFormula(string(field)) {
			field = field[1:]
		}
		if _, known := places[string(field)]; !known {
			f.Labels = append(f.Labels, string(field))
			places[f.Labels[len(places)]] = len(f.Labels) - 1
		}
		return places[string(field)]
	}
	for rows.Next() {
		if rows.Line <= header.Line {
			continue
		}
		isBound := false
		if columns[2] < len(rows.Fields) {
			rows.Fields[columns[2]], isBound = bytes.CutPrefix(rows.Fields[columns[2]], []byte(atLeast))
		}
		weight, err := weightOfRow(rows, columns, max(len(header.Fields), 3))
		if isBound {
			f.Below = cmp.Or(f.Below, weight)
		}
		switch {
		case err != nil:
			return nil, err
		case isBound && weight != f.Below:
			return nil, rows.Errorf("the weights after %s differ", atLeast)
		case weight.valid() && len(rows.Fields[columns[0]]) > 0 && len(rows.Fields[columns[1]]) > 0:
			f.Edges = append(f.Edges, Edge{place(rows.Fields[columns[0]]), place(rows.Fields[columns[1]]), weight})
		case !bytes.HasPrefix(rows.Fields[0], []byte("#")): // a label may begin like a comment
			return nil, rows.Errorf("an edge of a tree is two labels and a weight, not %.60q", rows.Text)
		}
	}
	return f, rows.Err()
}

// headerOf finds a header above the first edge, and in it the columns of the ends and the
// weight. A spreadsheet or a data frame may have added a title, or added or moved columns.
func headerOf(sample []textio.Row) (header textio.Row, columns [3]int) {
	for i, row := range sample {
		if weight := textio.Column(row.Fields, "weight"); weight >= 0 && len(row.Fields) > 2 && !slices.ContainsFunc(row.Fields, textio.IsNumber) {
			if textio.UsualWidth(sample[i+1:]) == len(row.Fields)+1 { // R's row names
				row.Fields, weight = slices.Insert(row.Fields, 0, ""), weight+1
			}
			ends, found := guess.NamedEnds(row.Fields)
			if !found {
				ends = guess.AfterIndex(row.Fields)
			}
			if weight != ends.Source && weight != ends.Target {
				return row, [3]int{ends.Source, ends.Target, weight}
			}
		}
		if len(row.Fields) == 3 && textio.IsNumber(row.At(2)) {
			break
		}
	}
	return header, [3]int{0, 1, 2}
}

// weightOfRow returns an invalid weight if the row is no edge.
func weightOfRow(rows *textio.Rows, columns [3]int, width int) (Weight, error) {
	if len(rows.Fields) > width || len(rows.Fields) <= slices.Max(columns[:]) {
		return "", nil
	}
	text := string(rows.Fields[columns[2]])
	if w := Weight(text); w.valid() && rows.Decimal != ',' && rows.Separator != ';' {
		return w, nil
	}
	text, err := rows.Number(text)
	if err != nil {
		return "", rows.Errorf("%w", err)
	}
	return respell(text), nil
}
