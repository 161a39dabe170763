package guess

// This file measures the columns of a sample. It decides nothing.

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/cuttree/cuttree/internal/textio"
)

// maxColumns is how many columns are searched for the ends.
const maxColumns = 64

type table []textio.Row

func (t table) count(holds func(textio.Row) bool) (n int) {
	for _, row := range t {
		if holds(row) {
			n++
		}
	}
	return n
}

// every is false without rows, which are no evidence.
func (t table) every(holds func(textio.Row) bool) bool { return len(t) > 0 && t.count(holds) == len(t) }

func (t table) most(holds func(textio.Row) bool) bool { return 2*t.count(holds) > len(t) }

// nearlyAll allows for a title or a lone vertex.
func (t table) nearlyAll(holds func(textio.Row) bool) bool {
	return t.most(holds) && t.count(holds) >= len(t)-1-len(t)/10
}

func (t table) widths() (narrowest, widest int) {
	narrowest = math.MaxInt
	for _, row := range t {
		narrowest, widest = min(narrowest, len(row.Fields)), max(widest, len(row.Fields))
	}
	return narrowest, widest
}

func (t table) widest() int { _, widest := t.widths(); return widest }

func (t table) labels(columns ...int) map[string]bool {
	labels := map[string]bool{}
	for _, row := range t {
		for _, column := range columns {
			labels[textio.WholeSpelling(row.At(column))] = true
		}
	}
	delete(labels, "")
	return labels
}

// overlap returns the share of the larger set that is in the other. The two ends of edges
// draw on the same labels, and other columns mostly do not.
func overlap(a, b map[string]bool) float64 {
	return float64(shared(a, b)) / float64(max(len(a), len(b), 1))
}

func shared(a, b map[string]bool) (count int) {
	for label := range a {
		if b[label] {
			count++
		}
	}
	return count
}

func repeatsALabel(row textio.Row) bool { return !columnOf(row.Fields).isDistinct(0) }

func (t table) overlap(i, j int) float64 { return overlap(t.labels(i), t.labels(j)) }

func (t table) isDistinct(column int) bool { return len(t.labels(column)) == len(t) }

func (t table) hasNumbers(column int) bool {
	return slices.ContainsFunc(t, func(row textio.Row) bool { return textio.IsNumber(row.At(column)) })
}

func (t table) isText(column int) bool { return len(t.labels(column)) > 0 && !t.hasNumbers(column) }

func isFraction(field string) bool {
	x, err := strconv.ParseFloat(strings.Replace(field, ",", ".", 1), 64)
	return err == nil && x != math.Trunc(x) && !math.IsNaN(x)
}

func (t table) hasFractions(i, j int) bool {
	return slices.ContainsFunc(t, func(row textio.Row) bool { return isFraction(row.At(i)) || isFraction(row.At(j)) })
}

// CountsUp reports whether a column numbers the rows from 0 or 1.
func CountsUp(rows []textio.Row, column int) bool {
	for i, row := range rows {
		first, _ := textio.Natural(rows[0].At(column))
		if n, ok := textio.Natural(row.At(column)); !ok || first > 1 || n != first+i {
			return false
		}
	}
	return len(rows) > 1
}

func (t table) isSorted(column int) bool {
	return slices.IsSortedFunc(t, func(a, b textio.Row) int {
		if x, y := a.At(column), b.At(column); len(x) != len(y) {
			return len(x) - len(y)
		}
		return strings.Compare(a.At(column), b.At(column))
	})
}

// rises reports whether a column holds numbers that never fall.
func (t table) rises(column int) bool {
	for i, row := range t {
		if !(cell(row, column) >= cell(t[max(i-1, 0)], column)) {
			return false
		}
	}
	return true
}

// repeats returns how many rows have the ends of an earlier one, and whether the column
// after the ends counts those, as a multigraph's key does.
func (t table) repeats(e Ends) (repeats int, keyed bool) {
	seen, keyed := map[[2]string]int{}, len(t) > 2
	for _, row := range t {
		pair := [2]string{row.At(e.Source), row.At(e.Target)}
		repeats, keyed = repeats+min(seen[pair], 1), keyed && row.At(e.after()) == strconv.Itoa(seen[pair])
		seen[pair]++
	}
	return repeats, keyed
}

// isTimestamp accepts seconds and milliseconds from 1990 to 2033.
func isTimestamp(text string) bool {
	t, err := strconv.ParseFloat(text, 64)
	return err == nil && (6.3e8 < t && t < 2e9 || 6.3e11 < t && t < 2e12)
}

// isMutual reports whether, taken for lists of neighbours, the rows list each other back.
func (t table) isMutual() bool {
	listed, heads, checked := map[[2]string]bool{}, t.labels(0), 0
	for _, row := range t {
		for _, other := range row.Fields[1:] {
			listed[[2]string{row.At(0), other}] = true
		}
	}
	for pair := range listed {
		if heads[pair[1]] && pair[0] != pair[1] {
			if checked++; !listed[[2]string{pair[1], pair[0]}] {
				return false
			}
		}
	}
	return checked >= 6 && (2*checked > len(listed) || checked >= 40)
}

// cell returns a matrix's entry: 0 if it is empty, and NaN if it is no number.
func cell(row textio.Row, column int) float64 {
	x, err := strconv.ParseFloat(strings.Replace(row.At(column), ",", ".", 1), 64)
	if err != nil && row.At(column) != "" {
		return math.NaN()
	}
	return x
}

func (t table) loops(i, j int) int {
	return t.count(func(row textio.Row) bool { return row.At(i) == row.At(j) })
}

// matrix looks at the rows as a square of numbers that starts at a column.
func (t table) matrix(first int) (symmetric, hollow bool) {
	at := func(i, j int) float64 { return cell(t[i], first+j) }
	symmetric, hollow = len(t) > 0, len(t) > 0
	for i := range t {
		blank := IsNoEntry(t[i].At(first + i))
		hollow, symmetric = hollow && (blank || at(i, i) == 0), symmetric && (blank || !math.IsNaN(at(i, i)))
		for j := 0; j < i && symmetric; j++ {
			symmetric = alike(at(i, j), at(j, i))
		}
	}
	return symmetric, hollow
}

// IsNoEntry reports what programs write on a diagonal that has no values.
func IsNoEntry(cell string) bool { return cell == "" || cell == "NA" || strings.EqualFold(cell, "nan") }

// alike allows fractions to differ in their last digits, even in single precision.
func alike(x, y float64) bool {
	return x == y || x != math.Trunc(x) && math.Abs(x-y) <= 1e-6*math.Abs(x)
}
