package treeio

import (
	"bufio"
	"bytes"
	"errors"
	"regexp"
	"strings"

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

func (f *File) writeRows(w *bufio.Writer, separator byte, guard func(string) string) {
	for _, e := range f.Edges {
		for _, end := range [...]int{e.U, e.V} {
			w.WriteString(textio.Quote(guard(f.Labels[end]), separator))
			w.WriteByte(separator)
		}
		w.WriteString(string(e.Weight))
		w.WriteByte('\n')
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
	rows, sample := textio.Delimited(text, dialect)
	for _, row := range sample {
		rows.Learn(row.At(2))
	}
	f, places, hasHeader := new(File), map[string]int{}, false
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
		weight, err := weightOfRow(rows)
		switch {
		case err != nil:
			return nil, err
		case weight.valid() && len(rows.Fields[0]) > 0 && len(rows.Fields[1]) > 0:
			f.Edges = append(f.Edges, Edge{place(rows.Fields[0]), place(rows.Fields[1]), weight})
		case len(f.Edges) == 0 && rows.Is(2, "weight"):
			hasHeader = true
		case !bytes.HasPrefix(rows.Fields[0], []byte("#")): // a label may begin like a comment
			return nil, rows.Errorf("an edge of a tree is two labels and a weight, not %.60q", rows.Text)
		}
	}
	return f, rows.Err()
}

// weightOfRow returns an invalid weight if the row is no edge.
func weightOfRow(rows *textio.Rows) (Weight, error) {
	if len(rows.Fields) != 3 {
		return "", nil
	}
	text := string(rows.Fields[2])
	if w := Weight(text); w.valid() && rows.Decimal != ',' && rows.Separator != ';' {
		return w, nil
	}
	text, err := rows.Number(text)
	if err != nil {
		return "", rows.Errorf("%w", err)
	}
	return respell(text), nil
}
