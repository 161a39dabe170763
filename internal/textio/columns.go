package textio

import (
	"math"
	"slices"
	"strings"
)

// Column returns the index of a column given by its name, in any letter case, or
// by its number from 1. It returns -1 for anything else.
func Column(names []string, name string) int {
	if j := slices.Index(names, name); j >= 0 {
		return j
	}
	if j := slices.IndexFunc(names, func(n string) bool { return strings.EqualFold(n, name) }); j >= 0 {
		return j
	}
	if number, ok := Natural(name); ok {
		return number - 1
	}
	return -1
}

// ToTheEnd is the last column of a span that has no end.
const ToTheEnd = math.MaxInt

// Span is a range of columns, with both its ends.
type Span struct{ First, Last int }

// Has reports whether a column is in s.
func (s Span) Has(column int) bool { return s.First <= column && column <= s.Last }

// SpanOf reads one [Column], or a range written FIRST:LAST, FIRST-LAST or FIRST..LAST, whose LAST may be left out.
// The columns that it names must be below width.
func SpanOf(names []string, width int, item string) (_ Span, ok bool) {
	item = strings.TrimSpace(item)
	if j := Column(names, item); j >= 0 && j < width {
		return Span{j, j}, true
	}
	for i := range item {
		for _, mark := range []string{":", "-", ".."} {
			after, isRange := strings.CutPrefix(item[i:], mark)
			if !isRange {
				continue
			}
			first, last := Column(names, item[:i]), Column(names, after)
			switch {
			case first < 0 || first >= width:
			case after == "":
				return Span{first, ToTheEnd}, true
			case last >= 0 && last < width:
				return Span{first, last}, first <= last
			}
		}
	}
	return Span{}, false
}
