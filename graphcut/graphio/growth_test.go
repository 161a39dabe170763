package graphio_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/cuttree/cuttree/internal/testkit"
)

// ring writes a ring of n vertices from 1: the opening with n, a part for each vertex, the
// middle, a part for each edge, and the closing.
func ring(opening, vertex, middle, edge, closing string) func(n int) string {
	return func(n int) string {
		var text strings.Builder
		fill := func(part string, u int) {
			if part != "" {
				text.WriteString(strings.ReplaceAll(strings.ReplaceAll(strings.ReplaceAll(part, "$U", fmt.Sprint(u)), "$V", fmt.Sprint(u%n+1)), "$T", fmt.Sprint((u+n-2)%n+1)))
			}
		}
		fill(opening, n)
		for u := range n {
			fill(vertex, u+1)
		}
		fill(middle, n)
		for u := range n {
			fill(edge, u+1)
		}
		return strings.TrimSuffix(text.String(), ",") + closing
	}
}

// BenchmarkGrowth reports how many times as long a reader takes on ten times the text.
func BenchmarkGrowth(b *testing.B) {
	for name, write := range map[string]func(edges int) string{
		"edgelist":     ring("", "", "", "$U $V 2\n", ""),
		"arrows":       ring("", "", "", "v$U -- v$V\n", ""),
		"tuples":       ring("[", "", "", "($U, $V),", "]"),
		"dictionaries": ring("", "", "", "$U $V {'weight': 2}\n", ""),
		"adjlist":      ring("", "", "", "$U: $T $V\n", ""),
		"sif":          ring("", "", "", "$U pp $V\n", ""),
		"metis":        ring("$U $U\n", "$T $V\n", "", "", ""),
		"hmetis":       ring("$U $U 1\n", "", "", "2 $T $U $V\n", ""),
		"dimacs":       ring("p edge $U $U\n", "", "", "e $U $V\n", ""),
		"pace":         ring("p tw $U $U\n", "", "", "$U $V\n", ""),
		"stp":          ring("SECTION Graph\nNodes $U\nEdges $U\n", "", "", "E $U $V 2\n", "END\nEOF\n"),
		"tntp":         ring("<NUMBER OF NODES> $U\n<NUMBER OF LINKS> $U\n<END OF METADATA>\n", "", "", "\t$U\t$V\t2\t1\t;\n", ""),
		"matrixmarket": ring("%%MatrixMarket matrix coordinate pattern general\n$U $U $U\n", "", "", "$U $V\n", ""),
		"pajek":        ring("*Vertices $U\n", "$U \"v$U\"\n", "*Edges\n", "$U $V 2\n", ""),
		"gml":          ring("graph [\n", "node [ id $U ]\n", "", "edge [ source $U target $V ]\n", "]"),
		"graphml":      ring("<graphml><graph>", `<node id="$U"/>`, "", `<edge source="$U" target="$V"/>`, "</graph></graphml>"),
		"gexf":         ring("<gexf><graph><nodes>", `<node id="$U"/>`, "</nodes><edges>", `<edge source="$U" target="$V"/>`, "</edges></graph></gexf>"),
		"nodelink":     ring(`{"links": [`, "", "", `{"source": $U, "target": $V},`, "]}"),
		"dot":          ring("graph {\n", "", "", "$U -- $V [weight=2]\n", "}"),
		"subgraphs":    ring("graph {\n", "", "", "subgraph s { $U -- $V }\n", "}"),
		"matrix": func(edges int) string {
			n, text := int(math.Sqrt(float64(2*edges))), ""
			for u := range n {
				text += strings.Repeat("1 ", u) + "0" + strings.Repeat(" 1", n-u-1) + "\n"
			}
			return text
		},
		"graph6": func(edges int) string {
			n := int(math.Sqrt(float64(2*edges))) / 12 * 12
			return string([]byte{'~', 63 + byte(n>>12), 63 + byte(n>>6&63), 63 + byte(n&63)}) + strings.Repeat("~", n*(n-1)/12) + "\n"
		},
	} {
		b.Run(name, func(b *testing.B) {
			seconds := func(edges int) float64 {
				text := write(edges)
				return testkit.Seconds(func() {
					file, err := read(text, nil)
					testkit.OK(b, err)
					if got := file.Summary.Edges + file.Hyperedges; 10*got < 9*edges {
						b.Fatalf("read %d of about %d edges as %s", got, edges, file.Format)
					}
				})
			}
			small, large := seconds(100_000), seconds(1_000_000)
			b.ReportMetric(large, "s/million")
			b.ReportMetric(large/small, "growth")
			b.ReportMetric(0, "ns/op")
		})
	}
}

// wideTable has a hundred rows of some kind of cell.
func wideTable(columns int, cell func(i, j int) string) string {
	var text strings.Builder
	for i := range 100 {
		for j := range columns {
			text.WriteString(cell(i, j) + ",")
		}
		text.WriteByte('\n')
	}
	return text.String()
}

var wideCells = map[string]func(i, j int) string{
	"letters":   func(i, j int) string { return string(rune('a' + (i*i+j*j+i*j)%26)) },
	"names":     func(i, j int) string { return fmt.Sprint("v", (i*31+j*7)%5003) },
	"counts":    func(i, j int) string { return fmt.Sprint((i*j + j) % 9) },
	"fractions": func(i, j int) string { return fmt.Sprint(float64(i*j%97) / 8) },
}

// widthGrowth returns how many times as much a table of eight times the width costs, whether it is read or refused.
func widthGrowth(cell func(i, j int) string, hypercut bool, cost func(func()) float64) float64 {
	costAt := func(columns int) float64 {
		text := wideTable(columns, cell)
		return cost(func() { read(text, &options{Hypercut: hypercut}) })
	}
	return costAt(640) / costAt(80)
}

// The guesser allocates as it looks at cells, so its bytes count its work.
func TestTheGuessGrowsWithTheWidthOfATable(t *testing.T) {
	testkit.OnlyLong(t)
	for name, cell := range wideCells {
		for _, hypercut := range []bool{false, true} {
			if growth := widthGrowth(cell, hypercut, func(do func()) float64 { return float64(testkit.Allocated(do)) }); growth > 12 {
				t.Errorf("%s: eight times the width allocates %.1f times the bytes", name, growth)
			}
		}
	}
}

func BenchmarkGrowthInWidth(b *testing.B) {
	for name, cell := range wideCells {
		b.Run(name, func(b *testing.B) {
			b.ReportMetric(widthGrowth(cell, false, testkit.Seconds), "growth")
			b.ReportMetric(widthGrowth(cell, true, testkit.Seconds), "hypercut-growth")
			b.ReportMetric(0, "ns/op")
		})
	}
}
