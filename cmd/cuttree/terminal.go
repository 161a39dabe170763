package main

import (
	"io"
	"os"
	"unicode"

	"golang.org/x/term"
	"golang.org/x/text/runes"
	"golang.org/x/text/transform"
)

// stderr takes notes, warnings and errors.
var stderr = guarded(os.Stderr)

func isTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

// guarded keeps a terminal from obeying the control characters in labels and file names. Files and pipes get them as they are.
func guarded(w io.Writer) io.Writer {
	if !isTerminal(w) {
		return w
	}
	return transform.NewWriter(w, runes.Map(visible))
}

// visible returns the picture that Unicode has for a control character.
func visible(c rune) rune {
	switch {
	case c == '\n' || c == '\t' || !unicode.IsControl(c):
		return c
	case c < ' ':
		return '␀' + c
	case c == '\x7f':
		return '␡'
	}
	return unicode.ReplacementChar
}
