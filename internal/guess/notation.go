package guess

// Some files write an edge as a -> b or as (a, b), and not between separators.

import (
	"bytes"
	"errors"
	"regexp"
	"strings"

	"github.com/cuttree/cuttree/internal/textio"
)

type notation int

const (
	separators notation = iota
	arrows              // a -> b
	tuples              // (a, b)
	brackets            // (0, 0) (0, 1), where each label is a tuple
	colons              // a: b c
)

var (
	arrow = regexp.MustCompile(`\s*(<?[-=]+>|<[-=]+|--+|[→←↔⟶⇒])\s*`)
	// arrowOrDash is for files whose dashes stand alone.
	arrowOrDash = regexp.MustCompile(arrow.String() + `|\s+([-–—]|<>|>)\s+`)
	// The weight after an arrow's target may be marked, as in "b: 5" and "b [weight=5]".
	markedWeight = regexp.MustCompile(`^(.+?)(?:(?::\s|\s[:=]|\t|,\s)\s*|\s+[(\[]\s*(?:(?:weight|capacity|value|label|w)\s*[=:]\s*)?"?)([-+]?\.?\d[\d.eE+-]*|inf)"?[)\]]?$`)
	bareWeight   = regexp.MustCompile(`^(.+?)[\s,]+([-+]?\.?\d[\d.eE+-]*)$`)
	listHead     = regexp.MustCompile(`^\s*("[^"]*"|'[^']*'|[^\s:,;"]+)\s*:(\s|$|\[)`)
)

func (g *guesser) chooseNotation() {
	lines := g.sampleIn(func(fields [][]byte, text []byte) ([][]byte, []byte, error) {
		if text = bytes.TrimSpace(text); len(text) > 0 {
			fields = append(fields, text[:min(len(text), 1<<12)])
		}
		return fields, nil, nil
	})
	nearlyAll := func(t table, holds func(textio.Row) bool) bool { // a title or a lone vertex may differ
		return t.most(holds) && t.count(holds) >= len(t)-1-len(t)/10
	}
	linesAre := func(holds func(line string) bool) bool {
		return nearlyAll(lines, func(row textio.Row) bool { return holds(row.At(0)) })
	}
	isBracketed := func(value []byte) bool { _, ok := textio.Inside(value); return ok && value[0] != '{' }
	free := g.Settings.Separator == 0 && g.Settings.Ends[0] == ""

	// An arrow may be part of a label, but then a second label follows.
	arrowInFirst := nearlyAll(g.all, func(row textio.Row) bool {
		return arrow.MatchString(row.At(0)) && !arrow.MatchString(row.At(1))
	})
	arrowAlone := g.Rows.Separator == textio.Blanks && linesAre(func(line string) bool {
		before := strings.Fields(line[:firstArrow(line)])
		return len(before) > 0 && len(before) < len(strings.Fields(line)) && line[firstArrow(line)] <= ' ' && (len(before) == 1 || !textio.IsNumber(before[len(before)-1]) || arrow.MatchString(line) && !textio.IsNumber(before[0]))
	})
	chosen := choose(&g.text.Notes, "each line is read as",
		candidate[notation]{separators, usual, "fields between separators", "Ends", "1,2"},
		candidate[notation]{brackets, certain.when(g.Rows.Separator != '\t' && g.Settings.Separator == 0 && linesAre(func(line string) bool {
			first, rest := textio.CutLiteral([]byte(line))
			second, rest := textio.CutLiteral(rest)
			third, _ := textio.CutLiteral(rest)
			return isBracketed(first) && isBracketed(second) && !isBracketed(third) && bytes.Contains(first, []byte(",")) && !strings.HasSuffix(line, ",")
		})), "", "", ""},
		candidate[notation]{tuples, certain.when((g.Settings.Separator == 0 || g.Settings.Separator == ',') && lines.most(func(row textio.Row) bool {
			fields, rest, err := splitTuple(nil, []byte(row.At(0)))
			rest = bytes.TrimLeft(rest, ",;] \t")
			return err == nil && len(fields) > 1 && (len(rest) == 0 || bytes.IndexByte([]byte("([{"), rest[0]) >= 0 && g.Rows.Separator != '\t')
		})), "", "", ""},
		candidate[notation]{arrows, max(
			certain.when(free && (arrowAlone || arrowInFirst && g.all.widest() == 1)),
			likely.when(free && arrowInFirst && g.all.most(func(row textio.Row) bool { return row.At(1) == "" || textio.IsNumber(row.At(1)) })),
		), "an arrow between two ends", "Format", ""},
		candidate[notation]{colons, certain.when(free && !arrowInFirst && linesAre(listHead.MatchString)), "", "", ""},
	)
	switch chosen {
	case separators:
		return
	case arrows:
		g.Rows.Notation, g.Directed = splitArrows(lines), lines.most(func(row textio.Row) bool {
			found := arrow.FindString(row.At(0))
			return strings.ContainsAny(found, ">→⟶⇒") != strings.ContainsAny(found, "<←")
		})
	case tuples:
		g.Rows.Notation = splitTuple
	case brackets:
		g.Rows.Notation = splitLiterals
	case colons:
		g.Rows.Notation, g.Expected = splitList, AdjacencyList
	}
	g.all = g.sampleIn(g.Rows.Notation)
}

