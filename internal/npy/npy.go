// Package npy reads NumPy's .npy files.
package npy

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"

	"github.com/cuttree/cuttree/internal/memory"
	"github.com/cuttree/cuttree/internal/phrase"
)

// Magic begins such a file.
const Magic = "\x93NUMPY"

// Rows returns a two-dimensional array as rows of text, and its shape.
func Rows(source io.Reader) (text io.Reader, shape [2]int, err error) {
	file, err := io.ReadAll(source)
	if err != nil {
		return nil, shape, err
	}
	header, data, err := split(file)
	if err != nil {
		return nil, shape, err
	}
	if len(header.shape) != 2 {
		return nil, shape, fmt.Errorf("the NumPy array has the shape %v, but a matrix or a table has rows and columns", header.shape)
	}
	shape = [2]int(header.shape)
	if min(shape[0], shape[1]) < 1 || shape[0] > len(data)/shape[1] {
		return nil, shape, errors.New("the NumPy array is empty or cut short")
	}
	const bytesPerCell = 32
	if err := memory.Check("the NumPy array", bytesPerCell*int64(shape[0]*shape[1])); err != nil {
		return nil, shape, err
	}
	cell, err := cellsOf(header.kind, data, shape[0]*shape[1])
	if err != nil {
		return nil, shape, err
	}
	var rows []byte
	for i := range shape[0] {
		for j := range shape[1] {
			at := i*shape[1] + j
			if header.byColumns {
				at = j*shape[0] + i
			}
			rows = append(cell(rows, at), '\t')
		}
		rows[len(rows)-1] = '\n'
	}
	return bytes.NewReader(rows), shape, nil
}

// speller appends the text of one of an array's cells.
type speller func(text []byte, at int) []byte

// cellsOf reads numbers only. An array of objects would be a pickle.
func cellsOf(kind string, data []byte, count int) (speller, error) {
	read, known := map[string]func(binary.ByteOrder, []byte, int) (speller, error){
		"b1": cells[uint8], "f4": cells[float32], "f8": cells[float64],
		"i1": cells[int8], "i2": cells[int16], "i4": cells[int32], "i8": cells[int64],
		"u1": cells[uint8], "u2": cells[uint16], "u4": cells[uint32], "u8": cells[uint64],
	}[strings.TrimLeft(kind, "<>|=")]
	if !known {
		return nil, fmt.Errorf("the NumPy array has the type %.40q; save it as numbers, with astype(float)", kind)
	}
	if kind[0] == '>' {
		return read(binary.BigEndian, data, count)
	}
	return read(binary.LittleEndian, data, count)
}

func cells[T float32 | float64 | int8 | int16 | int32 | int64 | uint8 | uint16 | uint32 | uint64](order binary.ByteOrder, data []byte, count int) (speller, error) {
	values := make([]T, count)
	used, err := binary.Decode(data, order, values)
	if err != nil {
		return nil, errors.New("the NumPy array is cut short")
	}
	if used < len(data) {
		return nil, fmt.Errorf("the NumPy file has %s more than its shape needs; save one array in a file", phrase.Counted(len(data)-used, "byte"))
	}
	isReal, bits := T(1)/2 > 0, 8*binary.Size(T(0))
	return func(text []byte, at int) []byte {
		// A whole number may be a label, so it is written out.
		if v := float64(values[at]); isReal && v == math.Trunc(v) && math.Abs(v) <= 1<<63 {
			return strconv.AppendFloat(text, v, 'f', -1, bits)
		}
		return fmt.Append(text, values[at])
	}, nil
}
