package cholesky

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/cuttree/cuttree/internal/ints"
)

// sample returns a dense matrix, or with a decay one whose far entries underflow.
func sample(n int, decay float64) [][]float64 {
	random := ints.Random(uint64(n))
	loadings := make([][2]float64, n)
	matrix := make([][]float64, n)
	for i := range matrix {
		loadings[i] = [2]float64{random.NormFloat64(), random.NormFloat64()}
		matrix[i] = make([]float64, n)
		for j := range i + 1 {
			matrix[i][j] = (loadings[i][0]*loadings[j][0] + loadings[i][1]*loadings[j][1]) * math.Pow(decay, float64(i-j))
			matrix[j][i] = matrix[i][j]
		}
		matrix[i][i]++
	}
	return matrix
}

func byLAPACK(matrix [][]float64, order []int) *mat.Cholesky {
	part := mat.NewSymDense(len(order), nil)
	for i, u := range order {
		for j, v := range order[:i+1] {
			part.SetSym(j, i, matrix[u][v])
		}
	}
	var c mat.Cholesky
	c.Factorize(part)
	return &c
}

func portably(work func()) {
	defer func(chosen func(_, _, _, _ []float64)) { solveTile = chosen }(solveTile)
	solveTile = solveTilePortably
	work()
}

func TestBothKernelsAgreeWithLAPACK(t *testing.T) {
	for _, decay := range []float64{1, 1e-9} {
		matrix := sample(70, decay)
		for size := 1; size <= 70; size++ {
			order := ints.Random(uint64(size)).Perm(70)[:size]
			chosen, portable, want := New(matrix), New(matrix), byLAPACK(matrix, order).RawU()
			chosen.Variances(order)
			portably(func() { portable.Variances(order) })
			for i := range size {
				for j, entry := range chosen.Row(i) {
					other := portable.Row(i)[j]
					if !(math.Abs(entry-want.At(j, i)) < 1e-13 && math.Abs(entry-other) < 1e-13) {
						t.Fatalf("entry %d, %d of %d is %v, portably %v, and by LAPACK %v", i, j, size, entry, other, want.At(j, i))
					}
					if entry != 0 && math.Abs(entry) <= negligible || other != 0 && math.Abs(other) <= negligible {
						t.Fatalf("the entries %v and %v are kept", entry, other)
					}
				}
			}
		}
	}
}

func TestNoEarlierOrderChangesADigit(t *testing.T) {
	matrix, random := sample(50, 1), ints.Random(1)
	used, order := New(matrix), ints.Range(50)
	for range 2000 {
		ints.Shuffle(random, order[random.IntN(50):])
		part := order[:random.IntN(51)]
		if got, want := used.Variances(part), New(matrix).Variances(part); !slices.Equal(got, want) {
			t.Fatalf("the order %v gives %v, and afresh %v", part, got, want)
		}
	}
}

func TestASharedPrefixIsNotFactoredAgain(t *testing.T) {
	tiles := func(f *Factor, order []int) (count int) {
		portably(func() {
			solveTile = func(tile, left, above, triangle []float64) { count++; solveTilePortably(tile, left, above, triangle) }
			f.Variances(order)
		})
		return count
	}
	f, order := New(sample(200, 1)), ints.Range(200)
	first := tiles(f, order)
	slices.Reverse(order[190:])
	if second := tiles(f, order); 6*second > first {
		t.Errorf("ten new variables take %d tiles, and all take %d", second, first)
	}
}

// BenchmarkFactor has the two kernels beside the LAPACK of gonum.
func BenchmarkFactor(b *testing.B) {
	for _, n := range []int{200, 500} {
		matrix := sample(n, 1)
		f, order := New(matrix), ints.Range(n)
		factor := func() { slices.Reverse(order); f.Variances(order) }
		b.Run(fmt.Sprint(n, "/chosen"), func(b *testing.B) { repeat(b, factor) })
		b.Run(fmt.Sprint(n, "/portable"), func(b *testing.B) { portably(func() { repeat(b, factor) }) })
		b.Run(fmt.Sprint(n, "/gonum"), func(b *testing.B) { repeat(b, func() { byLAPACK(matrix, order) }) })
	}
}

func repeat(b *testing.B, work func()) {
	for b.Loop() {
		work()
	}
}
