package kernel

import "github.com/negacyclic/negacyclic/internal/ct"

// A ByFamily is a table of further kernels, for the families that have them.
type ByFamily[K any] []FamilyKernels[K]

// FamilyKernels is an entry of a ByFamily.
type FamilyKernels[K any] struct {
	Family  *Family
	Kernels *K
}

// Of returns the kernels of f, or nil.
func (table ByFamily[K]) Of(f *Family) *K {
	for _, entry := range table {
		if entry.Family == f {
			return entry.Kernels
		}
	}
	return nil
}

// OfWidth picks one of three tables. The compiler makes the choice, so a program
// links only the tables of the words that it uses.
func OfWidth[T ct.Word, Table any](of16, of32, of64 *Table) *Table {
	switch ct.Width[T]() {
	case 16:
		return of16
	case 32:
		return of32
	}
	return of64
}
