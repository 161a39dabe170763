package graphio

import (
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/graph/formats/dot"
	"gonum.org/v1/gonum/graph/formats/dot/ast"

	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/internal/textio"
)

const (
	// maxDOTBytes bounds a file that is parsed in memory.
	maxDOTBytes = 256 << 20
	// maxImpliedEdges bounds the edges between subgraphs, which grow as a product.
	maxImpliedEdges = 1 << 22
)

var (
	dotStart = regexp.MustCompile(`(?is)^(\s|(//|#)[^\n]*\n|/\*.*?\*/)*(strict\s+)?(di)?graph\b\s*("(\\.|[^"])*"|[^\s{"]+)?(\s|//[^\n]*\n|/\*.*?\*/)*\{`)
	// dotToken matches what prepareDOT must see whole.
	dotToken      = regexp.MustCompile(`(?s)"(\\.|[^"\\])*"(\s*\+\s*"(\\.|[^"\\])*")*|//[^\n]*|/\*.*?\*/|(?m:^#[^\n]*)|[{}]`)
	dotJoint      = regexp.MustCompile(`([^\\])"\s*\+\s*"`)
	dotErrorPlace = regexp.MustCompile(`(?s)^.*?(?:line=|^)(\d+)[,:] ?(?:column=)?\d+\)?[:,]? ?(?:error: )?(.*)`)
)

func sniffDOT(h head) bool { return dotStart.MatchString(h.start) }

// dotGraph walks gonum's syntax tree. It does not use gonum's graph builder, which
// drops parallel edges and does not scope defaults.
type dotGraph struct {
	*draft
	directed  bool
	edges     []pendingEdge
	strict    map[[2]int]int // the edge of each pair, if a pair may have only one
	subgraphs map[string][]int
	implied   int
	labelled  bool // whether some edge has a number for a label
	weighted  bool
}

func readDOT(d *draft) error {
	source, err := io.ReadAll(io.LimitReader(d.Reader, maxDOTBytes))
	if err != nil {
		return err
	}
	if len(source) == maxDOTBytes {
		return fmt.Errorf("a DOT file may have at most %d MiB; an edge list has no such limit", maxDOTBytes>>20)
	}
	if source, err = prepareDOT(source); err != nil {
		return err
	}
	file, err := dot.ParseBytes(source)
	if err != nil {
		if place := dotErrorPlace.FindStringSubmatch(err.Error()); place != nil {
			line, _ := strconv.Atoi(place[1])
			return &LineError{Line: line, Err: fmt.Errorf("not valid DOT: %.200s", place[2])}
		}
		return fmt.Errorf("not valid DOT: %.200s", err)
	}
	for _, graph := range file.Graphs {
		if d.beginGraph() {
			err = walkDOT(d, graph)
		}
	}
	return err
}

// prepareDOT checks the nesting, and joins "a" + "b", which gonum does not parse.
func prepareDOT(source []byte) (prepared []byte, err error) {
	depth := 0
	return dotToken.ReplaceAllFunc(source, func(token []byte) []byte {
		switch token[0] {
		case '"':
			return dotJoint.ReplaceAll(token, []byte("$1"))
		case '{':
			if depth++; depth > maxNesting {
				err = errTooDeep
			}
		case '}':
			depth--
		}
		return token
	}), err
}

func walkDOT(d *draft, graph *ast.Graph) error {
	g := dotGraph{draft: d, directed: graph.Directed, subgraphs: map[string][]int{}}
	if graph.Strict {
		g.strict = map[[2]int]int{}
	}
	_, err := g.statements(graph.Stmts, "", 0)
	for _, e := range g.edges {
		d.add(e.u, e.v, e.weight, g.directed)
	}
	if g.labelled && !g.weighted && d.Weight == "" {
		d.Notef("the edges have numbers for labels but no weights, so each weighs 1; to use the labels, pass --weight label")
	}
	return err
}

