package textio_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/cuttree/cuttree/internal/testkit"
	"github.com/cuttree/cuttree/internal/textio"
)

func open(t *testing.T, text string) *textio.Reader {
	r, err := textio.Open(strings.NewReader(text), "")
	testkit.OK(t, err)
	return r
}

func rowsOf(r *textio.Reader, d textio.Dialect) (all [][]string, err error) {
	rows := textio.NewRows(r, d)
	for rows.Next() {
		all = append(all, rows.Keep().Fields)
	}
	return all, rows.Err()
}

var (
	blanks = textio.Dialect{Separator: textio.Blanks, Comments: "#/"}
	commas = textio.Dialect{Separator: ','}
)

func TestRowsOfAStatedDialect(t *testing.T) {
	for _, c := range []struct {
		dialect    textio.Dialect
		text, want string
	}{
		{blanks, " 1  2\t3 \n\n# no\n// no\n/ 4", `[["1" "2" "3"] ["/" "4"]]`},
		{blanks, "1,2 \"a b\"\r#N/A x\r\r\n", `[["1,2" "a b"] ["#N/A" "x"]]`},
		{commas, "sep=,\n a , b c ,,\n,\"x\"\"y\" ,#", `[["a" "b c"] ["" "x\"y" "#"]]`},
		{commas, "\"a\nb\",\"c\rd\",\"e\r\nf\"\n", `[["a\nb" "c\rd" "e\r\nf"]]`},
		{commas, "\"a\r\nb\",\"c\rd\",\"e\nf\"\r\n", `[["a\nb" "c\rd" "e\nf"]]`},
		{commas, "x\r\"a\rb\"", `[["x"] ["a\nb"]]`},
		{textio.Dialect{Separator: '\t', Comments: "#"}, "a b\tc\nd e 2", `[["a b" "c"] ["d" "e" "2"]]`},
		{textio.Dialect{Separator: '\t', Comments: "#", TabsOnly: true}, "d e 2", `[["d e 2"]]`},
		{textio.Dialect{Separator: ',', Dictionaries: true}, "a,b,{'x': 1, 'y': 2}", `[["a" "b" "{'x': 1, 'y': 2}"]]`},
		{textio.Dialect{Notation: textio.SplitTuple}, "[(1, 'a b'), (2, 3)]", `[["1" "a b"] ["2" "3"]]`},
		{textio.Dialect{Notation: textio.SplitList}, "a: [b, c]", `[["a" "b" "c"]]`},
		{textio.Dialect{Notation: (&textio.Arrows{Marks: textio.Arrow}).Split}, "a <- b: 2", `[["b" "a" "2"]]`},
	} {
		rows, err := rowsOf(open(t, c.text), c.dialect)
		testkit.OK(t, err)
		testkit.Equal(t, c.text, fmt.Sprintf("%q", rows), c.want)
	}
}

func TestQuotedFieldsReadBack(t *testing.T) {
	fields := []string{"a\rb", "\r", "a\r\nb\n", "\r\r\n", " a", `"`, "a,\tb", "\ufeff"}
	for _, separator := range []byte{',', '\t'} {
		quoted := make([]string, len(fields))
		for i, field := range fields {
			quoted[i] = textio.Quote(field, separator)
		}
		rows, err := rowsOf(open(t, strings.Join(quoted, string(separator))+"\n"), textio.Dialect{Separator: separator})
		testkit.OK(t, err)
		testkit.Equal(t, "fields", rows, [][]string{fields})
	}
}

func TestSkippedLinesKeepTheirNumbers(t *testing.T) {
	r := open(t, "\"open\n\nx\n\"a")
	r.SkipLines = 2
	testkit.Equal(t, "sample", textio.Sample(r, commas), []textio.Row{{Line: 3, Fields: []string{"x"}}})
	_, err := rowsOf(r, commas)
	testkit.Fails(t, err, "line 4: a quote is never closed")
}

func TestASampleHasWholeRowsPastLongLines(t *testing.T) {
	long := strings.Repeat("x", 3<<19)
	r := open(t, "#"+long+"\n"+long+" b\n"+strings.Repeat("1 ", 2*textio.SampledFields)+"\nc d e\n")
	var widths []int
	for _, row := range textio.Sample(r, blanks) {
		widths = append(widths, len(row.Fields))
	}
	testkit.Equal(t, "widths in the sample", widths, []int{2, textio.SampledFields, 3})
	rows, err := rowsOf(r, blanks)
	testkit.OK(t, err)
	testkit.Equal(t, "width of the long row", len(rows[1]), 2*textio.SampledFields)
}

func TestTooManyFieldsAreRefusedBeforeTheyTakeMemory(t *testing.T) {
	for separator, dialect := range map[string]textio.Dialect{" ": blanks, ",": commas} {
		r := open(t, strings.Repeat("1"+separator, textio.MaxFields)+"1\n")
		bytes := testkit.Allocated(func() {
			_, err := rowsOf(r, dialect)
			testkit.Fails(t, err, "line 1: the line has more than 8388608 fields")
		})
		if bytes > 100<<20 {
			t.Errorf("%d MiB are allocated", bytes>>20)
		}
	}
}

func TestSpans(t *testing.T) {
	names := []string{"id", "a-b", "Size", "x:y"}
	for item, want := range map[string]string{
		"size": "{2 2}", "a-b": "{1 1}", "x:y": "{3 3}", " 2 ": "{1 1}", "id..3": "{0 2}", "a-b-4": "{1 3}", "2:": fmt.Sprint(textio.Span{First: 1, Last: textio.ToTheEnd}),
		"0": "", "5": "", "3:2": "", "2:5": "", "5:": "", ":2": "", "": "",
	} {
		if span, ok := textio.SpanOf(names, len(names), item); ok != (want != "") || ok && fmt.Sprint(span) != want {
			t.Errorf("%q gives %v, %v", item, span, ok)
		}
	}
}
