package shake

import (
	"bytes"
	"crypto/sha3"
	"errors"
	"fmt"
	"slices"
	"testing"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/kernel"
	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/stretchr/testify/require"
)

var references = map[Rate]func([]byte, int) []byte{Rate128: sha3.SumSHAKE128, Rate256: sha3.SumSHAKE256}

func TestEachGivesTheBytesOfCryptoSHA3(t *testing.T) {
	testutil.Backends(t, func(t *testing.T, backend asm.Backend) {
		rng := testutil.Rand(1)
		for rate, reference := range references {
			for length := 0; length < int(rate)+3; length++ {
				if testing.Short() && length > 2 && length < int(rate)-4 {
					continue
				}
				seed, count, next := reference(nil, length), length%18, 0
				suffix := func(b []byte, i int) []byte { return append(b, byte(i), 7, 9)[:i%4] }
				require.NoError(t, Each(rate, backend, count, seed, suffix, func(i int, s *Stream) error {
					var got []byte
					for range 1 + rng.IntN(3) {
						part := s.Next(rng.IntN(400) << rng.IntN(3))
						require.GreaterOrEqual(t, cap(part)-len(part), kernel.PackReach)
						got = append(got, part...)
					}
					want := reference(slices.Concat(seed, suffix(nil, i)), len(got))
					require.True(t, i == next && bytes.Equal(want, got), "rate %d, a seed of %d bytes, stream %d of %d", rate, length, i, count)
					next++
					return nil
				}))
				require.Equal(t, count, next)
			}
		}
	})
}

func TestEachStopsAtAnErrorAndKeepsNoSecret(t *testing.T) {
	testutil.Backends(t, func(t *testing.T, backend asm.Backend) {
		for _, length := range []int{32, 200} {
			var used *group
			err := Each(Rate256, backend, 9, bytes.Repeat([]byte{1}, length), nil, func(i int, s *Stream) error {
				used = s.group
				if s.Next(1000 * i); i == 2 {
					return errors.ErrUnsupported
				}
				require.Less(t, i, 2)
				return nil
			})
			require.ErrorIs(t, err, errors.ErrUnsupported)
			require.Zero(t, slices.Max(used.states))
			require.Zero(t, slices.Max(used.output))
			require.Zero(t, slices.Max(slices.Concat(used.messages[:]...)))
			used.serial.Write(nil) // it panics unless the state was reset
		}
	})
}

func TestAStreamThatRunsAloneKeepsNothingThatWasRead(t *testing.T) {
	const piece, pieces = 1000, 50
	g := groups.New().(*group)
	g.rate = Rate128
	g.startSerial(nil)
	for want := range slices.Chunk(sha3.SumSHAKE128(nil, piece*pieces), piece) {
		require.Equal(t, want, g.stream.Next(piece))
	}
	require.Less(t, g.stride, 3*piece)
	g.clearRows(1)
	require.Equal(t, make([]byte, len(g.output)), g.output)
}

func TestKernelsStayInsideTheirMemory(t *testing.T) {
	testutil.Backends(t, func(t *testing.T, backend asm.Backend) {
		for _, k := range kernel.Keccaks[backend] {
			rows := testutil.Guarded(t, make([]uint64, kernel.SpreadWords*k.Lanes))
			for i, states := range testutil.Guarded(t, make([]uint64, 2*kernel.KeccakWords*k.Lanes)) {
				k.Permute(kernel.Start(states))
				k.Spread(kernel.Start(rows[i]), kernel.Start(states), 8*kernel.SpreadWords)
				for at, word := range rows[i] {
					require.Equal(t, states[at%kernel.SpreadWords*k.Lanes+at/kernel.SpreadWords], word)
				}
				require.NotZero(t, rows[i][0])
			}
		}
	})
}

func BenchmarkPermute(b *testing.B) {
	states := groups.New().(*group).states
	for _, backend := range asm.Backends() {
		for _, k := range kernel.Keccaks[backend] {
			b.Run(fmt.Sprintf("backend=%v/lanes=%d", backend, k.Lanes), func(b *testing.B) {
				for b.Loop() {
					k.Permute(kernel.Start(states))
				}
			})
		}
	}
	b.Run("crypto_sha3", func(b *testing.B) {
		serial, block := sha3.NewSHAKE128(), make([]byte, Rate128)
		for b.Loop() {
			serial.Read(block)
		}
	})
}
