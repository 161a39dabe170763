package graphio

import (
	"bytes"

	"golang.org/x/text/transform"
)

// nonFinite puts quotes around NaN and Infinity, which Python writes bare although JSON has no such numbers.
type nonFinite struct{ inString, escaped bool }

func (q *nonFinite) Reset() { *q = nonFinite{} }

func (q *nonFinite) Transform(to, from []byte, atEOF bool) (written, read int, _ error) {
	for read < len(from) {
		if len(to)-written < len(`"-Infinity"`) {
			return written, read, transform.ErrShortDst
		}
		switch c := from[read]; {
		case q.escaped:
			q.escaped = false
		case c == '"':
			q.inString = !q.inString
		case q.inString:
			q.escaped = c == '\\'
		case c == 'N' || c == 'I' || c == '-':
			if len(from)-read < len("-Infinity") && !atEOF {
				return written, read, transform.ErrShortSrc
			}
			if word := nonFiniteAt(from[read:]); word != "" {
				written, read = written+copy(to[written:], `"`+word+`"`), read+len(word)
				continue
			}
		}
		to[written] = from[read]
		written, read = written+1, read+1
	}
	return written, read, nil
}

func nonFiniteAt(text []byte) string {
	for _, word := range [...]string{"NaN", "Infinity", "-Infinity"} {
		if bytes.HasPrefix(text, []byte(word)) {
			return word
		}
	}
	return ""
}
