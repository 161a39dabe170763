package guess

import (
	"bytes"
	"errors"
	"regexp"
	"strings"

	"github.com/cuttree/cuttree/internal/literal"
	"github.com/cuttree/cuttree/internal/textio"
)

var listHead = regexp.MustCompile(`^\s*("[^"]*"|'[^']*'|[^\s:,;"]+)\s*:(\s|$|\[)`)

// chooseNotation finds edges that are written as a -> b, (a, b), (0, 0) (0, 1) or a: b c.
func (g *guesser) chooseNotation() {
	lines := g.sampleIn(startOfLine)
	linesAre := func(holds func(line string) bool) bool {
		return lines.nearlyAll(func(row textio.Row) bool { return holds(row.At(0)) })
	}
	separator, free := g.Settings.Separator, g.Settings.Separator == 0 && g.Settings.Ends[0] == ""
	// An arrow may be part of a label, but then a second label follows.
	arrowInFirst := g.all.nearlyAll(func(row textio.Row) bool {
		return textio.Arrow.MatchString(row.At(0)) && !textio.Arrow.MatchString(row.At(1))
	})
	isPlain := free && (g.Rows.Separator == textio.Blanks && linesAre(hasLoneArrow) || arrowInFirst && g.all.widest() == 1)
	switch {
	case g.Rows.Separator != '\t' && separator == 0 && linesAre(joinsTuples):
		g.Rows.Notation = textio.SplitLiterals
	case (separator == 0 || separator == ',') && lines.most(g.isTuple):
		g.Rows.Notation = textio.SplitTuple
	case isPlain || free && arrowInFirst && g.all.most(func(row textio.Row) bool { return row.At(1) == "" || textio.IsNumber(row.At(1)) }):
		if !isPlain {
			g.text.Warn(errors.New("each line is read as an arrow between two ends"),
				textio.SetOption("for fields between separators", "Ends", "1,2"))
		}
		g.Rows.Notation, g.Directed = arrowsOf(lines).Split, lines.most(func(row textio.Row) bool {
			found := textio.Arrow.FindString(row.At(0))
			return strings.ContainsAny(found, ">→⟶⇒") != strings.ContainsAny(found, "<←")
		})
	case free && !arrowInFirst && linesAre(listHead.MatchString):
		g.Rows.Notation, g.Expected = textio.SplitList, AdjacencyList
	default:
		return
	}
	g.all = g.sampleIn(g.Rows.Notation)
}

func (g *guesser) sampleIn(n textio.Notation) table {
	return textio.Sample(g.text, textio.Dialect{Comments: g.Comments, Notation: n})
}

// startOfLine is the notation in which a line's first 4 KiB are one field.
func startOfLine(fields [][]byte, text []byte) (row [][]byte, rest []byte, err error) {
	text = bytes.TrimSpace(text)
	return wholeLine(fields, text[:min(len(text), 1<<12)])
}

func arrowsOf(lines table) *textio.Arrows {
	arrows := &textio.Arrows{Marks: textio.ArrowOrDash}
	if lines.most(func(row textio.Row) bool { return textio.Arrow.MatchString(row.At(0)) }) {
		arrows.Marks = textio.Arrow
	}
	for _, row := range lines {
		arrows.Learn(row.At(0))
	}
	return arrows
}

func hasLoneArrow(line string) bool {
	at := append(textio.ArrowOrDash.FindStringIndex(line), len(line))[0]
	before := strings.Fields(line[:at])
	return len(before) > 0 && len(before) < len(strings.Fields(line)) && line[at] <= ' ' &&
		(len(before) == 1 || !textio.IsNumber(before[len(before)-1]) || textio.Arrow.MatchString(line) && !textio.IsNumber(before[0]))
}

func joinsTuples(line string) bool {
	isBracketed := func(value []byte) bool { _, ok := literal.Inside(value); return ok && value[0] != '{' }
	first, rest := literal.Cut([]byte(line))
	second, rest := literal.Cut(rest)
	third, _ := literal.Cut(rest)
	return isBracketed(first) && isBracketed(second) && !isBracketed(third) && bytes.Contains(first, []byte(",")) && !strings.HasSuffix(line, ",")
}

func (g *guesser) isTuple(line textio.Row) bool {
	fields, rest, err := textio.SplitTuple(nil, []byte(line.At(0)))
	rest = bytes.TrimLeft(rest, ",;] \t")
	return err == nil && len(fields) > 1 && (len(rest) == 0 || bytes.IndexByte([]byte("([{"), rest[0]) >= 0 && g.Rows.Separator != '\t')
}
