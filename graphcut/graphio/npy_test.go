package graphio_test

import (
	"encoding/binary"
	"fmt"
	"strings"
	"testing"

	"github.com/cuttree/cuttree/internal/testkit"
)

func npy[T bool | int16 | int64 | float32 | float64](kind, shape string, fortran bool, values ...T) string {
	header := fmt.Sprintf("{'descr': '%s', 'fortran_order': %s, 'shape': %s, }\n", kind, map[bool]string{true: "True", false: "False"}[fortran], shape)
	var order binary.ByteOrder = binary.LittleEndian
	if kind[0] == '>' {
		order = binary.BigEndian
	}
	data, _ := binary.Append(fmt.Appendf(nil, "\x93NUMPY\x01\x00%c\x00%s", len(header), header), order, values)
	return string(data)
}

func TestRowsOfAnArrayAsHyperedges(t *testing.T) {
	_, triples, notes := hyperedgesOf(t, npy[int64]("<i8", "(2, 3)", false, 1, 2, 3, 2, 3, 4))
	testkit.Equal(t, "whole numbers", []any{triples, len(notes)}, []any{"4 [[1 2 3] 1 [2 3 4] 1]", 1})
	file, err := read(npy[float64]("<f8", "(2, 3)", false, 1, 2, 0.5, 2, 3, 4), &options{Hypercut: true})
	testkit.OK(t, err)
	testkit.Equal(t, "with a fraction", describe(file), "1-2:0.5 2-3:4")
}

func TestNumPyArrays(t *testing.T) {
	square := npy[float64]("<f8", "(3, 3)", false, 0, 5, 4, 5, 0, 3, 4, 3, 0)
	for text, want := range map[string]string{
		square: numbered, gzipped(square): numbered,
		npy[int16](">i2", "(3, 3)", false, 0, 5, 4, 5, 0, 3, 4, 3, 0):                                                             "1-2:5 1-3:4 2-3:3",
		npy[float32]("<f4", "(2, 2)", false, 0, 0.1, 0.1, 0):                                                                      "1-2:0.1",
		npy("|b1", "(2, 2)", false, false, true, true, false):                                                                     "1-2:1",
		npy[int64]("<i8", "(4, 2)", false, 1, 2, 1, 3, 2, 3, 3, 4):                                                                tailed,
		npy[int64]("<i8", "(4, 2)", true, 1, 1, 2, 3, 2, 3, 3, 4):                                                                 tailed,
		npy[int64]("<i8", "(2, 4)", false, 1, 1, 2, 3, 2, 3, 3, 4):                                                                "!transpose",
		npy[int64]("<i8", "(3, 3)", false, 1, 2, 5, 1, 3, 4, 2, 3, 3):                                                             "!option Format to edgelist",
		npy[float64]("<f8", "(2, 2)", false, 1, 0.5, 0.5, 1):                                                                      "!option Covariance",
		npy[float64]("<f8", "(1, 3)", false, 1e6, 1000001, 2):                                                                     "1000000-1000001:2",
		npy[int64]("<i8", "(4L, 2L)", false, 1, 2, 1, 3, 2, 3, 3, 4):                                                              tailed,
		strings.Replace(square, "), }", ")}  ", 1):                                                                                numbered,
		strings.Replace(square, "{'descr': '<f8', 'fortran_order': False,", `{"fortran_order":False,`+"\n"+`"descr" : "<f8",`, 1): numbered,
		square[:6] + "\x03\x00" + square[8:10] + "\x00\x00" + square[10:]:                                                         numbered,
		square[:6] + "\x04" + square[7:]:                                                                                          "!version 4",
		square + square:                                                                                                           "!more than its shape needs",
		strings.Replace(square, "(3, 3), }", "(3,3,1)} ", 1):                                                                      "!the shape [3 3 1]",
		npy[int64]("<i8", "(2,)", false, 1, 2):                                                                                    "!rows and columns",
		npy[int64]("|O", "(1, 1)", false, 1):                                                                                      "!as numbers",
		npy[int64]("<i8", "(4000000000, 4000000000)", false, 1):                                                                   "!cut short",
		strings.Replace(square, "'descr': '<f8', 'fortran", "'descr': 'fortran", 1):                                               "!NumPy",
	} {
		file, err := read(text, nil)
		if phrase, refused := strings.CutPrefix(want, "!"); refused {
			testkit.Fails(t, err, phrase)
		} else if testkit.OK(t, err); describe(file) != want {
			t.Errorf("%q is read as %s, want %s", text, describe(file), want)
		}
	}
	for end := 6; end < len(square); end++ {
		_, err := read(square[:end], nil)
		testkit.Fails(t, err, "NumPy")
	}
}
