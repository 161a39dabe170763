package textio

import (
	"bytes"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"
)

// wideEncodings are missing from the indexes.
var wideEncodings = map[string]encoding.Encoding{
	"utf-32":   utf32.UTF32(utf32.LittleEndian, utf32.UseBOM),
	"utf-32le": utf32.UTF32(utf32.LittleEndian, utf32.UseBOM),
	"utf-32be": utf32.UTF32(utf32.BigEndian, utf32.UseBOM),
}

// decoderOf returns that of a stated encoding. A byte-order mark states one too, and goes first.
func decoderOf(name string) (transform.Transformer, error) {
	if wide, ok := wideEncodings[strings.ToLower(name)]; ok {
		return wide.NewDecoder(), nil
	}
	found, err := named(name)
	if err != nil {
		return nil, err
	}
	if found == nil {
		return unicode.BOMOverride(transform.Nop), nil
	}
	return unicode.BOMOverride(found.NewDecoder()), nil
}

// named returns nil for UTF-8, which needs no decoding.
func named(name string) (encoding.Encoding, error) {
	found, err := htmlindex.Get(name)
	if err != nil {
		found, err = ianaindex.IANA.Encoding(name)
	}
	switch {
	case err != nil || found == nil:
		return nil, Advise(fmt.Errorf("unknown encoding %q; known ones have names such as windows-1252, macintosh or shift_jis", name),
			SeeOption("Encoding"))
	case found == unicode.UTF8:
		return nil, nil
	}
	return found, nil
}

// isIn reports whether a line has come through its stated encoding whole. A decoder puts one character
// in place of all that it cannot read, which would make labels alike.
func isIn(name string, line []byte) bool {
	if !utf8.Valid(line) {
		return false
	}
	return !bytes.ContainsRune(line, utf8.RuneError) || strings.EqualFold(strings.ReplaceAll(name, "-", ""), "utf8")
}
