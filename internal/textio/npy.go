package textio

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"codeberg.org/sbinet/npyio/npy"

	"github.com/cuttree/cuttree/internal/memory"
)

const npyMagic = "\x93NUMPY"

func openNumPy(source *bufio.Reader) (*Reader, error) {
	text, shape, err := spellArray(source)
	if err != nil {
		return nil, err
	}
	r, err := Open(text, "")
	if err == nil {
		r.Array = shape
	}
	return r, err
}

// spellArray returns a two-dimensional array as rows of text, and its shape.
func spellArray(source *bufio.Reader) (text io.Reader, shape [2]int, err error) {
	defer func() {
		if recover() != nil { // the library trusts the header
			err = errors.New("the NumPy file is damaged: its header cannot be read")
		}
	}()
	const version, highLength = 6, 10
	if start, _ := source.Peek(highLength + 2); len(start) < highLength+2 || start[version] > 1 && start[highLength]|start[highLength+1] != 0 {
		return nil, shape, errors.New("the NumPy file is damaged: its header is cut short or too long")
	}
	// Its length then bounds what the header can make the library allocate.
	data, err := io.ReadAll(source)
	if err != nil {
		return nil, shape, err
	}
	r, err := npy.NewReader(bytes.NewReader(data))
	if err != nil {
		return nil, shape, fmt.Errorf("the NumPy file is damaged: %w", err)
	}
	described := r.Header.Descr
	if len(described.Shape) != 2 {
		return nil, shape, fmt.Errorf("the NumPy array has the shape %v, but a matrix or a table has rows and columns", described.Shape)
	}
	if shape = [2]int(described.Shape); min(shape[0], shape[1]) < 1 || shape[0] > len(data)/shape[1] {
		return nil, shape, errors.New("the NumPy array is empty or cut short")
	}
	const bytesPerCell = 32
	if err := memory.Check("the NumPy array", bytesPerCell*int64(shape[0]*shape[1])); err != nil {
		return nil, shape, err
	}
	cell, err := cellsOf(r)
	if err != nil {
		return nil, shape, err
	}
	var rows []byte
	for i := range shape[0] {
		for j := range shape[1] {
			at := i*shape[1] + j
			if described.Fortran {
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
func cellsOf(r *npy.Reader) (speller, error) {
	kind := strings.Trim(r.Header.Descr.Type, "'")
	read, known := map[string]func(*npy.Reader) (speller, error){
		"b1": cells[bool], "f4": cells[float32], "f8": cells[float64],
		"i1": cells[int8], "i2": cells[int16], "i4": cells[int32], "i8": cells[int64],
		"u1": cells[uint8], "u2": cells[uint16], "u4": cells[uint32], "u8": cells[uint64],
	}[strings.TrimLeft(kind, "<>|=")]
	if !known {
		return nil, fmt.Errorf("the NumPy array has the type %.40q; save it as numbers, with astype(float)", kind)
	}
	return read(r)
}

func cells[T bool | float32 | float64 | int8 | int16 | int32 | int64 | uint8 | uint16 | uint32 | uint64](r *npy.Reader) (speller, error) {
	var values []T
	if err := r.Read(&values); err != nil {
		return nil, fmt.Errorf("the NumPy file is damaged or cut short: %w", err)
	}
	return func(text []byte, at int) []byte {
		spelled := fmt.Sprint(values[at])
		if truth, err := strconv.ParseBool(spelled); err == nil {
			spelled = map[bool]string{false: "0", true: "1"}[truth]
		}
		return append(text, spelled...)
	}, nil
}
