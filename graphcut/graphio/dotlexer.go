package graphio

import (
	"bytes"
	"strings"

	"github.com/cuttree/cuttree/internal/textio"
)

// dotToken is a sign such as '{', or has one of the kinds below.
type dotToken struct {
	kind byte
	text string
}

const (
	dotEnd    = 0
	dotWord   = 'w' // may be a keyword
	dotString = 's'
	dotLink   = '-' // -- or ->
)

// dotLexer has the next token at hand. After a fault, that is the end.
type dotLexer struct {
	lines *textio.Reader
	rest  []byte // of the current line
	dotToken
	fault error
}

func (l *dotLexer) fail(err error) {
	if l.dotToken, l.rest = (dotToken{}), nil; l.fault == nil {
		l.fault = err
	}
}

func (l *dotLexer) expected(what string) {
	found := "the end of the file"
	if l.kind != dotEnd {
		found = `"` + l.text[:min(len(l.text), 40)] + `"`
	}
	l.fail(l.lines.Errorf("not valid DOT: expected %s, not %s", what, found))
}

func (l *dotLexer) nextLine() bool {
	if l.rest = nil; l.fault != nil || !l.lines.Next() {
		return false
	}
	l.rest = l.lines.Text
	return true
}

// skipSpace passes blanks and comments, and reports whether anything follows.
func (l *dotLexer) skipSpace() bool {
	for {
		for len(l.rest) > 0 && l.rest[0] <= ' ' {
			l.rest = l.rest[1:]
		}
		switch {
		case len(l.rest) == 0 || l.rest[0] == '#' || bytes.HasPrefix(l.rest, []byte("//")):
			if !l.nextLine() {
				return false
			}
		case bytes.HasPrefix(l.rest, []byte("/*")):
			closed := false
			for _, l.rest, closed = bytes.Cut(l.rest[2:], []byte("*/")); !closed; _, l.rest, closed = bytes.Cut(l.rest, []byte("*/")) {
				if !l.nextLine() {
					l.fail(l.lines.Errorf("not valid DOT: a comment is never closed"))
					return false
				}
			}
		default:
			return true
		}
	}
}

func isDOTLetter(c byte) bool {
	return c >= 0x80 || c == '_' || c == '.' || '0' <= c && c <= '9' || 'a' <= c|0x20 && c|0x20 <= 'z'
}

func (l *dotLexer) advance() {
	if l.dotToken = (dotToken{}); !l.skipSpace() {
		return
	}
	c, length, kind := l.rest[0], 1, l.rest[0]
	switch {
	case c == '"' || c == '<':
		if text := l.joinedStrings(); l.fault == nil {
			l.dotToken = dotToken{dotString, text}
		}
		return
	case bytes.HasPrefix(l.rest, []byte("--")) || bytes.HasPrefix(l.rest, []byte("->")):
		length = 2
	case isDOTLetter(c) || c == '-' && len(l.rest) > 1 && l.rest[1] <= '9' && isDOTLetter(l.rest[1]):
		isExponent := func(i int) bool { // as in 1e-05, which Graphviz would want in quotes
			isSign := l.rest[i] == '-' || l.rest[i] == '+'
			digitFollows := i+1 < len(l.rest) && '0' <= l.rest[i+1] && l.rest[i+1] <= '9'
			return c <= '9' && l.rest[i-1]|0x20 == 'e' && isSign && digitFollows
		}
		for kind = dotWord; length < len(l.rest) && (isDOTLetter(l.rest[length]) || isExponent(length)); {
			length++
		}
	case c == '-':
		kind = '?'
	}
	l.dotToken, l.rest = dotToken{kind, string(l.rest[:length])}, l.rest[length:]
}

// joinedStrings reads <html> or "a" + "b".
func (l *dotLexer) joinedStrings() string {
	text := l.appendString(nil)
	for l.skipSpace() && l.rest[0] == '+' {
		if l.rest = l.rest[1:]; !l.skipSpace() || l.rest[0] != '"' && l.rest[0] != '<' {
			l.fail(l.lines.Errorf("not valid DOT: + must join two strings"))
			break
		}
		text = l.appendString(text)
	}
	return string(text)
}

// appendString undoes the only two escapes of DOT: \" and a backslash that ends a line.
func (l *dotLexer) appendString(text []byte) []byte {
	html, depth, opened := l.rest[0] == '<', 1, l.lines.Line
	for l.rest = l.rest[1:]; ; {
		continued := false
		for i := 0; i < len(l.rest); i++ {
			c := l.rest[i]
			switch {
			case html && c == '<':
				depth++
			case html && c == '>' || !html && c == '"':
				if depth--; depth == 0 {
					l.rest = l.rest[i+1:]
					return text
				}
			case html || c != '\\':
			case i+1 == len(l.rest):
				continued = true
				continue
			case l.rest[i+1] == '"':
				i, c = i+1, '"'
			case l.rest[i+1] == '\\':
				i, text = i+1, append(text, c)
			}
			text = append(text, c)
		}
		if !continued {
			text = append(text, '\n')
		}
		if !l.nextLine() {
			l.lines.Line = opened
			l.fail(l.lines.Errorf("not valid DOT: a string is never closed"))
			return nil
		}
	}
}

// skip passes the next token if it is of a kind.
func (l *dotLexer) skip(kind byte) bool {
	is := l.kind == kind
	if is {
		l.advance()
	}
	return is
}

func (l *dotLexer) need(sign byte) {
	if !l.skip(sign) {
		l.expected(string(sign))
	}
}

func (l *dotLexer) at(keyword string) bool {
	return l.kind == dotWord && len(l.text) == len(keyword) && strings.EqualFold(l.text, keyword)
}

func (l *dotLexer) skipKeyword(keyword string) bool { return l.at(keyword) && l.skip(dotWord) }

func (l *dotLexer) atID() bool { return l.kind == dotWord || l.kind == dotString }

func (l *dotLexer) id() string {
	text := l.text
	if !l.atID() {
		l.expected("a name")
	}
	l.advance()
	return text
}

// graphHeading reads up to a graph's opening brace.
func (l *dotLexer) graphHeading() (strict, directed bool) {
	strict = l.skipKeyword("strict")
	if directed = l.skipKeyword("digraph"); !directed && !l.skipKeyword("graph") {
		l.expected("graph or digraph")
	}
	if l.atID() {
		l.advance()
	}
	if l.kind != '{' {
		l.expected("{")
	}
	return strict, directed
}
