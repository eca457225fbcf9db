package kernel

// An FFTPass runs k layers of complex butterflies. The imaginary part of each
// point lies imag bytes after its real part. Each of the blocks is 2^k rows,
// stride bytes apart, and the pass covers width bytes of each row. A block reads
// 2^(k-1) twiddles, each a real and then an imaginary part: one for the first
// layer, then those of the even parts in each later layer. An odd part's twiddle
// is i times that of the part before it.
type FFTPass func(dst, src, twiddles *byte, imag, stride, width, blocks uintptr)

// An FFTMap covers size bytes of real parts, and the imaginary parts that lie
// imag bytes after them.
type FFTMap func(dst, a, b *byte, imag, size uintptr)

// FFT is the floating-point kernels of one back end.
type FFT struct {
	Backend int // an asm.Backend
	Layers  int // in the tail; a vector has 2^Layers lanes
	Deepest int // the layers in the deepest pass

	// By number of layers, which is Deepest or one less. The inverse conjugates the twiddles.
	Forward, Inverse [MaxLayers + 1]FFTPass

	// A tail works on square tiles of whole vectors from a. The forward one
	// transposes a tile and treats each lane as a block of a pass. Its twiddles, at
	// b, are a vector where a pass has a number. The inverse undoes that, and
	// divides by the number of points, which it infers from imag.
	ForwardTail, InverseTail FFTMap

	Add, Sub, Mul, MulAdd FFTMap

	// FromSigned rounds the int64 at a to float64, and stores at b one vector that
	// holds the largest magnitude among them. ToSigned rounds numbers below 2^51.
	FromSigned, ToSigned FFTMap
}

// FFTs lists every FFT, fastest first.
var FFTs []*FFT
