package ring

import (
	"fmt"

	"github.com/negacyclic/negacyclic/internal/check"
)

// MulMatrixCoeffs sets dst to the product of a matrix and a vector. The vector and dst
// hold the coefficients of one or more polynomials, end to end: one for each column,
// and one for each row. The matrix has its entries row after row, as [Ring.Expand] draws
// them. With one column, that is a vector times a polynomial.
//
// It transforms the vector once, in scratch space that it then erases.
func (r *Ring[T]) MulMatrixCoeffs(dst []T, matrix []*Poly[T], vector []T) {
	const op = "ring.MulMatrixCoeffs"
	r.checkVectors(op, dst)
	r.checkVectors(op, vector)
	check.Overlap(op, dst, vector)
	rows, columns := r.count(dst), r.count(vector)
	if int64(len(matrix)) != int64(rows)*int64(columns) {
		panic(fmt.Sprintf("%s: the matrix has %d entries, want %d rows for the destination by %d columns for the vector", op, len(matrix), rows, columns))
	}
	r.checkOwnsAll(op, matrix)

	work := r.borrowVector(columns + 1)
	factors, sum := work.polys[:columns], work.polys[columns]
	for j, p := range factors {
		p.setCoeffs(vector[j*r.n:][:r.n])
	}
	for i := range rows {
		sum.innerProduct(matrix[i*columns:][:columns], factors).copyCoeffs(dst[i*r.n:][:r.n])
	}
	r.returnVector(work, columns+1)
}
