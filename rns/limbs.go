package rns

import (
	"encoding/binary"
	"math"
	"math/big"
	"slices"

	"github.com/negacyclic/negacyclic/internal/ct"
	"github.com/negacyclic/negacyclic/internal/engine"
	"github.com/negacyclic/negacyclic/internal/radix"
)

// A limbForm holds each centred coefficient plus (Q-1)/2 in base 2^64, with a row
// for each place, least first.
type limbForm struct {
	half     []uint64       // the limbs of (Q-1)/2
	stride   int            // of the rows: a little over N, so that they fall in different cache sets
	residues []*engine.Lift // take the rows to each prime's, in Montgomery form
}

func (r *Ring) newLimbForm() *limbForm {
	count, half := (r.q.BitLen()+63)/64, new(big.Int).Rsh(r.q, 1)
	b := &limbForm{half: make([]uint64, count), stride: r.n + 8}
	putLimbs(b.half, 1, half, make([]byte, 8*count))
	anyWords := slices.Repeat([]uint64{math.MaxUint64}, count)
	for _, m := range r.primes {
		weights, weight := make([]uint64, count), m.one
		for i := range weights {
			weights[i] = weight
			_, weight = m.divisor.DivMod(weight, 0)
		}
		bias := ct.SubMod(0, m.divisor.MulMod(radix.Residue(half, m.divisor, m.q), m.one), m.q)
		b.residues = append(b.residues, engine.NewLift(m.Transform, engine.Terms{Weights: weights, Limits: anyWords, Bias: bias, Stride: b.stride}))
	}
	return b
}

func (b *limbForm) size() int { return len(b.half) * b.stride }

// putLimbs writes as many limbs of x as the scratch bytes hold, a stride apart.
func putLimbs(dst []uint64, stride int, x *big.Int, bytes []byte) {
	x.FillBytes(bytes)
	for i := range len(bytes) / 8 {
		dst[i*stride] = binary.BigEndian.Uint64(bytes[len(bytes)-8*(i+1):])
	}
}

func (p *Poly) setLimbs(limbs []uint64) *Poly {
	eachRowWith(p.ring, p.rows, p.rows, p.rows, limbs, func(s rowStep[[]uint64]) {
		s.ring.limbs().residues[s.ring.index[s.q]].StartAll(s.dst, s.extra)
		for at := 0; at < len(s.dst); at += engine.ChunkWords {
			s.Finish(s.dst, at)
		}
	})
	return p
}
