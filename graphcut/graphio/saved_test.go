package graphio_test

import (
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/ulikunitz/xz"

	"github.com/cuttree/cuttree/graphcut/graphio"
	"github.com/cuttree/cuttree/internal/testkit"
)

type options = graphio.Options

// saved is a file as some tool saves it. The warnings must hold note, or be none without
// one. If the edges begin with !, the rest is a phrase of the error.
type saved struct {
	text, edges, note string
	options           options
}

func checkSaved(t *testing.T, cases ...saved) {
	t.Helper()
	for _, c := range cases {
		for _, text := range []string{c.text, "\ufeff" + strings.ReplaceAll(c.text, "\n", "\r\n")} {
			file, err := read(text, &c.options)
			if phrase, refused := strings.CutPrefix(c.edges, "!"); refused || err != nil {
				if !refused || err == nil || !strings.Contains(err.Error(), phrase) {
					t.Errorf("%q gives the error %v, want %s", text, err, c.edges)
					break
				}
				continue
			}
			if notes := strings.Join(file.Notes, "\n"); describe(file) != c.edges || !strings.Contains(notes, c.note) || c.note == "" && notes != "" {
				t.Errorf("%q is read as %s: %s %q, want %s %q", text, file.Format, describe(file), notes, c.edges, c.note)
				break
			}
		}
	}
}

const (
	triangle = "a-b:1 a-c:1 b-c:1"
	weighted = "a-b:5 a-c:4 b-c:3"
	numbered = "1-2:5 1-3:4 2-3:3"
	tailed   = "1-2:1 1-3:1 2-3:1 3-4:1"
	oneWay   = "directed"
)

func TestNotations(t *testing.T) {
	checkSaved(t,
		saved{text: "a -> b\na -> c\nb -> c\n", edges: triangle, note: oneWay},
		saved{text: "a->b\nc<-a\nb→c\n", edges: triangle, note: oneWay},
		saved{text: "a -- b 5\na -- c 4\nb -- c 3\n", edges: weighted},
		saved{text: "a - b\na - c\nb - c\n", edges: triangle},
		saved{text: "a\t<->\tb\t5\na\t<->\tc\t4\nb\t<->\tc\t3\n", edges: weighted},
		saved{text: "a,--,b\na,--,c\nb,--,c\n", edges: triangle},
		saved{text: "1--2: 5\n1--3: 4\n2--3: 3\n", edges: numbered, note: "option Ends"},
		saved{text: "a -- b [weight=5];\na -- c [weight=4];\nb -- c (3)\n", edges: weighted},
		saved{text: "New York -- Rome 2\nRome -- Los Angeles 1.5\n", edges: "Los Angeles-Rome:1.5 New York-Rome:2"},
		saved{text: "Room 1 -- Room 2\nRoom 2 -- Hall: 3\n", edges: "Hall-Room 2:3 Room 1-Room 2:1", note: "no weight"},
		saved{text: "1 -> 2,3\n2 -> 1,3\n3 -> 1,2,4\n4 -> 3\n", edges: tailed},
		saved{text: "a -> b\nb -> c -> d\n", edges: "!line 2: the line has several arrows"},
		saved{text: "a->b,b->c,2\nb->c,c->d,3\n", edges: "a->b-b->c:2 b->c-c->d:3"},
		saved{text: "Paris - CDG,Rome,2\nParis - Orly,Rome,3\n", edges: "Paris - CDG-Rome:2 Paris - Orly-Rome:3"},
		saved{text: "(1, 2, 5)\n(1, 3, 4),\n(2, 3, 3)\n", edges: numbered},
		saved{text: "[('a', 'b'), ('a', 'c'), ('b', 'c')]\n", edges: triangle},
		saved{text: "[[\"a\", \"b\", 5],\n [\"a\", \"c\", 4],\n [\"b\", \"c\", 3]]\n", edges: weighted},
		saved{text: "[1,2,5]\n[1,3,4]\n[2,3,3]\n", edges: numbered},
		saved{text: "{a, b}\n{a, c}\n{b, c}\n", edges: triangle},
		saved{text: "('a', 'b', {'weight': 5})\n('a', 'c', {'weight': np.float64(4.0)})\n('b', 'c', {'weight': 3})\n", edges: weighted},
		saved{text: "((0, 0), (0, 1))\n((0, 1), (1, 1))\n", edges: "(0, 0)-(0, 1):1 (0, 1)-(1, 1):1"},
		saved{text: "(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}\n", edges: "(0, 0)-(0, 1):1 (0, 1)-(1, 1):1"},
		saved{text: "(0, 0)\t(0, 1)\t2\n(0, 1)\t(1, 1)\t3\n", edges: "(0, 0)-(0, 1):2 (0, 1)-(1, 1):3"},
		saved{text: "(a) (b)\n(b) (c)\n", edges: "(a)-(b):1 (b)-(c):1"},
		saved{text: "a b {'of': {'weight': 9}, 'weight': 5}\na c {'weight': 4, 'by': \"O'Hara, 'weight': 9\"}\nb c {\"weight\": 3, \"x\": [1, 2]}\n", edges: weighted},
		saved{text: "a,b,{'weight': 5, 'x': 'y'}\na,c,{'weight': 4}\nb,c,{'weight': 3}\n", edges: weighted},
		saved{text: "a 2\nb {}\nc {}\nb 0\nc 0\n", edges: "!two ends"},
	)
}

