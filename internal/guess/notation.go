package guess

import (
	"bytes"
	"errors"
	"regexp"
	"strings"

	"github.com/cuttree/cuttree/internal/textio"
)

var listHead = regexp.MustCompile(`^\s*("[^"]*"|'[^']*'|[^\s:,;"]+)\s*:(\s|$|\[)`)

// chooseNotation finds edges that are written as a -> b, (a, b), (0, 0) (0, 1) or a: b c.
func (g *guesser) chooseNotation() {
	lines := g.sampleIn(func(fields [][]byte, text []byte) ([][]byte, []byte, error) {
		if text = bytes.TrimSpace(text); len(text) > 0 {
			fields = append(fields, text[:min(len(text), 1<<12)])
		}
		return fields, nil, nil
	})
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
			g.text.Warn(errors.New("each line is read as an arrow between two ends"), textio.Set("for fields between separators", "Ends", "1,2"))
		}
		g.Rows.Notation, g.Directed = textio.Arrows(lines), lines.most(func(row textio.Row) bool {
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
	_, sample := textio.Delimited(g.text, textio.Dialect{Separator: textio.Blanks, Comments: g.Comments, Notation: n})
	return sample
}

func hasLoneArrow(line string) bool {
	at := append(textio.ArrowOrDash.FindStringIndex(line), len(line))[0]
	before := strings.Fields(line[:at])
	return len(before) > 0 && len(before) < len(strings.Fields(line)) && line[at] <= ' ' &&
		(len(before) == 1 || !textio.IsNumber(before[len(before)-1]) || textio.Arrow.MatchString(line) && !textio.IsNumber(before[0]))
}

func joinsTuples(line string) bool {
	isBracketed := func(value []byte) bool { _, ok := textio.Inside(value); return ok && value[0] != '{' }
	first, rest := textio.CutLiteral([]byte(line))
	second, rest := textio.CutLiteral(rest)
	third, _ := textio.CutLiteral(rest)
	return isBracketed(first) && isBracketed(second) && !isBracketed(third) && bytes.Contains(first, []byte(",")) && !strings.HasSuffix(line, ",")
}

func (g *guesser) isTuple(line textio.Row) bool {
	fields, rest, err := textio.SplitTuple(nil, []byte(line.At(0)))
	rest = bytes.TrimLeft(rest, ",;] \t")
	return err == nil && len(fields) > 1 && (len(rest) == 0 || bytes.IndexByte([]byte("([{"), rest[0]) >= 0 && g.Rows.Separator != '\t')
}
