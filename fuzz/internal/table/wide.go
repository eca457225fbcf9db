package table

import (
	"bytes"
	"fmt"
	"math/big"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/fuzz/internal/secret"
	"github.com/negacyclic/negacyclic/wide"
)

func init() {
	sources, headlineSources = append(sources, wideSubjects), append(headlineSources, wideHeadlines)
	Public = append(Public, "wide.Ring.Words")
	VariableTime = append(VariableTime, "wide.Poly.SampleUniform", "wide.Poly.SetBig", "wide.Poly.Big", "wide.Poly.SignedBig")
}

// A wideModulus is 2^power + offset.
type wideModulus struct{ power, offset int }

func (q wideModulus) ring(p Parameters) *wide.Ring {
	value := new(big.Int).Lsh(big.NewInt(1), uint(q.power))
	return must(wide.New(p.N, value.Add(value, big.NewInt(int64(q.offset))), wide.WithBackend(p.Backend)))
}

// subject names q in the group, as it does not fit the parameters.
func (q wideModulus) subject(group string, tier Tier, n int, backend asm.Backend, build func(Parameters) secret.Fixture) Subject {
	return subject[uint64](fmt.Sprintf("%s-2^%d%+d", group, q.power, q.offset), tier, Parameters{N: n, Backend: backend}, build)
}

func wideSubjects(backend asm.Backend) (subjects []Subject) {
	odd, word := wideModulus{65, 13}, wideModulus{20, -3}
	if backend == asm.Portable {
		subjects = append(subjects, odd.subject("wide", Core, 2, backend, odd.operations), odd.subject("wide-verdicts", Shape, 2, backend, odd.verdicts))
		for _, q := range []wideModulus{word, {64, 0}, {70, 0}, {128, -159}} {
			subjects = append(subjects, q.subject("wide", Shape, 2, backend, q.operations))
		}
		return subjects
	}
	if backend == asm.NEON { // it adds only its transforms
		return nil
	}
	n, names := vectors[uint64](4, backend), []string{"wide.Poly.SetCoeffs", "wide.Poly.Add", "wide.Poly.Neg", "wide.Poly.Mul"}
	return []Subject{
		odd.subject("wide", coreOnEnds(backend), n, backend, only(odd.operations, append(names, "wide.Ring.MulCoeffs", "wide.Poly.MulMonomial")...)),
		word.subject("wide", Shape, n, backend, only(word.operations, names...)),
	}
}

func wideHeadlines(backend asm.Backend) (subjects []Subject) {
	for _, q := range []wideModulus{{128, 0}, {255, -19}} {
		subjects = append(subjects, q.subject("wide", Shape, 32, backend, only(q.operations, "wide.Ring.MulCoeffs", "wide.Poly.Add")))
	}
	return subjects
}

