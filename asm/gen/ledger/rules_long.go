package ledger

// The rules of Montgomery's reduction by subtraction, on unsigned integers.
var (
	// Modulus is q itself.
	Modulus = &Rule{result: func(r *replay, _ operands) Span { return Span{r.q, r.q} }}

	// LessMultiple is a + q - b. Neither may wrap, so b is at most q.
	LessMultiple = &Rule{result: func(r *replay, in operands) Span {
		r.need(in.b, upTo(r.q), "what a reduction subtracts")
		return r.lane(plus(in.a.high, r.q))
	}}
)
