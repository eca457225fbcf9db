package fuzz

import (
	"math"
	"math/big"
	"math/bits"
	"slices"
	"testing"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/ct"
	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/negacyclic/negacyclic/ntt"
	"github.com/negacyclic/negacyclic/ring"
	"github.com/negacyclic/negacyclic/rns"
	"github.com/negacyclic/negacyclic/twist"
	"github.com/negacyclic/negacyclic/zq"
	"github.com/stretchr/testify/require"
)

// FuzzConstructors gives them good and bad parameters. Each has to accept just
// those that its documentation does, and to say of the others which kind of
// fault they have.
func FuzzConstructors(f *testing.F) {
	fuzz(f, 200, func(in *input) {
		pick(in, newPlan[uint16], newPlan[uint32], newPlan[uint64], newRing[uint16], newRing[uint32], newRing[uint64],
			newMaps[uint16], newMaps[uint32], newMaps[uint64], newRNS, newPrimes, newGaussian, newFloating)(in)
	})
}

// faults gathers the kinds of error that some parameters deserve.
type faults []error

func (f *faults) unless(ok bool, kinds ...error) {
	if !ok {
		*f = append(*f, kinds...)
	}
}

// accepted holds err to the faults, and reports whether there are none.
func (f faults) accepted(in *input, err error) bool {
	in.Helper()
	if f == nil {
		require.NoError(in, err)
	} else {
		requireOneOf(in, err, f...)
	}
	return f == nil
}

// sometimes returns good, and one time in eight, wild.
func sometimes[E any](in *input, good, wild E) E {
	if in.below(8) == 7 {
		return wild
	}
	return good
}

func isPowerOfTwo(n, limit int) bool { return n >= 1 && n <= limit && n&(n-1) == 0 }

// anySize returns N, and a usable N that is the same if it can be. Large sizes
// that are valid would only be slow.
func anySize(in *input, f *faults) (n, usable int) {
	usable = in.size(8)
	n = sometimes(in, usable, pick(in, in.below(600)-100, 1<<(23+in.below(41)), int(in.word())|1<<23))
	if isPowerOfTwo(n, 1<<22) {
		return n, n
	}
	f.unless(false, zq.ErrSize)
	return n, usable
}

func anyBackend(in *input, f *faults) asm.Backend {
	backend := sometimes(in, in.backend(), asm.Backend(in.below(8)-2))
	f.unless(slices.Contains(asm.Backends(), backend), asm.ErrBackend)
	return backend
}

func anyModulus[T zq.Word](in *input, f *faults, n int) uint64 {
	q := sometimes(in, in.modulus(n, ct.Width[T]()), pick(in, 0, 1, 2, in.word()))
	f.unless(q >= 2 && bits.Len64(q) <= ct.Width[T](), zq.ErrModulus)
	return q
}

func isPrime(q uint64) bool { return new(big.Int).SetUint64(q).ProbablyPrime(4) }

func (f *faults) unlessTransform(order int, q uint64) {
	f.unless(q > 2 && isPrime(q), zq.ErrModulus)
	f.unless((q-1)%uint64(order) == 0, zq.ErrRoot)
}

func power(x, exponent, q uint64) uint64 {
	number := func(x uint64) *big.Int { return new(big.Int).SetUint64(x) }
	return new(big.Int).Exp(number(x), number(exponent), number(q)).Uint64()
}

// anyRoot returns a number whose order divides the right one, or any number.
func anyRoot(in *input, f *faults, order int, q uint64) uint64 {
	q = max(q, 2)
	root := sometimes(in, power(in.word(), (q-1)/uint64(order), q), pick(in, 0, 1, q, q+1, in.word()))
	f.unless(root < q && (order == 1 && root == 1 || order > 1 && power(root, uint64(order/2), q) == q-1), zq.ErrRoot)
	return root
}

func newPlan[T zq.Word](in *input) {
	var f faults
	n, usable := anySize(in, &f)
	q, block := anyModulus[T](in, &f, usable), sometimes(in, in.size(3), in.below(20)-2)
	options := []ntt.Option{ntt.WithBackend(anyBackend(in, &f)), ntt.WithBlockSize(block), {}}
	if !isPowerOfTwo(block, min(8, usable)) {
		f, block = append(f, zq.ErrSize), 1
	}
	build, order := ntt.New[T], 2*usable/block
	if in.flip() {
		build, order = ntt.NewCyclic[T], order/2
	}
	f.unlessTransform(order, q)
	if in.flip() {
		options = append(options, ntt.WithRoot(anyRoot(in, &f, order, q)))
	}
	if plan, err := build(n, q, options...); f.accepted(in, err) {
		a, got := residues[T](in, n, q), make([]T, n)
		plan.Forward(got, a)
		plan.Inverse(got, got)
		require.Equal(in, a, got)
	}
}

