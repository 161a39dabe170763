package ordered

import "github.com/cuttree/cuttree/internal/ints"

// limits end a pass early. They keep the total size near Gusfield's whatever the seed, and that of
// the guided passes near that of the random ones.
type limits struct {
	n, levels, edges int64
	random, guided   int64 // the total sizes so far
}

func newLimits(n int) limits { return limits{n: int64(n), levels: int64(ints.Log2(n))} }

// Allowance is the total size that other calls may take before the method, within its bounds.
func Allowance(n int) int64 {
	l := newLimits(n)
	return min(l.n*l.n/4, l.n*l.levels*l.levels*l.levels)
}

// opening leaves room in the allowance for the calls that are under way when it is cut off.
func (l *limits) opening() int64 { return Allowance(int(l.n)) - 4*l.n }

// admit books a call, or refuses it. The first call of a random pass is always admitted.
func (l *limits) admit(size int, guided bool) bool {
	call, total := int64(size), &l.random
	if guided {
		total = &l.guided
	}
	if l.random+l.guided+call > (l.n-2)*(l.edges+1)+l.n*l.n/4 || guided && l.guided+call > l.random+l.n*l.levels*l.levels*l.levels {
		return false
	}
	*total += call
	return true
}
