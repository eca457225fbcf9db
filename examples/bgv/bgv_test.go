package main

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/negacyclic/negacyclic/internal/testutil"
)

func TestMultiplyAndRotateAtEveryLevel(test *testing.T) {
	const n, steps = 1024, 3
	s := newScheme(n)
	secret := s.newSecret()
	public, relinearization, rotation := s.newPublicKey(secret), s.newRelinearizationKey(secret), s.newRotationKey(secret, steps)

	want := testutil.Uniform[uint64](testutil.Rand(1), n, t)
	c := s.encrypt(want, public)
	require.Equal(test, want, s.decrypt(c, secret))
	require.NotEqual(test, want, s.decrypt(c, s.newSecret()))
	for c.level > 0 {
		rotated, moved := s.rotate(c, rotation), slices.Concat(want[steps:n/2], want[:steps], want[n/2+steps:], want[n/2:n/2+steps])
		require.Equal(test, moved, s.decrypt(rotated, secret), "level %d", c.level)
		for i := range want {
			want[i] = want[i] * moved[i] % t
		}
		c = s.multiply(c, rotated, relinearization)
		require.Equal(test, want, s.decrypt(c, secret), "level %d", c.level)
	}
}

func Example() {
	main()
	// Output:
	// x       [0 1 2 3 4 5]
	// y       [10 11 12 13 14 15]
	// x·y     [0 11 24 39 56 75]
	// rotated [11 24 39 56 75 96]
}
