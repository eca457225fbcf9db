package table

import (
	"fmt"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/fuzz/internal/secret"
	"github.com/negacyclic/negacyclic/internal/engine/fourier"
	"github.com/negacyclic/negacyclic/internal/kernel"
)

// Nothing is promised of the FFT. Its kernels have rows all the same, so that no
// kernel needs an exemption.

func init() { sources = append(sources, fourierSubjects) }

// fourierSubjects has the two least sizes, which have passes of every depth.
func fourierSubjects(backend asm.Backend) (subjects []Subject) {
	for _, k := range kernel.FFTs {
		if least := max(32, 2<<(2*k.Layers)); asm.Backend(k.Backend) == backend {
			for _, n := range []int{least, 2 * least} {
				subjects = append(subjects, subject[uint64]("fourier", Shape, Parameters{N: n, Q: 1 << 20, Backend: backend}, fourierSteps))
			}
		}
	}
	return subjects
}

func fourierSteps(p Parameters) secret.Fixture {
	t, a, dst := fourier.New(p.N/2, fourier.Folded, p.Backend), make([]float64, p.N), make([]float64, p.N)
	signed, narrow, words, wide := make([]int64, p.N), make([]uint16, p.N), make([]uint32, p.N), make([]uint64, p.N)

	var table rows
	table.add("fourier.Transform.Forward", func() { t.Forward(dst, a) })
	table.add("fourier.Transform.Inverse", func() { t.Inverse(dst, a) })
	table.add("fourier.Transform.Add", func() { t.Add(dst, a, a) })
	table.add("fourier.Transform.Sub", func() { t.Sub(dst, dst, a) })
	table.add("fourier.Transform.Mul", func() { t.Mul(dst, a, a) })
	table.add("fourier.Transform.MulAdd", func() { t.MulAdd(dst, a, a) })
	table.add("fourier.Transform.ToSigned", func() { t.ToSigned(signed, a) })
	table.add("fourier.Transform.FromSigned", func() { t.FromSigned(dst, signed) })
	table.add("fourier.ToWords", func() { fourier.ToWords(t, narrow, a) })
	table.add("fourier.ToWords", func() { fourier.ToWords(t, words, a) })
	table.add("fourier.ToWords", func() { fourier.ToWords(t, wide, a) })
	table.add("fourier.Transform.FromUint32", func() { t.FromUint32(dst, words) })

	return secret.Fixture{Operations: table, Outputs: func() string { return fmt.Sprint(wide) }, Load: func(s *secret.Stream) {
		for i := range a {
			a[i] = float64(int64(s.Residue(p.Q)))
		}
	}}
}
