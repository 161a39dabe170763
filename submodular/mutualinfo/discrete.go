package mutualinfo

import (
	"errors"
	"fmt"
	"math"

	"github.com/cuttree/cuttree/submodular"
	"github.com/cuttree/cuttree/submodular/internal/connectivity"
)

// Discrete returns the mutual information of a table's columns under the
// distribution of its rows. Each distinct value of a column is a category, so a
// marker for missing values is one too.
func Discrete[T comparable](table [][]T) (submodular.SymmetricSubmodular[float64], error) {
	if len(table) == 0 {
		return nil, errors.New("the table has no rows")
	}
	c := categories{rows: len(table), columns: make([][]int32, len(table[0]))}
	for i, row := range table {
		if len(row) != len(c.columns) {
			return nil, fmt.Errorf("row %d has %d values, and row 0 has %d", i, len(row), len(c.columns))
		}
	}
	for j := range c.columns {
		category := map[T]int32{}
		c.columns[j] = make([]int32, c.rows)
		for i, row := range table {
			if _, seen := category[row[j]]; !seen {
				category[row[j]] = int32(len(category))
			}
			k, found := category[row[j]]
			if !found { // only NaN differs from itself
				return nil, &ColumnError{j, ErrMissing}
			}
			c.columns[j][i] = k
		}
	}
	c.term = make([]float64, c.rows+1)
	for count := 1; count <= c.rows; count++ {
		share := float64(count) / float64(c.rows)
		c.term[count] = -share * math.Log(share)
	}
	return discrete{connectivity.Function[float64]{N: len(c.columns), Prefixes: c.entropies}, c.rows}, nil
}

type discrete struct {
	connectivity.Function[float64]
	rows int
}

func (discrete) ConcurrentSafe() {}

// Tolerance allows for a few roundings in each of three entropies, which are at most ln rows.
func (d discrete) Tolerance() float64 { return 0x1p-50 * math.Log(float64(d.rows)) }

type categories struct {
	rows    int
	columns [][]int32 // for each column and row, its category
	term    []float64 // what a class of so many rows adds to an entropy
}

// entropies splits the rows into classes that agree on ever more columns.
func (c categories) entropies(order []int) []float64 {
	entropy := make([]float64, len(order)+1)
	classes := newClasses(c.rows)
	for i, column := range order {
		classes.split(c.columns[column])
		entropy[i+1] = classes.sum(c.term)
	}
	return entropy
}
