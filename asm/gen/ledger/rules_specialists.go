package ledger

import "math/big"

// The rules of words that fill their lanes.
var (
	// ReducedWord is ReducedOnce by a comparison, which takes any subtrahend.
	ReducedWord = &Rule{refusesGarbage, func(r *replay, in operands) Span {
		r.operand(Span{in.kq, in.kq}, "the subtrahend of a correction")
		r.need(in.a, below(times(num(2), in.kq)), "the input of a correction")
		return below(in.kq)
	}}

	// HalfProduct is half of a times a factor below q, plus half a word, over 2^32.
	HalfProduct = &Rule{result: func(r *replay, in operands) Span {
		r.operand(in.a, "a factor")
		return r.operand(Span{num(0), down(plus(times(largestHalf, below(r.q).high), largestHalf), 32)}, "a product")
	}}

	// HalfMultiple is half a word times q, over 2^32.
	HalfMultiple = &Rule{result: func(r *replay, _ operands) Span {
		return r.operand(Span{num(0), down(times(largestHalf, r.q), 32)}, "a multiple")
	}}

	// CentredProduct is the signed halves of a times centred factors, less a signed
	// half times an odd q, over 2^32.
	CentredProduct = &Rule{result: func(r *replay, in operands) Span {
		r.need(in.a.Join(Span{r.q, r.q}), below(pow2(63)), "a word to halve")
		// One product of halves less another. Each is in (-2^62, 2^62].
		r.signed(centred(plus(pow2(62), times(pow2(31), below(pow2(31)).high))))
		return centred(down(plus(times(num(2), down(below(r.q).high, 1)), r.q), 1))
	}}

	// FoldedWord is FoldedTo52 in the whole lane.
	FoldedWord = &Rule{result: func(r *replay, in operands) Span {
		r.operand52(Span{num(0), new(big.Int).Div(pow2(64), r.q)})
		return below(plus(plus(r.q, pow2(12)), up(times(r.operand(in.a, "a word to fold").high, r.q), 64)))
	}}

	// ByFactors is a, which the others are to multiply. They must be in [0, q).
	ByFactors = &Rule{result: func(r *replay, in operands) Span {
		allReduced(r, operands{all: in.all[1:]})
		return in.a
	}}
)

var largestHalf = below(pow2(32)).high

// The rules of signed 64-bit lanes that IFMA multiplies.
var (
	// FoldedAndMasked is FoldedTo52 and then Masked. The reciprocal costs it only
	// 2^64 mod q, which for q = 2^51-d is at most 2^13·d. So a d below 2^11 leaves
	// less than d = 2^11 may, and the bound need not grow past that.
	FoldedAndMasked = &Rule{result: func(r *replay, _ operands) Span {
		r.need(Span{r.q, r.q}, below(pow2(51)), "the modulus of a fold")
		return r.operand52(below(plus(times(num(2), lesser(r.q, minus(pow2(51), pow2(11)))), pow2(12))))
	}}

	// LessBucket is a less the greatest multiple of q up to the start of its bucket.
	// There are 16 buckets, each 2^k wide.
	LessBucket = &Rule{result: func(r *replay, in operands) Span {
		r.need(in.a, centred(below(pow2(in.k+3)).high), "a word for the buckets")
		return below(plus(pow2(in.k), below(r.q).high))
	}}

	// Montgomery52 is (a·b - m·q) / 2^52, for an unsigned m.
	Montgomery52 = &Rule{result: func(r *replay, in operands) Span {
		multiple := down(times(below(pow2(52)).high, r.operand52(Span{r.q, r.q}).high), 52)
		return Span{new(big.Int).Neg(multiple), down(times(r.operand52(in.a).high, r.operand52(in.b).high), 52)}
	}}
)

func (r *replay) operand52(s Span) Span { return r.need(s, below(pow2(52)), "an operand of IFMA") }

// Sixteenths is any signed word up to k/16 of q, and WithinSixteenths is a, which must be one.
var (
	Sixteenths       = &Rule{result: func(_ *replay, in operands) Span { return centred(down(in.kq, 4)) }}
	WithinSixteenths = &Rule{result: func(r *replay, in operands) Span { return r.need(in.a, centred(down(in.kq, 4)), "a reduced factor") }}
)

// SignedProducts is a SignedProduct of the sum of k products. If that fits a lane, the sum fits two.
var SignedProducts = &Rule{result: func(r *replay, in operands) Span {
	sum := times(num(in.k), times(r.signed(in.a).size(), r.signed(in.b).size()))
	return r.signed(centred(down(plus(sum, times(pow2(r.Bits-1), r.q)), r.Bits)))
}}

// SparseScaled is FloatScaled for q = c·2^k + 1. Both q and the quotient times c,
// beside the rounder, must be exact.
var SparseScaled = &Rule{result: func(r *replay, in operands) Span {
	result := FloatScaled.result(r, in)
	quotient := plus(down(in.a.size(), 1), num(2))
	r.exact(plus(times(quotient, down(r.q, in.k)), pow2(53-in.k)), "a quotient times q-1")
	r.exact(times(num(3), r.q), "the rounder times q")
	r.need(centred(plus(quotient, result.high)), centred(pow2(51)), "a remainder beside its quotient")
	return result
}}
