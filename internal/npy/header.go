package npy

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/cuttree/cuttree/internal/literal"
)

type header struct {
	kind      string
	byColumns bool
	shape     []int
}

var errHeader = errors.New("the NumPy file is damaged: its header is cut short or cannot be read")

// split takes the versions 1 to 3. The header's length has two bytes in the first, and then four.
func split(file []byte) (_ header, data []byte, _ error) {
	const version, length = 6, 8
	if len(file) < length+4 {
		return header{}, nil, errHeader
	}
	var start, size uint64
	switch file[version] {
	case 1:
		start, size = length+2, uint64(binary.LittleEndian.Uint16(file[length:]))
	case 2, 3:
		start, size = length+4, uint64(binary.LittleEndian.Uint32(file[length:]))
	default:
		return header{}, nil, fmt.Errorf("the NumPy file has the version %d, and only 1 to 3 are known", file[version])
	}
	if start+size > uint64(len(file)) {
		return header{}, nil, errHeader
	}
	h, err := parseHeader(file[start : start+size])
	return h, file[start+size:], err
}

// parseHeader reads a Python dictionary, whose three keys may come in any order.
func parseHeader(text []byte) (h header, _ error) {
	inside, _ := literal.Inside(bytes.Join(bytes.Fields(text), []byte(" ")))
	items := slices.Collect(literal.Values(inside))
	if len(items) != 6 {
		return h, errHeader
	}
	values := map[string][]byte{}
	for item := range slices.Chunk(items, 2) {
		values[string(item[0])] = item[1]
	}
	order := string(values["fortran_order"])
	sizes, isTuple := literal.Inside(values["shape"])
	if values["descr"] == nil || !isTuple || order != "True" && order != "False" {
		return h, errHeader
	}
	h = header{kind: string(values["descr"]), byColumns: order == "True"}
	for size := range literal.Values(sizes) {
		count, err := strconv.Atoi(string(bytes.TrimSuffix(size, []byte("L")))) // as Python 2 wrote a long
		if err != nil {
			return h, errHeader
		}
		h.shape = append(h.shape, count)
	}
	return h, nil
}