func TestHeaders(t *testing.T) {
	rows := "1,2,5\n1,3,4\n2,3,3\n"
	checkSaved(t,
		saved{text: "0,1,2\n" + rows, edges: "0-1:2 " + numbered, note: "Header to true"},
		saved{text: "0,1,2\n" + rows, edges: numbered, options: options{Header: new(true)}},
		saved{text: "0,1,2\n1,2,5.0\n1,3,4.0\n2,3,3.0\n", edges: numbered, note: "Header to false"},
		saved{text: "0,1\na,b\na,c\nb,c\n", edges: triangle, note: "Header to false"},
		saved{text: "0 1\n0 2\n1 2\n", edges: "0-1:1 0-2:1 1-2:1"},
		saved{text: "V1,V2\na,b\na,c\nb,c\n", edges: triangle, note: "Header to false"},
		saved{text: ",0,1,2\n7,1,2,5\n8,1,3,4\n9,2,3,3\n", edges: numbered},
		saved{text: "\t0\t1\t2\n0\t1\t2\t5\n1\t1\t3\t4\n2\t2\t3\t3\n", edges: numbered, note: "option Format to matrix"},
		saved{text: "from,to\n1,2\nNaN,2\n", edges: "1-2:1 2-NaN:1", note: "missing value"},
		saved{text: ",0,1\n0,a,b\n1,a,c\n2,b,c\n", edges: triangle},
		saved{text: ",Unnamed: 0,x,y,weight\n0,0,1,2,5\n1,1,1,3,4\n2,2,2,3,3\n", edges: numbered},
		saved{text: "\"from\" \"to\" \"weight\"\n\"3\" 1 2 5\n\"8\" 1 3 4\n\"9\" 2 3 3\n", edges: numbered, note: "row names"},
		saved{text: "# id source target\n7 a b\n8 a c\n9 b c\n", edges: triangle, note: "Header to false"},
		saved{text: "# made today\n% columns: source target year weight\n1 2 1990 5\n1 3 1991 4\n2 3 1990 3\n", edges: numbered},
		saved{text: "#p\tq\tfusion\tscore\na\tb\t0\t5\na\tc\t0\t4\nb\tc\t0\t3\n", edges: weighted, options: options{Weight: "score"}},
		saved{text: "# source,target,weight\n" + rows, edges: numbered, options: options{Header: new(true)}},
		saved{text: "# FromNodeId\tToNodeId\na\tb\na\tc\nb\tc\n", edges: triangle},
		saved{text: "3 3\n1 2 5\n1 3 4\n2 3 3\n", edges: numbered, note: "numbers of vertices and edges"},
		saved{text: "3 3\n1 2 5\n1 3 4\n2 3 3\n", edges: numbered, options: options{Header: new(true)}},
		saved{text: "3\n3\n1 2 5\n1 3 4\n2 3 3\n", edges: numbered, note: "numbers of vertices and edges"},
		saved{text: "3\n1 2 5\n1 3 4\n2 3 3\n", edges: numbered, note: "numbers of vertices and edges"},
		saved{text: "3 3\na b\na c\nb c\n", edges: triangle, note: "numbers of vertices and edges"},
		saved{text: "4 6\n1 2\n1 3\n1 4\n2 3\n2 4\n3 4\n", edges: "1-2:1 1-3:1 1-4:1 2-3:1 2-4:1 3-4:1", note: "Header to false"},
		saved{text: "4 3\n1 2\n1 3\n2 3\n", edges: tailed, note: "Header to true"},
		saved{text: "8 9\n1 2 5\n1 3 4\n2 3 3\n", edges: numbered + " 8-9:1", note: "Header to true"},
	)
}

