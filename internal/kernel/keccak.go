package kernel

// KeccakWords is the number of 64-bit words in a state of Keccak-f[1600].
const KeccakWords = 25

// MaxKeccakLanes bounds Keccak.Lanes.
const MaxKeccakLanes = 8

// KeccakReach bounds the bytes that Keccak.Spread writes for each state, as it stores
// the last word in a whole vector.
const KeccakReach = 8 * (KeccakWords - 1 + MaxKeccakLanes)

// KeccakPlaces holds a byte offset for each lane.
type KeccakPlaces [MaxKeccakLanes]uintptr

// A Keccak works on several states at once. Word w of state s is at index
// w·Lanes+s, and for several lanes as many words again follow, as room to work in.
type Keccak struct {
	Lanes   int
	Permute func(states *byte)
	// Gather sets each lane to the state at its KeccakPlaces from base, and Spread writes
	// it there. They are nil for one lane.
	Gather, Spread func(states, base, places *byte)
}

// Keccaks is indexed by back end, and lists the narrowest first.
var Keccaks [BackendCount][]Keccak
