package ordered

import (
	"cmp"
	"math"
	"testing"

	"github.com/cuttree/cuttree/ghtree/internal/piece"
	"github.com/cuttree/cuttree/internal/ints"
)

// With ε = 3 a bucket is a factor of 2, and with 1,024 elements each halving of the terminals earns 2^0.1.
func TestAcceptanceRule(t *testing.T) {
	const empty = -500
	r := rule[int64]{piece.NewBuckets[int64](3, empty), cmp.Less[int64], 10}
	low := r.buckets.Lowest(empty+1_000_000) - empty
	times := func(factor float64) int64 { return int64(factor * float64(low)) }
	for name, c := range map[string]struct {
		value, low int64
		held       int
		want       bool
	}{
		"a minimum, however large":       {low, low, 1023, true},
		"one terminal, in the grade":     {times(1.99), low, 1, true},
		"one terminal, beyond the grade": {times(2.01), low, 1, false},
		"near, but across a boundary":    {low, low - 1, 1, false},
		"half, within what that earns":   {times(1.071), low, 512, true},
		"half, beyond it":                {times(1.072), low, 512, false},
		"two, within nine halvings":      {times(1.866), low, 2, true},
		"two, beyond them":               {times(1.867), low, 2, false},
		"nearly all, and a little more":  {times(1.001), low, 1023, false},
		"above a cut of nothing":         {1, 0, 1, false},
	} {
		if got := r.accepts(empty+c.value, empty+c.low, c.held, 1024); got != c.want {
			t.Errorf("%s: accepted is %v", name, got)
		}
	}
	if exact := (rule[int64]{piece.Buckets[int64]{}, cmp.Less[int64], 10}); exact.accepts(1<<60+1, 1<<60, 1, 1024) {
		t.Error("without an ε, a cut above the least is accepted")
	}
}

func TestBucketsAreNarrowAndInOrder(t *testing.T) {
	random := ints.Random(1)
	for _, epsilon := range []float64{1e-4, 0.01, 0.1, 3, 1e6} {
		buckets := piece.NewBuckets[int64](epsilon, 0)
		for i := range 6100 {
			value := 1 + random.Int64N(2<<(i%61))
			beyond := math.Ceil(float64(value)*math.Sqrt(1+epsilon)*(1+1e-15)) + 1
			if buckets.Compare(value, value+1) > 0 || buckets.Compare(0, value) >= 0 || beyond < 1<<62 && buckets.Compare(value, int64(beyond)) >= 0 {
				t.Fatalf("with ε = %v, %d is out of order, or shares a grade with %v", epsilon, value, beyond)
			}
		}
	}
}
