package mutualinfo_test

import (
	"context"
	"fmt"
	"math"
	"sync"
	"testing"

	"gonum.org/v1/gonum/mat"
	"pgregory.net/rapid"

	"github.com/cuttree/cuttree/ghtree"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/testkit"
	"github.com/cuttree/cuttree/submodular"
	"github.com/cuttree/cuttree/submodular/mutualinfo"
)

func near(t rapid.TB, got, want float64) {
	t.Helper()
	if !(math.Abs(got-want) < 1e-9) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestGaussianAgreesWithDeterminants(t *testing.T) {
	const n = 6
	random, table := ints.Random(1), mat.NewDense(9, n, nil)
	table.Apply(func(_, _ int, _ float64) float64 { return random.NormFloat64() }, table)
	var covariance mat.SymDense
	covariance.SymOuterK(1, table.T())
	logDet := func(s submodular.Set) float64 {
		if s.Len() == 0 {
			return 0
		}
		var part mat.SymDense
		part.SubsetSym(&covariance, s.Elements())
		return math.Log(mat.Det(&part))
	}
	f, err := mutualinfo.Gaussian(&covariance)
	testkit.OK(t, err)
	for mask := range 1 << n {
		s := testkit.Subset(n, mask)
		near(t, f.Eval(s), (logDet(s)+logDet(s.Complement())-logDet(s.Union(s.Complement())))/2)
	}
	testkit.CheckChain(t, f, [][]int{{4}, {0}, nil, {5, 1}, {2}})
}

func TestDiscreteSeesParity(t *testing.T) {
	f, err := mutualinfo.Discrete([][]int{{0, 0, 0, 7}, {0, 1, 1, 7}, {1, 0, 1, 7}, {1, 1, 0, 7}})
	testkit.OK(t, err)
	for mask, inBits := range []float64{0, 1, 1, 1, 1, 1, 1, 0} {
		near(t, f.Eval(testkit.Subset(4, mask)), inBits*math.Ln2)
	}
	testkit.CheckChain(t, f, [][]int{nil, {1}, {3}, {0}, {2}})
}

func TestDiscreteAgreesWithCounting(t *testing.T) {
	const n = 6
	for seed := range uint64(20) {
		random := ints.Random(seed)
		table := make([][]int, 1+random.IntN(60))
		for i := range table {
			for j := range n {
				table[i] = append(table[i], random.IntN(1+j*j))
			}
		}
		entropy := func(s submodular.Set) (sum float64) {
			shares := map[string]float64{}
			for _, row := range table {
				shares[fmt.Sprint(ints.Pick(row, s.Elements()))] += 1 / float64(len(table))
			}
			for _, share := range shares {
				sum -= share * math.Log(share)
			}
			return sum
		}
		f, err := mutualinfo.Discrete(table)
		testkit.OK(t, err)
		for mask := range 1 << n {
			s := testkit.Subset(n, mask)
			near(t, f.Eval(s), entropy(s)+entropy(s.Complement())-entropy(s.Union(s.Complement())))
		}
	}
}

func TestConcurrentChainsHaveTheSameDigits(t *testing.T) {
	const n, chains = 60, 40
	f := testkit.RealMember(t, "gp", n, 1).(submodular.Chainer[float64])
	chain := func(i int) []float64 {
		order, values := ints.Range(n), make([]float64, 20)
		ints.Shuffle(ints.Random(uint64(i)), order[i:])
		f.EvalChain(submodular.NewSet(n, order[:20]...), ints.Singletons(order[20:40]), values)
		return values
	}
	var got [chains][]float64
	var workers sync.WaitGroup
	for i := range got {
		workers.Go(func() { got[i] = chain(i) })
	}
	workers.Wait()
	for i := range got {
		testkit.Equal(t, "values", got[i], chain(i))
	}
}

// BenchmarkChain is read by python/benchmark.py. No two of its chains share a prefix.
func BenchmarkChain(b *testing.B) {
	const n = 1000
	f, random := testkit.RealMember(b, "gp", n, 1).(submodular.Chainer[float64]), ints.Random(1)
	for b.Loop() {
		f.EvalChain(submodular.NewSet(n), ints.Singletons(random.Perm(n)), make([]float64, n))
	}
}

func TestDegenerateColumns(t *testing.T) {
	withThird := func(third ...float64) (submodular.SymmetricSubmodular[float64], error) {
		table := mat.NewDense(5, 3, []float64{1, 2, 0, 2, 1, 0, 3, 5, 0, 4, 3, 0, 5, 9, 0})
		table.SetCol(2, third)
		return mutualinfo.GaussianFromTable(table)
	}
	f, err := withThird(0.1, 0.1, 0.1, 0.1, 0.1)
	testkit.OK(t, err)
	near(t, f.Eval(submodular.NewSet(3, 2)), 0)
	for fault, third := range map[error][]float64{mutualinfo.ErrCollinear: {3, 3, 8, 7, 14}, mutualinfo.ErrMissing: {1, math.NaN(), 3, 4, 4}} {
		_, err := withThird(third...)
		testkit.Is(t, err, fault)
		testkit.Equal(t, "column", testkit.As[*mutualinfo.ColumnError](t, err).Column, 2)
	}
	_, err = mutualinfo.Gaussian(mat.NewSymDense(2, []float64{1, 2, 2, 1}))
	testkit.Is(t, err, mutualinfo.ErrVariance)
}

func ExampleGaussian() {
	f, _ := mutualinfo.Gaussian(mat.NewSymDense(3, []float64{
		1, 0.9, 0.09,
		0.9, 1, 0.1,
		0.09, 0.1, 1,
	}))
	tree, _, _ := ghtree.Build(context.Background(), f, nil)
	nats, side := tree.GlobalMinCut()
	fmt.Printf("%.4f %v\n", nats, side)
	// Output: 0.0050 {2}
}

func ExampleDiscrete() {
	f, _ := mutualinfo.Discrete([][]string{
		{"rain", "wet", "odd"}, {"rain", "wet", "even"}, {"sun", "dry", "odd"}, {"sun", "dry", "even"},
	})
	tree, _, _ := ghtree.Build(context.Background(), f, nil)
	fmt.Println(tree.Classes(0.1))
	// Output: [[0 1] [2]]
}
