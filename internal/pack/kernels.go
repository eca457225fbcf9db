package pack

import (
	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/ct"
	"github.com/negacyclic/negacyclic/internal/kernel"
)

// arguments is indexed by d. It is built ahead, so that no call divides.
var arguments = func() (table [65]kernel.UnpackArgs) {
	for d := uint64(1); d <= 64; d++ {
		args := &table[d]
		args.PackArgs = kernel.PackArgs{D: kernel.Count{d}, TwiceD: kernel.Count{2 * d}, Reciprocal: (1<<16 + d - 1) / d, Mask: 1<<d - 1}
		for i := uint64(0); i < 8 && d <= 16; i++ {
			at := uint16(i * d / 8) // a byte past the sixteenth wraps around, and lands outside the word
			args.First[i], args.Rest[i], args.Factors[i] = at<<8|0x80, (at+2)<<8|(at+1), 256>>(i*d%8)
		}
	}
	return table
}()

// A padded holds the last bytes, where a kernel would reach past their end.
type padded [2 * kernel.PackReach]byte

// split returns how many of n fields a kernel covers, and how many of those
// leave it room to reach in size bytes.
func split(k kernel.Stream, n, d, size int) (covered, inPlace int) {
	covered = n & -k.Step
	for inPlace = covered; inPlace > 0 && Size(inPlace-k.Step, d)+kernel.PackReach > size; {
		inPlace -= k.Step
	}
	return covered, inPlace
}

// runPack packs whole steps of src. The excess is nonzero if a word did not fit.
func runPack[T ct.Word](dst []byte, src []T, d int, backend asm.Backend) (covered int, excess uint64) {
	k, args := kernel.StreamsOf[T](int(backend)).Pack, kernel.Address(&arguments[d])
	if width := ct.Width[T](); width > 16 && 2*d < width {
		if d > 16 {
			return 0, 0
		}
		k = kernel.CoefficientsOf[T](int(backend)).PackShort
	}
	if k.Step*d&7 != 0 {
		return 0, 0
	}
	covered, inPlace := split(k, len(src), d, len(dst))
	for at := 0; at < inPlace; at += kernel.MaxItems {
		kernel.Preempt(at)
		excess |= k.Call(kernel.Address(&dst[Size(at, d)]), kernel.Address(&src[at]), nil, args, min(inPlace-at, kernel.MaxItems))
	}
	if inPlace < covered {
		var last padded
		excess |= k.Call(kernel.Address(&last), kernel.Address(&src[inPlace]), nil, args, covered-inPlace)
		copy(dst[Size(inPlace, d):], last[:])
		clear(last[:])
	}
	return covered, excess
}

// runUnpack fills whole steps of dst.
func runUnpack[T ct.Word](dst []T, src []byte, d int, backend asm.Backend) (covered int) {
	k, args := kernel.StreamsOf[T](int(backend)).Unpack, kernel.Address(&arguments[d])
	covered, inPlace := split(k, len(dst), d, len(src))
	for at := 0; at < inPlace; at += kernel.MaxItems {
		kernel.Preempt(at)
		k.Call(kernel.Address(&dst[at]), kernel.Address(&src[Size(at, d)]), nil, args, min(inPlace-at, kernel.MaxItems))
	}
	if inPlace < covered {
		var last padded
		copy(last[:], src[Size(inPlace, d):])
		k.Call(kernel.Address(&dst[inPlace]), kernel.Address(&last), nil, args, covered-inPlace)
		clear(last[:])
	}
	return covered
}
