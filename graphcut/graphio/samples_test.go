package graphio_test

import (
	"compress/gzip"
	"context"
	"encoding/binary"
	"fmt"
	"io"
	"log"
	"maps"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf16"

	"github.com/ulikunitz/xz"

	"github.com/cuttree/cuttree/ghtree"
	"github.com/cuttree/cuttree/graphcut/graphio"
	"github.com/cuttree/cuttree/internal/testkit"
	"github.com/cuttree/cuttree/submodular"
)

// samples are files by format. Each is a triangle with a tail: 1-2 weighs 3, 1-3
// weighs 2, 2-3 weighs 4 and 3-4 weighs 1, unless the format has no weights.
var samples = map[graphio.Format][]string{
	graphio.EdgeList: {
		"1 2 3\n1 3 2\n2 3 4\n3 4 1\n",
		"# a comment\n1\t2\t3\n1\t3\t2\n\n2\t3\t4\n3\t4\n",
		"source,target,weight\n1,2,3\n1,3,2\n2,3,4\n3,4,1\n",
		"Weight;Target;Source\n3,0;2;1\n2,0;3;1\n;;\n4,0;3;2\n1,0;4;3\n",
		"Roads of the county\n\nFROM,TO,year,CAPACITY\n1,2,1990,3\n1,3,1991,2\n2,3,1990,4\n3,4,2001,1\n",
		"\"\",\"from\",\"to\",\"weight\"\n\"1\",\"1\",\"2\",3\n\"2\",\"1\",\"3\",2\n\"3\",\"2\",\"3\",4\n\"4\",\"3\",\"4\",1\n",
		"1 2 {'weight': 3}\n1 3 {'colour': 'red', 'weight': 2.0}\n2 3 {'weight': 4}\n3 4 {}\n",
		"1 -- 2: 3\n1 -- 3 [weight=2]\n2 -- 3 4\n3 -- 4\n",
		"[(1, 2, 3), (1, 3, 2),\n ('2', '3', 4), (3, 4)]\n",
		"# id source target weight\n7 1 2 3\n8 1 3 2\n9 2 3 4\n10 3 4 1\n",
		"1 2 3\n2 1 3\n1 3 1\n1 3 1\n2 3 4\n3 4 1\n4 4 9\n",
	},
	graphio.METIS: {
		"% a comment\n4 4 001\n2 3 3 2\n1 3 3 4\n1 2 2 4 4 1\n3 1\n",
		"4 4 011 2\n7 7 2 3 3 2\n7 7 1 3 3 4\n7 7 1 2 2 4 4 1\n7 7 3 1\n",
	},
	graphio.DIMACS: {
		"c a comment\np edge 4 4\ne 1 2 3\ne 1 3 2\ne 2 3 4\ne 3 4\n",
		"p max 4 5\nn 1 s\nn 4 t\na 1 2 3\na 2 1 3\na 1 3 2\na 2 3 4\na 3 4 1\n",
		"p sp 4 4\na 1 2 3\na 1 3 2\na 2 3 4\na 3 4 1\n",
		"p cut 4 4\na 1 2 3\na 1 3 2\na 2 3 4\na 3 4 1\n",
	},
	graphio.MatrixMarket: {
		"%%MatrixMarket matrix coordinate real symmetric\n% a comment\n4 4 5\n1 1 -5\n2 1 3.0e0\n3 1 2\n3 2 4\n4 3 1\n",
		"%%MatrixMarket matrix array integer symmetric\n4 4\n0\n3\n2\n0\n0\n4\n0\n0\n1\n0\n",
	},
	graphio.GML: {
		`Creator "a program" graph [ node [ id 7 label "1" ] node [ id 8 label "2" graphics [ x 1 ] ] node [ id 9 label "3" ] node [ id 0 label "4" ]
edge [ source 7 target 8 value 3 ] edge [ source 7 target 9 value 2 ] edge [ source 8 target 9 value 4 ] edge [ source 9 target 0 ] ]`,
	},
	graphio.GraphML: {
		`<?xml version="1.0"?><graphml><key id="d" for="edge" attr.name="weight"><default>3</default></key><graph edgedefault="undirected">
<node id="1"/><node id="2"/><node id="3"><graph edgedefault="undirected"><node id="4"/></graph></node><edge source="1" target="2"/>
<edge source="1" target="3"><data key="d">2</data></edge><edge source="2" target="3"><data key="d"> 4.0 </data></edge>
<edge source="3" target="4"><data key="d">1</data></edge></graph></graphml>`,
	},
	graphio.Pajek: {
		"*Vertices 4\n1 \"1\" 0.1 0.2\n*Edges\n1 2 3\n1 3 2 c Blue\n2 3 4\n*Arcslist\n3 4\n",
		"*Network n\n*vertices 4\n*Matrix\n0 3 2 0\n3 0 4 0\n2 4 0 1\n0 0 1 0\n",
	},
	graphio.DOT: {
		"graph { 1 -- 2 [weight=3]; { edge [weight=2]; \"1\" -- 3 -- 2 -- 3 } 3 -- 4 /* a tail */ }",
		"strict digraph g { 1 -> {2 3} [weight=2]; 1 -> 2 [weight=\"3\"]; 2 -> 3 [Weight=4]; 3:n -> 4 }",
	},
	graphio.Matrix: {",1,2,3,4\n1,0,3,2,0\n2,3,0,4,0\n3,2,4,0,1\n4,0,0,1,0\n", "0 3 2 0\n3 0 4 0\n2 4 0 1\n0 0 1 0\n"},
	graphio.NodeLink: {`{"directed": false, "graph": {"name": "g"}, "nodes": [{"id": 1}, {"id": 2}, {"id": 3}, {"id": 4}],
"links": [{"source": 1, "target": 2, "weight": 3}, {"source": 1, "target": 3, "weight": 2.0},
{"source": 2, "target": 3, "weight": 4}, {"source": 3, "target": 4}]}`},
	graphio.GEXF: {`<?xml version="1.0"?><gexf><graph><attributes class="edge"><attribute id="0" title="weight"><default>4</default></attribute></attributes>
<nodes><node id="a" label="1"/><node id="b" label="2"><nodes><node id="c" label="3"/></nodes></node><node id="4"/></nodes>
<edges><edge source="a" target="b" weight="3.0"/><edge source="a" target="c"><attvalues><attvalue for="0" value="2"/></attvalues></edge>
<edge source="b" target="c"/><edge source="c" target="4" weight="1" type="mutual"/></edges></graph></gexf>`},
	graphio.STP: {
		"33D32945 STP File, STP Format Version 1.0\nSection Comment\nName \"a\"b\nEnd\nSection Graph\nNodes 4\nEdges 4\nE 1 2 3\nE 1 3 2\nE 2 3 4\nE 3 4 1\nEnd\nEOF\n",
		"SECTION Graph\nNodes 4\nArcs 4\nA 1 2 3\nA 1 3 2\nA 2 3 4\nA 3 4 1\nEND\n\nSECTION Terminals\nTerminals 1\nT 1\nEND\n\nEOF\n",
	},
	graphio.TNTP:          {"<NUMBER OF NODES> 4\n<NUMBER OF LINKS> 4\n<END OF METADATA>\n~ \tInit node \tTerm node \tCapacity \tLength\t;\n\t1\t2\t3\t9\t;\n1 3 2 9;\n2 3 4;\n3 4 1 9 ;\n"},
	graphio.PACE:          {"c a comment\np tw 4 4\n1 2\n1 3\n2 3\n3 4\n", "p ocr 2 2 4\n1 2\n1 3\n2 3\n3 4\n"},
	graphio.AdjacencyList: {"1 2 3\n2 1 3\n3 1 2 4\n4 3\n", "1: 2, 3\n3: 2, 4\n"},
	graphio.SIF:           {"1\tpp\t2\t3\n2\tpd\t3\n3\tpp\t4\n3\tpp\t4\n"},
	graphio.Graph6:        {"Cx\n", ">>sparse6<<:CcM\n"},
	graphio.HMETIS:        {"3 4 11\n3 1 2\n2 1 2 3 4\n5 3 4\n1\n1\n1\n1\n"},
}

