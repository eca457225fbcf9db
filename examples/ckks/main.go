// Ckks is the CKKS scheme on packages rns and fft, with hybrid key switching. It sends
// a key at half its size, encrypts two vectors, multiplies them, rotates the product
// and decrypts it.
//
// It is here to be read: it tracks no noise and erases no secret, and its encoding is
// not constant-time. What it decrypts holds the noise, and so must be kept as secret as
// the key.
package main

import (
	"bytes"
	"crypto/rand"
	"fmt"
)

func main() {
	s := must(newScheme(rand.Reader, 1))

	var wire bytes.Buffer
	check(s.relinearization.send(&wire))
	fmt.Printf("a key    %.1f MB\n", float64(wire.Len())/1e6)
	s.relinearization = must(receiveKey(&wire, s.qp, len(s.digits)))

	x, y := []complex128{1 + 1i, 2 + 1i, 3 + 1i, 4 + 1i}, []complex128{0.5, 1.5, 2.5, 3.5}
	product := s.multiply(s.encrypt(x), s.encrypt(y))
	fmt.Printf("x·y      %.4f\n", s.decrypt(product)[:4])
	fmt.Printf("rotated  %.4f\n", s.decrypt(s.rotate(product, 1))[:3])
}
