package ring

import "github.com/negacyclic/negacyclic/compat/patched"

//accelerate:guard NewPoly
func guardNewPoly(n, level int) (Poly, bool) {
	rows := patched.NewRows(level+1, n)
	return Poly{Coeffs: rows}, rows != nil
}