// describe lists a file's edges by their labels.
func describe(file *graphio.File) string {
	var edges []string
	for e := range file.Graph.Edges() {
		ends := slices.Sorted(slices.Values([]string{file.Labels[e.U], file.Labels[e.V]}))
		edges = append(edges, fmt.Sprintf("%s-%s:%v", ends[0], ends[1], file.Graph.Weight(e.Weight)))
	}
	return strings.Join(slices.Sorted(slices.Values(edges)), " ")
}

func read(text string, options *graphio.Options) (*graphio.File, error) {
	return graphio.Read(strings.NewReader(text), options)
}

func gzipped(text string) string {
	var packed strings.Builder
	w := gzip.NewWriter(&packed)
	io.WriteString(w, text)
	w.Close()
	return packed.String()
}

func inXZ(text string) string {
	var packed strings.Builder
	w, _ := xz.WriterConfig{DictCap: 1 << 12}.NewWriter(&packed)
	io.WriteString(w, text)
	w.Close()
	return packed.String()
}

func inUTF16(text string) string {
	encoded := []byte{0xff, 0xfe}
	for _, unit := range utf16.Encode([]rune(text)) {
		encoded = binary.LittleEndian.AppendUint16(encoded, unit)
	}
	return string(encoded)
}

func TestEveryFormatHoweverItIsSaved(t *testing.T) {
	for format, texts := range samples {
		for _, text := range texts {
			windows := strings.ReplaceAll(text, "\n", "\r\n")
			for _, saved := range []string{text, windows, "\ufeff" + text, strings.ReplaceAll(text, "\n", "\r"), strings.TrimSpace(text), text + "\n\n", gzipped(text), inXZ(text), inUTF16(windows)} {
				file, err := read(saved, nil)
				if err != nil || file.Format != format {
					t.Errorf("%q is not read as %s: %v", saved, format, err)
					continue
				}
				switch format {
				case graphio.HMETIS:
					testkit.Equal(t, text, file.Hypergraph.Eval(submodular.NewSet(4, 0, 2)), 10)
				case graphio.PACE, graphio.AdjacencyList, graphio.SIF:
					testkit.Equal(t, text, describe(file), tailed)
				case graphio.Graph6:
					testkit.Equal(t, text, describe(file), "0-1:1 0-2:1 1-2:1 2-3:1")
				default:
					testkit.Equal(t, text, describe(file), "1-2:3 1-3:2 2-3:4 3-4:1")
				}
			}
		}
	}
}

