package ledger

// The rules of signed integer lanes.
var (
	// SignedSum is a ± b.
	SignedSum = &Rule{result: func(r *replay, in operands) Span { return r.signed(centred(plus(in.a.size(), in.b.size()))) }}

	// TowardZero is a less q times its sign.
	TowardZero = &Rule{result: func(r *replay, in operands) Span {
		return centred(greater(minus(r.signed(in.a).size(), r.q), below(r.q).high))
	}}

	// SignedScaled is (a·w - m·q) / 2^width, for a factor w < q and a signed m.
	SignedScaled = &Rule{result: func(r *replay, in operands) Span { return r.signedMontgomery(in.a, below(r.q)) }}

	// UnsignedScaled is the same for an unsigned a and m. Both upper words are in [0, q).
	UnsignedScaled = &Rule{result: func(r *replay, in operands) Span {
		r.operand(in.a, "a factor")
		return r.signed(centred(below(r.q).high))
	}}

	// NearMultiple is an unsigned a less q times a quotient. That gains under 1 from a
	// reciprocal that was rounded up, and loses under 1 to its floor.
	NearMultiple = &Rule{result: func(r *replay, in operands) Span {
		r.operand(in.a, "a word to reduce")
		return r.signed(centred(below(r.q).high))
	}}

	// SignedProduct is (a·b - m·q) / 2^width.
	SignedProduct = &Rule{result: func(r *replay, in operands) Span { return r.signedMontgomery(in.a, in.b) }}

	// SignedLifted is a + q.
	SignedLifted = &Rule{result: func(r *replay, in operands) Span { return r.operand(in.a.moved(r.q), "a lifted word") }}
)

func (r *replay) signed(s Span) Span {
	return r.need(s, centred(minus(pow2(r.Bits-1), num(1))), "a signed word")
}

func (r *replay) signedMontgomery(a, b Span) Span {
	return r.signed(centred(down(plus(times(r.signed(a).size(), r.signed(b).size()), times(pow2(r.Bits-1), r.q)), r.Bits)))
}
