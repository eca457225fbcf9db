package engine

import (
	"github.com/negacyclic/negacyclic/internal/ct"
	"github.com/negacyclic/negacyclic/zq"
)

// The maps between two degrees modulo one q, where the larger is k times the smaller.
// Their words are the values of a plan, in Montgomery form, or for a nil plan,
// coefficients. With k = 1, dst may be src.

// Embed sets dst to src(X^k).
func Embed[T zq.Word](dst, src []T, large, small *Transform[T]) {
	logK := log2(len(dst)) - log2(len(src))
	if nested(large, small) {
		for i := range dst {
			dst[i] = src[i>>(logK&63)]
		}
		return
	}
	if small == nil {
		copy(dst, src)
	} else {
		small.InverseMont(dst[:len(src)], src)
	}
	clear(dst[len(src):])
	for i := len(src) - 1; i > 0 && logK > 0; i-- {
		dst[i], dst[i<<logK] = 0, dst[i]
	}
	if large != nil {
		large.ForwardMont(dst, dst)
	}
}

// Project sets coefficient i of dst to coefficient i·k of src.
func Project[T zq.Word](dst, src []T, small, large *Transform[T]) {
	logK := log2(len(src)) - log2(len(dst))
	if nested(large, small) { // in the mean of a run, the other terms cancel
		q := small.config.Q
		for i := range dst {
			var sum uint64
			for _, x := range src[i<<logK:][:1<<logK] {
				sum = ct.AddMod(sum, uint64(x), q)
			}
			dst[i] = T(sum)
		}
		small.vec.Scale(dst, dst, T(q-(q-1)>>logK)) // 1/k
		return
	}
	if large != nil {
		coeffs := large.scratch.Get()
		defer large.scratch.Put(coeffs)
		large.InverseMont(*coeffs, src)
		src = *coeffs
	}
	for i := range dst {
		dst[i] = src[i<<logK]
	}
	if small != nil {
		small.ForwardMont(dst, dst)
	}
}

// nested reports whether each run of k values of large is taken at the k-th roots of
// one point of small, in order. That holds for full transforms with the default roots.
func nested[T zq.Word](large, small *Transform[T]) bool {
	if large == nil || small == nil || large.config.Block > 1 || small.config.Block > 1 {
		return false
	}
	root := large.config.Root
	for n := large.config.N; n > small.config.N; n >>= 1 {
		root = large.dot.divisor.MulMod(root, root)
	}
	return root == small.config.Root
}