// Each byte of a line must be looked at once, however small the pieces it comes in.
func TestALongLineInSmallPieces(t *testing.T) {
	testkit.OnlyLong(t)
	label := strings.Repeat("x", 4<<20)
	file, err := graphio.Read(iotest.OneByteReader(strings.NewReader("a b\r\nb "+label+"\r\n")), nil)
	testkit.OK(t, err)
	if !slices.Equal(file.Labels, []string{"a", "b", label}) {
		t.Errorf("the labels are %.20q", file.Labels)
	}
}

// FuzzRead covers detection and every parser: the first argument picks the format.
func FuzzRead(f *testing.F) {
	formats := append(slices.Sorted(maps.Keys(samples)), "")
	for i, format := range formats {
		for _, text := range samples[format] {
			f.Add(uint8(i), text)
			f.Add(uint8(len(formats)-1), text)
		}
	}
	f.Fuzz(func(t *testing.T, format uint8, text string) {
		checkAnyText(t, text, options{Format: formats[int(format)%len(formats)]})
	})
}

func FuzzHyperedges(f *testing.F) {
	layouts := []options{
		{Hypercut: true}, {Hypercut: true, Header: new(true)}, {Columns: "2:"}, {Columns: "2", Weight: "1"}, {Format: graphio.Hyperedges, Weight: "last"},
		{Format: graphio.Incidences}, {Format: graphio.IncidenceMatrix}, {Format: graphio.OneHot, Weight: "last"}, {Format: graphio.OneHot, SkipLines: 1},
	}
	for i := range layouts {
		for _, text := range []string{"a b c\nb d 2\n", ",x,y\np,1,0\nq,1,1\n", "edge,node\n1,a\n1,b\n", "2,\"[1, 2]\"\n", "e: a, b\n", "()\n[]\n"} {
			f.Add(uint8(i), text)
		}
	}
	f.Fuzz(func(t *testing.T, layout uint8, text string) {
		checkAnyText(t, text, layouts[int(layout)%len(layouts)])
	})
}

func checkAnyText(t *testing.T, text string, o options) {
	file, err := read(text, &o)
	if err != nil || len(file.Labels) > 1000 {
		return
	}
	var f submodular.SymmetricSubmodular[int64] = file.Graph
	if file.Graph == nil {
		f = file.Hypergraph
	}
	if distinct := slices.Compact(slices.Sorted(slices.Values(file.Labels))); len(distinct) != f.Size() || distinct[0] == "" {
		t.Fatalf("%d vertices have the labels %q", f.Size(), file.Labels)
	}
	tree, _ := testkit.Build(t, f, nil)
	testkit.Verify(t, f, tree)
}

func ExampleRead() {
	file, err := graphio.Read(strings.NewReader("from;to;capacity\nAyr;Béziers;1,5\nBéziers;\"La Paz\";0,25\n"), nil)
	if err != nil {
		log.Fatal(err)
	}
	tree, _, _ := ghtree.Build(context.Background(), file.Graph, nil)
	fmt.Println(file.Labels[0], file.Labels[2], file.Graph.Weight(tree.Value(0, 2)))
	// Output: Ayr La Paz 0.25
}
