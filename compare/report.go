package compare

import (
	"encoding/csv"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"

	"gonum.org/v1/gonum/stat"
)

// Report is a list of runs, on one function or on growing sizes.
type Report struct {
	Runs []Run
	// CostExponent is the E of the cost model Q(k) = k^E.
	CostExponent float64
}

func (r *Report) rows() [][]string {
	rows := [][]string{{"method", "n", "queries", "rounds", "sfm_calls", "sfm_elements", "depth", "cost_ratio", "queries_over_q", "seconds", "result"}}
	count := func(n int64) string { return strconv.FormatInt(n, 10) }
	for _, run := range r.Runs {
		ratio := run.CostRatio(func(k int) float64 { return math.Pow(float64(k), r.CostExponent) }, max(run.N, 1))
		overQ, result := "", "ok"
		if run.Q > 0 {
			overQ = fmt.Sprintf("%.1f", float64(run.Queries)/run.Q)
		}
		if run.OverBudget {
			result = "over-budget"
		}
		rows = append(rows, []string{
			run.Method, strconv.Itoa(run.N), count(run.Queries), count(run.Rounds), count(run.SFMCalls), count(run.SFMElements),
			strconv.Itoa(max(len(run.ByDepth)-1, 0)), fmt.Sprintf("%.1f", ratio), overQ, fmt.Sprintf("%.4f", run.Seconds), result,
		})
	}
	return rows
}

// WriteCSV writes a row for each run, under a header.
func (r *Report) WriteCSV(w io.Writer) error { return csv.NewWriter(w).WriteAll(r.rows()) }

// WriteTable writes the rows aligned, and then the fitted exponents.
func (r *Report) WriteTable(w io.Writer) error {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	for _, row := range r.rows() {
		for i, cell := range row {
			if cell == "" {
				row[i] = "-"
			}
		}
		fmt.Fprintln(table, strings.Join(row, "\t"))
	}
	name, curves := r.Curves()
	for i, c := range curves {
		if i == 0 {
			fmt.Fprintln(table)
		}
		fmt.Fprintf(table, "%v: %s grow as n^%.2f\n", c.Method, name, c.Exponent())
	}
	return table.Flush()
}

// Curve is one method's cost at each of some rising sizes.
type Curve struct {
	Method  string
	N, Cost []float64
}

// Curves returns those of two or more sizes, and the name of the cost in them:
// "queries" if the minimizer asks any, and otherwise "sfm_elements".
func (r *Report) Curves() (name string, curves []Curve) {
	name, cost := "sfm_elements", func(run Run) int64 { return run.SFMElements }
	if slices.ContainsFunc(r.Runs, func(run Run) bool { return run.Q > 0 }) {
		name, cost = "queries", func(run Run) int64 { return run.Queries }
	}
	for _, run := range r.Runs {
		if run.OverBudget || cost(run) == 0 {
			continue
		}
		i := slices.IndexFunc(curves, func(c Curve) bool { return c.Method == run.Method })
		if i < 0 {
			i, curves = len(curves), append(curves, Curve{Method: run.Method})
		}
		curves[i].N, curves[i].Cost = append(curves[i].N, float64(run.N)), append(curves[i].Cost, float64(cost(run)))
	}
	return name, slices.DeleteFunc(curves, func(c Curve) bool { return c.N[0] == c.N[len(c.N)-1] })
}

// Exponent is the least-squares slope on log-log axes.
func (c Curve) Exponent() float64 {
	x, y := make([]float64, len(c.N)), make([]float64, len(c.N))
	for i := range x {
		x[i], y[i] = math.Log(c.N[i]), math.Log(c.Cost[i])
	}
	_, slope := stat.LinearRegression(x, y, nil, false)
	return slope
}
