package guess

import (
	"bytes"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/cuttree/cuttree/internal/textio"
)

// separators are the candidates, in falling order of fit.
const separators = "\t;|,"

// Rows returns the rows of text, which must be unread, and a sample of them. It finds the separator if the dialect has
// none, and clears Dictionaries unless the first row ends in one.
func Rows(text *textio.Reader, d textio.Dialect) (rows *textio.Rows, sample []textio.Row) {
	d.Dictionaries = d.Dictionaries && hasDictionaries(text, d)
	if d.Separator == 0 {
		d.Separator = detectSeparator(text, d)
	}
	return textio.NewRows(text, d), textio.Sample(text, d)
}

func sampleAt(text *textio.Reader, d textio.Dialect, separator byte) table {
	d.Separator = separator
	return textio.Sample(text, d)
}

// wholeLine is the notation in which a line is one field.
func wholeLine(fields [][]byte, text []byte) (row [][]byte, rest []byte, err error) {
	if text = bytes.TrimSpace(text); len(text) > 0 {
		fields = append(fields, text)
	}
	return fields, nil, nil
}

var endsInDictionary = regexp.MustCompile(`[\s,;|]\{(['"].*)?\}\s*$`)

// hasDictionaries reports whether rows end in attributes as networkx writes them.
func hasDictionaries(text *textio.Reader, d textio.Dialect) bool {
	lines := textio.PreviewRows(text, textio.Dialect{Comments: d.Comments, Notation: wholeLine})
	return lines.Next() && bytes.HasSuffix(lines.Fields[0], []byte("}")) && endsInDictionary.Match(lines.Text)
}

// occurs reports whether a byte is in the first MiB of the file, or in its first row.
func occurs(text *textio.Reader, d textio.Dialect, c byte) bool {
	if bytes.IndexByte(text.Start(), c) >= 0 {
		return true
	}
	lines := textio.PreviewRows(text, textio.Dialect{Comments: d.Comments, Notation: wholeLine})
	return lines.Next() && bytes.IndexByte(lines.Text, c) >= 0
}

// detectSeparator returns the first candidate that splits most rows, unless the
// rows make more sense split at blanks or at a later one.
func detectSeparator(text *textio.Reader, d textio.Dialect) byte {
	if head, _ := text.Head(); head.Next() && textio.DeclaredSeparator(head.Text) != 0 {
		return textio.DeclaredSeparator(head.Text)
	}
	words := sampleAt(text, d, textio.Blanks)
	best, bestRows, bestSample := byte(textio.Blanks), 0, table(nil)
	for _, separator := range []byte(separators) {
		if !occurs(text, d, separator) {
			continue
		}
		sample := sampleAt(text, d, separator)
		split := sample.count(func(row textio.Row) bool {
			return len(row.Fields) > 1 && !(d.Dictionaries && strings.Contains(row.At(0), "{"))
		})
		if 2*split < len(sample) || 2*split < len(words) || blanksFitBetter(separator, sample, words) {
			continue
		}
		if bestSample == nil || 10*bestRows < 9*len(bestSample) && split > bestRows || isInsideFields(best, bestSample, sample) {
			if bestSample != nil && bestRows == len(bestSample) && !bestSample.most(hasLoneQuote) {
				text.Warn(fmt.Errorf("%q is taken for the separator", separator),
					textio.SetOption(fmt.Sprintf("if it is %q", best), "Separator", ""))
			}
			best, bestRows, bestSample = separator, split, sample
		}
	}
	return best
}

func hasLoneQuote(row textio.Row) bool {
	return slices.ContainsFunc(row.Fields, func(field string) bool { return strings.Count(field, `"`)%2 == 1 })
}

// isInsideFields reports whether a separator only occurs within the fields of another
// split, as in a column of tags: it cuts quotes in two, or misses the header, or comes
// after whole edges.
func isInsideFields(separator byte, split, other table) bool {
	width := textio.UsualWidth(other)
	if width < 3 || slices.ContainsFunc(other, func(row textio.Row) bool { return len(row.Fields) > width }) {
		return false
	}
	return split.most(hasLoneQuote) && !other.most(hasLoneQuote) ||
		len(split[0].Fields) == 1 && len(other[0].Fields) == width ||
		separator != '\t' && other.most(func(row textio.Row) bool {
			return slices.IndexFunc(row.Fields, func(field string) bool { return strings.IndexByte(field, separator) >= 0 }) == width-1
		})
}

var commaOutsideNumber = regexp.MustCompile(`(^|\D),|,(\D|$)`)

func blanksFitBetter(separator byte, sample, words table) bool {
	every := func(row textio.Row, holds func(string) bool) bool {
		return !slices.ContainsFunc(row.Fields, func(field string) bool { return !holds(field) })
	}
	switch separator {
	case '\t': // numbers with both tabs and spaces between them, or indented
		hasGap := func(row textio.Row) bool {
			return slices.Contains(row.Fields[slices.IndexFunc(row.Fields, func(f string) bool { return f != "" }):], "")
		}
		hasGroupedWeight := func(row textio.Row) bool {
			return len(row.Fields) > 2 && !strings.Contains(row.At(0)+row.At(1), " ") && strings.Contains(row.At(2), " ")
		}
		emptyCorner := len(sample) > 1 && sample[0].At(0) == "" && sample[1].At(0) != "" && len(sample[0].Fields) == len(sample[1].Fields)
		return !emptyCorner && words.most(func(row textio.Row) bool { return every(row, textio.IsNumber) }) && !slices.ContainsFunc(sample, hasGap) &&
			!slices.ContainsFunc(sample, hasGroupedWeight) && (len(sample[0].Fields) == len(words[0].Fields) || every(words[0], textio.IsNumber))
	case ',': // decimal commas
		return words.most(func(row textio.Row) bool {
			return len(row.Fields) > 2 && every(row, func(field string) bool {
				return !commaOutsideNumber.MatchString(field) && (!strings.Contains(field, ",") || textio.IsNumber(field))
			})
		})
	}
	return false
}