// statements returns the vertices they mention.
func (g *dotGraph) statements(statements []ast.Stmt, defaultWeight string, depth int) (vertices []int, err error) {
	if depth > maxNesting {
		return nil, errTooDeep
	}
	for _, statement := range statements {
		var mentioned []int
		switch s := statement.(type) {
		case *ast.NodeStmt:
			mentioned, err = g.ends(s.Node, defaultWeight, depth)
		case *ast.Subgraph:
			mentioned, err = g.ends(s, defaultWeight, depth)
		case *ast.EdgeStmt:
			mentioned, err = g.chain(s, defaultWeight, depth)
		case *ast.AttrStmt:
			if s.Kind == ast.EdgeKind {
				defaultWeight = g.weightIn(s.Attrs, defaultWeight)
			}
		}
		if err != nil {
			return nil, err
		}
		if depth > 0 {
			vertices = append(vertices, mentioned...)
		}
	}
	return vertices, nil
}

func (g *dotGraph) ends(end ast.Vertex, defaultWeight string, depth int) ([]int, error) {
	subgraph, ok := end.(*ast.Subgraph)
	if !ok {
		return []int{g.names.vertex([]byte(unquoteDOT(end.(*ast.Node).ID)))}, nil
	}
	vertices, err := g.statements(subgraph.Stmts, defaultWeight, depth+1)
	name := unquoteDOT(subgraph.ID)
	vertices = slices.Compact(slices.Sorted(slices.Values(append(vertices, g.subgraphs[name]...))))
	if name != "" {
		g.subgraphs[name] = vertices
	}
	return vertices, err
}

func (g *dotGraph) chain(s *ast.EdgeStmt, defaultWeight string, depth int) ([]int, error) {
	own := g.weightIn(s.Attrs, "")
	from, err := g.ends(s.From, defaultWeight, depth)
	mentioned := slices.Clone(from)
	for link := s.To; link != nil && err == nil; link = link.To {
		var to []int
		if to, err = g.ends(link.Vertex, defaultWeight, depth); err != nil {
			break
		}
		if g.implied += len(from)*len(to) - 1; g.implied > maxImpliedEdges {
			return nil, fmt.Errorf("edges between subgraphs imply more than %d edges", maxImpliedEdges)
		}
		for _, u := range from {
			for _, v := range to {
				if err := g.join(u, v, own, defaultWeight); err != nil {
					return nil, err
				}
			}
		}
		from, mentioned = to, append(mentioned, to...)
	}
	return mentioned, err
}

func (g *dotGraph) join(u, v int, own, defaultWeight string) (err error) {
	var w graphcut.Weight
	if own == "" {
		w, err = g.weigh([]byte(defaultWeight), u, v)
	} else {
		w, err = g.weigh([]byte(own), u, v)
	}
	if err != nil {
		return fmt.Errorf("the edge between %q and %q: %w", g.names.labels[u], g.names.labels[v], err)
	}
	if g.strict != nil {
		pair := [2]int{u, v}
		if !g.directed {
			pair = [2]int{min(u, v), max(u, v)}
		}
		if i, seen := g.strict[pair]; seen {
			if own != "" {
				g.edges[i].weight = w
			}
			return nil
		}
		g.strict[pair] = len(g.edges)
	}
	g.edges = append(g.edges, pendingEdge{u, v, w})
	return nil
}

func (g *dotGraph) weightIn(attributes []*ast.Attr, weight string) string {
	best := 1
	for _, a := range attributes {
		key, value := unquoteDOT(a.Key), strings.TrimSpace(unquoteDOT(a.Val))
		if rank := g.weightRank(key); rank >= best {
			weight, best, g.weighted = value, rank, true
		}
		g.labelled = g.labelled || key == "label" && textio.IsNumber(value)
	}
	return weight
}

var dotEscapes = strings.NewReplacer(`\"`, `"`, `\\`, `\`, "\\\n", "")

func unquoteDOT(id string) string {
	if len(id) >= 2 && (id[0] == '"' || id[0] == '<') {
		return dotEscapes.Replace(id[1 : len(id)-1])
	}
	return id
}
