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
				require.NoError(t, Seeded{rate, count, seed, suffix}.Each(backend, func(i int, s *Stream) error {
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

// functions holds each of FIPS 202, with the length of a sum, beside crypto/sha3's.
var functions = []struct {
	Function
	size int
	want func(message []byte) []byte
}{
	{SHA3(28), 28, func(m []byte) []byte { return new(sha3.Sum224(m))[:] }},
	{SHA3(32), 32, func(m []byte) []byte { return new(sha3.Sum256(m))[:] }},
	{SHA3(48), 48, func(m []byte) []byte { return new(sha3.Sum384(m))[:] }},
	{SHA3(64), 64, func(m []byte) []byte { return new(sha3.Sum512(m))[:] }},
	{SHAKE(Rate128), 168, func(m []byte) []byte { return sha3.SumSHAKE128(m, 168) }},
	{SHAKE(Rate256), 300, func(m []byte) []byte { return sha3.SumSHAKE256(m, 300) }},
}

// lengthsNear returns those of messages that end beside the end of a block.
func lengthsNear(rate Rate) []int {
	if r := int(rate); !testing.Short() {
		return []int{0, 1, 9, r - 2, r - 1, r, r + 1, 2*r - 1, 2 * r, 5*r + 3, 20 * r}
	}
	return []int{int(rate) - 1, 3 * int(rate)}
}

func TestSumGivesTheBytesOfCryptoSHA3(t *testing.T) {
	testutil.Backends(t, func(t *testing.T, backend asm.Backend) {
		rng := testutil.Rand(1)
		for _, f := range functions {
			for _, length := range lengthsNear(f.rate) {
				message, got := sha3.SumSHAKE128(nil, length), make([]byte, f.size)
				for _, cut := range []int{rng.IntN(length + 1), min(length, int(f.rate))} {
					Sum(got, f.Function, backend, message[:cut], nil, message[cut:])
					require.Equal(t, f.want(message), got, "rate %d, %d bytes, cut at %d", f.rate, length, cut)
				}
			}
		}
	})
}

func TestAHashRidesBesideStreams(t *testing.T) {
	testutil.Backends(t, func(t *testing.T, backend asm.Backend) {
		rng, suffix := testutil.Rand(1), func(b []byte, i int) []byte { return append(b, byte(i)) }
		for _, f := range functions {
			for _, length := range lengthsNear(f.rate) {
				message, sum := sha3.SumSHAKE128(nil, length), make([]byte, f.size)
				seed := sha3.SumSHAKE256(nil, []int{32, 32, 32, 200}[rng.IntN(4)])
				require.NoError(t, Seeded{Rate128, rng.IntN(20), seed, suffix}.EachBeside(backend, func(i int, s *Stream) error {
					got := s.Next(rng.IntN(700) << rng.IntN(3))
					require.True(t, bytes.Equal(sha3.SumSHAKE128(suffix(slices.Clip(seed), i), len(got)), got), "stream %d", i)
					return nil
				}, sum, f.Function, message))
				require.Equal(t, f.want(message), sum, "rate %d, %d bytes", f.rate, length)
			}
		}
	})
}

func TestStreamsFillTheLanes(t *testing.T) {
	testutil.Backends(t, func(t *testing.T, backend asm.Backend) {
		if len(kernel.Keccaks[backend]) == 0 {
			return
		}
		for _, c := range []struct{ streams, blocks, hashed int }{{9, 3, 0}, {30, 5, 0}, {30, 5, 15}, {16, 3, 6}} {
			g, permutations := borrow(backend, Rate128), 0
			g.keccaks = slices.Clone(g.keccaks)
			for i, k := range g.keccaks {
				g.keccaks[i].Permute = func(states *byte) { permutations++; k.Permute(states) }
			}
			lanes := g.freeLanes()
			if c.hashed > 0 {
				g.hash, g.message[0] = sponge{Function: SHA3(32), absorbing: true}, make([]byte, 136*c.hashed-1)
			}
			require.NoError(t, g.each(Seeded{Rate: Rate128, Count: c.streams}, func(_ int, s *Stream) error {
				s.Next(c.blocks * int(Rate128))
				return nil
			}))
			g.release()
			require.Equal(t, (c.streams*c.blocks+c.hashed+lanes-1)/lanes, permutations, "%+v", c)
		}
	})
}

func TestEachStopsAtAnErrorAndKeepsNoSecret(t *testing.T) {
	testutil.Backends(t, func(t *testing.T, backend asm.Backend) {
		for _, length := range []int{32, 200} {
			var used *group
			seed, sum := bytes.Repeat([]byte{1}, length), make([]byte, 32)
			err := Seeded{Rate: Rate256, Count: 9, Seed: seed}.EachBeside(backend, func(i int, s *Stream) error {
				used, s.Room(16 - i)[1] = s.group, 1
				if s.Next(1000 * i); i == 2 {
					return errors.ErrUnsupported
				}
				require.Less(t, i, 2)
				return nil
			}, sum, SHA3(32), seed)
			require.ErrorIs(t, err, errors.ErrUnsupported)
			require.Zero(t, slices.Max(sum))
			require.Zero(t, slices.Max(used.states))
			require.Zero(t, slices.Max(used.memory))
			require.Zero(t, slices.Max(used.room))
			require.Nil(t, used.message[0])
			used.serial.Write(nil) // it panics unless the state was reset
		}
	})
}

func TestAStreamThatRunsAloneKeepsNothingThatWasRead(t *testing.T) {
	const piece, pieces = 1000, 50
	g := groups.New().(*group)
	g.rate, g.isSerial, g.stream.group = int(Rate128), true, g
	g.startSerial(nil, nil)
	for want := range slices.Chunk(sha3.SumSHAKE128(nil, piece*pieces), piece) {
		require.Equal(t, want, g.stream.Next(piece))
	}
	require.Less(t, g.stride, 4*piece)
	g.clearRows()
	require.Zero(t, slices.Max(g.memory))
}

// firstWordAfterZero starts the permutation of the zero state.
const firstWordAfterZero uint64 = 0xF1258F7940E1DDE7

func TestKernelsStayInsideTheirMemory(t *testing.T) {
	testutil.Backends(t, func(t *testing.T, backend asm.Backend) {
		for _, k := range kernel.Keccaks[backend] {
			if k.Lanes == 1 {
				for _, state := range testutil.Guarded(t, make([]uint64, 2*kernel.KeccakWords)) {
					k.Permute(kernel.Start(state))
					require.Equal(t, firstWordAfterZero, state[0])
				}
				continue
			}
			const rowWords = kernel.KeccakReach / 8
			var places kernel.KeccakPlaces
			for lane := range k.Lanes {
				places[lane] = uintptr(k.Lanes-1-lane) * kernel.KeccakReach
			}
			rows := testutil.Guarded(t, make([]uint64, rowWords*k.Lanes))
			for i, states := range testutil.Guarded(t, make([]uint64, 2*kernel.KeccakWords*k.Lanes)) {
				k.Gather(kernel.Start(states), kernel.Start(rows[i]), kernel.Address(&places))
				k.Permute(kernel.Start(states))
				k.Spread(kernel.Start(states), kernel.Start(rows[i]), kernel.Address(&places))
				for row := range slices.Chunk(rows[i], rowWords) {
					require.Equal(t, firstWordAfterZero, row[0])
				}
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
