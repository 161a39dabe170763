package graphio_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/graphcut/graphio"
	"github.com/cuttree/cuttree/internal/testkit"
)

func hyperedgesOf(t *testing.T, text string) (graphio.Format, string, []string) {
	file, err := graphio.Read(strings.NewReader(text), &graphio.Options{Hypercut: true})
	testkit.OK(t, err)
	var edges []string
	for e := range file.Hypergraph.Edges() {
		var labels []string
		for _, v := range e.Vertices {
			labels = append(labels, file.Labels[v])
		}
		slices.Sort(labels)
		edges = append(edges, fmt.Sprint(labels, graphcut.UnitWeight(e.Weight, file.Decimals)))
	}
	slices.Sort(edges)
	return file.Format, fmt.Sprint(len(file.Labels), edges), file.Notes
}

func TestHypergraphsInEachFormat(t *testing.T) {
	const plain, weighted = "5 [[1 2 3] 1 [3 4] 1]", "5 [[1 2 3] 2.5 [3 4] 7]"
	incidences := `"incidences": [{"edge": "e", "node": 1}, {"edge": 0, "node": 3}, {"edge": "e", "node": 2}, {"edge": "e", "node": 3}, {"edge": 0, "node": 4, "weight": 1.0}]`
	for _, c := range []struct {
		format     graphio.Format
		text, want string
	}{
		{graphio.Hyperedges, "1 2 3\n3 4 # a remark\n5\n", plain},
		{graphio.Hyperedges, "5\n5\n5\n1,2,3\n3,4,\n", plain},
		{graphio.Hyperedges, "1; 2; 3\n3; 4;\n5;;\n", plain},
		{graphio.Hyperedges, "1\t2 3\n3\t4\n5\n", plain},
		{graphio.Hyperedges, "{1, 2, 3}\n{3, 4}\n{5}\n", plain},
		{graphio.Hyperedges, "[[1, 2, 3], [3, 4], ['5']]", plain},
		{graphio.Hyperedges, "[\n [1, 2, 3],\n [3, 4],\n [5]\n]\n", plain},
		{graphio.Hyperedges, "Ann Lee|Bo\nBo|Cy, Jr.|Di\n", "4 [[Ann Lee Bo] 1 [Bo Cy, Jr. Di] 1]"},
		{graphio.PaToH, "% nets\n1 5 2 5\n1 2 3\n3 4\n", plain},
		{graphio.PaToH, "0 5 2 5 3\n2.5 1 2 3\n7 3 4\n1 1 1\n1 1\n", weighted},
		{graphio.HIF, `{"nodes": [{"node": 5}, {"node": 1, "attrs": {"id": 5}}], ` + incidences + `}`, plain},
		{graphio.HIF, `{"nodes": [{"node": 5, "attrs": {"id": 0}}, {"node": 1, "attrs": {"id": 0}}], ` + incidences + `}`, plain},
		{graphio.HIF, `{"edges": [{"edge": "e", "attrs": {"source": "a", "target": "b"}}, {"edge": "e"}], ` + incidences + `, "nodes": [{"node": 5}]}`, plain},
		{graphio.HIF, `{"edges": [{"edge": "e", "weight": 2.5}, {"edge": 0, "attrs": {"weight": 7}}], ` + incidences + `, "nodes": [{"node": 5}]}`, weighted},
		{graphio.XGI, `{"node-data": {"5": {}}, "edge-data": {"a": {"weight": 2.5}, "b/c": {"weight": 7}}, "edge-dict": {"a": ["1", "2", "3"], "b/c": [3, 4]}}`, weighted},
	} {
		format, got, notes := hyperedgesOf(t, c.text)
		testkit.Equal(t, c.text, []string{string(format), got, strings.Join(notes, "")}, []string{string(c.format), c.want, ""})
	}
}

func TestDoubtfulHypergraphsAreRefused(t *testing.T) {
	for text, phrase := range map[string]string{
		"members\n1 2 3\n3 4\n":    "if it is a header",
		"e1: a b c\ne2: c d\n":     "a name and a colon",
		"1 2 0.5\n2 3 1\n":         "looks like a weight",
		"a b c 4\nc d 2\n":         "looks like a weight",
		"a b\nb c\nc d\nd,e\n":     "some lines have ','",
		`{"edges": [{"edge": 1}]}`: `no "incidences"`,
		`{"incidences": [{"edge": 1, "node": 1}, {"edge": 1, "node": "1"}]}`:                `the node ids 1 and "1" differ`,
		`{"edges": [{"edge": "1"}], "incidences": [{"edge": 1, "node": 1}]}`:                `the edge ids 1 and "1" differ`,
		`{"edges": [{"edge": 1, "weight": 2}, {"edge": 1, "weight": 3}], "incidences": []}`: "different weights",
		`{"incidences": [{"edge": 1}]}`:                                                     `lacks "edge" or "node"`,
		`{"edge-dict": {"a": [[1], [2]]}}`:                                                  "not a plain list",
	} {
		_, err := graphio.Read(strings.NewReader(text), &graphio.Options{Hypercut: true})
		testkit.Fails(t, err, phrase)
	}
	for text, phrase := range map[string]string{"1 5 2 5\n1 2 3\n": "after 1 of its 2", "1 5 2 6\n1 2 3\n3 4\n": "declares 6 pins", "1 5 1 2 1\n1 2\n1 1\n": "5 weights", "0 2 1 2\n1 2\n": "from 0 to 1"} {
		_, err := graphio.Read(strings.NewReader(text), &graphio.Options{Name: "a.patoh"})
		testkit.Fails(t, err, phrase)
	}
}

func TestHypergraphsWarnOfWhatIsLost(t *testing.T) {
	for text, phrase := range map[string]string{
		"a,b\nb,c\nc a\n": "its parts are vertices too",
		"1 2 2\n2 3 4\n":  "names a vertex twice",
		`{"incidences": [{"edge": 1, "node": 1, "weight": 3}]}`:                                                                "which are not used",
		`{"incidences": [{"edge": 1, "node": 1, "direction": "head"}]}`:                                                        "is directed",
		`{"edge-data": {"a": {"weight": 1e9}, "b": {"weight": 0.12345678901234567}}, "edge-dict": {"a": [1, 2], "b": [1, 2]}}`: "are rounded to 9 decimals",
	} {
		if _, _, notes := hyperedgesOf(t, text); !strings.Contains(strings.Join(notes, ""), phrase) {
			t.Errorf("%s gives the notes %q", text, notes)
		}
	}
}
