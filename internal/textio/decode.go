package textio

import (
	"bufio"
	"bytes"
	"compress/bzip2"
	"compress/gzip"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"io"

	"github.com/ulikunitz/xz"
	"github.com/ulikunitz/xz/lzma"

	"github.com/cuttree/cuttree/internal/memory"
)

// A compressed file may grow by maxExpansion, beyond the first freeBytes. Real
// graphs and tables grow 3- to 20-fold.
const (
	maxExpansion = 100
	freeBytes    = 16 << 20
)

// decompress undoes one layer of gzip, bzip2 or xz, and names what it cannot undo.
func decompress(source io.Reader) (*bufio.Reader, error) {
	packed := &counter{source: source}
	buffered := bufio.NewReader(packed)
	magic, err := buffered.Peek(16)
	if err != nil && err != io.EOF {
		return nil, err
	}
	switch {
	case bytes.HasPrefix(magic, []byte("\x1f\x8b")):
		unpacked, err := gzip.NewReader(buffered)
		if err != nil {
			return nil, fmt.Errorf("the compressed data is damaged: %w", err)
		}
		return bufio.NewReader(&expansion{counter{source: unpacked}, packed}), nil
	case bytes.HasPrefix(magic, []byte("BZh")) && bytes.HasPrefix(magic[min(4, len(magic)):], []byte("1AY&SY")):
		return bufio.NewReader(&expansion{counter{source: bzip2.NewReader(buffered)}, packed}), nil
	case bytes.HasPrefix(magic, []byte("\xfd7zXZ")):
		unpacked, err := openXZ(buffered)
		if err != nil {
			return nil, err
		}
		return bufio.NewReader(&expansion{counter{source: unpacked}, packed}), nil
	}
	return buffered, refuseForeign(magic)
}

// openXZ first looks at the size of the dictionary, which the decoder allocates at once.
func openXZ(packed *bufio.Reader) (io.Reader, error) {
	const streamHeader, lzma2 = 12, "\x21\x01"
	start, _ := packed.Peek(64) // the decoder reports a short file
	if _, rest, _ := bytes.Cut(start[min(streamHeader, len(start)):], []byte(lzma2)); len(rest) > 0 {
		size, _ := lzma.DecodeDictCap(rest[0])
		if err := memory.Check("the dictionary of the xz data", size); err != nil {
			return nil, err
		}
	}
	whole := new(wholeXZ)
	var err error
	if whole.unpacked, err = xz.NewReader(io.TeeReader(packed, whole)); err != nil {
		return nil, fmt.Errorf("the compressed data is damaged: %w", err)
	}
	return whole, nil
}

// wholeXZ requires the footer, since the decoder takes an end between two blocks for the end of the stream.
type wholeXZ struct {
	unpacked io.Reader
	tail     []byte // of the packed data: a footer's length, and as much of the zeros that may pad it
}

const xzFooter = 12

func (x *wholeXZ) Write(packed []byte) (int, error) {
	x.tail = append(x.tail, packed...)
	end := len(bytes.TrimRight(x.tail, "\x00"))
	x.tail = append(x.tail[:0], x.tail[max(end-xzFooter, 0):min(end+xzFooter, len(x.tail))]...)
	return len(packed), nil
}

func (x *wholeXZ) Read(p []byte) (int, error) {
	n, err := x.unpacked.Read(p)
	if err == io.EOF {
		footer := bytes.TrimRight(x.tail, "\x00")
		if len(footer) != xzFooter || string(footer[10:]) != "YZ" || binary.LittleEndian.Uint32(footer) != crc32.ChecksumIEEE(footer[4:10]) {
			err = io.ErrUnexpectedEOF
		}
	}
	return n, err
}

type counter struct {
	source io.Reader
	bytes  int64
}

func (c *counter) Read(p []byte) (int, error) {
	n, err := c.source.Read(p)
	c.bytes += int64(n)
	return n, err
}

// expansion guards a decompressor.
type expansion struct {
	unpacked counter
	packed   *counter
}

func (e *expansion) Read(p []byte) (int, error) {
	if e.unpacked.bytes > freeBytes+maxExpansion*e.packed.bytes {
		return 0, fmt.Errorf("the compressed data expands more than %d-fold; if that is meant, decompress it first", maxExpansion)
	}
	n, err := e.unpacked.Read(p)
	if err != nil && err != io.EOF {
		err = fmt.Errorf("the compressed data is damaged or cut short: %w", err)
	}
	return n, err
}

var errBinary = errors.New("the file is not text: it holds a zero byte")
