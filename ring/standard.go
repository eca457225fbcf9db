package ring

import (
	"sync"

	"github.com/negacyclic/negacyclic/zq"
)

var (
	mlkem      = standard[uint16]{n: 256, q: 3329, root: 17}
	mldsa      = standard[uint32]{n: 256, q: 8380417, root: 1753}
	falcon512  = standard[uint16]{n: 512, q: 12289}
	falcon1024 = standard[uint16]{n: 1024, q: 12289}
)

// A standard is a ring that is built at its first use. With sync.OnceValue, every
// program would link the kernels of its word.
type standard[T zq.Word] struct {
	n       int
	q, root uint64 // 0 for the default root
	once    sync.Once
	built   *Ring[T]
}

func (s *standard[T]) ring() *Ring[T] {
	s.once.Do(func() {
		var opts []Option
		if s.root != 0 {
			opts = append(opts, WithRoot(s.root))
		}
		r, err := New[T](s.n, s.q, opts...)
		if err != nil {
			panic(err)
		}
		s.built = r
	})
	return s.built
}

// MLKEM returns the ring of ML-KEM, with N = 256, q = 3329 and the transform of
// FIPS 203.
func MLKEM() *Ring[uint16] { return mlkem.ring() }

// MLDSA returns the ring of ML-DSA, with N = 256, q = 8380417 and the transform
// of FIPS 204.
func MLDSA() *Ring[uint32] { return mldsa.ring() }

// Falcon512 returns the ring with N = 512, q = 12289 and the default root.
func Falcon512() *Ring[uint16] { return falcon512.ring() }

// Falcon1024 returns the ring with N = 1024, q = 12289 and the default root.
func Falcon1024() *Ring[uint16] { return falcon1024.ring() }
