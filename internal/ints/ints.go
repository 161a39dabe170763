// Package ints has helpers for lists of elements 0, …, n-1.
package ints

import (
	"fmt"
	"iter"
	"math/bits"
	"math/rand/v2"
	"slices"
)

// Range returns 0, …, n-1.
func Range(n int) []int {
	all := make([]int, n)
	for i := range all {
		all[i] = i
	}
	return all
}

// Mask returns, for each of n elements, whether it is listed.
func Mask(n int, listed []int) []bool {
	mask := make([]bool, n)
	for _, e := range listed {
		mask[e] = true
	}
	return mask
}

// Except returns 0, …, n-1 without the listed elements.
func Except(n int, listed ...int) []int {
	others := make([]int, 0, max(n-len(listed), 0))
	for e, skip := range Mask(n, listed) {
		if !skip {
			others = append(others, e)
		}
	}
	return others
}

// Singletons returns a group for each element. The groups share its memory.
func Singletons(elements []int) [][]int {
	groups := make([][]int, len(elements), len(elements)+1)
	for i := range elements {
		groups[i] = elements[i : i+1 : i+1]
	}
	return groups
}

// CheckDistinct returns an error if an element is repeated or outside 0, …, n-1.
func CheckDistinct(elements []int, n int) error {
	sorted := slices.Clone(elements)
	slices.Sort(sorted)
	for i, e := range sorted {
		if e < 0 || e >= n {
			return fmt.Errorf("element %d is not among the %d elements numbered from 0", e, n)
		}
		if i > 0 && e == sorted[i-1] {
			return fmt.Errorf("element %d is listed twice", e)
		}
	}
	return nil
}

// Bits returns the positions of the ones in mask, in rising order.
func Bits(mask int) (positions []int) {
	for rest := uint(mask); rest != 0; rest &= rest - 1 {
		positions = append(positions, bits.TrailingZeros(rest))
	}
	return positions
}

// Pick returns the items at the given positions.
func Pick(items, positions []int) []int {
	picked := make([]int, len(positions))
	for i, position := range positions {
		picked[i] = items[position]
	}
	return picked
}

// Gather returns the members of the chosen groups.
func Gather(groups [][]int, chosen []int) (members []int) {
	for _, i := range chosen {
		members = append(members, groups[i]...)
	}
	return members
}

// Log2 returns ⌈log₂ n⌉, and 0 for n below 2.
func Log2(n int) int { return bits.Len(uint(max(n, 1) - 1)) }

// Random returns the generator of a seed.
func Random(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 0x637574)) }

// Shuffle permutes elements in place.
func Shuffle[E int | int32](r *rand.Rand, elements []E) {
	r.Shuffle(len(elements), func(i, j int) { elements[i], elements[j] = elements[j], elements[i] })
}

// Complete extends disjoint groups to a partition of 0, …, n-1: the elements in
// no group come first, each alone.
func Complete(n int, groups [][]int) [][]int {
	return append(Singletons(Except(n, slices.Concat(groups...)...)), groups...)
}

// Stratified yields count of the numbers 0, …, n-1, or all of them: one at random
// from each of count equal stretches.
func Stratified(r *rand.Rand, n, count int) iter.Seq[int] {
	return func(yield func(int) bool) {
		count := min(count, n)
		for i := range count {
			from, end := i*n/count, (i+1)*n/count
			if !yield(from + r.IntN(end-from)) {
				return
			}
		}
	}
}
