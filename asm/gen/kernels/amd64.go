package kernels

import (
	"github.com/negacyclic/negacyclic/asm/gen/arith"
	"github.com/negacyclic/negacyclic/asm/gen/isa/x86"
)

var (
	targetAVX2   = target{backend: "AVX2", set: x86.AVX2}
	targetAVX512 = target{backend: "AVX512", set: x86.AVX512, alsoServes: "AVX512IFMA"}
	targetIFMA   = target{backend: "AVX512IFMA", set: x86.AVX512}
)

var (
	// Two of the longest butterflies in a row fill the processor's queue with waiting
	// work. With one, it overlaps the steps by itself.
	longest = shape{layers: 1, columns: 1, span: 1, pairs: 4}
	// A long butterfly hides loads and latency by itself, and needs most of the registers.
	heavy = shape{layers: 2, columns: 1, span: 1, pairs: 2}
	light = shape{layers: 3, columns: 1, span: 1, pairs: 4}
	// With 32 registers, two columns keep eight butterflies in flight.
	double        = shape{layers: 3, columns: 2, span: 2, pairs: 4}
	widest        = shape{layers: 3, columns: 2, span: 2, pairs: 8}
	longestDouble = shape{layers: 1, columns: 2, span: 2, pairs: 8}
)

// single is the block size of a full transform.
var single = []int{0}

var amd64 = &architecture{
	name:         "amd64",
	newAssembler: x86.NewAssembler,
	targets:      []target{targetAVX512, targetAVX2},
	families: []family{
		{targetIFMA, arith.IFMA46, widest},
		{targetIFMA, arith.IFMA50, widest},
		{targetIFMA, arith.IFMA61, widest},
		{targetIFMA, arith.IFMA62, widest},

		{targetAVX512, arith.Float50, widest},
		{targetAVX512, arith.Wide61, longest},
		{targetAVX512, arith.Strict64, longest},
		{targetAVX512, arith.Lazy32, widest},
		{targetAVX512, arith.Strict32, heavy},
		{targetAVX512, arith.Lazy16, double},
		{targetAVX512, arith.Strict16, heavy},

		{targetAVX2, arith.Float50, light},
		{targetAVX2, arith.Wide61, longest},
		{targetAVX2, arith.Strict64, longest},
		{targetAVX2, arith.Lazy32, light},
		{targetAVX2, arith.Strict32, heavy},
		{targetAVX2, arith.Signed16, light},
		{targetAVX2, arith.Strict16, heavy},
	},
	specialists: []specialist{
		{family{targetIFMA, arith.IFMA51, widest}, single},
		{family{targetIFMA, arith.IFMA56, widest}, single},

		{family{targetAVX512, arith.Sparse44, double}, single},
		{family{targetAVX512, arith.Wide62, longest}, single},
		{family{targetAVX512, arith.Centred63, longestDouble}, single},
		{family{targetAVX512, arith.Goldilocks, longest}, single},
		{family{targetAVX512, arith.Spare31, widest}, single},
		{family{targetAVX512, arith.Spare15, widest}, []int{0, 1}},
		{family{targetAVX512, arith.Paired12, double}, []int{1}},

		{family{targetAVX2, arith.Sparse44, light}, single},
		{family{targetAVX2, arith.Centred62, longest}, single},
		{family{targetAVX2, arith.Centred63, longest}, single},
		{family{targetAVX2, arith.Goldilocks, longest}, single},
		{family{targetAVX2, arith.Spare31, longest}, single},
		{family{targetAVX2, arith.Spare15, light}, []int{0, 1}},
		{family{targetAVX2, arith.Convolved12, shape{layers: 3, columns: 1, span: 2, pairs: 4}}, []int{1}},
	},
	outputs: map[string]func(*file){
		"linear": linearFile, "combine": combineFile, "streams": streamsFile, "reconstruct": reconstructFile, "fft": fftFile,
	},
}

func init() { architectures = append(architectures, amd64) }
