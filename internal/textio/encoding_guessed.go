package textio

// These are the released readings of a file whose encoding is not stated. They gain no more.

import (
	"bytes"
	"regexp"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

var xmlEncoding = regexp.MustCompile(`^\s*<\?xml[^>]*\sencoding=["']([^"']+)["']`)

// encodingOf returns the encoding that the start of a file shows or declares. It returns nil for UTF-8.
func encodingOf(start []byte) (encoding.Encoding, error) {
	zeroAt := func(i int) bool { return i < len(start) && start[i] == 0 }
	switch {
	case bytes.HasPrefix(start, []byte(byteOrderMark)):
		return nil, nil
	case zeroAt(2) && zeroAt(3) && !zeroAt(0):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), nil
	case zeroAt(0) && zeroAt(1) && !zeroAt(3):
		return utf32.UTF32(utf32.BigEndian, utf32.UseBOM), nil
	case bytes.HasPrefix(start, []byte("\xff\xfe")) || zeroAt(1) && !zeroAt(0):
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), nil
	case bytes.HasPrefix(start, []byte("\xfe\xff")) || zeroAt(0) && !zeroAt(1):
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM), nil
	}
	declared := xmlEncoding.FindSubmatch(start)
	if declared == nil || bytes.HasPrefix(bytes.ToLower(declared[1]), []byte("utf")) { // any other UTF would have shown above
		return nil, nil
	}
	return named(string(declared[1]))
}

// mend reads each byte that is not part of a UTF-8 character as Windows-1252. The five bytes that this lacks
// become characters for private use, so that they stay distinct.
func mend(text []byte) (mended []byte) {
	for len(text) > 0 {
		c, size := utf8.DecodeRune(text)
		if size == 1 {
			c = charmap.Windows1252.DecodeByte(text[0])
		}
		if size == 1 && c == utf8.RuneError {
			c = '\ue000' + rune(text[0])
		}
		mended, text = utf8.AppendRune(mended, c), text[size:]
	}
	return mended
}
