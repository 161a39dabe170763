package submodular

import (
	"encoding/binary"
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/bits-and-blooms/bitset"
)

// Set is an immutable subset of a ground set {0, …, n-1}. It is safe to keep
// and to share. The zero Set is the empty subset of an empty ground set.
type Set struct{ bits bitset.BitSet }

// NewSet returns the given subset of a ground set of n elements. It panics if
// an element is out of range.
func NewSet(n int, elements ...int) Set {
	return Set{*bitset.New(uint(n))}.assign(elements, true)
}

// GroundSize returns n, the size of the ground set.
func (s Set) GroundSize() int { return int(s.bits.Len()) }

// Len returns the number of elements in s.
func (s Set) Len() int { return int(s.bits.Count()) }

// Has reports whether e is in s.
func (s Set) Has(e int) bool { return s.bits.Test(uint(e)) }

// All yields the elements of s in rising order.
func (s Set) All() iter.Seq[int] {
	return func(yield func(int) bool) {
		for e := range s.bits.EachSet() {
			if !yield(int(e)) {
				return
			}
		}
	}
}

// Elements returns the elements of s in rising order.
func (s Set) Elements() []int { return slices.AppendSeq(make([]int, 0, s.Len()), s.All()) }

// With returns s with the elements added. It panics if one is out of range.
func (s Set) With(elements ...int) Set { return Set{*s.bits.Clone()}.assign(elements, true) }

// Without returns s with the elements removed. It panics if one is out of range.
func (s Set) Without(elements ...int) Set { return Set{*s.bits.Clone()}.assign(elements, false) }

// Complement returns the elements of the ground set that are not in s.
func (s Set) Complement() Set { return Set{*s.bits.Complement()} }

// Union returns s ∪ t.
func (s Set) Union(t Set) Set { return Set{*s.bits.Union(&t.bits)} }

// Intersect returns s ∩ t.
func (s Set) Intersect(t Set) Set { return Set{*s.bits.Intersection(&t.bits)} }

// Equal reports whether s and t are the same subset of the same ground set.
func (s Set) Equal(t Set) bool { return s.bits.Equal(&t.bits) }

// Key returns a map key that differs between the subsets of one ground set.
func (s Set) Key() string {
	key := make([]byte, 0, 64)
	for _, word := range s.bits.Words() {
		key = binary.LittleEndian.AppendUint64(key, word)
	}
	return string(key)
}

// String formats s as {0 2 5}.
func (s Set) String() string {
	var words []string
	for e := range s.All() {
		words = append(words, strconv.Itoa(e))
	}
	return "{" + strings.Join(words, " ") + "}"
}

// assign writes in place, so s must not be shared yet.
func (s Set) assign(elements []int, member bool) Set {
	for _, e := range elements {
		if e < 0 || e >= s.GroundSize() {
			panic(fmt.Sprintf("submodular: element %d is outside a ground set of %d", e, s.GroundSize()))
		}
		s.bits.SetTo(uint(e), member)
	}
	return s
}