func TestEnds(t *testing.T) {
	grid := "name,bus0,bus1,s_nom\n7,1,2,5\n8,1,3,4\n9,2,3,3\n"
	checkSaved(t,
		saved{text: grid, edges: numbered, options: options{Ends: [2]string{"bus0", "bus1"}, Weight: "s_nom"}},
		saved{text: grid, edges: numbered, note: "header", options: options{Ends: [2]string{"2", "3"}, Weight: "4"}},
		saved{text: grid, edges: `!no column "bus2"`, options: options{Ends: [2]string{"bus0", "bus2"}}},
		saved{text: grid, edges: "!twice", options: options{Ends: [2]string{"bus0", "2"}}},
		saved{text: "p edge 2 1\ne 1 2\n", edges: "!ends has no meaning", options: options{Ends: [2]string{"1", "2"}}},
		saved{text: "line,from_bus,to_bus,capacity\nx,1,2,5\ny,1,3,4\nz,2,3,3\nw,3,4,0\n", edges: numbered, note: "option Ends to line,from_bus"},
		saved{text: "SUID,interaction,name,weight\n7,pp,a (pp) b,5\n8,pp,a (pp) c,4\n9,binds to,b (binds to) c,3\n", edges: weighted, note: "header"},
		saved{text: "subject,predicate,object\na,likes,b\na,knows,c\nb,knows,c\n", edges: triangle},
		saved{text: "a knows b 5\na knows c 4\nb likes c 3\n", edges: weighted, note: "option Ends to 1,2"},
		saved{text: "e 1 2 5\ne 1 3 4\ne 2 3 3\n", edges: numbered, note: "option Ends to 1,2"},
		saved{text: "0,a,b\n1,a,c\n2,b,c\n", edges: triangle, note: "option Ends to 1,2"},
		saved{text: "+ 1 2\n+ 2 3\n- 1 2\n", edges: "!list of updates"},
		saved{text: "1 2 5\n2 3 4\n3 4 1\n4 5 2\n5 6 3\n", edges: "1-2:5 2-3:4 3-4:1 4-5:2 5-6:3"},
		saved{text: "% bip positive\n1 1 2\n1 2 3\n", edges: "L:1-R:1:2 L:1-R:2:3"},
		saved{text: "userId,movieId,rating\n1,2,5\n2,1,3\n", edges: "1-2:5", note: "option Bipartite"},
		saved{text: "1 2\n2 1\n", edges: "L:1-R:2:1 L:2-R:1:1", options: options{Bipartite: true}},
		saved{text: "from,to,weight,tags\na,b,5,\"x;y\"\na,c,4,\"x;y\"\nb,c,3,\"x|y;z\"\n", edges: weighted},
		saved{text: "from,to,weight,tags\n" + strings.Repeat("a,b,1,x|y\n", 20), edges: "a-b:20"},
		saved{text: "a,b,5,x;y\na,c,4,x;y\nb,c,3,x;y\n", edges: weighted, note: "option Separator"},
		saved{text: "0,0;0,1\n0,1;1,1\n", edges: "0,0-0,1:1 0,1-1,1:1"},
	)
}

func TestLabels(t *testing.T) {
	const nodes = `<graphml><key id="d" for="node" attr.name="city"/><graph edgedefault="undirected"><node id="n0"><data key="d">a</data></node>
<node id="n1"><data key="d">b</data></node><edge source="n0" target="n1"/></graph></graphml>`
	city := options{Label: "city"}
	checkSaved(t,
		saved{text: "1,2.0,5\n1,3.0,4\n2,3.0,3\n", edges: numbered, note: "option ExactLabels"},
		saved{text: "1 2.0\n2 3\n", edges: "1-2.0:1 2-3:1", options: options{ExactLabels: true}},
		saved{text: "1e+05 7\n8 100000\n", edges: "100000-7:1 100000-8:1", note: "option ExactLabels"},
		saved{text: "1.0 2.0\n2.0 3.0\n", edges: "1.0-2.0:1 2.0-3.0:1"},
		saved{text: "1 1.0\n1 1.1\n", edges: "1-1.0:1 1-1.1:1"},
		saved{text: nodes, edges: "n0-n1:1"},
		saved{text: nodes, edges: "a-b:1", options: city},
		saved{text: nodes, edges: `!no attribute "town"`, options: options{Label: "town"}},
		saved{text: `graph [ node [ id 1 label "x" city "a" ] node [ id 2 label "y" city "b" ] edge [ source 1 target 2 ] ]`, edges: "a-b:1", options: city},
		saved{text: `graph [ node [ id 1 label "x" ] node [ id 2 label "y" ] edge [ source 1 target 2 ] ]`, edges: "1-2:1", options: options{Label: "id"}},
		saved{text: `graph [ node [ id 1 label "&copy &copyx; &#233;" ] node [ id 2 label "&amp;&copy;" ] edge [ source 1 target 2 ] ]`, edges: "&copy &copyx; é-&©:1"},
		saved{text: "graph { node [city=a]; 1 -- 2; 2 [city=b] }", edges: "a-b:1", options: city},
		saved{text: `{"nodes": [{"id": 1, "city": "a"}, {"id": 2, "city": "b"}], "edges": [{"source": 1, "target": 2.0}]}`, edges: "a-b:1", options: city},
		saved{text: "*Vertices 2\n1 \"a\\\" b\" 0.5\n2 \"c\\\"\n*Edges\n1 2\n", edges: `a" b-c\:1`},
	)
}