func (g *guesser) sampleIn(n textio.Notation) table {
	_, sample := textio.Delimited(g.text, textio.Dialect{Separator: textio.Blanks, Comments: g.Comments, Notation: n})
	return sample
}

func firstArrow(line string) int {
	if at := arrowOrDash.FindStringIndex(line); at != nil {
		return at[0]
	}
	return len(line)
}

// splitArrows learns from the sources whether labels hold blanks, and end in numbers.
func splitArrows(lines table) textio.Notation {
	marks := arrowOrDash
	if lines.most(func(row textio.Row) bool { return arrow.MatchString(row.At(0)) }) {
		marks = arrow
	}
	var phrases, numbered bool
	for _, row := range lines {
		if ends := marks.Split(row.At(0), 2); len(ends) == 2 && !strings.HasPrefix(ends[0], `"`) {
			phrases, numbered = phrases || strings.ContainsAny(ends[0], " ,:"), numbered || bareWeight.MatchString(ends[0])
		}
	}
	return func(fields [][]byte, text []byte) ([][]byte, []byte, error) {
		text = bytes.TrimSpace(bytes.TrimRight(text, ";, \t"))
		at := marks.FindIndex(text)
		if at == nil {
			return appendLabel(fields, text), nil, nil
		}
		fields = appendLabel(fields, text[:at[0]])
		target, _, _ := bytes.Cut(text[at[1]:], []byte(" #"))
		if marks.Match(target) {
			return nil, nil, errors.New("the line has several arrows; write an edge on each line, or put the lines inside digraph { }")
		}
		parts := markedWeight.FindSubmatch(target)
		if parts == nil && phrases && !numbered {
			parts = bareWeight.FindSubmatch(target)
		}
		switch {
		case parts != nil && (phrases || !bytes.ContainsAny(parts[1], ", ")):
			fields = append(appendLabel(fields, parts[1]), parts[2])
		case phrases:
			fields = appendLabel(fields, target)
		default:
			fields, _, _ = splitLiterals(fields, target)
		}
		if mark := text[at[0]:at[1]]; len(fields) > 1 && bytes.ContainsAny(mark, "<←") && !bytes.Contains(mark, []byte(">")) {
			fields[0], fields[1] = fields[1], fields[0]
		}
		return fields, nil, nil
	}
}

func appendLabel(fields [][]byte, text []byte) [][]byte {
	if text = bytes.TrimSpace(text); len(text) > 1 && text[0] == '"' && text[len(text)-1] == '"' {
		text = text[1 : len(text)-1]
	}
	if len(text) == 0 && len(fields) == 0 {
		return fields
	}
	return append(fields, text)
}

func splitLiterals(fields [][]byte, text []byte) (row [][]byte, rest []byte, err error) {
	for value := range textio.Literals(text) {
		if fields = append(fields, value); len(fields) > textio.MaxFields {
			break
		}
	}
	return fields, nil, nil
}

// splitList reads "a: b c" and "a: [b, c]".
func splitList(fields [][]byte, text []byte) (row [][]byte, rest []byte, err error) {
	head, rest := textio.CutLiteral(text)
	fields, _, _ = splitLiterals(fields, head)
	rest, _ = textio.Inside(bytes.Trim(rest, ":, \t"))
	return splitLiterals(fields, rest)
}

// splitTuple reads one tuple, which may be an item of a list in square brackets.
func splitTuple(fields [][]byte, text []byte) (row [][]byte, rest []byte, err error) {
	text = bytes.TrimLeft(text, ",;] \t")
	if inner, opens := bytes.CutPrefix(text, []byte("[")); opens {
		if inner = bytes.TrimSpace(inner); len(inner) == 0 || inner[0] == '(' || inner[0] == '[' {
			text = inner
		}
	}
	if len(text) == 0 || text[0] == '#' {
		return fields, nil, nil
	}
	value, rest := textio.CutLiteral(text)
	inside, ok := textio.Inside(value)
	if !ok {
		return nil, nil, errors.New("the other edges are in brackets, as in (a, b), but this is not")
	}
	fields, _, _ = splitLiterals(fields, inside)
	return fields, rest, nil
}
