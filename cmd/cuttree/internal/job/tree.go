package job

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"strconv"

	"github.com/cuttree/cuttree/cmd/cuttree/internal/failure"
	"github.com/cuttree/cuttree/cmd/cuttree/internal/source"
	"github.com/cuttree/cuttree/ghtree"
	"github.com/cuttree/cuttree/ghtree/treeio"
	"github.com/cuttree/cuttree/internal/num"
	"github.com/cuttree/cuttree/submodular"
)

// Tree answers questions about a stored tree, whatever the type of its weights. Its methods are those of [ghtree.Tree].
type Tree interface {
	Terminals() []int
	Owner(e int) int
	PairErrorBound(s, t int) float64
	Value(s, t int) Answer
	MinCut(s, t int) Answer
	GlobalMinCut() Answer
	MinOddCut(marked []int) (Answer, error)
	// Classes takes a number as text.
	Classes(k string) ([][]int, error)
	Partition(parts int) ([][]int, error)
	// ByRatio takes the value of the empty set.
	ByRatio(empty float64) ([]RatioEdge, error)
}

// RatioEdge is a [ghtree.RatioEdge].
type RatioEdge struct {
	U      int           `json:"u"`
	V      int           `json:"v"`
	Weight treeio.Weight `json:"weight"`
	Size   int           `json:"size"`
	Ratio  float64       `json:"ratio"`
}

// Answer is a cut of a tree.
type Answer struct {
	Value treeio.Weight `json:"value"`
	// AtLeast is set if the tree knows only that the cut is no lighter. There is then no side.
	AtLeast bool  `json:"at_least"`
	Side    []int `json:"side"`
}

// OpenTree keeps the weights exact, if they fit one unit, and have no error bound or only that of a graph's rounding.
func OpenTree(file *treeio.File) (Tree, error) {
	if file.ErrorBound == 0 || source.HasWeights(file.Settings["function"]) && file.EdgeErrorBounds == nil {
		if t, err := openAs[int64](file); !errors.Is(err, treeio.ErrInexact) {
			return t, err
		}
	}
	return openAs[float64](file)
}

type tree[V submodular.Value] struct {
	*ghtree.Tree[V]
	decimals int
	rounding float64 // of the weights of a graph, whose tree is otherwise exact
}

func openAs[V submodular.Value](file *treeio.File) (Tree, error) {
	decimals := file.Decimals()
	t, err := treeio.ToTree[V](file, decimals)
	if err != nil {
		return nil, err
	}
	return tree[V]{t, decimals, file.ErrorBound - t.ErrorBound()}, nil
}

func (t tree[V]) PairErrorBound(s, u int) float64 { return t.Tree.PairErrorBound(s, u) + t.rounding }

func (t tree[V]) answer(value V) Answer {
	below, isCutOff := t.Below()
	return Answer{Value: treeio.WeightOf(value, t.decimals), AtLeast: isCutOff && value == below}
}

func (t tree[V]) withSide(value V, side submodular.Set) Answer {
	a := t.answer(value)
	if !a.AtLeast {
		a.Side = side.Elements()
	}
	return a
}

func (t tree[V]) Value(s, u int) Answer  { return t.answer(t.Tree.Value(s, u)) }
func (t tree[V]) MinCut(s, u int) Answer { return t.withSide(t.Tree.MinCut(s, u)) }
func (t tree[V]) GlobalMinCut() Answer   { return t.withSide(t.Tree.GlobalMinCut()) }

func (t tree[V]) MinOddCut(marked []int) (Answer, error) {
	value, side, err := t.Tree.MinOddCut(marked)
	if err != nil {
		return Answer{}, err
	}
	return t.withSide(value, side), nil
}

func (t tree[V]) Classes(text string) ([][]int, error) {
	k, err := threshold[V]("Classes", text, t.decimals)
	if err != nil {
		return nil, err
	}
	if below, isCutOff := t.Below(); isCutOff && k > below {
		return nil, t.unknown(below)
	}
	return t.Tree.Classes(k), nil
}

func (t tree[V]) Partition(parts int) ([][]int, error) {
	if below, isCutOff := t.Below(); isCutOff && parts > len(t.Tree.Classes(below)) {
		return nil, t.unknown(below)
	}
	return t.Tree.Partition(parts)
}

func (t tree[V]) ByRatio(empty float64) ([]RatioEdge, error) {
	if !(math.Abs(empty) <= math.MaxFloat64) {
		return nil, failure.Misuse("Empty", "must be a finite number")
	}
	units, err := threshold[V]("Empty", strconv.FormatFloat(empty, 'f', -1, 64), t.decimals)
	edges := []RatioEdge{}
	for _, e := range t.Tree.ByRatio(units) {
		edges = append(edges, RatioEdge{e.U, e.V, treeio.WeightOf(e.Weight, t.decimals), e.Size, e.Ratio / math.Pow10(t.decimals)})
	}
	if len(edges) > 0 && edges[0].Ratio < -t.ErrorBound() {
		return nil, failure.Misuse("Empty", fmt.Sprintf("must be the value of the empty set, which is no more than the weight %s", edges[0].Weight))
	}
	return edges, err
}

func (t tree[V]) unknown(below V) error {
	return fmt.Errorf("that needs cuts of %s or more, and the tree has only those below", treeio.WeightOf(below, t.decimals))
}

// threshold reads an option's number as the least value that is not below it.
func threshold[V submodular.Value](option, text string, decimals int) (V, error) {
	k, err := strconv.ParseFloat(text, 64)
	if err != nil || math.IsNaN(k) {
		return 0, failure.Misuse(option, fmt.Sprintf("takes a number, not %q", text))
	}
	if !num.Exact[V]() {
		return V(k), nil
	}
	return V(wholeUnits(text, k, decimals, true)), nil
}

// wholeUnits rounds a number, given as text and nearly, up or down to whole units. It stops at the ends of int64.
func wholeUnits(text string, nearly float64, decimals int, up bool) int64 {
	exact, ok := new(big.Rat).SetString(text)
	if !ok {
		exact = new(big.Rat).SetFloat64(max(min(nearly, math.MaxFloat64), -math.MaxFloat64))
	}
	scaled := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(decimals)), nil)
	scaled.Mul(scaled, exact.Num())
	units, rest := scaled.DivMod(scaled, exact.Denom(), new(big.Int))
	if up && rest.Sign() > 0 {
		units.Add(units, big.NewInt(1))
	}
	switch {
	case units.IsInt64():
		return units.Int64()
	case units.Sign() < 0:
		return math.MinInt64
	}
	return math.MaxInt64
}

// LosesEpsilon reports whether a format would pass an approximate tree for an exact one.
func LosesEpsilon(file *treeio.File, format treeio.Format) bool {
	return file.Epsilon > 0 && format != treeio.JSON && format != treeio.HTML
}
