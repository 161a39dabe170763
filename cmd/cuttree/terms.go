package main

import (
	"encoding/json"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/cuttree/cuttree/internal/num"
	"github.com/cuttree/cuttree/submodular"
	"github.com/cuttree/cuttree/submodular/sum"
)

// termList is a sum of terms that a request to the engine holds.
type termList struct {
	Size  int          `json:"size"`
	Terms []listedTerm `json:"terms"`
}

// listedTerm has a value for each set of its elements, or for each size of the smaller side.
type listedTerm struct {
	Elements []int         `json:"elements"`
	Values   []json.Number `json:"values"`
	BySize   bool          `json:"by_size"`
}

func (l *termList) function(c *console) (*function, error) {
	isReal := func(n json.Number) bool { return strings.ContainsAny(string(n), ".eE") }
	if slices.ContainsFunc(l.Terms, func(t listedTerm) bool { return slices.ContainsFunc(t.Values, isReal) }) {
		s, err := sumSubject[float64](c, l)
		return &function{real: &s}, err
	}
	s, err := sumSubject[int64](c, l)
	return &function{exact: &s}, err
}

func sumSubject[V submodular.Value](c *console, l *termList) (s subject[V], err error) {
	var terms sum.Builder[V]
	for i, t := range l.Terms {
		values := make([]V, len(t.Values))
		for j, text := range t.Values {
			if values[j], err = parseValue[V](string(text)); err != nil {
				return s, fmt.Errorf("term %d: the value %s does not fit in 64 bits", i, text)
			}
		}
		switch size := len(t.Elements); {
		case t.BySize && len(values) > size/2:
			terms.Add(1, sum.Concave(size, func(k int) V { return values[k] }), t.Elements...)
		case !t.BySize && len(values) == 1<<min(size, 62):
			terms.Add(1, sum.Table(values...), t.Elements...)
		default:
			return s, fmt.Errorf("term %d has %d elements, and only %d values", i, size, len(values))
		}
	}
	f, err := terms.Build(c.ctx, l.Size)
	if err != nil {
		return s, err
	}
	return newSubject(f, "sum", numbered(l.Size)), nil
}

func parseValue[V submodular.Value](text string) (V, error) {
	if num.Exact[V]() {
		value, err := strconv.ParseInt(text, 10, 64)
		return V(value), err
	}
	value, err := strconv.ParseFloat(text, 64)
	return V(value), err
}