func TestWeights(t *testing.T) {
	checkSaved(t,
		saved{text: "u,v,capacity,weight\na,b,7,5\n", edges: "a-b:5", note: "option Weight to capacity"},
		saved{text: "u,v,key,length\na,b,0,5\na,b,1,4\n", edges: "a-b:2", note: "option Weight to length"},
		saved{text: "u,v,timestamp\na,b,12\n", edges: "a-b:1", note: "option Weight to timestamp"},
		saved{text: "u,v,count\na,b,12\n", edges: "a-b:12", note: "option Weight to none"},
		saved{text: "count,source,target\n12,a,b\n", edges: "a-b:1", note: "option Weight to count"},
		saved{text: "a b 0 2\na b 1 3\na c 0 4\nb c 0 3\n", edges: weighted, note: "option Weight to 3"},
		saved{text: "a b 0\na c 0\nb c 0\n", edges: "", note: "option Weight to none"},
		saved{text: "a b {'count': 5}\n", edges: "a-b:1", note: "option Weight to count"},
		saved{text: "a b {'count': 5}\n", edges: "a-b:5", options: options{Weight: "count"}},
		saved{text: "a b {'value': 7}\nb c {'weight': 3}\n", edges: "a-b:1 b-c:3", note: "option Weight to value"},
		saved{text: "graph [ edge [ source 1 target 2 value \"x\" ] edge [ source 2 target 3 weight 3 ] ]", edges: "1-2:1 2-3:3", note: "option Weight to value"},
		saved{text: "graph [\nedge [ source 1 target 2\nweight \"x\" ] ]", edges: "!line 3"},
		saved{text: `<graphml><key id="weight" for="edge" attr.name="cost"/><graph><node id="a"/><node id="b"/><edge source="a" target="b"><data key="weight">9</data></edge></graph></graphml>`, edges: "a-b:1", note: "option Weight to cost"},
		saved{text: "from,to,type\na,b,Directed\n", edges: "a-b:1", note: oneWay},
		saved{text: "p max 2 2\na 1 2 5\na 2 1 5\n", edges: "1-2:5"},
		saved{text: "p max 2 1\na 1 2 5\n", edges: "1-2:5", note: oneWay},
		saved{text: "p max 3 2\na 1 2 5\n", edges: "!ends after 1 of its 2"},
		saved{text: "p edge 3 2\ne 1 2\n", edges: "1-2:1", note: "cut short"},
		saved{text: "p cut 2 2\na 1 2 1\na 2 1 1\n", edges: "1-2:2"},
		saved{text: "%%MatrixMarket matrix coordinate pattern general\n3 3 2\n1 2\n3 2\n", edges: "1-2:1 2-3:1", note: oneWay},
	)
}

