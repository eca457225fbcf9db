package table

import (
	"fmt"
	"math/bits"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/fuzz/internal/secret"
	"github.com/negacyclic/negacyclic/ring"
	"github.com/negacyclic/negacyclic/zq"
)

// The operations on a module scheme's keys: hashes, packed transforms and matrices.

func init() {
	sources = append(sources, func(backend asm.Backend) []Subject {
		p := Parameters{N: vectors[uint32](2, backend), Q: q23, Backend: backend}
		return []Subject{
			subject[uint32]("matrices", coreOnEnds(backend), p, matrices[uint32](2, 2)).taking(AnyPrime),
			// Four streams and a hash take the widest vector, and the hash outlasts them.
			subject[uint32]("hashes", coreOnEnds(backend), Parameters{N: 8, Q: q23, Backend: backend}, hashes[uint32](4, 140)).taking(AnyPrime),
		}
	})
	Contracts = append(Contracts, Contract{Kernels: `^avx2KeccakPermute1$`, Scalar: true})
	headlineSources = append(headlineSources, func(backend asm.Backend) []Subject {
		return []Subject{
			headline[uint16](backend, "kem-key", 256, q12, 0, only(matrices[uint16](2, 2), "ring.Ring.MulMatrixCoeffs", "ring.Ring.AppendPackedNTT", "ring.Ring.UnpackNTT")),
			headline[uint16](backend, "kem-hash", 256, q12, 0, hashes[uint16](4, 400)),
		}
	})
}

func matrices[T zq.Word](height, width int) func(Parameters) secret.Fixture {
	return func(p Parameters) secret.Fixture {
		r := NewRing[T](p)
		matrix, unpacked := r.NewVector(height*width), r.NewVector(width)
		vector, product := make([]T, width*p.N), make([]T, height*p.N)
		packed := must(r.AppendPackedNTT(nil, unpacked))
		refused, repacked := make([]byte, len(packed)), make([]byte, len(packed))
		var err error

		var table rows
		table.add("ring.Ring.MulMatrixCoeffs", func() { r.MulMatrixCoeffs(product, matrix, vector) })
		table.add("ring.Ring.AppendPackedNTT", func() { must(r.AppendPackedNTT(repacked[:0], matrix[:width])) })
		table.add("ring.Ring.UnpackNTT", func() { succeed(r.UnpackNTT(unpacked, packed)) })
		table.add("ring.Ring.UnpackNTT", func() { err = r.UnpackNTT(unpacked, refused) })

		outputs := func() string { return fmt.Sprint(product, repacked, unpacked[0].AppendCoeffs(nil), refused, err) }
		return secret.Fixture{Operations: table, Outputs: outputs, Load: func(s *secret.Stream) {
			for _, entry := range matrix {
				secret.Words(vector[:p.N], s, p.Q)
				entry.SetCoeffs(vector[:p.N])
			}
			secret.Words(vector, s, p.Q)
			must(r.AppendPackedNTT(packed[:0], matrix[:width]))
			s.Bytes(refused)
			for i := range (bits.Len64(p.Q) + 7) / 8 {
				refused[i] = 0xff
			}
		}}
	}
}

func hashes[T zq.Word](streams, length int) func(Parameters) secret.Fixture {
	return func(p Parameters) secret.Fixture {
		r := NewRing[T](p)
		polys := r.NewVector(streams)
		seed, message, sum := make([]byte, 32), make([]byte, length), make([]byte, 32)
		nonce := func(b []byte, i int) []byte { return append(b, byte(i)) }

		var table rows
		table.add("ring.Hash", func() { succeed(ring.Hash(sum, ring.SHAKE256, seed, message[:9])) })
		table.add("ring.Ring.ExpandAndHash", func() {
			succeed(r.ExpandAndHash(polys, ring.Binomial(2), ring.SHAKE256, seed, nonce, sum, ring.SHA3(256), message))
		})

		outputs := func() string { return fmt.Sprint(polys[0].AppendCoeffs(nil), sum) }
		return secret.Fixture{Operations: table, Outputs: outputs, Load: func(s *secret.Stream) {
			s.Bytes(seed)
			s.Bytes(message)
		}}
	}
}
