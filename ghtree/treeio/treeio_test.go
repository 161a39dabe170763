package treeio_test

import (
	"bytes"
	"os"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/cuttree/cuttree/ghtree"
	"github.com/cuttree/cuttree/ghtree/treeio"
	"github.com/cuttree/cuttree/internal/testkit"
	"github.com/cuttree/cuttree/submodular"
)

var awkwardLabels = []string{
	"plain", "two words", " padded ", "tab\there", "line\nbreak", `"quoted"`, `back\slash\`, "a,b;c", "#hash", "007", "-1", "=1+1", "'=x",
	"</script><b id=injected>", "&amp;", "Zürich 東京", "{brace", "node", "weight",
}

// chain returns a path through the labels.
func chain(labels []string, weights ...treeio.Weight) *treeio.File {
	f := &treeio.File{Labels: labels}
	for i := 1; i < len(labels); i++ {
		f.Edges = append(f.Edges, treeio.Edge{U: i - 1, V: i, Weight: weights[i%len(weights)]})
	}
	return f
}

func written(t rapid.TB, f *treeio.File, format treeio.Format) string {
	var text strings.Builder
	testkit.OK(t, f.Write(&text, format))
	return text.String()
}

func TestLabelsAndWeightsComeBack(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		labels := rapid.Permutation(awkwardLabels).Draw(t, "labels")[:rapid.IntRange(2, len(awkwardLabels)).Draw(t, "n")]
		f := chain(labels, "inf", "0.1", "-3", "9223372036854775806", "1.5e-300", "1.500")
		for _, format := range []treeio.Format{treeio.JSON, treeio.TSV, treeio.CSV} {
			back, err := treeio.Read(strings.NewReader(written(t, f, format)))
			testkit.OK(t, err)
			testkit.Equal(t, string(format), back, f)
		}
	})
}

func comesBack[V submodular.Value](t *rapid.T, weight V, decimals int) {
	tree, err := ghtree.NewTree(3, []ghtree.Edge[V]{{U: 0, V: 2, Weight: weight}}, []int{0, 2, 2})
	testkit.OK(t, err)
	file, err := treeio.Read(strings.NewReader(written(t, treeio.FromTree(tree, nil, decimals), treeio.JSON)))
	testkit.OK(t, err)
	back, err := treeio.ToTree[V](file, decimals)
	testkit.OK(t, err)
	testkit.Equal(t, "edges", back.Edges(), tree.Edges())
	testkit.Equal(t, "owner", back.Owner(1), 2)
}

func TestValuesComeBackExactly(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		comesBack(t, rapid.Int64Min(-1<<62).Draw(t, "whole"), rapid.IntRange(0, 30).Draw(t, "decimals"))
		comesBack(t, rapid.Float64().Draw(t, "real"), 0)
	})
}

func TestErrorBoundComesBack(t *testing.T) {
	tree, err := ghtree.NewTree(2, []ghtree.Edge[float64]{{U: 0, V: 1, Weight: 0.3}}, nil)
	testkit.OK(t, err)
	for format, want := range map[treeio.Format]float64{treeio.JSON: 2.5e-7, treeio.TSV: 0} {
		file, err := treeio.Read(strings.NewReader(written(t, treeio.FromTree(tree.WithErrorBound(2.5e-7), nil, 0), format)))
		testkit.OK(t, err)
		back, err := treeio.ToTree[float64](file, 0)
		testkit.OK(t, err)
		testkit.Equal(t, "bound from "+string(format), back.ErrorBound(), want)
	}
}

func TestEdgeErrorBoundsComeBack(t *testing.T) {
	tree, err := ghtree.NewTree(3, []ghtree.Edge[float64]{{U: 0, V: 1, Weight: 0.3}, {U: 1, V: 2, Weight: 3e9}}, nil)
	testkit.OK(t, err)
	for _, bounds := range [][]float64{{1e-16, 2e-6}, {0, 2e-6}, {0, 0}} {
		file, err := treeio.Read(strings.NewReader(written(t, treeio.FromTree(tree.WithEdgeErrorBounds(bounds), nil, 0), treeio.JSON)))
		testkit.OK(t, err)
		back, err := treeio.ToTree[float64](file, 0)
		testkit.OK(t, err)
		testkit.Equal(t, "bounds", back.EdgeErrorBounds(), bounds)
	}
}

// These files were written by the first release, and stay as they are.
func TestRealTreesOfTheFirstReleaseOpen(t *testing.T) {
	for _, name := range []string{"reals.json", "reals.tsv", "reals.csv"} {
		text, err := os.ReadFile("testdata/" + name)
		testkit.OK(t, err)
		file, err := treeio.Read(strings.NewReader(string(text)))
		testkit.OK(t, err)
		tree, err := treeio.ToTree[float64](file, 0)
		testkit.OK(t, err)
		testkit.Equal(t, name, []float64{tree.Value(0, 1), tree.Value(1, 2), tree.ErrorBound()}, []float64{0.1, 1.0 / 3, 0})
	}
}

func TestRowsSavedByASpreadsheet(t *testing.T) {
	f, err := treeio.Read(strings.NewReader("source;target;weight\r\na;b;1.202\r\nb;c;0,75\r\n"))
	testkit.OK(t, err)
	testkit.Equal(t, "file", f, chain([]string{"a", "b", "c"}, "0.75", "1202"))
}

func stored(t rapid.TB) string {
	text, err := os.ReadFile("testdata/version1.json")
	testkit.OK(t, err)
	return string(text)
}

// The file stays as it is: every later release must open it.
func TestVersionOneOpens(t *testing.T) {
	f, err := treeio.Read(strings.NewReader(stored(t)))
	testkit.OK(t, err)
	testkit.Equal(t, "file", f, &treeio.File{
		Labels: []string{"a", "b c", "é", "d", "e"}, Owner: []int{0, 1, 2, 3, 1},
		Edges:    []treeio.Edge{{U: 0, V: 1, Weight: "0.25"}, {U: 1, V: 2, Weight: "9007199254740993"}, {U: 2, V: 3, Weight: "inf"}},
		Settings: map[string]string{"method": "sweep", "seed": "7"}, Costs: map[string]float64{"queries": 12},
	})
	_, err = treeio.ToTree[int64](f, 1)
	testkit.Is(t, err, treeio.ErrInexact)
}

// The file stays as it is: every later release must open it.
func TestVersionTwoOpens(t *testing.T) {
	text, err := os.ReadFile("testdata/version2.json")
	testkit.OK(t, err)
	f, err := treeio.Read(bytes.NewReader(text))
	testkit.OK(t, err)
	want := chain([]string{"a", "b", "c"}, "4", "5")
	want.Epsilon = 0.25
	testkit.Equal(t, "file", f, want)
	tree, err := treeio.ToTree[int64](f, 0)
	testkit.OK(t, err)
	testkit.Equal(t, "epsilon", tree.Epsilon(), 0.25)
}

// released opens a file that a release wrote, and that therefore never changes.
func released[V submodular.Value](t *testing.T, name string) *ghtree.Tree[V] {
	text, err := os.ReadFile("testdata/" + name)
	testkit.OK(t, err)
	f, err := treeio.Read(bytes.NewReader(text))
	testkit.OK(t, err)
	tree, err := treeio.ToTree[V](f, 0)
	testkit.OK(t, err)
	return tree
}

func TestReleasedTreesBelowAValueOpen(t *testing.T) {
	for name, want := range map[string][]ghtree.Edge[int64]{
		"version2-below.json": {{U: 0, V: 1, Weight: 4}, {U: 0, V: 3, Weight: 3}, {U: 2, V: 3, Weight: 4}},
		"below.tsv":           {{U: 0, V: 1, Weight: 4}, {U: 0, V: 2, Weight: 3}, {U: 3, V: 2, Weight: 4}},
	} {
		tree := released[int64](t, name)
		below, _ := tree.Below()
		testkit.Equal(t, "limit of "+name, below, 4)
		testkit.Equal(t, "edges of "+name, tree.Edges(), want)
	}
}

func TestReleasedUnfinishedTreeOpens(t *testing.T) {
	tree := released[int64](t, "version2-unfinished.json")
	unproved, _ := tree.Unproved()
	testkit.Equal(t, "unproved edges", unproved, []bool{true, true, false, false, false})
	testkit.Equal(t, "last edge", tree.Edges()[4], ghtree.Edge[int64]{U: 4, V: 5, Weight: 11})
}

func TestReleasedErrorBoundsOpen(t *testing.T) {
	tree := released[float64](t, "version2-bounds.json")
	testkit.Equal(t, "epsilon", tree.Epsilon(), 0.5)
	testkit.Equal(t, "bounds", tree.EdgeErrorBounds(), []float64{2.5e-13, 2.5e-13, 2.5e-13})
	testkit.Equal(t, "last weight", tree.Edges()[2].Weight, 2.0315891355460005)
}

func TestDamageIsNamed(t *testing.T) {
	text := stored(t)
	for phrase, change := range map[string][2]string{
		"version 3": {`"version":1`, `"version":3`}, "has version 2 if": {`"version":1`, `"version":1,"epsilon":0.1`},
		"otherwise version 1": {`"version":1`, `"version":2`}, "finite number": {`"version":1`, `"version":2,"epsilon":-1`},
		"not a tree": {"cuttree", "other"}, "lacks an end": {`"u":1,`, ""},
		"cycle": {`"v":3`, `"v":0`}, "5 labels": {`"v":3`, `"v":5`}, "repeated": {`"d"`, `"a"`}, "not a number": {"0.25", "null"},
	} {
		_, err := treeio.Read(strings.NewReader(strings.Replace(text, change[0], change[1], 1)))
		testkit.Fails(t, err, phrase)
	}
	for end := 1; end < len(text)-1; end++ {
		_, err := treeio.Read(strings.NewReader(text[:end]))
		testkit.Fails(t, err, "damaged")
	}
}

func FuzzRead(f *testing.F) {
	f.Add(stored(f))
	f.Add(written(f, chain(awkwardLabels, "1"), treeio.CSV))
	f.Add("a\tb\t.5\nb\tc\tInf\n")
	f.Fuzz(func(t *testing.T, text string) {
		if file, err := treeio.Read(strings.NewReader(text)); err == nil {
			back, err := treeio.Read(strings.NewReader(written(t, file, treeio.JSON)))
			testkit.OK(t, err)
			testkit.Equal(t, "file", back, file)
		}
	})
}

func Example() {
	tree, _ := ghtree.NewTree(3, []ghtree.Edge[int64]{{U: 0, V: 1, Weight: 250}, {U: 1, V: 2, Weight: 75}}, nil)
	treeio.FromTree(tree, []string{"Ayr", "Bude", "Cork, Ireland"}, 2).Write(os.Stdout, treeio.CSV)
	// Output:
	// source,target,weight
	// Ayr,Bude,2.5
	// Bude,"Cork, Ireland",0.75
}
