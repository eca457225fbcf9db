package ledger

// The rules that every arithmetic uses.
var (
	// Reduced is a word in [0, q).
	Reduced = &Rule{result: func(r *replay, _ operands) Span { return below(r.q) }}

	// AnyWord is any word.
	AnyWord = &Rule{result: func(r *replay, _ operands) Span { return below(pow2(r.Bits)) }}

	// Resumed is what the pass before stored.
	Resumed = &Rule{makesGarbage, func(r *replay, _ operands) Span {
		if r.resumed.IsEmpty() {
			panic("a kernel resumes, but the proof does not know from what")
		}
		return r.resumed
	}}

	// Shuffled has lanes of a and of b.
	Shuffled = &Rule{result: func(_ *replay, in operands) Span { return in.a.Join(in.b) }}

	// Following is a, which takes b as any word. It has the proof check how b came about.
	Following = &Rule{result: func(_ *replay, in operands) Span { return in.a }}

	// Finished is a, which must be in [0, q).
	Finished = &Rule{refusesGarbage, allReduced}

	// Modular is an operation from [0, q) to [0, q).
	Modular = &Rule{result: allReduced}

	// ReducedOnce is a, less k·q where it is that large.
	ReducedOnce = &Rule{refusesGarbage, func(r *replay, in operands) Span {
		r.need(below(in.kq), below(pow2(r.Bits-1)), "the subtrahend of a correction")
		r.need(in.a, below(times(num(2), in.kq)), "the input of a correction")
		return below(in.kq)
	}}
)

func allReduced(r *replay, in operands) Span {
	for _, s := range in.all {
		r.need(s, below(r.q), "a reduced word")
	}
	return below(r.q)
}
