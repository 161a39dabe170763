package textio

import (
	"bytes"
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// sampleRows is how many rows decide a file's dialect and columns.
const sampleRows = 1000

// Row is a kept copy of a row.
type Row struct {
	Line   int
	Fields []string
}

// At returns field i, or "" if there is none.
func (r Row) At(i int) string {
	if i < 0 || i >= len(r.Fields) {
		return ""
	}
	return r.Fields[i]
}

// Keep copies the current row.
func (r *Rows) Keep() Row {
	row := Row{r.Line, make([]string, len(r.Fields))}
	for i, field := range r.Fields {
		row.Fields[i] = string(field)
	}
	return row
}

// Delimited returns the rows of r, which must be unread, and a copy of the first ones.
func Delimited(r *Reader, d Dialect) (rows *Rows, sample []Row) {
	if d.Dictionaries = d.Dictionaries && hasDictionaries(r, d); d.Separator == 0 {
		d.Separator = detectSeparator(r, d)
	}
	return &Rows{Reader: r, Dialect: d}, sampleOf(r, d, d.Separator)
}

// Remarks returns the comments above the first row, split as rows would be.
func (r *Rows) Remarks() (remarks []Row) {
	head, _ := r.Head()
	rows, remark := Rows{Reader: head, Dialect: r.Dialect}, Rows{Reader: newReader(bytes.NewReader(nil)), Dialect: r.Dialect}
	rows.OnComment = func() {
		separators := []byte{r.Separator}
		if r.Separator == Blanks && bytes.Contains(bytes.TrimSpace(head.Text), []byte("\t")) {
			separators = []byte{'\t', Blanks} // above numbers, names may still hold spaces
		}
		for _, remark.Separator = range separators {
			if remark.Line = head.Line; remark.split(bytes.TrimLeft(head.Text, r.Comments+" \t")) == nil && len(remark.Fields) > 0 {
				remarks = append(remarks, remark.Keep())
			}
		}
	}
	rows.Next()
	return remarks
}

func sampleOf(r *Reader, d Dialect, separator byte) (sample []Row) {
	head, _ := r.Head()
	d.Separator = separator
	for rows := (Rows{Reader: head, Dialect: d}); len(sample) < sampleRows && rows.Next(); {
		sample = append(sample, rows.Keep())
	}
	return sample
}

// declaredSeparator reads the line "sep=;" that spreadsheets write.
func declaredSeparator(line []byte) byte {
	if len(line) == 5 && bytes.EqualFold(line[:4], []byte("sep=")) {
		return line[4]
	}
	return 0
}

var endsInDictionary = regexp.MustCompile(`[\s,;|]\{(['"].*)?\}\s*$`)

// hasDictionaries reports whether rows end in attributes as networkx writes them.
func hasDictionaries(r *Reader, d Dialect) bool {
	head, _ := r.Head()
	rows := Rows{Reader: head, Dialect: Dialect{Comments: d.Comments}}
	for head.Next() {
		if len(bytes.TrimSpace(head.Text)) > 0 && !rows.isComment() {
			return endsInDictionary.Match(head.Text)
		}
	}
	return false
}

// detectSeparator returns the first candidate that splits most rows, unless the
// rows make more sense split at blanks or at a later one.
func detectSeparator(r *Reader, d Dialect) byte {
	if head, _ := r.Head(); head.Next() && declaredSeparator(head.Text) != 0 {
		return declaredSeparator(head.Text)
	}
	words := sampleOf(r, d, Blanks)
	best, bestRows, bestSample := byte(Blanks), 0, []Row(nil)
	for _, separator := range []byte("\t;|,") {
		if !bytes.Contains(r.head, []byte{separator}) {
			continue
		}
		sample := sampleOf(r, d, separator)
		split := count(sample, func(row Row) bool {
			return len(row.Fields) > 1 && !(d.Dictionaries && strings.Contains(row.At(0), "{"))
		})
		if 2*split < len(sample) || 2*split < len(words) || blanksFitBetter(separator, sample, words) {
			continue
		}
		if bestSample == nil || 10*bestRows < 9*len(bestSample) && split > bestRows || isInsideFields(best, bestSample, sample) {
			if bestSample != nil && bestRows == len(bestSample) && !most(bestSample, hasLoneQuote) {
				r.Warn(fmt.Errorf("%q is taken for the separator", separator), Remedy{Case: fmt.Sprintf("if it is %q", best), Option: "Separator"})
			}
			best, bestRows, bestSample = separator, split, sample
		}
	}
	return best
}

func hasLoneQuote(row Row) bool {
	return slices.ContainsFunc(row.Fields, func(field string) bool { return strings.Count(field, `"`)%2 == 1 })
}

// isInsideFields reports whether a separator only occurs within the fields of another
// split, as in a column of tags: it cuts quotes in two, or misses the header, or comes
// after whole edges.
func isInsideFields(separator byte, split, other []Row) bool {
	width := UsualWidth(other)
	if width < 3 || slices.ContainsFunc(other, func(row Row) bool { return len(row.Fields) > width }) {
		return false
	}
	return most(split, hasLoneQuote) && !most(other, hasLoneQuote) ||
		len(split[0].Fields) == 1 && len(other[0].Fields) == width ||
		separator != '\t' && most(other, func(row Row) bool {
			return slices.IndexFunc(row.Fields, func(field string) bool { return strings.IndexByte(field, separator) >= 0 }) == width-1
		})
}

var commaOutsideNumber = regexp.MustCompile(`(^|\D),|,(\D|$)`)

func blanksFitBetter(separator byte, sample, words []Row) bool {
	every := func(row Row, holds func(string) bool) bool {
		return !slices.ContainsFunc(row.Fields, func(field string) bool { return !holds(field) })
	}
	switch separator {
	case '\t': // numbers with both tabs and spaces between them, or indented
		hasGap := func(row Row) bool {
			return slices.Contains(row.Fields[slices.IndexFunc(row.Fields, func(f string) bool { return f != "" }):], "")
		}
		hasGroupedWeight := func(row Row) bool {
			return len(row.Fields) > 2 && !strings.Contains(row.At(0)+row.At(1), " ") && strings.Contains(row.At(2), " ")
		}
		emptyCorner := len(sample) > 1 && sample[0].At(0) == "" && sample[1].At(0) != "" && len(sample[0].Fields) == len(sample[1].Fields)
		return !emptyCorner && most(words, func(row Row) bool { return every(row, IsNumber) }) && !slices.ContainsFunc(sample, hasGap) &&
			!slices.ContainsFunc(sample, hasGroupedWeight) && (len(sample[0].Fields) == len(words[0].Fields) || every(words[0], IsNumber))
	case ',': // decimal commas
		return most(words, func(row Row) bool {
			return len(row.Fields) > 2 && every(row, func(field string) bool {
				return !commaOutsideNumber.MatchString(field) && (!strings.Contains(field, ",") || IsNumber(field))
			})
		})
	}
	return false
}

func count(rows []Row, holds func(Row) bool) (n int) {
	for _, row := range rows {
		if holds(row) {
			n++
		}
	}
	return n
}

func most(rows []Row, holds func(Row) bool) bool { return 2*count(rows, holds) > len(rows) }

// UsualWidth returns the commonest number of fields, the larger on a tie.
func UsualWidth(rows []Row) (usual int) {
	seen := map[int]int{}
	for _, row := range rows {
		width := len(row.Fields)
		if seen[width]++; seen[width] > seen[usual] || seen[width] == seen[usual] && width > usual {
			usual = width
		}
	}
	return usual
}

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
