package katfile

import (
	"slices"

	"github.com/negacyclic/negacyclic/internal/check"
	"github.com/negacyclic/negacyclic/internal/engine"
	"github.com/negacyclic/negacyclic/internal/textfile"
)

// validate checks that the lines of a case fit together.
func (d *draft) validate() error {
	for _, key := range []string{"n", "q", "a"} {
		if d.lines[key] == 0 {
			return textfile.Errorf(d.line, "this case has no %s", key)
		}
	}
	if d.Answers == nil {
		return textfile.Errorf(d.line, "this case has no answer; is the file cut short?")
	}
	if d.A.Length != d.N {
		return textfile.Errorf(d.lines["a"], "a has %d words, but n = %d", d.A.Length, d.N)
	}
	if d.B.Length > check.MaxN {
		return textfile.Errorf(d.lines["b"], "b has more than %d words", check.MaxN)
	}
	if err := engine.CheckBlock(d.N, d.Block); err != nil {
		return textfile.Errorf(d.lines["block"], "%v", err)
	}
	for _, err := range []error{d.checkReduced("root", []uint64{d.Root}), d.checkReduced("a", d.A.Words), d.checkReduced("b", d.B.Words)} {
		if err != nil {
			return err
		}
	}
	for _, answer := range d.Answers {
		if err := d.checkAnswer(answer); err != nil {
			return err
		}
	}
	return nil
}

func (d *draft) checkReduced(key string, words []uint64) error {
	if i := slices.IndexFunc(words, func(word uint64) bool { return word > d.Q-1 }); i >= 0 {
		return textfile.Errorf(d.lines[key], "%s holds %d, which is not below q", key, words[i])
	}
	return nil
}

func (d *draft) checkAnswer(answer Answer) error {
	op, line := answer.Op, answer.Line
	inRing, unary := slices.Contains(ringOps, op), op == Forward || op == Inverse
	switch {
	case slices.Contains(PrimeOps, op) && check.Size(d.N) != nil:
		return textfile.Errorf(d.lines["n"], "n = %d, but %s needs a power of two", d.N, op)
	case slices.Contains(transformOps, op) && (d.Root == 0 || d.Q%2 == 0):
		return textfile.Errorf(line, "%s needs a root, and an odd q", op)
	case (op == Signed || op == Integer) && d.Q != 0:
		return textfile.Errorf(line, "%s needs q = %s", op, twoTo64)
	case !unary && d.B.Length == 0:
		return textfile.Errorf(line, "%s needs b", op)
	case !unary && inRing && d.B.Length != d.N:
		return textfile.Errorf(d.lines["b"], "b has %d words, but n = %d", d.B.Length, d.N)
	case answer.Digest == nil && len(answer.Words) != d.AnswerLength(op):
		return textfile.Errorf(line, "%s has %d words, but should have %d", op, len(answer.Words), d.AnswerLength(op))
	}
	return nil
}
