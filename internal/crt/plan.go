package crt

import (
	"sync"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/ct"
	"github.com/negacyclic/negacyclic/internal/engine"
	"github.com/negacyclic/negacyclic/internal/vec"
)

// MaxKept is the largest size whose tables are kept for the life of the process.
// They take 32 bytes for each coefficient and prime.
const MaxKept = 1 << 17

// A shape is all that decides a transform but its prime. The back end has passed
// vec.CheckBackend, and n check.Size.
type shape struct {
	n       int
	cyclic  bool
	backend asm.Backend
}

// A memo keeps what was built for the shapes up to MaxKept.
type memo[K comparable, V any] struct{ entries sync.Map }

func (m *memo[K, V]) get(key K, s shape, build func(K, shape) V) V {
	if s.n > MaxKept {
		return build(key, s)
	}
	type fullKey struct {
		key K
		shape
	}
	value, ok := m.entries.Load(fullKey{key, s})
	if !ok {
		value, _ = m.entries.LoadOrStore(fullKey{key, s}, build(key, s))
	}
	return value.(V)
}

var (
	transforms memo[uint64, *engine.Transform[uint64]]
	plans      memo[*Basis, []channel]
)

// A channel is the work modulo one prime. Its products are rows of y.
type channel struct {
	*engine.Transform[uint64]
	offset uint64 // the first multiple of the prime above 2^63
}

func (b *Basis) channels(s shape) []channel { return plans.get(b, s, newChannels) }

func newChannels(b *Basis, s shape) []channel {
	channels := make([]channel, len(b.primes))
	for i, p := range b.primes {
		scale := ct.NewDivisor(p).Pow(b.cofactor(i, p), p-2)
		channels[i] = channel{transforms.get(p, s, newTransform).Scaled(scale), 1<<63 + p - 1<<63%p}
	}
	return channels
}

func newTransform(p uint64, s shape) *engine.Transform[uint64] {
	return mustTransform(engine.Config{N: s.n, Q: p, Cyclic: s.cyclic, Backend: s.backend})
}

// mustTransform takes a prime that has the roots.
func mustTransform(c engine.Config) *engine.Transform[uint64] {
	t, err := engine.New[uint64](c)
	if err != nil {
		panic(err)
	}
	return t
}

// lift returns words that are congruent to src modulo the channel's prime, in
// dst if they differ. A modulus says that src is reduced, and is to be centred.
func lift[T ct.Word](c channel, dst []uint64, src []T, centring *vec.Modulus[T]) []uint64 {
	if centring == nil {
		return any(src).([]uint64)
	}
	offset := c.offset
	if liftReduces(c, centring) {
		offset = c.Vec().Q()
	}
	centring.Lift(dst[:len(src)], src, offset)
	return dst[:len(src)]
}

// liftReduces reports whether lift gives words below the channel's prime, which
// are faster to transform.
func liftReduces[T ct.Word](c channel, centring *vec.Modulus[T]) bool {
	return centring != nil && (centring.Q()-1)/2 < c.Vec().Q()
}

// forward transforms what lift gave.
func forward[T ct.Word](c channel, dst, lifted []uint64, centring *vec.Modulus[T]) {
	if liftReduces(c, centring) {
		c.Forward(dst, lifted)
	} else {
		c.ForwardAny(dst, lifted)
	}
}

// product multiplies what lift gave.
func product[T ct.Word](c channel, dst, a, b []uint64, centring *vec.Modulus[T]) {
	if liftReduces(c, centring) {
		c.ProductOfReduced(dst, a, b)
	} else {
		c.Product(dst, a, b)
	}
}
