package graphio_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/cuttree/cuttree/internal/testkit"
)

// A blank before each line keeps it from being plain, and changes nothing else.
func TestPlainNumbersReadAsOtherRowsDo(t *testing.T) {
	rows := []string{"%[1]d000000000\t%[2]d\t0.%[3]d0", "%[2]d,%[1]d,%[3]d", "%[1]d %[2]d", "%[1]d %[2]d %[3]d 1700000000"}
	for seed, row := range testkit.QuickOrLong(rows[:1], rows) {
		random := rand.New(rand.NewPCG(uint64(seed), 1))
		lines := make([]string, 60_000)
		for i := range lines {
			lines[i] = fmt.Sprintf(row, 1+random.IntN(9000), 1+random.IntN(9000), random.IntN(50))
		}
		lines[20_000] = "# a remark"
		lines[40_000] = "9001.0" + lines[40_000][strings.IndexAny(lines[40_000], " ,\t"):]
		lines[50_000] = "9001" + lines[50_000][strings.IndexAny(lines[50_000], " ,\t"):]
		plain, err := read(strings.Join(lines, "\n"), nil)
		testkit.OK(t, err)
		padded, err := read(" "+strings.Join(lines, "\n "), nil)
		testkit.OK(t, err)
		testkit.Equal(t, "labels", plain.Labels, padded.Labels)
		testkit.Equal(t, "edges", slices.Collect(plain.Graph.Edges()), slices.Collect(padded.Graph.Edges()))
		testkit.Equal(t, "the rest", []any{plain.Summary, plain.Notes, plain.First, plain.Weight, plain.Graph.Decimals()}, []any{padded.Summary, padded.Notes, padded.First, padded.Weight, padded.Graph.Decimals()})
		if !strings.Contains(strings.Join(plain.Notes, ""), `"9001.0" and "9001"`) {
			t.Errorf("the notes are %q", plain.Notes)
		}
	}
}

func TestAFaultAfterPlainRowsNamesItsLine(t *testing.T) {
	_, err := read(strings.Repeat("1 2 3\n", 50_000)+"1 2 -3\n", nil)
	testkit.Fails(t, err, "line 50001:")
}
