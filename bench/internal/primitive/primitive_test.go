package primitive

import (
	"fmt"
	"testing"
	"unsafe"

	"github.com/stretchr/testify/require"

	"github.com/negacyclic/negacyclic/asm"
)

func BenchmarkForward(b *testing.B) { benchmarkRows(b, Forward) }
func BenchmarkInverse(b *testing.B) { benchmarkRows(b, Inverse) }
func BenchmarkProduct(b *testing.B) { benchmarkRows(b, Product) }

// benchmarkRows names its results for benchstat -col /impl.
func benchmarkRows(b *testing.B, op Op) {
	for _, row := range Rows() {
		configs, err := row.Configs(LogSizes)
		require.NoError(b, err)
		for _, c := range configs {
			run := func(impl string, prepare func() (Subject, error)) {
				name := fmt.Sprintf("row=%s/n=%d/word=uint%d/q=%dbit/impl=%s", row.Name, c.N, c.Width, row.Bits, impl)
				b.Run(name, func(b *testing.B) {
					subject, err := prepare()
					require.NoError(b, err)
					work := subject.Work(op, Ordinary)
					if work == nil {
						b.Skip("q has no transform")
					}
					b.ReportAllocs()
					for b.Loop() {
						work()
					}
				})
			}
			run("lattigo", func() (Subject, error) { return Lattigo(c.N, c.Q) })
			run("negacyclic", func() (Subject, error) { return Ours(c) })
		}
	}
}

func BenchmarkNewPlan(b *testing.B) {
	for _, logN := range LogSizes {
		n := 1 << logN
		q, err := Prime(n, 50)
		require.NoError(b, err)
		run := func(impl string, build func() error) {
			b.Run(fmt.Sprintf("n=%d/q=50bit/impl=%s", n, impl), func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					require.NoError(b, build())
				}
			})
		}
		run("lattigo", func() error { _, err := Lattigo(n, q); return err })
		run("negacyclic", func() error {
			_, err := NewPlan(Config{Width: 64, N: n, Q: q, Backend: asm.Best()})
			return err
		})
	}
}

func TestPlacement(t *testing.T) {
	offset := func(words []uint32) uintptr { return uintptr(unsafe.Pointer(&words[0])) % cacheLine }
	for n := 1; n < 200; n += 7 {
		require.Len(t, place[uint32](n, Unaligned), n)
		require.EqualValues(t, 0, offset(place[uint32](n, Aligned)))
		require.EqualValues(t, 4, offset(place[uint32](n, Unaligned)))
	}
}

func TestRowsStayOnTheirBackend(t *testing.T) {
	for _, row := range Rows() {
		configs, err := row.Configs([]int{6})
		require.NoError(t, err)
		subject, err := Ours(configs[0])
		require.NoError(t, err, row.Name)
		require.LessOrEqual(t, subject.Backend, row.Backend, row.Name)
	}
}
