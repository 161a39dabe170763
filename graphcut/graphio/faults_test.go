package graphio_test

import (
	"strings"
	"testing"

	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/graphcut/graphio"
	"github.com/cuttree/cuttree/internal/testkit"
	"github.com/cuttree/cuttree/submodular"
)

func TestFaultsNameTheirCause(t *testing.T) {
	for text, phrase := range map[string]string{
		"":                                          "no vertices",
		"1 2 3\n2 3 1\n4\n":                         "line 3: an edge needs two ends",
		"1 2 3\n2 3 -1\n":                           `line 2: the weight "-1" is negative`,
		"target,weight\na,1\nb,2\n":                 "lacks two columns",
		"1 2 3\n2 3 nan\n":                          "line 2",
		"1 2 3\n2 3 heavy\n":                        "line 2",
		"1 2 9e18\n2 3 9e18\n":                      "overflows",
		"a;b;1,500\nb;c;2,250\n":                    "option Decimal",
		"a;b;1,5\nb;c;2.5\n":                        "line 2",
		"a,b,1\n\"b,c,2\n":                          "line 2: a quote is never closed",
		"1 2\n2 3\x00\n":                            "not text",
		"PK\x03\x04 and more":                       "zip archive",
		gzipped("1 2\n2 3\n")[:20]:                  "cut short",
		inXZ("1 2\n2 3\n")[:40]:                     "cut short",
		"graph [ edge\u00a0[ source 1 target 2 ] ]": `expected a key, not "edge\u00a0"`,
		"// roads\n[{\"data\": {}}]\n":              "JSON behind a comment",
		"SECTION Graph\nNodes 2\nEdges 2\nE 1 2 1\nEND\n":    "ends after 1 of its 2",
		"<NUMBER OF ZONES> 2\n<END OF METADATA>\nOrigin 1\n": "trips",
		"p hs 3 1\n1 2 3\n":              `problem "hs"`,
		"p edge 3 3\ne 1 2\n":            "ends after 1 of its 3 edges",
		"p edge 3 1\ne 1 4\n":            "line 2: the vertex must be a whole number from 1 to 3",
		"*Vertices 2\n*Matrix\n0 1\n":    "ends inside its matrix",
		"graph [ node [ id 1 ]":          "ends inside a list",
		`graph { a -- "" }`:              "empty name",
		"graph { a -- }":                 "not valid DOT",
		"<graphml><graph><node id='a'/>": "unexpected EOF",
		"<?xml version='1.0'?><svg/>":    "not <graphml>",
		"%%MatrixMarket matrix coordinate real general\n2 3 1\n1 2 1\n": "square",
	} {
		_, err := read(text, nil)
		testkit.Fails(t, err, phrase)
	}
}

func TestDoubtsAreNotedAndOptionsSettleThem(t *testing.T) {
	for _, c := range []struct {
		text, note string
		options    graphio.Options
		settled    string
	}{
		{"1 2 3\n2 1 5\n", "option Mirrored", graphio.Options{Mirrored: graphcut.MirroredSum}, "1-2:8"},
		{"1 2 3\n2 3\n", "no weight is given for 1 of the 2 edges", graphio.Options{}, "1-2:3 2-3:1"},
		{"é a 1\ne\u0301 a 2\n", "look alike", graphio.Options{}, "a-e\u0301:2 a-é:1"},
		{"é\xe9 a 1\n", "Windows-1252", graphio.Options{}, "a-éé:1"},
		{"1 2 1082040961\n", "option Weight to none", graphio.Options{Weight: "none"}, "1-2:1"},
		{"Z\x9frich Bern 2\n", "option Encoding", graphio.Options{Encoding: "macintosh"}, "Bern-Zürich:2"},
		{"a b 1\n#c a 2\n", "option NoComments", graphio.Options{NoComments: true}, "#c-a:2 a-b:1"},
		{"A_\nBW\n", "2 graphs", graphio.Options{Graph: 2}, "0-2:1 1-2:1"},
		{"graph { a -- b [label=7] }", "option Weight to label", graphio.Options{Weight: "label"}, "a-b:7"},
		{"left right\na b\nb c\nc a\n", "option Header", graphio.Options{Header: new(true)}, "a-b:1 a-c:1 b-c:1"},
	} {
		file, err := read(c.text, nil)
		testkit.OK(t, err)
		if !strings.Contains(strings.Join(file.Notes, "\n"), c.note) {
			t.Errorf("%q has the notes %q, want one with %q", c.text, file.Notes, c.note)
		}
		file, err = read(c.text, &c.options)
		testkit.OK(t, err)
		testkit.Equal(t, c.text, describe(file), c.settled)
	}
}

func TestHyperedgesMakeAHypergraph(t *testing.T) {
	file, err := read(`<graphml><graph><node id="a"/><node id="b"/><node id="c"/><edge source="a" target="b"/>
<hyperedge><endpoint node="a"/><endpoint node="b"/><endpoint node="c"/></hyperedge></graph></graphml>`, nil)
	testkit.OK(t, err)
	if file.Graph != nil || file.Hypergraph.Eval(submodular.NewSet(3, 0)) != 2 {
		t.Errorf("got %+v", file)
	}
}

func TestOversizedClaimsAreRefusedInLittleMemory(t *testing.T) {
	testkit.OnlyLong(t)
	const depth = 200_000
	for text, phrase := range map[string]string{
		"p edge 2000000000 1\ne 1 2\n": "number of vertices",
		"p edge 100000000 1\ne 1 2\n":  "may be without an edge",
		"*Vertices 2000000000\n":       "number of vertices",
		":~~~~~~~~\n":                  "declares",
		"%%MatrixMarket matrix array real general\n100000000 100000000\n1\n": "ends inside",
		"graph [" + strings.Repeat(" a [", depth):                            "nested",
		"<graphml>" + strings.Repeat("<a>", depth):                           "nested",
		"graph " + strings.Repeat("{", depth):                                "nested",
		gzipped(strings.Repeat("\n", 64<<20)):                                "expands more than",
		gzipped(strings.Repeat("1", 64<<20)):                                 "expands more than",
		gzipped(strings.Repeat("1 2\n", 16<<20)):                             "expands more than",
	} {
		if bytes := testkit.Allocated(func() { _, err := read(text, nil); testkit.Fails(t, err, phrase) }); bytes > 200<<20 {
			t.Errorf("%.30q allocates %d MiB", text, bytes>>20)
		}
	}
}

// Other libraries have got each of these kinds wrong.
func TestKindsThatOftenGoWrong(t *testing.T) {
	for text, want := range map[string]string{
		"a b 0.1\nb c 0.2\na c 0.7\n":               "0.3 0.8",
		"a b 0.3333333333333333\nb c 1\na c 0.5\n":  "0.8333333333333333 1.3333333333333333",
		"a b\na b\nb c\n":                           "1 2",
		"a b 3000000000\nb c 3000000000\na c 3e9\n": "6000000000 6000000000",
		"a b inf\nb c 2\na c 1\n":                   "3 inf",
		"a b 0\nc d 5\n":                            "0 0 5",
	} {
		testkit.Equal(t, text, sortedWeights(t, text, nil), want)
	}
}