func newRing[T zq.Word](in *input) {
	var f faults
	n, usable := anySize(in, &f)
	options := []ring.Option{ring.WithBackend(anyBackend(in, &f)), {}}
	var r *ring.Ring[T]
	var q uint64
	var err error
	if length := in.below(70) - 2; in.below(4) == 0 {
		f.unless(length >= 1 && length <= ct.Width[T](), zq.ErrModulus)
		q = 1 << max(0, length)
		r, err = ring.NewPow2[T](n, length, options...)
	} else {
		if q = anyModulus[T](in, &f, usable); in.flip() {
			block := min(usable, in.size(3))
			f.unlessTransform(2*usable/block, q)
			options = append(options, ring.WithBlockSize(block), ring.WithRoot(anyRoot(in, &f, 2*usable/block, q)))
		}
		r, err = ring.New[T](n, q, options...)
	}
	if f.accepted(in, err) {
		a, b, got := words[T](in, n, q), words[T](in, n, q), make([]T, n)
		r.MulCoeffs(got, a, b)
		require.Equal(in, testutil.Negacyclic(a, b, q), got, r)
	}
}

// newMaps has the constructors of zq and twist.
func newMaps[T zq.Word](in *input) {
	var size, odd faults
	n, usable := anySize(in, &size)
	q := anyModulus[T](in, &odd, usable)
	odd.unless(q%2 == 1, zq.ErrModulus)
	if m, err := zq.NewModulus[T](q); odd.accepted(in, err) {
		a, b := T(in.word()), T(in.word())
		require.Equal(in, testutil.MulAdd(uint64(a), uint64(b), 0, q), uint64(m.Mul(a, b)))
	}

	f := slices.Concat(size, odd)
	_, err := twist.NewDoubling[T](n, q)
	f.accepted(in, err)
	f.unlessTransform(2*usable, q)
	psi := anyRoot(in, &f, 2*usable, q)
	_, err = twist.New[T](n, q, psi)
	f.accepted(in, err)
	_, err = twist.Merged[T](n, q, psi)
	f.accepted(in, err)
}

func newRNS(in *input) {
	var f faults
	n, usable := anySize(in, &f)
	backend, goroutines := anyBackend(in, &f), sometimes(in, 1+in.below(3), in.below(4)-3)
	f.unless(goroutines >= 1, rns.ErrParameter)
	var primes []uint64
	for range in.below(5) {
		q := sometimes(in, in.prime(2*usable, 64), in.number(64))
		f.unlessTransform(2*usable, q)
		f.unless(!slices.Contains(primes, q), zq.ErrModulus)
		primes = append(primes, q)
	}
	f.unless(primes != nil, zq.ErrModulus)
	if r, err := rns.New(n, primes, rns.WithBackend(backend), rns.WithGoroutines(goroutines)); f.accepted(in, err) {
		subset := []uint64{pick(in, primes...), sometimes(in, pick(in, primes...), in.word())}
		f.unless(subset[0] != subset[1] && slices.Contains(primes, subset[1]), zq.ErrModulus)
		_, err = r.Subring(subset)
		f.accepted(in, err)
	}
}

func newPrimes(in *input) {
	var f faults
	n, _ := anySize(in, &f)
	length, count := in.below(70)-2, in.below(6)-1
	f.unless(length >= 2 && length <= 64, zq.ErrModulus)
	f.unless(count >= 0, zq.ErrSize)
	want := []uint64{}
	if f == nil {
		step := 2 * uint64(n)
		for q := (math.MaxUint64>>(64-length))/step*step + 1; bits.Len64(q) == length && len(want) < count; q -= step {
			if isPrime(q) {
				want = append(want, q)
			}
		}
		f.unless(len(want) == count, zq.ErrModulus)
	}
	if got, err := zq.Primes(n, length, count); f.accepted(in, err) {
		require.True(in, slices.Equal(want, got), "%v, want %v", got, want)
	}
}

func newGaussian(in *input) {
	var f faults
	sigma := pick(in, math.Float64frombits(in.word()), math.Exp2(float64(in.below(1000))/16-3), math.NaN(), math.Inf(1))
	f.unless(sigma >= 0.5 && !math.IsInf(sigma, 1), ring.ErrParameter)
	if g, err := ring.NewGaussian(sigma); f.accepted(in, err) {
		samples := make([]int64, 8)
		if err = g.Sample(samples, &in.stream); sigma > 1<<56 {
			require.ErrorIs(in, err, ring.ErrParameter)
			return
		}
		require.NoError(in, err)
		require.Less(in, float64(max(slices.Max(samples), -slices.Min(samples))), 64*sigma)
	}
}
