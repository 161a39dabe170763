package stream

// A stream may insert and delete far more edges than are left at its end, so the edges
// are summed into a table whose size depends only on how many are left. A cell that holds
// a single key shows that key. Subtracting it from its other cells may leave those with a
// single key too, and so on until the table is empty.
//
// For example, let the keys 5 and 9 share one cell, which then has the count 2 and the sum
// 14. Another cell holds 5 alone. Once 5 is taken out, the shared cell shows 9.

import (
	"math/bits"
	"unsafe"
)

// mix is the finalizer of SplitMix64.
func mix(x uint64) uint64 {
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

// cell sums the keys that hash to it, so a deletion cancels its insertion.
type cell[K uint32 | uint64] struct {
	sum   K
	count int32
	check uint32
}

// sketch is a linear sparse-recovery sketch, an invertible Bloom table. Each key
// is in one cell of each of its three parts.
//
// If no key is present more than once or less than never, a cell of count 1 holds
// exactly one key. So decoding may stall, but is never wrong. The checks serve to
// notice streams that break that promise.
type sketch[K uint32 | uint64] struct {
	cells []cell[K]
	seed  uint64
}

const parts = 3

func cellBytes[K uint32 | uint64](count int) int64 {
	return int64(count) * int64(unsafe.Sizeof(cell[K]{}))
}

func (s sketch[K]) places(key K) (places [parts]int, check uint32) {
	hash, size := mix(s.seed^uint64(key)), uint64(len(s.cells)/parts)
	check = uint32(hash)
	for i := range places {
		hash = hash*0x9e3779b97f4a7c15 + uint64(i)
		place, _ := bits.Mul64(hash^hash<<29, size)
		places[i] = i*int(size) + int(place)
	}
	return places, check
}

func (s sketch[K]) add(key K, times int32) {
	places, check := s.places(key)
	for _, i := range places {
		c := &s.cells[i]
		c.sum, c.count, c.check = c.sum+K(times)*key, c.count+times, c.check+uint32(times)*check
	}
}

// lone returns the key if cell i holds only copies of one.
func (s sketch[K]) lone(i int) (key K, ok bool) {
	c := s.cells[i]
	if c.count == 0 {
		return 0, false
	}
	sum, times := c.sum, K(c.count)
	if c.count < 0 {
		sum, times = -sum, -times
	}
	key = sum / times
	if key*times != sum {
		return 0, false
	}
	places, check := s.places(key)
	return key, c.check == uint32(c.count)*check && places[i/(len(s.cells)/parts)] == i
}

// decode empties the sketch as far as it can, and reports whether that was all. It
// stops early at a key that is not present exactly once, and returns how often it is.
func (s sketch[K]) decode(found func(K)) (complete bool, odd K, times int32) {
	var stack []int
	for first := range s.cells {
		for stack = append(stack, first); len(stack) > 0; {
			i := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			if s.cells[i].count != 1 {
				continue
			}
			if key, ok := s.lone(i); ok {
				found(key)
				s.add(key, -1)
				places, _ := s.places(key)
				stack = append(stack, places[:]...)
			}
		}
	}
	complete = true
	for i, c := range s.cells {
		// Copies show in all three cells, so a chance match in one is not believed.
		if key, ok := s.lone(i); ok && s.confirms(key, i) {
			return false, key, c.count
		}
		complete = complete && c == cell[K]{}
	}
	return complete, 0, 0
}

func (s sketch[K]) confirms(key K, i int) bool {
	places, _ := s.places(key)
	for _, j := range places {
		if j != i && s.cells[j] == s.cells[i] {
			return true
		}
	}
	return false
}
