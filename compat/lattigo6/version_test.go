package lattigo6_test

import (
	"reflect"

	"github.com/tuneinsight/lattigo/v6/ring"
)

// reducesLazyInverse is whether INTTLazy gives words in [0, q), from N = 16 up. It is in
// all but v6.0.0, which is known by a field that only its sampler has; v6.1 embeds it.
var reducesLazyInverse = func() bool {
	field, _ := reflect.TypeFor[ring.UniformSampler]().FieldByName("randomBufferN")
	return len(field.Index) != 1
}()

func floor(r *ring.Ring, a ring.Poly) ring.Poly {
	quotient := r.NewPoly()
	switch r := any(r).(type) {
	case interface{ DivFloorByLastModulusNTT(a, quotient ring.Poly) }: // v6.2.0
		r.DivFloorByLastModulusNTT(a, quotient)
	default:
		r.(interface {
			DivFloorByLastModulusNTT(a, spare, quotient ring.Poly)
		}).DivFloorByLastModulusNTT(a, *a.CopyNew(), quotient)
	}
	return quotient
}
