package ordered

import (
	"cmp"
	"encoding/json"
	"os"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/cuttree/cuttree/ghtree/internal/piece"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// example is a run of the pass that formal/Statements.v defines. Passes.v there says what the numbers mean.
type example struct {
	n, limit, spent  int
	order, guesses   []int
	hyperedges, cuts [][]int
}

func readExamples(t *testing.T) map[string]*example {
	source, err := os.ReadFile("../../../formal/Passes.v")
	if err != nil {
		t.Fatal(err)
	}
	text := strings.NewReplacer("[::", "[", ";", ",").Replace(strings.Join(strings.Fields(string(source)), " "))
	pattern := regexp.MustCompile(`Example (\w+) : replay (\d+) (\[.*?\]\]) (\[.*?\]) (\[.*?\]) (\d+) = \((\d+), (.*?)\)\.`)
	examples := map[string]*example{}
	for _, match := range pattern.FindAllStringSubmatch(text, -1) {
		e := new(example)
		for i, field := range []any{&e.n, &e.hyperedges, &e.order, &e.guesses, &e.limit, &e.spent, &e.cuts} {
			if err := json.Unmarshal([]byte(match[2+i]), field); err != nil {
				t.Fatalf("%s: %v", match[1], err)
			}
		}
		examples[match[1]] = e
	}
	if written := strings.Count(text, "Example "); written == 0 || len(examples) != written {
		t.Fatalf("read %d examples of %d", len(examples), written)
	}
	return examples
}

func (e *example) Size() int { return e.n }

func (e *example) Eval(s submodular.Set) (value int64) {
	for _, hyperedge := range e.hyperedges {
		vertices := submodular.NewSet(e.n, hyperedge[1:]...)
		if inside := s.Intersect(vertices).Len(); 0 < inside && inside < vertices.Len() {
			value += int64(hyperedge[0])
		}
	}
	return value
}

func TestAPassFollowsItsDefinitionInCoq(t *testing.T) {
	for name, e := range readExamples(t) {
		whole := piece.Piece[int64]{Oracle: sfm.NewOracle[int64](e, nil), Terminals: e.order}
		spent := 0
		p := pass[int64]{oracle: whole.Oracle, order: e.order}
		p.admit = func(size int) bool {
			if spent+size > e.limit {
				return false
			}
			spent += size
			return true
		}
		if len(e.guesses) > 0 {
			p.isSurprise = func(terminal int, value int64) bool { return value < int64(e.guesses[terminal]) }
		}
		cuts, err := p.run(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		accepted := split(whole, slices.Clone(cuts), rule[int64]{less: cmp.Less[int64], levels: 1}, func(int, int64, bool) {})
		edges := accepted.Tree(e.order[0]).Edges
		var got [][]int
		for _, c := range cuts {
			row := []int{c.terminal, int(c.low), 0}
			if slices.ContainsFunc(edges, func(edge piece.Edge[int64]) bool { return edge.U == c.terminal || edge.V == c.terminal }) {
				row[2] = 1
			}
			got = append(got, append(row, slices.Sorted(slices.Values(c.Side))...))
		}
		if spent != e.spent || !reflect.DeepEqual(got, e.cuts) {
			t.Errorf("%s: the pass spends %d on %v, and its definition %d on %v", name, spent, got, e.spent, e.cuts)
		}
	}
}
