// Package anyring makes a ring from a modulus that a file or a flag gave.
package anyring

import (
	"math/bits"

	"github.com/negacyclic/negacyclic/ring"
	"github.com/negacyclic/negacyclic/zq"
)

// New is ring.New for q up to 2^width, where 0 stands for 2^64.
func New[T zq.Word](n int, q uint64, options ...ring.Option) (*ring.Ring[T], error) {
	if q&(q-1) == 0 {
		return ring.NewPow2[T](n, bits.Len64(q-1), options...)
	}
	return ring.New[T](n, q, options...)
}
