// Package literal splits values as Python and JSON print them.
package literal

import (
	"bytes"
	"iter"
)

// Cut returns the first value of text as Python or JSON print it: a word, a quoted
// string, or a bracket with all that it holds. Blanks, commas and colons part values.
func Cut(text []byte) (value, rest []byte) {
	text = bytes.TrimLeft(text, " \t,:")
	depth, quote := 0, byte(0)
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case quote != 0 && c == '\\':
			i++
		case quote != 0:
			if c == quote {
				quote = 0
			}
		case c == '\'' || c == '"':
			if i == 0 || bytes.IndexByte([]byte(" \t,:([{"), text[i-1]) >= 0 { // else an apostrophe in a word
				quote = c
			}
		case c == '(' || c == '[' || c == '{':
			depth++
		case c == ')' || c == ']' || c == '}':
			if depth--; depth <= 0 {
				return text[:i+1], text[i+1:]
			}
		case depth == 0 && (c <= ' ' || c == ',' || c == ':') && i > 0:
			return text[:i], text[i:]
		}
	}
	return text, nil
}

// Inside returns what the brackets of a value hold, and whether it has brackets.
func Inside(value []byte) (inside []byte, ok bool) {
	if len(value) >= 2 {
		switch string([]byte{value[0], value[len(value)-1]}) {
		case "()", "[]", "{}":
			return value[1 : len(value)-1], true
		}
	}
	return value, false
}

// Values yields the values of text, without their quotes.
func Values(text []byte) iter.Seq[[]byte] {
	return func(yield func([]byte) bool) {
		for value, rest := Cut(text); len(value) > 0 && yield(plain(value)); {
			value, rest = Cut(rest)
		}
	}
}

// plain takes off quotes, and a type such as NumPy's np.int64(…).
func plain(value []byte) []byte {
	hasType := bytes.HasPrefix(value, []byte("np.")) || bytes.HasPrefix(value, []byte("Decimal("))
	if open := bytes.IndexByte(value, '('); hasType && open > 0 && value[len(value)-1] == ')' {
		value = value[open+1 : len(value)-1]
	}
	if len(value) >= 2 && (value[0] == '\'' || value[0] == '"') && value[len(value)-1] == value[0] {
		return bytes.ReplaceAll(value[1:len(value)-1], []byte{'\\', value[0]}, value[:1])
	}
	return value
}
