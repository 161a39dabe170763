package textio

// Some files write an edge as a -> b or as (a, b), and not between separators.

import (
	"bytes"
	"errors"
	"regexp"
	"strings"
)

var (
	// Arrow matches one between two ends.
	Arrow = regexp.MustCompile(`\s*(<?[-=]+>|<[-=]+|--+|[→←↔⟶⇒])\s*`)
	// ArrowOrDash is for files whose dashes stand alone.
	ArrowOrDash = regexp.MustCompile(Arrow.String() + `|\s+([-–—]|<>|>)\s+`)
	// The weight after an arrow's target may be marked, as in "b: 5" and "b [weight=5]".
	markedWeight = regexp.MustCompile(`^(.+?)(?:(?::\s|\s[:=]|\t|,\s)\s*|\s+[(\[]\s*(?:(?:weight|capacity|value|label|w)\s*[=:]\s*)?"?)([-+]?\.?\d[\d.eE+-]*|inf)"?[)\]]?$`)
	bareWeight   = regexp.MustCompile(`^(.+?)[\s,]+([-+]?\.?\d[\d.eE+-]*)$`)
)

// Arrows learns from the sources whether labels hold blanks, and end in numbers.
func Arrows(lines []Row) Notation {
	marks := ArrowOrDash
	if most(lines, func(row Row) bool { return Arrow.MatchString(row.At(0)) }) {
		marks = Arrow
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
			fields, _, _ = SplitLiterals(fields, target)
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

// SplitLiterals reads values as Python prints them.
func SplitLiterals(fields [][]byte, text []byte) (row [][]byte, rest []byte, err error) {
	for value := range Literals(text) {
		if fields = append(fields, value); len(fields) > MaxFields {
			break
		}
	}
	return fields, nil, nil
}

// SplitList reads "a: b c" and "a: [b, c]".
func SplitList(fields [][]byte, text []byte) (row [][]byte, rest []byte, err error) {
	head, rest := CutLiteral(text)
	fields, _, _ = SplitLiterals(fields, head)
	rest, _ = Inside(bytes.Trim(rest, ":, \t"))
	return SplitLiterals(fields, rest)
}

// SplitTuple reads one tuple, which may be an item of a list in square brackets.
func SplitTuple(fields [][]byte, text []byte) (row [][]byte, rest []byte, err error) {
	text = bytes.TrimLeft(text, ",;] \t")
	if inner, opens := bytes.CutPrefix(text, []byte("[")); opens {
		if inner = bytes.TrimSpace(inner); len(inner) == 0 || inner[0] == '(' || inner[0] == '[' {
			text = inner
		}
	}
	if len(text) == 0 || text[0] == '#' {
		return fields, nil, nil
	}
	value, rest := CutLiteral(text)
	inside, ok := Inside(value)
	if !ok {
		return nil, nil, errors.New("the other edges are in brackets, as in (a, b), but this is not")
	}
	fields, _, _ = SplitLiterals(fields, inside)
	return fields, rest, nil
}
