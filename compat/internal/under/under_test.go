package under

// The guards' own tests hold this package to lattigo. These are what those cannot see.

import (
	"bytes"
	"runtime"
	"slices"
	"testing"
	"time"
	"weak"

	"github.com/stretchr/testify/require"
	"github.com/tuneinsight/lattigo/v6/ring"

	"github.com/negacyclic/negacyclic/internal/testutil"
)

const testN = 64

type subring struct{ table *ring.SubRing }

func (s subring) Forward(src, dst []uint64)  { s.table.NTT(src, dst) }
func (s subring) Backward(src, dst []uint64) { s.table.INTT(src, dst) }

// newTestRing also returns the memory that stands for the subrings.
func newTestRing(t *testing.T, edit func(*ring.SubRing), primes ...uint64) (*Ring, *[8]uint64) {
	theirs, err := ring.NewRing(testN, primes)
	require.NoError(t, err)
	fields := new([8]uint64)
	return RingOf(len(primes), func(i int) *Prime {
		s := theirs.SubRings[i]
		edit(s)
		return Find(&fields[i], Description{Standard, testN, s.Modulus, s.RootsForward[testN/2]}, subring{s})
	}), fields
}

func TestTablesGoWithTheirRing(t *testing.T) {
	q, fields := newTestRing(t, func(*ring.SubRing) {}, 12289, 40961)
	require.NotNil(t, q.chain(nil, 1))
	tables := weak.Make(q.primes[1].transform())
	runtime.GC()
	require.NotNil(t, tables.Value())
	runtime.KeepAlive(fields)
	require.Eventually(t, func() bool {
		runtime.GC()
		return tables.Value() == nil
	}, time.Minute, time.Millisecond)
}

func TestOtherTwiddlesAreLeftToLattigo(t *testing.T) {
	for _, edit := range []func(*ring.SubRing){
		func(s *ring.SubRing) { s.RootsForward[5] = s.RootsForward[6] },
		func(s *ring.SubRing) { s.RootsBackward[9] = s.RootsBackward[6] },
	} {
		r, fields := newTestRing(t, edit, 7681)
		rows := Rows{make([]uint64, testN)}
		require.False(t, r.Forward(1, rows, rows))
		runtime.KeepAlive(fields)
	}
}

func TestScratchIsCleared(t *testing.T) {
	r, fields := newTestRing(t, func(*ring.SubRing) {}, 65537)
	defer runtime.KeepAlive(fields)
	secret := func() Rows { return Rows{testutil.Uniform[uint64](testutil.Rand(1), testN, 65537)} }
	source := func() *bytes.Reader { return bytes.NewReader(bytes.Repeat([]byte{0, 0, 0, 0, 0, 0, 7, 9}, 1<<10)) }
	adding := r.Sampler(1, secret(), func(old, drawn, q uint64) uint64 { return (old + drawn) % q })
	for name, work := range map[string]func(){
		"Uniform": func() {
			random := NewRandom(source(), true)
			adding.Uniform(random)
			random.Release()
			require.Equal(t, make([]byte, len(random.Bytes)), random.Bytes)
		},
		"EvenTernary":   func() { adding.EvenTernary(source()) },
		"Permute":       func() { require.True(t, r.Permute(1, secret(), secret(), Index(testN, 5), true)) },
		"Shift":         func() { require.True(t, r.Shift(1, secret(), secret(), 3)) },
		"ForwardSparse": func() { require.True(t, r.ForwardSparse(1, secret(), 2, false)) },
		"Encode":        func() { require.True(t, r.Encode(secret(), []float64{1, 2}, 4)) },
		"a product":     func() { r.primes[0].apply(Op{Times: Row}, secret()[0], secret()[0], secret()[0], 0, 0) },
	} {
		work()
		row, tile := r.rows.Get(), tiles.Get()
		require.Zero(t, slices.Max(slices.Concat(*row, *tile)), name)
		r.rows.Put(row)
		tiles.Put(tile)
	}
}

// lattigo's own draw may ask for a block at any time, and says nothing of what is to come.
func TestReadingAheadTakesNoMoreThanIsUsed(t *testing.T) {
	source := bytes.NewReader(make([]byte, 1<<20))
	random := NewRandom(source, true)
	defer random.Release()
	for _, certain := range []int{3 * 128, 2 * 128, 128} {
		random.At = random.End
		random.words(certain + 127)
		require.Equal(t, 1<<20-3*1024, source.Len())
	}
	random.At = random.End
	random.words(2 * 128)
	random.At = random.End
	random.words(2 * 128)
	random.Fill()
	require.Equal(t, 1<<20-6*1024, source.Len())
}

func TestOtherRoundingModesAreSeen(t *testing.T) {
	require.True(t, RoundsToNearest())
	for _, mode := range testutil.FloatModes(t) {
		mode.Run(t, func() {
			one, tiny := testN/64.0, quarter
			require.Equal(t, one+tiny == one && one-tiny/4 == one && -one-tiny == -one, RoundsToNearest())
		})
	}
}
