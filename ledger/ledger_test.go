// Package ledger_test holds the costs of many functions to the table in ledger.tsv. docs/performance.md explains its columns.
package ledger_test

import (
	"flag"
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/cuttree/cuttree/family"
	"github.com/cuttree/cuttree/internal/flow/flowtree"
	"github.com/cuttree/cuttree/internal/flow/maxflow"
	"github.com/cuttree/cuttree/internal/hooks"
	"github.com/cuttree/cuttree/internal/testkit"
	"github.com/cuttree/cuttree/sfm"
)

var update = flag.Bool("update", false, "write the figures that are measured to the ledger")

const path = "ledger.tsv"

var columns = []string{"function", "n", "run", "queries", "worst", "total size", "worst", "flows' work", "worst"}

// figures has the median and the worst of each cost.
type figures [6]int64

type row struct {
	function string
	n        int
	run      string
	figures  figures
}

func (r row) name() string { return fmt.Sprintf("%s/%d/%s", r.function, r.n, r.run) }

// isSlow picks the rows that only the long tests measure.
func (r row) isSlow() bool {
	queries, size, work := r.figures[0], r.figures[2], r.figures[4]
	return queries > 6_000 || size > 50_000 || work > 500_000
}

// read takes a row without figures too, so that adding one needs only its first three cells.
func read(t *testing.T) (rows []row) {
	text, err := os.ReadFile(path)
	testkit.OK(t, err)
	for _, line := range strings.Split(strings.TrimSpace(string(text)), "\n")[1:] {
		cells := strings.Split(strings.TrimSpace(line), "\t")
		if len(cells) != 3 && len(cells) != len(columns) {
			t.Fatalf("the row %q has %d cells", line, len(cells))
		}
		r := row{function: cells[0], run: cells[2]}
		r.n, err = strconv.Atoi(cells[1])
		testkit.OK(t, err)
		for i, cell := range cells[3:] {
			r.figures[i], err = strconv.ParseInt(cell, 10, 64)
			testkit.OK(t, err)
		}
		rows = append(rows, r)
	}
	return rows
}

func write(t *testing.T, rows []row) {
	text := strings.Join(columns, "\t") + "\n"
	for _, r := range rows {
		text += fmt.Sprintf("%s\t%d\t%s", r.function, r.n, r.run)
		for _, figure := range r.figures {
			text += fmt.Sprint("\t", figure)
		}
		text += "\n"
	}
	testkit.OK(t, os.WriteFile(path, []byte(text), 0o644))
}

// moves describes each figure that differs by more than a quarter, up or down.
func moves(recorded, measured figures) (list []string) {
	for i, old := range recorded {
		if 4*max(measured[i]-old, old-measured[i]) > old {
			list = append(list, fmt.Sprintf("%s (%s): %d, was %d", columns[3+i&^1], []string{"median", "worst"}[i%2], measured[i], old))
		}
	}
	return list
}

func TestCostsAreAsRecorded(t *testing.T) {
	rows := read(t)
	t.Cleanup(func() {
		if *update && !t.Failed() {
			write(t, rows)
		}
	})
	for i, r := range rows {
		t.Run(r.name(), func(t *testing.T) {
			if r.isSlow() && !*update {
				testkit.OnlyLong(t)
			}
			t.Parallel()
			rows[i].figures = measure(t, r, flowtree.Default())
			if moved := moves(r.figures, rows[i].figures); len(moved) > 0 && !*update {
				t.Errorf("%s\nif that is meant, run go test ./ledger -update, and say why in the commit", strings.Join(moved, "\n"))
			}
		})
	}
}

func TestEveryFamilyIsRecorded(t *testing.T) {
	rows := read(t)
	expect := func(function, run string) {
		if !slices.ContainsFunc(rows, func(r row) bool { return r.function == function && r.run == run }) {
			t.Errorf("the ledger has no row for %s by %s", function, run)
		}
	}
	for _, f := range family.All() {
		expect(f.Name, "values")
		if hooks.Of(sfm.NewOracle(f.New(8, 1), nil)).IsLocal() {
			expect(f.Name, "own")
		}
	}
	for _, f := range family.Real() {
		expect(f.Name, "values")
	}
}

func TestTheLedgerNoticesFlowsWithoutScaledPhases(t *testing.T) {
	testkit.OnlyLong(t)
	settings := flowtree.Default()
	settings.Flow.Without = maxflow.ScaledPhases
	rows := read(t)
	for _, name := range []string{"wheel", "rails"} {
		r := rows[slices.IndexFunc(rows, func(r row) bool { return r.function == name && r.run == "own" })]
		if measured := measure(t, r, settings); len(moves(r.figures, measured)) == 0 {
			t.Errorf("%s has the figures %v, which pass for %v", r.name(), measured, r.figures)
		}
	}
}