func TestShapes(t *testing.T) {
	var body, survey strings.Builder
	for i := range 12 {
		fmt.Fprintf(&body, "%d,%d,%d.5\n", 20+i*7%31, 150+i*11%41, 60+i)
		fmt.Fprintf(&survey, "%s,%s,%s\n", []string{"red", "blue"}[i%2], []string{"flat", "long"}[i/3%2], []string{"yes", "no"}[i/5%2])
	}
	checkSaved(t,
		saved{text: "1 2 3\n2 1 3\n3 1 2 4\n4 3\n", edges: tailed},
		saved{text: "# by a program\n1 2 3\n2 3\n3 4\n4\n", edges: tailed, note: "option Format to edgelist"},
		saved{text: "1: 2 3\n2: [3]\n3: 4\n4:\n", edges: tailed},
		saved{text: "1 2 3\n2 3\n3 4\n", edges: tailed, options: options{Name: "g.adjlist.gz"}},
		saved{text: "1 2 3\n2 3\n3 4\n", edges: "1-2:3 2-3:1 3-4:1", note: "option Format to adjlist"},
		saved{text: "a b c\nb a c\nc a b\n", edges: triangle, note: "option Format to edgelist"},
		saved{text: "a b:2\n", edges: "a-b:2:1", note: "no weights", options: options{Format: "adjlist"}},
		saved{text: "a pp b c\nb pp c\nb pp c\nd\n", edges: triangle},
		saved{text: "1 pp 2\n1 pd 2\n", edges: "1-2:2"},
		saved{text: "lone node\na b\tis near\tc d\n", edges: "a b-c d:1", options: options{Name: "g.sif"}},
		saved{text: "a pp\n", edges: "!line 1", options: options{Name: "g.sif"}},
		saved{text: ",a,b,c\na,0,5,4\nb,5,0,3\nc,4,3,0\n", edges: weighted},
		saved{text: "Roads\nto;a;b;c\nc;4,0;3,0;\na;;5;4\nb;5;;3\n", edges: weighted},
		saved{text: "a,b,c\n0,5,4\n5,0,3\n4,3,0\n", edges: weighted},
		saved{text: "\"X1\" \"X2\" \"X3\"\n\"1\" 0 5 4\n\"2\" 5 0 3\n\"3\" 4 3 0\n", edges: numbered},
		saved{text: ",1,2,3\n1,0,5,4\n2,5,0,3\n3,4,3,0\n", edges: numbered},
		saved{text: ",a,b,c\na,0,5,4\nb,0,0,3\nc,0,0,0\n", edges: weighted},
		saved{text: ",a,b,c\na,0,5,0\nb,0,0,3\nc,4,0,0\n", edges: weighted, note: oneWay},
		saved{text: "0 1 1 0\n1 0 1 0\n1 1 0 1\n0 0 1 0\n", edges: tailed},
		saved{text: strings.NewReplacer("0", "0.0e+00", "1", "1.0e+00").Replace("0 1 1 0\n1 0 1 0\n1 1 0 1\n0 0 1 0\n"), edges: tailed},
		saved{text: "1,0,1,1,0\n2,1,0,1,0\n3,1,1,0,1\n4,0,0,1,0\n", edges: tailed},
		saved{text: "0 1 2 3\n1\n2\n3\n", edges: "0-1:1 0-2:1 0-3:1", note: "option Format to edgelist"},
		saved{text: "0 1\n1 2\n2\n", edges: "!option Format to adjlist"},
		saved{text: "0,1,2,5\n1,1,3,4\n2,2,3,3\n", edges: "0-1:2", note: "option Ends to 2,3"},
		saved{text: "# a\nb 5\nc 4\n# b\nc 3\n", edges: "!LGL"},
		saved{text: "# north\na b\na c\n# south\nb c\n", edges: triangle},
		saved{text: "{0: [1, 2], 1: [0, 2], 2: [0, 1]}\n", edges: "!dictionary of neighbours"},
		saved{text: ",a,b,c\na,0,5,4\nb,5,0,3\n", edges: "!3 columns but 2 rows"},
		saved{text: ",a,b\na,1,0.5\nb,0.5,1\n", edges: "!option Covariance"},
		saved{text: ",x,y\na,1,0\nb,2,3\n", edges: "L:a-R:x:1 L:b-R:x:2 L:b-R:y:3", options: options{Format: "matrix", Bipartite: true}},
		saved{text: "age,height,weight\n" + body.String(), edges: "!table of observations"},
		saved{text: "age,height,weight\n" + body.String(), edges: "!table of observations", options: options{Name: "t.csv"}},
		saved{text: "colour,shape,edible\n" + survey.String(), edges: "!table of observations"},
		saved{text: "3 4\n1 2 3\n2 3 4\n1 4\n", edges: "1-2:3 1-4:1 2-3:4 3-4:1", note: "option Format to hmetis"},
	)
}

