// Package shake runs the functions of FIPS 202, several at once: one in each lane of a
// vector. It is constant-time in the messages, and gives the bytes that crypto/sha3 gives.
package shake

import (
	"crypto/sha3"
	"slices"
	"sync"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/kernel"
	"github.com/negacyclic/negacyclic/internal/scratch"
)

// Seeded is Count streams: stream i is the SHAKE of Seed and Suffix(i). A suffix is
// appended to an empty slice; a nil one is empty.
type Seeded struct {
	Rate   Rate
	Count  int
	Seed   []byte
	Suffix func(dst []byte, i int) []byte
}

// The memory of a group starts with a state for idle lanes and one for the hash. A row
// for each stream follows.
const hashState, firstRow = kernel.KeccakReach, 2 * kernel.KeccakReach

// A group is the streams that advance together. They are read one after another,
// so it keeps all that they have given. In the pool it holds no secret.
//
// A stream belongs to no lane. A block is the start of the state that it came from, so
// a row ends in its stream's whole state, and any lane can take that up.
type group struct {
	rate      int
	keccaks   []kernel.Keccak
	states    []uint64
	usedWords int                 // of states
	inLanes   kernel.KeccakPlaces // the states in memory that it is known to hold
	memory    []byte
	stride    int

	rows     []row
	turn     int  // the row that advances next
	isSerial bool // crypto/sha3 runs one stream, in the first row
	serial   sha3.SHAKE
	stream   Stream
	suffix   []byte
	room     []uint64
	usedRoom int

	hash    sponge // takes a lane for as long as it absorbs
	message [1][]byte
}

type row struct {
	suffix   []byte
	squeezed int
}

var groups = sync.Pool{New: func() any {
	const stride = 23 * 64 // enough for the standards, whose streams take up to five blocks
	return &group{
		states: scratch.Aligned[uint64](2 * kernel.KeccakWords * kernel.MaxKeccakLanes),
		room:   scratch.Aligned[uint64](MaxRoom / 8),
		memory: make([]byte, firstRow+stride), stride: stride,
		rows: make([]row, 0, 2*kernel.MaxKeccakLanes), suffix: make([]byte, 32),
	}
}}

// Each calls use on each stream in turn, until it fails.
func (s Seeded) Each(backend asm.Backend, use func(i int, s *Stream) error) error {
	g := borrow(backend, s.Rate)
	defer g.release()
	return g.each(s, use)
}

// EachBeside is Each, and then unless that fails, a Sum of the message. The hash has
// a lane among the streams.
func (s Seeded) EachBeside(backend asm.Backend, use func(i int, s *Stream) error, sum []byte, f Function, message []byte) error {
	g := borrow(backend, s.Rate)
	defer g.release()
	g.hash, g.message[0] = sponge{Function: f, absorbing: len(g.keccaks) > 0}, message
	if err := g.each(s, use); err != nil {
		return err
	}
	if !g.hash.hasStarted() {
		Sum(sum, f, backend, message)
		return nil
	}
	g.hash.finish(sum, g.memory[hashState:], g.message[:], func() {
		places := kernel.KeccakPlaces{hashState}
		g.forgetLanes()
		g.permute(1, &places, &places)
	})
	return nil
}

func borrow(backend asm.Backend, rate Rate) *group {
	g := groups.Get().(*group)
	g.rate, g.keccaks = int(rate), kernel.Keccaks[backend]
	return g
}

func (g *group) release() {
	g.clearRows()
	clear(g.states[:g.usedWords])
	clear(g.memory[:firstRow])
	clear(g.room[:g.usedRoom])
	g.usedWords, g.usedRoom, g.hash, g.message[0] = 0, 0, sponge{}, nil
	groups.Put(g)
}

func (g *group) each(s Seeded, use func(i int, s *Stream) error) error {
	for first := 0; first < s.Count; {
		// The last streams that fill the lanes take turns with those left over.
		count := s.Count - first
		if lanes := g.freeLanes(); count >= 2*lanes {
			count = lanes
		}
		rows := g.rows[:count]
		for i := range rows {
			if rows[i].suffix = rows[i].suffix[:0]; s.Suffix != nil {
				rows[i].suffix = append(rows[i].suffix, s.Suffix(g.suffix[:0], first+i)...)
			}
		}
		if g.isSerial = !g.suitsLanes(s.Seed, rows); !g.isSerial {
			g.startLanes(s.Seed, rows)
		}
		for i := range rows {
			if g.stream = (Stream{group: g, row: i}); g.isSerial {
				g.startSerial(s.Seed, rows[i].suffix)
			}
			if err := use(first+i, &g.stream); err != nil {
				return err
			}
		}
		first += count
	}
	return nil
}

// freeLanes returns how many streams a permutation can advance.
func (g *group) freeLanes() int {
	switch {
	case len(g.keccaks) == 0:
		return 1
	case g.hash.absorbing:
		return g.keccaks[len(g.keccaks)-1].Lanes - 1
	}
	return g.keccaks[len(g.keccaks)-1].Lanes
}

// suitsLanes reports whether there are kernels, and each message is one block.
func (g *group) suitsLanes(seed []byte, rows []row) bool {
	return len(g.keccaks) > 0 && !slices.ContainsFunc(rows, func(r row) bool { return len(seed)+len(r.suffix) >= g.rate })
}

// startLanes puts each padded message at the start of its row, which makes its state.
func (g *group) startLanes(seed []byte, rows []row) {
	g.clearRows()
	if size := firstRow + len(rows)*g.stride; size > len(g.memory) {
		g.moveRows(0, g.stride, size)
	}
	g.rows, g.turn = rows, 0
	for i, r := range rows {
		state := g.row(i)
		length := copy(state, seed)
		length += copy(state[length:], r.suffix)
		pad(state[:g.rate], length, shakeDomain)
	}
}

func (g *group) startSerial(seed, suffix []byte) {
	g.clearRows()
	g.rows, g.stream.row, g.serial = g.rows[:1], 0, Rate(g.rate).newSHAKE()
	g.serial.Write(seed)
	g.serial.Write(suffix)
}

// clearRows erases the streams.
func (g *group) clearRows() {
	for i := range g.rows {
		lastState := max(0, g.rows[i].squeezed-g.rate)
		clear(g.row(i)[:lastState+kernel.KeccakReach])
		g.rows[i].squeezed = 0
	}
	g.rows = g.rows[:0]
	g.serial.Reset()
	g.forgetLanes()
}

func (g *group) row(i int) []byte { return g.memory[firstRow+i*g.stride:] }
