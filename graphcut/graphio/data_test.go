package graphio_test

import (
	"errors"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/cuttree/cuttree/ghtree"
	"github.com/cuttree/cuttree/graphcut/graphio"
	"github.com/cuttree/cuttree/internal/testkit"
)

// The totals in expected.tsv come from other programs.
func TestPublicFiles(t *testing.T) {
	table, err := os.ReadFile(testkit.Data(t, "expected.tsv"))
	testkit.OK(t, err)
	for _, line := range strings.Split(strings.TrimSpace(string(table)), "\n")[1:] {
		want := strings.Split(line, "\t")
		t.Run(want[0], func(t *testing.T) {
			file, err := graphio.ReadFile(testkit.Data(t, want[0]), nil)
			if want[3] == "negative" {
				if _, located := errors.AsType[*graphio.LineError](err); !located || !strings.Contains(err.Error(), "negative") {
					t.Fatalf("got %v, want a negative weight and its line", err)
				}
				return
			}
			testkit.OK(t, err)
			if got := []string{strconv.Itoa(len(file.Labels)), strconv.Itoa(file.Summary.Edges)}; !slices.Equal(got, want[1:3]) {
				t.Errorf("vertices and edges %v, want %v", got, want[1:3])
			}
			if total, err := strconv.ParseFloat(want[3], 64); err == nil {
				tree, _ := testkit.Build(t, file.Graph, &ghtree.Options[int64]{Workers: 2})
				if got := file.Graph.Weight(testkit.Total(tree)).Float(); math.Abs(got-total) > 1e-6 {
					t.Errorf("total %v, want %v", got, total)
				}
				sides, err := ghtree.Verify(t.Context(), file.Graph, tree, &ghtree.VerifyOptions[int64]{Sample: 20})
				if err != nil || sides != max(len(file.Labels)-21, 0) {
					t.Errorf("verify: %d unchecked, %v", sides, err)
				}
			}
			source, err := os.Open(testkit.Data(t, want[0]))
			testkit.OK(t, err)
			defer source.Close()
			if nameless, err := graphio.Read(source, nil); err != nil || nameless.Summary != file.Summary {
				t.Errorf("without its name the file reads differently: %v", err)
			}
		})
	}
}

func TestPublicCases(t *testing.T) {
	paths, err := filepath.Glob(testkit.Data(t, "cases/*.txt"))
	if err != nil || len(paths) == 0 {
		t.Fatalf("no cases: %v", err)
	}
	for _, path := range paths {
		text, err := os.ReadFile(path)
		testkit.OK(t, err)
		want := string(regexp.MustCompile(`tree weights: (.*)`).FindSubmatch(text)[1])
		if got := sortedWeights(t, string(text), nil); got != want {
			t.Errorf("%s: weights %s, want %s", filepath.Base(path), got, want)
		}
	}
}

func TestPublicHypergraphs(t *testing.T) {
	for name, want := range map[string]int64{"hypergraph_with_edge_weights.hgr": 36, "contracted_ibm01.hgr": 13428} {
		file, err := graphio.ReadFile(testkit.Data(t, "hypergraphs/"+name), nil)
		testkit.OK(t, err)
		if tree, _ := testkit.Build(t, file.Hypergraph, nil); testkit.Total(tree) != want {
			t.Errorf("%s: total %d, want %d", name, testkit.Total(tree), want)
		}
	}
}

func sortedWeights(t *testing.T, text string, options *graphio.Options) string {
	t.Helper()
	file, err := graphio.Read(strings.NewReader(text), options)
	testkit.OK(t, err)
	tree, _ := testkit.Build(t, file.Graph, nil)
	testkit.Verify(t, file.Graph, tree)
	var units []int64
	for _, e := range tree.Edges() {
		units = append(units, e.Weight)
	}
	var weights []string
	for _, w := range slices.Sorted(slices.Values(units)) {
		weights = append(weights, file.Graph.Weight(w).String())
	}
	return strings.Join(weights, " ")
}
