package testutil

import (
	"os"
	"syscall"
	"testing"
	"unsafe"

	"github.com/negacyclic/negacyclic/internal/ct"
	"github.com/stretchr/testify/require"
)

// Guarded returns three copies of words: one that starts right after a page
// that faults, one that ends right before such a page, and one that starts a
// single word past a page boundary.
func Guarded[T ct.Element](t testing.TB, words []T) [][]T {
	page, size := os.Getpagesize(), int(unsafe.Sizeof(T(0)))
	span := (len(words)*size/page + 2) * page
	var copies [][]T
	for _, offset := range []int{0, span - len(words)*size, size} {
		memory, err := syscall.Mmap(-1, 0, span+2*page, syscall.PROT_NONE, syscall.MAP_ANON|syscall.MAP_PRIVATE)
		require.NoError(t, err)
		t.Cleanup(func() { require.NoError(t, syscall.Munmap(memory)) })
		require.NoError(t, syscall.Mprotect(memory[page:page+span], syscall.PROT_READ|syscall.PROT_WRITE))
		guarded := unsafe.Slice((*T)(unsafe.Pointer(&memory[page+offset])), len(words))
		copy(guarded, words)
		copies = append(copies, guarded)
	}
	return copies
}
