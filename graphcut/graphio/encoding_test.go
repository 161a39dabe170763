package graphio_test

import (
	"strings"
	"testing"

	"github.com/cuttree/cuttree/graphcut/graphio"
	"github.com/cuttree/cuttree/internal/testkit"
)

func TestAStatedEncodingIsNotGuessedAt(t *testing.T) {
	for _, c := range []struct{ encoding, text, want string }{
		{"utf-16le", "\x00N \x00b\x00", "b-一:1"}, // its first bytes look big-endian
		{"utf-16be", "N\x00\x00 \x00b", "b-一:1"},
		{"utf-16", "\xfe\xff\x00a\x00 \x00b", "a-b:1"},
		{"UTF-32", "\xff\xfe\x00\x00a\x00\x00\x00 \x00\x00\x00b\x00\x00\x00", "a-b:1"},
		{"latin1", "\ufeffé b", "b-é:1"},
		{"utf-8", "\ufffd b", "b-\ufffd:1"},
		{"utf-8", "a b\n\xe9 b\n", "!line 2: the text is not in the encoding utf-8"},
		{"utf-8", "a\x00 \x00b\x00", "!zero byte"},
		{"shift_jis", "a b\n\xfd b\n\xfe b\n", "!line 2: the text is not in the encoding shift_jis"},
		{"utf-16le", "\x00\xd8 \x00\x01\xd8 \x001\x00", "!not in the encoding"},
		{"utf-9", "a b", "!unknown encoding"},
	} {
		file, err := read(c.text, &graphio.Options{Encoding: c.encoding})
		if phrase, refused := strings.CutPrefix(c.want, "!"); refused {
			testkit.Fails(t, err, phrase)
			continue
		}
		testkit.OK(t, err)
		testkit.Equal(t, c.encoding, describe(file), c.want)
	}
}

func TestBytesThatAreNoUTF8StayDistinct(t *testing.T) {
	var text []byte
	for b := 0x80; b <= 0xff; b++ {
		text = append(text, 'x', byte(b), 'y', ',', 'z', '\n')
	}
	file, err := read(string(text), nil)
	testkit.OK(t, err)
	testkit.Equal(t, "vertices", len(file.Labels), 0x81)
}
