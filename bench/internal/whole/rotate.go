package whole

import (
	"errors"
	"fmt"
	"math/rand/v2"

	"github.com/negacyclic/negacyclic/bench/internal/primitive"
	"github.com/negacyclic/negacyclic/gadget"
	"github.com/negacyclic/negacyclic/ring"
	"github.com/negacyclic/negacyclic/zq"
)

// A rotation is a blind rotation of two polynomials, with a key of its own for each step.
type rotation struct {
	name, modulus       string
	q                   uint64
	n, steps, w, levels int
	fft                 bool
}

func init() {
	Operations = append(Operations,
		blindRotation[uint64](rotation{"rotate-fft64", "2^64", 0, 2048, 742, 23, 1, true}),
		blindRotation[uint32](rotation{"rotate-fft32", "2^32", 1 << 32, 1024, 630, 7, 3, true}),
		blindRotation[uint64](rotation{"rotate-exact64", "2^64", 0, 2048, 742, 23, 1, false}),
		blindRotation[uint64](rotation{"rotate-exact50", "50-bit prime", 1<<50 - 1<<14 + 1, 2048, 742, 15, 2, false}))
}

func blindRotation[T zq.Word](c rotation) Operation {
	method, options := "exact", []gadget.Option(nil)
	if c.fft {
		method, options = "FFT", append(options, gadget.WithFFT())
	}
	prepare := func() (ours, baseline func(), err error) {
		r, err := primitive.NewRing[T](c.n, c.q)
		if err != nil {
			return nil, nil, err
		}
		plan, err := gadget.New(r, c.w, c.levels, options...)
		if err != nil {
			return nil, nil, err
		}
		lattigo, err := primitive.Lattigo(c.n, c.q)
		if err != nil {
			return nil, nil, err
		}

		// Ciphertexts look uniform.
		random, rows := rand.NewChaCha8([32]byte{}), make([][]*ring.Poly[T], 2*c.levels)
		keys, exponents := make([]*gadget.Matrix[T], c.steps), make([]int, c.steps)
		for i := range rows {
			rows[i] = r.NewVector(2)
		}
		for i := range keys {
			for _, row := range rows {
				if err := errors.Join(row[0].SampleUniform(random), row[1].SampleUniform(random)); err != nil {
					return nil, nil, err
				}
			}
			keys[i], exponents[i] = plan.NewMatrix(rows), 1+int(random.Uint64()%uint64(2*c.n-1))
		}
		acc, product := [][]T{rows[0][0].AppendCoeffs(nil), rows[0][1].AppendCoeffs(nil)}, lattigo.Work(primitive.Product, primitive.Ordinary)
		return func() { plan.Rotate(acc, keys, exponents) }, func() {
			for range c.steps {
				product()
			}
		}, nil
	}
	return Operation{
		Name: c.name, Baseline: fmt.Sprintf("%d products of lattigo v5", c.steps), Prepare: prepare,
		About: fmt.Sprintf("blind rotation, %s: q = %s, N = %d, digits %d×%d bits", method, c.modulus, c.n, c.levels, c.w),
	}
}
