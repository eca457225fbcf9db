package shake

import "github.com/negacyclic/negacyclic/internal/kernel"

// slack is the room in a row after its last block, for the rest of the state and for
// kernels that read ahead.
const slack = max(kernel.KeccakReach, kernel.PackReach)

// A Stream is the output of one SHAKE. It has no end, and nothing else reads it, so
// a sampler may take more than it uses.
type Stream struct {
	group   *group
	row, at int
}

// Ready returns how many bytes Next can give without a permutation, once that is size or more.
func (s *Stream) Ready(size int) int {
	if s.unread() < size {
		s.squeeze(size)
	}
	return s.unread()
}

func (s *Stream) unread() int { return s.group.rows[s.row].squeezed - s.at }

// Next returns the next size bytes, valid until the next call. Their capacity
// reaches kernel.PackReach further.
func (s *Stream) Next(size int) []byte {
	if s.unread() < size {
		s.squeeze(size)
	}
	s.at += size
	return s.group.row(s.row)[s.at-size : s.at]
}

// Room returns working space of the given bytes, up to MaxRoom, which the stream erases.
func (s *Stream) Room(size int) []uint64 {
	g, words := s.group, (size+7)>>3
	g.usedRoom = max(g.usedRoom, words)
	return g.room[:words]
}

// MaxRoom bounds Stream.Room.
const MaxRoom = 8 << 10

// Read fills dst.
func (s *Stream) Read(dst []byte) (int, error) { return copy(dst, s.Next(len(dst))), nil }

// squeeze adds blocks until size bytes are ready.
func (s *Stream) squeeze(size int) {
	g := s.group
	own := &g.rows[s.row]
	if g.isSerial { // it keeps only the unread bytes
		left := copy(g.row(0), g.row(0)[s.at:own.squeezed])
		clear(g.row(0)[left:own.squeezed])
		s.at, own.squeezed = 0, left
	}
	if needed := s.at + size + g.rate + slack; needed > g.stride {
		g.moveRows(len(g.rows), 2*needed, firstRow+len(g.rows)*2*needed)
	}
	for s.unread() < size {
		kernel.Preempt(own.squeezed)
		if g.isSerial {
			g.serial.Read(g.row(0)[own.squeezed:][:g.rate])
			own.squeezed += g.rate
		} else {
			g.advance(s.row)
		}
	}
}

// moveRows takes so many rows to new memory of the given size.
func (g *group) moveRows(rows, stride, size int) {
	memory := make([]byte, size)
	copy(memory, g.memory[:firstRow])
	for i := range rows {
		copy(memory[firstRow+i*stride:], g.row(i)[:g.stride])
	}
	clear(g.memory)
	g.memory, g.stride = memory, stride
	g.forgetLanes()
}

// advance gives a block to as many of the rows from first on as have lanes. They take
// turns, so none is ever ahead of an earlier one.
func (g *group) advance(first int) {
	var from, to kernel.KeccakPlaces
	lanes := min(g.freeLanes(), len(g.rows)-first)
	for lane := range lanes {
		if g.turn < first || g.turn == len(g.rows) {
			g.turn = first
		}
		r, start := &g.rows[g.turn], firstRow+g.turn*g.stride
		from[lane], to[lane] = uintptr(start+max(0, r.squeezed-g.rate)), uintptr(start+r.squeezed)
		r.squeezed += g.rate
		g.turn++
	}
	if g.hash.absorbing {
		g.hash.absorb(g.memory[hashState:], g.message[:])
		g.forgetLanes()
		from[lanes], to[lanes] = hashState, hashState
		lanes++
	}
	g.permute(lanes, &from, &to)
}

// forgetLanes follows any change to a state in memory.
func (g *group) forgetLanes() { g.inLanes = kernel.KeccakPlaces{} }

// permute takes so many states from some places to others, with the narrowest kernel.
func (g *group) permute(lanes int, from, to *kernel.KeccakPlaces) {
	k := &g.keccaks[0]
	for i := 1; k.Lanes < lanes; i++ {
		k = &g.keccaks[i]
	}
	if k.Lanes == 1 {
		copy(g.memory[to[0]:][:stateBytes], g.memory[from[0]:])
		k.Permute(&g.memory[to[0]])
		return
	}
	states, base := kernel.Start(g.states), kernel.Start(g.memory)
	if *from != g.inLanes {
		k.Gather(states, base, kernel.Address(from))
	}
	k.Permute(states)
	k.Spread(states, base, kernel.Address(to))
	g.inLanes, g.usedWords = *to, max(g.usedWords, 2*kernel.KeccakWords*k.Lanes)
}
