package network

import (
	"os"
	"syscall"
	"unsafe"
)

// allocate is make for an array that is read at random. It asks for huge pages, which
// save most of the page faults and address translations.
func allocate[T Arc | Vertex](length, room int) []T {
	const hugePage = 2 << 20
	items := make([]T, length, room)
	if size := room * int(unsafe.Sizeof(*new(T))); size >= hugePage {
		bytes := unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(items))), size)
		skip := -int(uintptr(unsafe.Pointer(&bytes[0]))) & (os.Getpagesize() - 1)
		_ = syscall.Madvise(bytes[skip:], syscall.MADV_HUGEPAGE) // it is only a hint
	}
	return items
}
