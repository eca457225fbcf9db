// Tutorial is the program that docs/tutorial.md builds.
package main

import "fmt"

func main() {
	x, y := make([]int64, n), make([]int64, n)
	x[0], x[1] = 1, 2            // 1 + 2X
	y[0], y[1], y[n-1] = 3, 4, 5 // 3 + 4X + 5X^(n-1)
	mx, my := rt.NewPoly().SetSigned(x), rt.NewPoly().SetSigned(y)

	s := newSecret()
	key := newRelinearizationKey(s)
	product := decrypt(multiply(encrypt(mx, s), encrypt(my, s), key), s)

	coeffs := product.AppendSigned(nil)
	fmt.Println(coeffs[:4], coeffs[n-1])
	fmt.Println(product.Equal(rt.NewPoly().Mul(mx, my)))
}
