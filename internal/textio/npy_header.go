package textio

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"slices"
	"strconv"
)

type npyHeader struct {
	kind      string
	byColumns bool
	shape     []int
}

var errNumPyHeader = errors.New("the NumPy file is damaged: its header is cut short or cannot be read")

// splitNumPy takes the versions 1 to 3. The header's length has two bytes in the first, and then four.
func splitNumPy(file []byte) (_ npyHeader, data []byte, _ error) {
	const version, length = 6, 8
	if len(file) < length+4 {
		return npyHeader{}, nil, errNumPyHeader
	}
	var start, size uint64
	switch file[version] {
	case 1:
		start, size = length+2, uint64(binary.LittleEndian.Uint16(file[length:]))
	case 2, 3:
		start, size = length+4, uint64(binary.LittleEndian.Uint32(file[length:]))
	default:
		return npyHeader{}, nil, fmt.Errorf("the NumPy file has the version %d, and only 1 to 3 are known", file[version])
	}
	if start+size > uint64(len(file)) {
		return npyHeader{}, nil, errNumPyHeader
	}
	header, err := parseNumPyHeader(file[start : start+size])
	return header, file[start+size:], err
}

// parseNumPyHeader reads a Python dictionary, whose three keys may come in any order.
func parseNumPyHeader(text []byte) (h npyHeader, _ error) {
	inside, _ := Inside(bytes.Join(bytes.Fields(text), []byte(" ")))
	items := slices.Collect(Literals(inside))
	if len(items) != 6 {
		return h, errNumPyHeader
	}
	values := map[string][]byte{}
	for item := range slices.Chunk(items, 2) {
		values[string(item[0])] = item[1]
	}
	order := string(values["fortran_order"])
	sizes, isTuple := Inside(values["shape"])
	if values["descr"] == nil || !isTuple || order != "True" && order != "False" {
		return h, errNumPyHeader
	}
	h = npyHeader{kind: string(values["descr"]), byColumns: order == "True"}
	for size := range Literals(sizes) {
		count, err := strconv.Atoi(string(bytes.TrimSuffix(size, []byte("L")))) // as Python 2 wrote a long
		if err != nil {
			return h, errNumPyHeader
		}
		h.shape = append(h.shape, count)
	}
	return h, nil
}
