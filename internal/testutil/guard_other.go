//go:build !linux

package testutil

import (
	"testing"

	"github.com/negacyclic/negacyclic/internal/ct"
)

// Guarded skips the test: guard pages are set up on Linux only.
func Guarded[T ct.Element](t testing.TB, _ []T) [][]T {
	t.Skip("guard pages are set up on Linux only")
	return nil
}
