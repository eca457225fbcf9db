package gadget_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/gadget"
	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/negacyclic/negacyclic/ring"
	"github.com/negacyclic/negacyclic/zq"
)

type (
	polys = [][]uint32
	keys  = []*gadget.Matrix[uint32]
	rows  = [][]*ring.Poly[uint32]
)

var small = setting{8, 1 << 20, 5, 2, 2, 2}

func TestNewRefuses(t *testing.T) {
	for _, q := range []uint64{12289, 10000} {
		r, err := ring.New[uint32](8, q)
		require.NoError(t, err)
		for _, digits := range [][2]int{{0, 1}, {-1, 1}, {15, 1}, {7, 0}, {7, 3}} {
			_, err = gadget.New(r, digits[0], digits[1])
			require.ErrorIs(t, err, ring.ErrParameter)
		}
		_, err = gadget.New(r, 7, 2, gadget.WithFFT(), gadget.Option{})
		require.ErrorIs(t, err, zq.ErrModulus)
		require.ErrorContains(t, err, "WithFFT needs q to be a power of two")
		_, err = gadget.New(r, 7, 2, gadget.Option{})
		require.NoError(t, err)
	}
}

func TestWrongShapesPanicBeforeAWrite(t *testing.T) {
	f := randomFixture[uint32](t, small, asm.Best())
	p, m, wide := f.plan, f.matrix, randomFixture[uint32](t, setting{8, 1 << 20, 5, 2, 2, 3}, asm.Best()).matrix
	long := anyWords[uint32](testutil.Rand(1), 3, 9) // not reduced, so that even a reduction shows
	a, b, c, before := long[0][:8], long[1][:8], long[2][:8], clone(long)
	for message, call := range map[string]func(){
		"MulAdd: 1 inputs and 2 outputs, for a matrix with 2 inputs and 2 columns": func() { p.MulAdd(polys{a, b}, polys{c}, m) },
		"MulAdd: 2 inputs and 0 outputs, for a matrix with 2 inputs and 2 columns": func() { p.MulAdd(nil, polys{a, b}, m) },
		"Rotate: 2 inputs and 2 outputs, for a matrix with 2 inputs and 3 columns": func() { p.Rotate(polys{a, b}, keys{m, wide}, []int{1, 0}) },

		"MulAdd: the destination has length 9, want 8":                    func() { p.MulAdd(polys{a, long[1]}, polys{c, c}, m) },
		"MulAdd: an input has length 7, want 8":                           func() { p.MulAdd(polys{a, b}, polys{c, c[1:]}, m) },
		"Rotate: the destination has length 0, want 8":                    func() { p.Rotate(polys{a, nil}, nil, nil) },
		"MulAdd: the destination and an input overlap in part":            func() { p.MulAdd(polys{a, b}, polys{c, long[1][1:]}, m) },
		"Rotate: the destination and an input overlap in part":            func() { p.Rotate(polys{a, long[0][1:]}, keys{m}, []int{1}) },
		"MulAdd: two of the accumulator's polynomials are the same slice": func() { p.MulAdd(polys{a, a}, polys{b, c}, m) },
		"Rotate: 1 keys and 2 exponents":                                  func() { p.Rotate(polys{a, b}, keys{m}, []int{1, 2}) },
		"Rotate: a Matrix has no parameters; make it with Plan.NewMatrix": func() { p.Rotate(polys{a, b}, keys{m, nil}, []int{1, 2}) },
		"MulAdd: a Matrix has no parameters; make it with Plan.NewMatrix": func() { p.MulAdd(nil, nil, new(gadget.Matrix[uint32])) },
		"Rotate: the Plan has no parameters; make it with New":            func() { new(gadget.Plan[uint32]).Rotate(nil, nil, nil) },

		"NewMatrix: 0 rows, want 2 for each of one or more inputs": func() { p.NewMatrix(nil) },
		"NewMatrix: 3 rows, want 2 for each of one or more inputs": func() { p.NewMatrix(f.polys()[1:]) },
		"NewMatrix: 0 columns, want 1 or more":                     func() { p.NewMatrix(rows{nil, nil}) },
		"NewMatrix: row 1 has 1 columns, and row 0 has 2":          func() { p.NewMatrix(rows{f.ring.NewVector(2), f.ring.NewVector(1)}) },
		"NewMatrix: a Poly has no ring; make it with Ring.NewPoly": func() { p.NewMatrix(rows{f.ring.NewVector(1), {nil}}) },
	} {
		require.PanicsWithValue(t, "gadget."+message, call)
		require.Equal(t, before, long, message)
	}
}

func TestMatricesMixOnlyWithEqualParameters(t *testing.T) {
	f := randomFixture[uint32](t, small, asm.Best())
	require.Equal(t, "4×2 Matrix for Z_1048576[X]/(X^8+1), w = 5, levels = 2, exact", f.matrix.String())
	acc := f.awkward(testutil.Rand(1))
	before, others := clone(acc), []*fixture[uint32]{randomFixture[uint32](t, small, asm.Best(), gadget.WithFFT())}
	for _, s := range []setting{{16, 1 << 20, 5, 2, 2, 2}, {8, 1 << 21, 5, 2, 2, 2}, {8, 1 << 20, 6, 2, 2, 2}, {8, 1 << 20, 5, 1, 2, 2}} {
		others = append(others, randomFixture[uint32](t, s, asm.Best()))
	}
	for _, other := range others {
		message := fmt.Sprintf(": the plan is for %v; and a matrix for %v", f.plan, other.plan)
		require.PanicsWithValue(t, "gadget.MulAdd"+message, func() { f.plan.MulAdd(acc, acc, other.matrix) })
		require.PanicsWithValue(t, "gadget.Rotate"+message, func() { f.plan.Rotate(acc, keys{f.matrix, other.matrix}, []int{1, 1}) })
		require.Equal(t, before, acc)
	}
	require.PanicsWithValue(t, fmt.Sprintf("gadget.NewMatrix: polynomials of different rings: %v; and %v", f.ring, others[2].ring),
		func() { f.plan.NewMatrix(others[2].polys()) })

	s := setting{fusedN, 1 << 20, 5, 2, 2, 2}
	fast, portable := randomFixture[uint32](t, s, asm.Best()), randomFixture[uint32](t, s, asm.Portable)
	acc = fast.awkward(testutil.Rand(1))
	want := clone(acc)
	fast.plan.Rotate(want, keys{fast.matrix, fast.matrix}, []int{1, 2})
	portable.plan.Rotate(acc, keys{fast.matrix, fast.plan.NewMatrix(portable.polys())}, []int{1, 2})
	fast.same(want, acc)
}

func TestAMatrixPrintsNoValue(t *testing.T) {
	f := newFixture(t, setting{1, 1 << 32, 5, 1, 1, 1}, asm.Best(), polys{{123456789}}, gadget.WithFFT())
	type holder struct {
		pointer *gadget.Matrix[uint32]
		value   gadget.Matrix[uint32]
	}
	for verb := 'a'; verb <= 'z'; verb++ {
		for _, flags := range []string{"%", "%+", "%#"} {
			for _, form := range []any{f.matrix, *f.matrix, holder{f.matrix, *f.matrix}} {
				require.NotContains(t, fmt.Sprintf(flags+string(verb), form), "23456")
			}
		}
	}
}
