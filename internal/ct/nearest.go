package ct

import "math/bits"

// Nearest returns the float64 nearest to x, with ties to even. Unlike a conversion, it
// does not follow the thread's rounding mode. It is variable-time.
func Nearest(x uint64) float64 {
	dropped := max(bits.Len64(x)-53, 0)
	kept, rest := x>>dropped, x<<(64-dropped)
	if rest|kept&1 > 1<<63 {
		kept++
	}
	return float64(int64(kept)) * float64(int64(1)<<dropped)
}
