//go:build !(386 || arm || mips || mipsle)

package accel_test

import (
	"runtime"
	"testing"
	"weak"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/tuneinsight/lattigo/v6/core/rlwe"
	"github.com/tuneinsight/lattigo/v6/schemes/bgv"
	"github.com/tuneinsight/lattigo/v6/schemes/ckks"

	"github.com/negacyclic/negacyclic/compat/lattigo6/accel"
)

// A keyFile reads each Galois key when it is asked for, as from a disk.
type keyFile struct {
	rlwe.EvaluationKeySet
	buffer *rlwe.GaloisKey // if nil, each key gets new memory

	asked []uint64
	rows  []weak.Pointer[uint64] // one of each key that was handed out
	alive int                    // the most earlier keys that were, when another was asked for
}

func (k *keyFile) GetGaloisKey(galEl uint64) (*rlwe.GaloisKey, error) {
	stored, err := k.EvaluationKeySet.GetGaloisKey(galEl)
	if k.asked = append(k.asked, galEl); err != nil {
		return nil, err
	}
	if k.buffer != nil {
		for i, digit := range stored.Value {
			for j, p := range digit[0] {
				k.buffer.Value[i][0][j].Copy(p)
			}
		}
		k.buffer.GaloisElement = galEl
		return k.buffer, nil
	}
	runtime.GC()
	alive := 0
	for _, row := range k.rows {
		if row.Value() != nil {
			alive++
		}
	}
	key := stored.CopyNew()
	k.alive, k.rows = max(k.alive, alive), append(k.rows, weak.Make(&key.Value[0][0][0].Q.Coeffs[0][0]))
	return key, nil
}

// rotator is what the two schemes share of the operations that take several keys.
type rotator interface {
	InnerSum(in *rlwe.Ciphertext, batchSize, n int, out *rlwe.Ciphertext) error
	Replicate(in *rlwe.Ciphertext, batchSize, n int, out *rlwe.Ciphertext) error
	Trace(in *rlwe.Ciphertext, logN int, out *rlwe.Ciphertext) error
}

type slotRotator interface {
	Average(in *rlwe.Ciphertext, logBatchSize int, out *rlwe.Ciphertext) error
	RotateHoisted(in *rlwe.Ciphertext, rotations []int, out map[int]*rlwe.Ciphertext) error
}

func (f *fixture) rotators(stockKeys, fastKeys rlwe.EvaluationKeySet) (stock, fast rotator) {
	if e, ok := f.stock.(*ckks.Evaluator); ok {
		return ckks.NewEvaluator(*e.GetParameters(), stockKeys), must(accel.NewCKKS(*e.GetParameters(), fastKeys))
	}
	params := *f.stock.(*bgv.Evaluator).GetParameters()
	return bgv.NewEvaluator(params, stockKeys), must(accel.NewBGV(params, fastKeys, false))
}

func TestEachKeyIsUsedBeforeTheNextIsAskedFor(t *testing.T) {
	approximate, exact := fixtures[0](), fixtures[1]()
	for _, c := range []struct {
		name string
		*fixture
		run func(e rotator, in, out *rlwe.Ciphertext) error
	}{
		{"InnerSum", approximate, func(e rotator, in, out *rlwe.Ciphertext) error { return e.InnerSum(in, 1, 4, out) }},
		{"InnerSum of both rows", exact, func(e rotator, in, out *rlwe.Ciphertext) error { return e.InnerSum(in, in.Slots()/4, 4, out) }},
		{"Replicate", approximate, func(e rotator, in, out *rlwe.Ciphertext) error { return e.Replicate(in, 1, 7, out) }},
		{"Trace", approximate, func(e rotator, in, out *rlwe.Ciphertext) error { return e.Trace(in, 3, out) }},
		{"Average", approximate, func(e rotator, in, out *rlwe.Ciphertext) error { return e.(slotRotator).Average(in, 4, out) }},
		{"RotateHoisted", approximate, func(e rotator, in, out *rlwe.Ciphertext) error {
			return e.(slotRotator).RotateHoisted(in, []int{1, 2, 3}, map[int]*rlwe.Ciphertext{1: out, 2: in.CopyNew(), 3: in.CopyNew()})
		}},
	} {
		var in *rlwe.Ciphertext
		if c.fixture == exact {
			in = encrypt(exact, []uint64{1, 2, 3, 4})
		} else {
			in = encrypt(approximate, []float64{1, 2, 3, 4})
		}
		for _, oneBuffer := range []bool{true, false} {
			theirs, ours := &keyFile{EvaluationKeySet: c.keys}, &keyFile{EvaluationKeySet: c.keys}
			if oneBuffer {
				theirs.buffer, ours.buffer = rlwe.NewGaloisKey(c.params), rlwe.NewGaloisKey(c.params)
			} else if testing.Short() { // collections are slow under emulation
				continue
			}
			stock, fast := c.rotators(theirs, ours)
			want, got := in.CopyNew(), in.CopyNew()
			require.NoError(t, c.run(stock, in, want), c.name)
			require.NoError(t, c.run(fast, in, got), c.name)
			assert.True(t, want.Equal(got), "%s differs from lattigo's; one buffer: %t", c.name, oneBuffer)
			assert.Equal(t, theirs.asked, ours.asked, "%s: the keys asked for", c.name)
			assert.LessOrEqual(t, ours.alive, theirs.alive, "%s: earlier keys alive", c.name)
			if c.name == "InnerSum" {
				assert.InDelta(t, 10, decrypt[float64](approximate, got)[0], 1e-6)
			}
		}
	}
}

// A key that is missing, or that our kernels do not take, may now be the last of a call.
func TestALateKeyFallsBackToLattigo(t *testing.T) {
	f := fixtures[0]()
	generator, last := rlwe.NewKeyGenerator(f.params), f.params.GaloisElement(32)
	keys := generator.GenGaloisKeysNew(f.params.GaloisElements([]int{8, 16}), f.secret)
	digits := generator.GenGaloisKeyNew(last, f.secret, rlwe.EvaluationKeyParameters{LevelP: pointer(0), BaseTwoDecomposition: pointer(20)})
	for _, set := range []rlwe.EvaluationKeySet{rlwe.NewMemEvaluationKeySet(nil, keys...), rlwe.NewMemEvaluationKeySet(nil, append(keys, digits)...)} {
		stock, fast := f.rotators(set, set)
		want := encrypt(f, []float64{1, 2, 3, 4})
		got := want.CopyNew()
		assert.Equal(t, stock.Trace(want, 3, want), fast.Trace(got, 3, got))
		assert.True(t, want.Equal(got))
	}
}