func (q wideModulus) operations(p Parameters) secret.Fixture {
	r := q.ring(p)
	size, target, scalarBig := p.N*r.Words(), big.NewInt(1000), new(big.Int).Lsh(big.NewInt(-7), 100)
	x, y, words, signed, small, centred := make([]uint64, size), make([]uint64, size), make([]uint64, size), make([]int64, p.N), make([]int64, p.N), make([]int64, p.N)
	a, b, short, dst := r.NewPoly(), r.NewPoly(), r.NewPoly(), r.NewPoly()
	left, right, stored, written := []*wide.Poly{a, b}, []*wide.Poly{short, dst}, must(a.MarshalBinary()), must(a.MarshalBinary())
	reader, buffer := new(bytes.Reader), bytes.NewBuffer(make([]byte, 0, len(stored)))
	var scalar uint64
	var equal bool

	var table rows
	table.add("wide.Ring.MulCoeffs", func() { r.MulCoeffs(words, x, y) })
	table.add("wide.Ring.Round", func() { succeed(r.Round(words[:p.N], x, target)) })
	table.add("wide.Poly.SetCoeffs", func() { dst.SetCoeffs(x) })
	table.add("wide.Poly.AppendCoeffs", func() { a.AppendCoeffs(words[:0]) })
	table.add("wide.Poly.SetSigned", func() { dst.SetSigned(signed) })
	table.add("wide.Poly.SetSmall", func() { succeed(dst.SetSmall(small, 3)); dst.Mul(dst, a) })
	table.add("wide.Poly.AppendSigned", func() { must(short.AppendSigned(centred[:0])) })
	table.add("wide.Poly.Set", func() { dst.Set(a) })
	table.add("wide.Poly.Clear", func() { dst.Set(a).Clear() })
	table.add("wide.Poly.Equal", func() { equal = a.Equal(b) })
	table.add("wide.Poly.Add", func() { dst.Add(a, b) })
	table.add("wide.Poly.Sub", func() { dst.Sub(a, b) })
	table.add("wide.Poly.Neg", func() { dst.Neg(a) })
	table.add("wide.Poly.MulScalar", func() { dst.MulScalar(a, scalar) })
	table.add("wide.Poly.MulBig", func() { dst.MulBig(a, scalarBig).Add(dst, b) })
	table.add("wide.Poly.Mul", func() { dst.SetCoeffs(x).Mul(dst, dst) })
	table.add("wide.Poly.MulAdd", func() { dst.Set(b).MulAdd(a, b) })
	table.add("wide.Poly.InnerProduct", func() { dst.Set(a).InnerProduct(left, right) })
	table.add("wide.Poly.MulMonomial", func() { dst.MulMonomial(a, p.N+1) })
	table.add("wide.Poly.Automorphism", func() { succeed(dst.Automorphism(a, 3)) })
	table.add("wide.Poly.AppendBinary", func() { written = must(a.AppendBinary(written[:0])) })
	table.add("wide.Poly.MarshalBinary", func() { written = must(a.MarshalBinary()) })
	table.add("wide.Poly.UnmarshalBinary", func() { succeed(dst.UnmarshalBinary(stored)) })
	table.add("wide.Poly.WriteTo", func() { buffer.Reset(); must(a.WriteTo(buffer)) })
	table.add("wide.Poly.ReadFrom", func() { reader.Reset(stored); must(dst.ReadFrom(reader)) })

	outputs := func() string {
		return fmt.Sprint(words, dst.AppendCoeffs(nil), centred, equal, written, buffer.Bytes())
	}
	return secret.Fixture{Operations: table, Outputs: outputs, Load: func(s *secret.Stream) {
		secret.Words(x, s, 0)
		secret.Words(y, s, 0)
		secret.Words(signed, s, 0)
		for i := range small {
			small[i] = int64(s.Residue(7)) - 3
		}
		scalar, stored = s.Word(), must(a.SetCoeffs(x).AppendBinary(stored[:0]))
		b.SetCoeffs(y)
		short.SetSigned(signed)
	}}
}

// verdicts has the paths that follow a rejection or a refusal.
func (q wideModulus) verdicts(p Parameters) secret.Fixture {
	r, random := q.ring(p), newRandomness(16*p.N)
	words, signed, a, dst := make([]uint64, p.N*r.Words()), make([]int64, p.N), r.NewPoly(), r.NewPoly()
	stored := must(a.MarshalBinary())

	var table rows
	refuses := func(name string, call func() error) {
		table.addRejecting(name, func() {
			if call() == nil {
				panic(name + " did not refuse")
			}
		})
	}
	table.addRejecting("wide.Poly.SampleUniform", func() { succeed(dst.SampleUniform(random.rewound())) })
	refuses("wide.Poly.SetSmall", func() error { return dst.SetSmall(signed, 1) })
	refuses("wide.Poly.AppendSigned", func() error { return second(a.AppendSigned(nil)) })
	refuses("wide.Poly.UnmarshalBinary", func() error { return dst.UnmarshalBinary(stored) })

	outputs := func() string { return fmt.Sprint(dst.AppendCoeffs(nil)) }
	return secret.Fixture{Operations: table, Outputs: outputs, Load: func(s *secret.Stream) {
		random.load(s)
		secret.Words(words, s, 0)
		secret.Words(signed, s, 0)
		words[0], words[1] = 0, 1
		stored = must(a.SetCoeffs(words).AppendBinary(stored[:0]))
		copy(stored[len(stored)-4:], "\xff\xff\xff\xff")
	}}
}