func TestDOTAsGraphvizReadsIt(t *testing.T) {
	checkSaved(t,
		saved{text: "/* a */ STRICT // b\nGraph /* c */ \"g\" { EDGE [weight=3] a -- b; b -- a }", edges: "a-b:3"},
		saved{text: "graph { edge [weight=5]; a -- b [value=2] }", edges: "a-b:5", note: "option Weight to value"},
		saved{text: "graph { a -- b [key=k weight=2]; b -- a [key=k; weight=3]; a -- b [key=j][weight=1] }", edges: "a-b:4"},
		saved{text: "graph { subgraph s { edge [weight=5] } subgraph s { a -- b } subgraph t { subgraph s { b -- c } } }", edges: "a-b:5 b-c:1", note: "no weight"},
		saved{text: "graph { subgraph s { a } edge [weight=2]; subgraph s { b } -- c, d }", edges: "a-c:2 a-d:2 b-c:2 b-d:2"},
		saved{text: "graph { size=\"3,3\"; a:p:n -- { b { b c } } ; b -- c [fontsize=9] }", edges: triangle},
		saved{text: `graph { "a\\b" -- "a\b" -- "c\"" + "d" -- <x<i>y</i>> }`, edges: `a\\b-a\b:1 a\b-c"d:1 c"d-x<i>y</i>:1`},
		saved{text: "graph { \"a\\\nb\" -- -1.5 [weight=1e-2] }", edges: "-1.5-ab:0.01"},
		saved{text: "graph {\n a -> b }", edges: "!line 2"},
		saved{text: "graph {\n a -- \"b\n}\n", edges: "!line 2: not valid DOT: a string is never closed"},
	)
}

func TestJSONOfSeveralPrograms(t *testing.T) {
	checkSaved(t,
		saved{text: `{"links": [{"source": 0, "target": 1, "value": 2}], "nodes": [{"name": "a"}, {"name": "b"}]}`, edges: "a-b:2"},
		saved{text: `{"graph": [["name", "g"]], "nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": 1, "target": 0}]}`, edges: "a-b:1"},
		saved{text: `{"elements": {"nodes": [{"data": {"id": "a"}}, {"data": {"id": "b"}}], "edges": [{"data": {"source": "a", "target": "b", "weight": 2}}]}}`, edges: "a-b:2"},
		saved{text: `{"graph": {"directed": true, "nodes": {"a": {}, "b": {}}, "edges": [{"source": "a", "target": "b"}]}}`, edges: "a-b:1", note: oneWay},
		saved{text: `[{"from": "a", "to": "b", "weight": null}, {"from": [0, 1], "to": "b"}]`, edges: "[0,1]-b:1 a-b:1"},
		saved{text: `{"directed": false, "links": [{"source": "a", "target": "b", "key": 0}, {"source": "b", "target": "a", "key": 1}]}`, edges: "a-b:2"},
		saved{text: `{"links": [{"source": "a", "target": "b", "weight": infinity}]}`, edges: "!not valid JSON"},
		saved{text: `{"links": [{"source": "a"}]}`, edges: "!edge 1 lacks"},
		saved{text: `{"links": [3]}`, edges: "!item 1 of the links is not an object"},
		saved{text: `{"links": [{"source": "a", "target": "b"}`, edges: "!ends inside"},
		saved{text: `{"nodes": [{"id": 1}], "neighbours": [[]]}`, edges: `!no list named "links"`},
		saved{text: `{"format": "cuttree", "edges": []}`, edges: "!is a tree"},
	)
}

// A file without a name reads the same past the part that detection first looks at.
func TestDetectionPastTheFirstMiB(t *testing.T) {
	testkit.OnlyLong(t)
	const n = 120_000
	var metis, hyper, counted, steiner strings.Builder
	for v := range n {
		fmt.Fprintln(&metis, (v+n-1)%n+1, (v+1)%n+1)
		fmt.Fprintln(&hyper, v+1, (v+1)%n+1, (v+2)%n+1, (v+5)%n+1)
		fmt.Fprintln(&counted, v+1, (v+1)%n+1, 2)
		fmt.Fprintln(&steiner, "E", v+1, (v+1)%n+1, 2)
	}
	file, err := read(fmt.Sprintf("SECTION Graph\nNodes %d\nEdges %[1]d\n%sEND\n", n, &steiner), nil)
	testkit.OK(t, err)
	testkit.Equal(t, "format", file.Format, graphio.STP)
	for rows, format := range map[*strings.Builder]graphio.Format{&metis: graphio.METIS, &hyper: graphio.HMETIS, &counted: graphio.EdgeList} {
		file, err := read(fmt.Sprintln(n, n)+rows.String(), nil)
		testkit.OK(t, err)
		testkit.Equal(t, "format, vertices, edges and loops", []any{file.Format, len(file.Labels), file.Summary.Edges + file.Hyperedges, file.Summary.Loops}, []any{format, n, n, 0})
	}
}

