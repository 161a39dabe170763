package guess

import (
	"fmt"
	"strings"
	"testing"

	"github.com/cuttree/cuttree/internal/textio"
)

func TestSeparators(t *testing.T) {
	long := strings.Repeat("x", 3<<19)
	for text, want := range map[string]byte{
		"a b\nb c\n": ' ', "a,b\nb,c\n": ',', "a;b;1,5\n": ';', "a b\tc\n": '\t', "a|b\n": '|', "sep=:\na:b\n": ':',
		"a b 1,5\nb c 2,5\n":            ' ',
		"1\t2 3\n2\t3 4\n":              ' ',
		"#" + long + "\na b,c\nc,d e\n": ',',
		long + ",b\nb,c\n":              ',',
		"a,b,\"x;y\"\nb,c,\"y;z\"\n":    ',',
	} {
		reader, err := textio.Open(strings.NewReader(text), "")
		if err != nil {
			t.Fatal(err)
		}
		if rows, _ := Rows(reader, textio.Dialect{Comments: "#"}); rows.Separator != want {
			t.Errorf("%.40q is split at %q, want %q", text, rows.Separator, want)
		}
	}
}

func (l *Layout) String() string {
	text := fmt.Sprintf("skip %d, weight %d", l.Skip, l.Weight)
	switch l.Shape {
	case EdgeList, Incidences:
		return fmt.Sprint(text, ", ends ", l.Ends)
	case Hyperedges:
		return fmt.Sprint(text, ", from ", l.Members[0].First, ", in a cell ", l.Cell != nil)
	}
	return fmt.Sprint(text, ", from ", l.Members[0].First, " of ", l.Width)
}

func TestLayouts(t *testing.T) {
	hypercut := Settings{Hypercut: true}
	for _, c := range []struct {
		text     string
		settings Settings
		shape    Shape
		want     string
	}{
		{"Roads\nid,to,from,weight\n1,a,b,2\n", Settings{}, EdgeList, "skip 2, weight 3, ends {2 1}"},
		{"20 1 2\n40 2 3\n60 1 2\n60 3 1\n80 1 3\n", Settings{}, EdgeList, "skip 0, weight 3, ends {1 2}"},
		{"1 2 3\n2 3 2\n3 4 2\n4 2 3\n4 3 2\n", Settings{}, EdgeList, "skip 0, weight 2, ends {0 1}"},
		{"source,target\na,b\n", hypercut, EdgeList, "skip 1, weight 2, ends {0 1}"},
		{"a b c\nb d\n", hypercut, Hyperedges, "skip 0, weight -1, from 0, in a cell false"},
		{",0,1\n0,a,b\n1,b,c\n", hypercut, Hyperedges, "skip 1, weight -1, from 1, in a cell false"},
		{"w,all\n2,a b\n", Settings{Columns: []string{"all"}, Weight: "w"}, Hyperedges, "skip 1, weight 0, from 1, in a cell true"},
		{"a b 2\n", Settings{Shape: Hyperedges, Weight: "last"}, Hyperedges, "skip 0, weight -2, from 0, in a cell false"},
		{"node,edge\na,x\nb,x\n", hypercut, Incidences, "skip 1, weight -1, ends {1 0}"},
		{"x y\na 1 0\nb 1 1\n", Settings{Shape: IncidenceMatrix}, IncidenceMatrix, "skip 1, weight -1, from 1 of 3"},
		{"1 0 1\n0 1 1\n", Settings{Shape: OneHot}, OneHot, "skip 0, weight -1, from 0 of 3"},
		{strings.Repeat("1 ", 70_000), Settings{Shape: OneHot}, OneHot, "skip 0, weight -1, from 0 of 70000"},
	} {
		layout, _, err := guessedWith(c.text, c.settings)
		if err != nil || layout.Shape != c.shape || layout.String() != c.want {
			t.Errorf("%.40q has the shape %d and the layout %v (%v), want %d and %s", c.text, layout.Shape, layout, err, c.shape, c.want)
		}
	}
}

func TestLongRowsAreListsOfNeighbours(t *testing.T) {
	for _, neighbours := range []int{100, 200_000} {
		var text strings.Builder
		for hub := range 2 {
			fmt.Fprint(&text, "\n", hub)
			for v := range neighbours {
				fmt.Fprint(&text, " ", 2+v)
			}
		}
		if layout, _, err := guessed(text.String()); err != nil || layout.Shape != AdjacencyList {
			t.Errorf("two hubs of %d neighbours have the shape %d (%v)", neighbours, layout.Shape, err)
		}
	}
}
