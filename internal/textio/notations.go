package textio

// Some files write an edge as a -> b or as (a, b), and not between separators.

import (
	"bytes"
	"errors"
	"regexp"
	"strings"

	"github.com/cuttree/cuttree/internal/literal"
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

// Arrows describes a file whose edges are written as a -> b.
type Arrows struct {
	Marks *regexp.Regexp // between the ends
	// Phrases is whether labels hold blanks, and Numbered whether they end in a number after one.
	Phrases, Numbered bool
}

// Learn looks at the source of the edge on a line.
func (a *Arrows) Learn(line string) {
	if ends := a.Marks.Split(line, 2); len(ends) == 2 && !strings.HasPrefix(ends[0], `"`) {
		a.Phrases = a.Phrases || strings.ContainsAny(ends[0], " ,:")
		a.Numbered = a.Numbered || bareWeight.MatchString(ends[0])
	}
}

// Split is their [Notation].
func (a *Arrows) Split(fields [][]byte, text []byte) (row [][]byte, rest []byte, err error) {
	text = bytes.TrimSpace(bytes.TrimRight(text, ";, \t"))
	at := a.Marks.FindIndex(text)
	if at == nil {
		return appendLabel(fields, text), nil, nil
	}
	fields = appendLabel(fields, text[:at[0]])
	target, _, _ := bytes.Cut(text[at[1]:], []byte(" #"))
	if a.Marks.Match(target) {
		return nil, nil, errors.New("the line has several arrows; write an edge on each line, or put the lines inside digraph { }")
	}
	parts := markedWeight.FindSubmatch(target)
	if parts == nil && a.Phrases && !a.Numbered {
		parts = bareWeight.FindSubmatch(target)
	}
	switch {
	case parts != nil && (a.Phrases || !bytes.ContainsAny(parts[1], ", ")):
		fields = append(appendLabel(fields, parts[1]), parts[2])
	case a.Phrases:
		fields = appendLabel(fields, target)
	default:
		if fields, _, err = SplitLiterals(fields, target); err != nil {
			return nil, nil, err
		}
	}
	if mark := text[at[0]:at[1]]; len(fields) > 1 && bytes.ContainsAny(mark, "<←") && !bytes.Contains(mark, []byte(">")) {
		fields[0], fields[1] = fields[1], fields[0]
	}
	return fields, nil, nil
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
	if len(text) >= headBytes {
		count := 0
		for range literal.Values(text) {
			count++
		}
		if fields, err = withRoom(fields, count); err != nil {
			return nil, nil, err
		}
	}
	for value := range literal.Values(text) {
		fields = append(fields, value)
	}
	return fields, nil, nil
}

// SplitList reads "a: b c" and "a: [b, c]".
func SplitList(fields [][]byte, text []byte) (row [][]byte, rest []byte, err error) {
	head, rest := literal.Cut(text)
	fields, _, _ = SplitLiterals(fields, head)
	rest, _ = literal.Inside(bytes.Trim(rest, ":, \t"))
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
	value, rest := literal.Cut(text)
	inside, ok := literal.Inside(value)
	if !ok {
		return nil, nil, errors.New("the other edges are in brackets, as in (a, b), but this is not")
	}
	fields, _, err = SplitLiterals(fields, inside)
	return fields, rest, err
}
