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

// repeats are the runs of one method at one size, each with another seed.
type repeats []Run

func (r *Report) groups() (groups []repeats) {
	for _, run := range r.Runs {
		i := slices.IndexFunc(groups, func(g repeats) bool {
			return g[0].Method == run.Method && g[0].N == run.N && !slices.ContainsFunc(g, func(other Run) bool { return other.Seed == run.Seed })
		})
		if i < 0 {
			i, groups = len(groups), append(groups, nil)
		}
		groups[i] = append(groups[i], run)
	}
	return groups
}

func (g repeats) overBudget() bool {
	return slices.ContainsFunc(g, func(run Run) bool { return run.OverBudget })
}

// spread returns the least, the median and the most. Of two middle values it takes the lower,
// so that a count stays whole.
func spread[N int64 | float64](g repeats, measure func(Run) N) (low, median, high N) {
	values := make([]N, len(g))
	for i, run := range g {
		values[i] = measure(run)
	}
	slices.Sort(values)
	return values[0], values[(len(values)-1)/2], values[len(values)-1]
}

// cost returns what the curves show: queries if the minimizer asks any.
func (r *Report) cost() (name string, of func(Run) int64) {
	if slices.ContainsFunc(r.Runs, func(run Run) bool { return run.Q > 0 }) {
		return "queries", Run.asked
	}
	return "sfm_elements", func(run Run) int64 { return run.SFMElements }
}

// rows gives medians. It has further columns if some runs repeat, have used a journal, or differ in their strategies.
func (r *Report) rows() [][]string {
	rows := [][]string{{"method", "n", "queries", "rounds", "sfm_calls", "sfm_elements", "depth", "cost_ratio", "queries_over_q", "seconds", "result"}}
	groups := r.groups()
	name, cost := r.cost()
	repeated, journalled := len(groups) < len(r.Runs), slices.ContainsFunc(r.Runs, func(run Run) bool { return run.JournalAnswers > 0 })
	if repeated {
		rows[0] = append(rows[0], "seeds", name+"_min", name+"_max")
	}
	if journalled {
		rows[0] = append(rows[0], "journal_answers")
	}
	differ := differInStrategies(groups)
	if differ {
		rows[0] = append(rows[0], "strategies")
	}
	for _, g := range groups {
		count := func(measure func(Run) int64) string { _, median, _ := spread(g, measure); return fmt.Sprint(median) }
		amount := func(format string, measure func(Run) float64) string {
			_, median, _ := spread(g, measure)
			return fmt.Sprintf(format, median)
		}
		overQ, result := "", "ok"
		if !slices.ContainsFunc(g, func(run Run) bool { return run.Q == 0 }) {
			overQ = amount("%.1f", func(run Run) float64 { return float64(run.asked()) / run.Q })
		}
		if g.overBudget() {
			result = "over-budget"
		}
		row := []string{
			g[0].Method, strconv.Itoa(g[0].N),
			count(func(run Run) int64 { return run.Queries }),
			count(func(run Run) int64 { return run.Rounds }),
			count(func(run Run) int64 { return run.SFMCalls }),
			count(func(run Run) int64 { return run.SFMElements }),
			count(func(run Run) int64 { return int64(max(len(run.ByDepth)-1, 0)) }),
			amount("%.1f", func(run Run) float64 {
				return run.CostRatio(func(k int) float64 { return math.Pow(float64(k), r.CostExponent) }, max(run.N, 1))
			}),
			overQ, amount("%.4f", func(run Run) float64 { return run.Seconds }), result,
		}
		if low, _, high := spread(g, cost); repeated {
			row = append(row, strconv.Itoa(len(g)), fmt.Sprint(low), fmt.Sprint(high))
		}
		if journalled {
			row = append(row, count(func(run Run) int64 { return run.JournalAnswers }))
		}
		if differ {
			row = append(row, g.strategies())
		}
		rows = append(rows, row)
	}
	return rows
}

// WriteCSV writes a row for each method and size, under a header. Runs that differ in
// their seeds share a row, with their medians and their range.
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
	if differInStrategies(r.groups()) {
		fmt.Fprintln(table, "\nrows of one size ran different strategies, so they compare more than their minimizers")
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
	// Over several seeds, Cost is the median, and these are the least and the most.
	Low, High []float64
}

// Curves returns those of two or more sizes, and the name of the cost in them:
// "queries" if the minimizer asks any, and otherwise "sfm_elements".
func (r *Report) Curves() (name string, curves []Curve) {
	name, cost := r.cost()
	for _, g := range r.groups() {
		low, median, high := spread(g, cost)
		if g.overBudget() || low == 0 {
			continue
		}
		i := slices.IndexFunc(curves, func(c Curve) bool { return c.Method == g[0].Method })
		if i < 0 {
			i, curves = len(curves), append(curves, Curve{Method: g[0].Method})
		}
		c := &curves[i]
		c.N, c.Cost = append(c.N, float64(g[0].N)), append(c.Cost, float64(median))
		c.Low, c.High = append(c.Low, float64(low)), append(c.High, float64(high))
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
