package kernel

// KeccakWords is the number of 64-bit words in a state of Keccak-f[1600].
const KeccakWords = 25

// MaxKeccakLanes bounds Keccak.Lanes.
const MaxKeccakLanes = 8

// KeccakReach bounds the bytes that the kernels touch for each state, in whole cache lines.
// Spread writes past its end, and one that is permuted where it lies needs room after it.
const KeccakReach = 448

// KeccakPlaces holds a byte offset for each lane.
type KeccakPlaces [MaxKeccakLanes]uintptr

// A Keccak works on several states at once. Word w of state s is at index
// w·Lanes+s, and as many words again follow them, as room to work in.
type Keccak struct {
	Lanes   int
	Permute func(states *byte)
	// Gather sets each lane to the state at its KeccakPlaces from base, and Spread writes
	// it there. They are nil for one lane.
	Gather, Spread func(states, base, places *byte)
}

// Keccaks is indexed by back end, and lists the narrowest first. That has one lane.
var Keccaks [BackendCount][]Keccak