func TestJSONAsItIsWritten(t *testing.T) {
	const nodes = `"nodes":[{"id":"a"},{"id":"b"},{"id":"c"}]`
	const adjacency = `"adjacency":[[{"id":"b","weight":5},{"id":"c","weight":4}],[{"id":"a","weight":5},{"id":"c","weight":3}],[{"id":"a","weight":4},{"id":"b","weight":3}]]`
	checkSaved(t,
		saved{text: `{"directed":false,` + nodes + "," + adjacency + "}", edges: weighted},
		saved{text: `{` + adjacency + `,"directed":false,` + nodes + "}", edges: weighted},
		saved{text: `{"directed":false,"multigraph":true,"nodes":[{"id":1},{"id":0}],"adjacency":[[{"id":0,"key":0},{"id":0,"key":1}],[{"id":1,"key":0},{"id":1,"key":1}]]}`, edges: "0-1:2"},
		saved{text: `{"nodes":[{"id":"a"}],` + adjacency + "}", edges: "!3 rows for 1 node"},
		saved{text: `{` + nodes + `,"adjacency":[[{"weight":1}],[],[]]}`, edges: `!lacks its "id"`},
		saved{text: `{` + nodes + `,"adjacency":[1,2,3]}`, edges: "!row 1 of the adjacency"},
		saved{text: `{` + nodes + `,"links":[{"source":{"id":"a","x":1},"target":{"id":"b"}},{"source":{"x":1,"id":"a"},"target":"c"}]}`, edges: "a-b:1 a-c:1"},
		saved{text: `{"nodes":[{"name":"a"},{"name":"b"}],"links":[{"source":{"name":"a","index":0},"target":{"name":"b","index":1}}]}`, edges: "a-b:1"},
		saved{text: `[{"data":{"id":"a"}},{"data":{"id":"e","source":"a","target":"b"}},{"group":"nodes","data":{"id":"b"}}]`, edges: "a-b:1"},
		saved{text: `[{"group":"edges","data":{"id":"e"}}]`, edges: "!edge 1 lacks"},
		saved{text: `{"nodes":[{"id":"NaN\" NaN","x":NaN,"y":[-Infinity,-1]},{"id":"b"}],"links":[{"source":"NaN\" NaN","target":"b","weight":2}]}`, edges: `NaN" NaN-b:2`},
		saved{text: `{` + nodes + `,"links":[{"source":"a","target":"b","weight":NaN}]}`, edges: "!NaN"},
		saved{text: `{"links":[{"source":"a","target":"b","weight":Infinity},{"source":"b","target":"c","weight":-Infinity}]}`, edges: "!-Infinity"},
		saved{text: `{"nodes":[{"id":1},{"id":2},{"id":3}],"links":[{"source":0,"target":1}]}`, edges: "1-2:1", note: "taken for places"},
	)
}

func TestBareWordsOfJSONMayLieAcrossBuffers(t *testing.T) {
	for padding := range 10 {
		checkSaved(t, saved{text: `{"pad":"` + strings.Repeat("x", padding) + `","x":[` + strings.Repeat("-Infinity,", 2000) + `NaN],"links":[{"source":1,"target":2}]}`, edges: "1-2:1"})
	}
}

func TestANamedFormatKeepsItsSeparators(t *testing.T) {
	sif, adjacency := options{Name: "g.sif"}, options{Format: graphio.AdjacencyList}
	checkSaved(t,
		saved{text: "s|a pp s|b\ns|b pp s|c\n", options: sif, edges: "s|a-s|b:1 s|b-s|c:1"},
		saved{text: "a,0 pp b,1\nb,1 pp c,2\n", options: sif, edges: "a,0-b,1:1 b,1-c,2:1"},
		saved{text: "a,pp,b\nb,pp,c\n", options: sif, edges: "a-b:1 b-c:1"},
		saved{text: "a, pp, b\nb, pp, c\n", options: sif, edges: "a-b:1 b-c:1"},
		saved{text: "(0,0) (0,1) (1,0)\n(0,1)\n(1,0)\n", options: adjacency, edges: "(0,0)-(0,1):1 (0,0)-(1,0):1"},
		saved{text: "a b,c,d\nc,d\n", options: adjacency, edges: "a b-c:1 a b-d:1 c-d:1"},
		saved{text: "a, b, c\nb, c\n", options: adjacency, edges: triangle},
	)
}

