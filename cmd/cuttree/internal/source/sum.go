package source

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/cuttree/cuttree/internal/num"
	"github.com/cuttree/cuttree/submodular"
	"github.com/cuttree/cuttree/submodular/sum"
)

// Sum is a sum of terms in memory. It is exact if all its terms are whole.
type Sum struct {
	Size  int    `json:"size"`
	Terms []Term `json:"terms"`
}

// Term is a function times a factor. Without a function it has a value for each set of
// its elements, or for each size of the smaller side.
type Term struct {
	Elements []int        `json:"elements"`
	Function *Description `json:"function"`
	Factor   string       `json:"factor"`
	Values   []string     `json:"values"`
	BySize   bool         `json:"by_size"`
}

// Load returns the sum's function.
func (data *Sum) Load(ctx context.Context, front Front, tolerance float64) (_ *Function, err error) {
	functions := make([]*Function, len(data.Terms))
	isReal := false
	for i, t := range data.Terms {
		if t.Function != nil {
			functions[i], err = t.Function.Load(ctx, front, tolerance)
			if err != nil {
				return nil, fmt.Errorf("term %d: %w", i, err)
			}
			isReal = isReal || functions[i].Exact == nil || functions[i].Exact.Decimals > 0
		}
		isReal = isReal || isFraction(t.Factor) || slices.ContainsFunc(t.Values, isFraction)
	}
	loaded := new(Function)
	if isReal {
		loaded.Real, err = addUp(ctx, data, func(i int) (submodular.SymmetricSubmodular[float64], float64) { return functions[i].asReal() })
	} else {
		loaded.Exact, err = addUp(ctx, data, func(i int) (submodular.SymmetricSubmodular[int64], int64) { return functions[i].Exact.F, 1 })
	}
	return loaded, err
}

func isFraction(number string) bool { return strings.ContainsAny(number, ".eE") }

func (f *Function) asReal() (_ submodular.SymmetricSubmodular[float64], unit float64) {
	if f.Exact == nil {
		return f.Real.F, 1
	}
	return sum.Real(f.Exact.F), math.Pow10(-f.Exact.Decimals)
}

// addUp is told the function of each term that has one, and the unit of its values.
func addUp[V submodular.Value](ctx context.Context, data *Sum, functionOf func(term int) (submodular.SymmetricSubmodular[V], V)) (*Subject[V], error) {
	var terms sum.Builder[V]
	for i, t := range data.Terms {
		numbers, err := parseValues[V](append([]string{cmp.Or(t.Factor, "1")}, t.Values...))
		if err != nil {
			return nil, fmt.Errorf("term %d: %w", i, err)
		}
		factor, values := numbers[0], numbers[1:]
		switch size := len(t.Elements); {
		case t.Function != nil:
			f, unit := functionOf(i)
			terms.Add(factor*unit, f, t.Elements...)
		case t.BySize && len(values) > size/2:
			terms.Add(factor, sum.Concave(size, func(k int) V { return values[k] }), t.Elements...)
		case !t.BySize && len(values) == 1<<min(size, 62):
			terms.Add(factor, sum.Table(values...), t.Elements...)
		default:
			return nil, fmt.Errorf("term %d has %d elements, and only %d values", i, size, len(values))
		}
	}
	f, err := terms.Build(ctx, data.Size)
	if err != nil {
		return nil, err
	}
	return NewSubject(f, "sum", Numbered(data.Size)), nil
}

func parseValues[V submodular.Value](texts []string) (values []V, _ error) {
	for _, text := range texts {
		value, err := parseValue[V](text)
		if err != nil {
			return nil, fmt.Errorf("the value %s does not fit in 64 bits", text)
		}
		values = append(values, value)
	}
	return values, nil
}

func parseValue[V submodular.Value](text string) (V, error) {
	if num.Exact[V]() {
		value, err := strconv.ParseInt(text, 10, 64)
		return V(value), err
	}
	value, err := strconv.ParseFloat(text, 64)
	return V(value), err
}
