package proptest

// These are limits for [CheckQueryBound], in calls on all n elements. Each holds for q(k) = k, and so for any
// cost in which q(0) is 0 and q(k)/k does not fall. They write h for ⌈log₂n⌉.

import "github.com/cuttree/cuttree/internal/ints"

// PaperLimit is the Q(n)·polylog(n) that Kenneth-Mordoch and Krauthgamer claim, taken as 2h³. It is not proved,
// and the paper states no constant or power. [ghtree.GKYY] keeps to it on the families random, grid,
// pairs and clusters, and breaks it on band and rails of 1,024 elements.
func PaperLimit(n int) float64 { return 2 * cubedLog(n) }

// ExpectedLimit is 5(48d+1)h³. It is proved for the mean over seeds of [ghtree.Ordered], on an integer function
// whose exact tree has d distinct weights, if each call returns its smallest set.
func ExpectedLimit(n, d int) float64 { return 5 * float64(48*d+1) * cubedLog(n) }

// HardCapLimit is that of [CheckHardCap], about 1.25n. It is proved for each seed of [ghtree.Ordered].
func HardCapLimit(n int) float64 { return float64(hardCap(n)) / float64(max(n, 1)) }

// GusfieldLimit is the n-1 calls of [ghtree.Gusfield].
func GusfieldLimit(n int) float64 { return float64(max(n-1, 0)) }

// IsolatingLimit is ⌈log₂k⌉+1. It is proved for the isolating cuts of k terminals.
func IsolatingLimit(k int) float64 { return float64(ints.Log2(k) + 1) }

func cubedLog(n int) float64 {
	h := float64(ints.Log2(n))
	return h * h * h
}

func hardCap(n int) int64 {
	size := int64(n)
	return (size-1)*(size-2) + size*size/4
}