func TestMatricesWithMarginsAndGaps(t *testing.T) {
	checkSaved(t,
		saved{text: ",a,b,c\na,NA,5,4\nb,5,NA,3\nc,4,3,NA\n", edges: weighted},
		saved{text: "nan 5 4 1\n5 nan 3 0\n4 3 nan 0\n1 0 0 nan\n", edges: "1-2:5 1-3:4 1-4:1 2-3:3"},
		saved{text: ",a,b,c\na,0,NaN,4\nb,5,0,3\nc,4,3,0\n", edges: "!line 2"},
		saved{text: ",a,b,c,All\na,0,5,4,9\nb,5,0,3,8\nc,4,3,0,7\nAll,9,8,7,24\n", edges: "!holds the totals"},
		saved{text: ",a,b,c,All\na,0,5,4,9\nb,5,0,3,8\nc,4,3,0,7\nAll,9,8,7,\n", edges: "!holds the totals"},
		saved{text: ",a,b,c\na,0,5,4\nb,5,0,3\nc,4,3,0\nTotal,9,8,7\n", edges: "!the row \"Total\" has no column"},
		saved{text: ",a,b,c\na,0,5,4\nb,5,0,3\nc,4,3,0\nd,0,0,1\n", edges: "!more rows than its 3 columns"},
		saved{text: ",x,x,y\n,a,b,c\na,0,5,4\nb,5,0,3\nc,4,3,0\n", edges: "!two columns of the matrix"},
		saved{text: ",A,B,C\na,0,5,4\nb,5,0,3\nc,4,3,0\n", edges: weighted},
		saved{text: ",a,b,All\na,0,5,1\nb,5,0,2\nAll,1,2,0\n", edges: "All-a:1 All-b:2 a-b:5"},
		saved{text: ",a,b\na,1,0.30000000000000004\nb,0.3,1\n", edges: "!option Covariance"},
	)
}

func TestACommentAboveIDsIsAHeader(t *testing.T) {
	checkSaved(t, saved{text: "#Link Row ID\tGene Name A\tGene Name B\tOther ID Of A\n70\t1\t2\t50\n71\t1\t3\t50\n72\t2\t3\t51\n73\t3\t4\t52\n", edges: tailed, note: "taken for a header"})
}

func TestOtherFormatsAreNamed(t *testing.T) {
	for text, name := range map[string]string{
		"MATLAB 5.0 MAT-file, Platform": "scipy.io", "PAR1\x15\x04": "Parquet",
		"NAME: two\nTYPE: TSP\nDIMENSION: 2\nNODE_COORD_SECTION\n1 0 0\n2 3 4\nEOF\n": "TSPLIB", "1 oak\n2 elm\n#\n1 2\n": "TGF",
		"a b:2 c:3\nb a:2\nc a:3\n": "neighbours with weights", "1\t2,5\t3,7\n2\t1,5\n3\t1,7\n": "neighbours with weights",
	} {
		_, err := read(text, nil)
		testkit.Fails(t, err, name)
	}
	checkSaved(t, saved{text: "PAR1 PAR2\nPAR2 PAR3\n", edges: "PAR1-PAR2:1 PAR2-PAR3:1"}, saved{text: "1 2\n2 3\n#\n1 2\n", edges: "1-2:2 2-3:1"})
}

func TestNoCompressedFileMayEndEarly(t *testing.T) {
	const text = "1 2\n2 3\n3 4\n4 5\n"
	var blocks strings.Builder
	w, err := xz.WriterConfig{DictCap: 1 << 12, BlockSize: 4}.NewWriter(&blocks)
	testkit.OK(t, err)
	io.WriteString(w, text)
	w.Close()
	for _, packed := range []string{blocks.String(), inXZ(text), gzipped(text)} {
		for end := 6; end <= len(packed); end++ {
			if _, err := read(packed[:end], nil); (err == nil) != (end == len(packed)) {
				t.Errorf("%d of %d bytes give the error %v", end, len(packed), err)
			}
		}
	}
	padding := strings.Repeat("\x00", 1<<13)
	file, err := read(blocks.String()+padding+inXZ("5 6\n")+padding, nil)
	testkit.OK(t, err)
	testkit.Equal(t, "vertices", len(file.Labels), 6)
}
