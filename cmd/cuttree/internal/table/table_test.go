package table_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/cuttree/cuttree/cmd/cuttree/internal/table"
	"github.com/cuttree/cuttree/internal/guess"
	"github.com/cuttree/cuttree/internal/testkit"
	"github.com/cuttree/cuttree/internal/textio"
)

func read(text string) (*table.Table, error) {
	r, err := textio.Open(strings.NewReader(text), "")
	if err != nil {
		return nil, err
	}
	rows, sample := guess.Rows(r, textio.Dialect{Comments: "#"})
	return table.Read(rows, sample, nil)
}

var samples = []string{
	"x,größe\n1.5,2\n3,1000.25\n",
	"Measurements\n\nx;gr\xf6\xdfe\r\n1,5;2\r\n;\r\n3;1.000,25\r\n",
	"\"\",\"x\",\"größe\"\n\"1\",1.5,2\n\"2\",3,\"1,000.25\"\n",
	"x größe\n1 1.5 2\n2 3 1000.25\n",
	"x\tkind\tgröße\n1.5\tcat\t2\n3\tdog\t1000.25\n",
}

func TestTablesAsTheyAreSaved(t *testing.T) {
	for _, text := range samples {
		got, err := read(text)
		testkit.OK(t, err)
		got.DropText()
		numbers, err := got.Numbers()
		testkit.OK(t, err)
		testkit.Equal(t, text, got.Labels(), []string{"x", "größe"})
		testkit.Equal(t, text, numbers.RawMatrix().Data, []float64{1.5, 2, 3, 1000.25})
	}
}

func TestChoosingColumns(t *testing.T) {
	got, err := read("a,b,c-d,e\n1,2,NA,4\n5,6,7,8\n")
	testkit.OK(t, err)
	testkit.OK(t, got.Choose([]string{"E", "1:b"}))
	testkit.Equal(t, "labels", got.Labels(), []string{"e", "a", "b"})
	testkit.Fails(t, got.Choose([]string{"z"}), `no column or range "z"`)
	testkit.Fails(t, got.Choose([]string{"a", "1"}), "twice")
	testkit.OK(t, got.Choose([]string{"c-d"}))
	_, err = got.Numbers()
	testkit.Fails(t, err, "line 2", `column "c-d"`, "DropIncomplete")
	got.DropIncomplete()
	testkit.Equal(t, "cells", got.Cells(), [][]string{{"7"}})
}

func TestAFailedFormulaIsNoComment(t *testing.T) {
	got, err := read("a,b\n1,2\n# a comment\n#DIV/0!,3\n")
	testkit.OK(t, err)
	_, err = got.Numbers()
	testkit.Fails(t, err, "line 4", "#DIV/0!")
}

func FuzzRead(f *testing.F) {
	for _, text := range samples {
		f.Add(text)
	}
	f.Add(",a,b\na,1,0.5\nb,0.5,1\n")
	f.Fuzz(func(t *testing.T, text string) {
		got, err := read(text)
		if err != nil {
			return
		}
		if labels := got.Labels(); len(slices.Compact(slices.Sorted(slices.Values(labels)))) != len(labels) || slices.Contains(labels, "") {
			t.Fatalf("the labels are %q", labels)
		}
		if matrix, err := got.Symmetric(); err == nil {
			testkit.Equal(t, "size", matrix.SymmetricDim(), len(got.Columns))
		}
	})
}

func TestOneTriangleIsMirrored(t *testing.T) {
	for _, text := range []string{",a,b,c\na,4,,\nb,1,5,\nc,2,3,6\n", ",a,b,c\na,4\nb,1,5\nc,2,3,6\n", ",a,b,c\na,4,1,2\nb,NA,5,3\nc,NA,NA,6\n"} {
		got, err := read(text)
		testkit.OK(t, err)
		matrix, err := got.Symmetric()
		testkit.OK(t, err)
		testkit.Equal(t, text, []float64{matrix.At(0, 1), matrix.At(0, 2), matrix.At(1, 2), matrix.At(2, 2)}, []float64{1, 2, 3, 6})
	}
	got, err := read(",a,b,c\na,4,,2\nb,1,5,\nc,2,3,6\n")
	testkit.OK(t, err)
	_, err = got.Symmetric()
	testkit.Fails(t, err, "missing")
}
