package main

import (
	"strings"

	"github.com/cuttree/cuttree/internal/guess"
	"github.com/cuttree/cuttree/internal/textio"
)

// eachPair reads all pairs before it prints, so that a bad line leaves no output.
func (a *answers) eachPair(text *textio.Reader) error {
	rows, sample := a.Rows(text, "")
	columns, hasHeader, err := guess.Pairs(&text.Notes, sample, a.Header, a.Ends, func(label string) bool {
		_, known := a.labels.Place(label)
		return known
	})
	if err != nil {
		return err
	}
	if hasHeader {
		rows.Next()
	}
	var ends []int
	for rows.Next() {
		row := rows.Keep()
		pair, err := a.terminals(row.At(columns.Source), row.At(columns.Target))
		switch {
		case err == nil:
			ends = append(ends, pair...)
		case row.At(0) != "" && row.At(0)[0] == '#': // no label, so a comment
		case len(row.Fields) < 2:
			return rows.Errorf("a pair is two labels, not %.60q; see --separator", rows.Text)
		case len(ends) == 0:
			return rows.Errorf("%w (if the line is a header, pass --header; --ends names other columns)", err)
		default:
			return rows.Errorf("%w", err)
		}
	}
	for i := 0; i < len(ends) && rows.Err() == nil; i += 2 {
		writeEdge(a.out, a.labels.Names[ends[i]], a.labels.Names[ends[i+1]], strings.Join(a.valueOf(ends[i], ends[i+1]), "\t"))
	}
	return rows.Err()
}
