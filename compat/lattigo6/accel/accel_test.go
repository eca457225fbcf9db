//go:build !(386 || arm || mips || mipsle)

package accel_test

import (
	"encoding/json"
	"errors"
	"math/big"
	"reflect"
	"slices"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/tuneinsight/lattigo/v6/core/rlwe"
	"github.com/tuneinsight/lattigo/v6/ring"
	"github.com/tuneinsight/lattigo/v6/schemes"
	"github.com/tuneinsight/lattigo/v6/schemes/bgv"
	"github.com/tuneinsight/lattigo/v6/schemes/ckks"

	"github.com/negacyclic/negacyclic/compat/lattigo6/accel"
	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/negacyclic/negacyclic/rns"
)

// An embedded method never calls an override, so each of lattigo's that takes a
// ciphertext needs its own, or a place in this list.
func TestEveryMethodIsConsidered(t *testing.T) {
	left := []string{"DropLevel", "DropLevelNew", "MatchScalesAndLevel", "InnerFunction"}
	for _, stock := range []schemes.Evaluator{(*ckks.Evaluator)(nil), (*bgv.Evaluator)(nil)} {
		for method := range reflect.TypeOf(stock).Methods() {
			if slices.Contains(slices.Collect(method.Type.Ins()), reflect.TypeFor[*rlwe.Ciphertext]()) {
				assert.True(t, signatures[method.Name] != "" || slices.Contains(left, method.Name), method.Name)
			}
		}
	}
}

// Two embedded methods of one name at one depth would hide each other.
func TestEveryMethodIsThere(t *testing.T) {
	for stock, fast := range map[any]any{(*ckks.Evaluator)(nil): (*accel.CKKS)(nil), (*bgv.Evaluator)(nil): (*accel.BGV)(nil)} {
		for method := range reflect.TypeOf(stock).Methods() {
			_, ok := reflect.TypeOf(fast).MethodByName(method.Name)
			assert.True(t, ok, method.Name)
		}
	}
}

func TestRefusals(t *testing.T) {
	_, err := accel.NewCKKS(ckks.Parameters{}, nil)
	require.ErrorIs(t, err, rns.ErrParameter)
	_, err = accel.NewBGV(bgv.Parameters{}, nil, false)
	require.ErrorIs(t, err, rns.ErrParameter)
	for _, f := range fixtures[:2] {
		_, err = json.Marshal(f().fast)
		require.ErrorIs(t, err, errors.ErrUnsupported)
	}
}

func TestParametersStayAsTheyWere(t *testing.T) {
	for _, f := range fixtures[:3] {
		for _, r := range []*ring.Ring{f().params.RingQ(), f().params.RingP()} {
			for _, s := range r.SubRings {
				require.Equal(t, ring.Standard, s.Type(), "Accelerate would make this panic")
			}
		}
	}
}

func TestMissingKeysAndWithKey(t *testing.T) {
	f := fixtures[0]()
	params, ct := ckks.Parameters{Parameters: *f.params}, f.uniform(testutil.Rand(1), 1, 3)
	for _, keys := range []rlwe.EvaluationKeySet{nil, rlwe.NewMemEvaluationKeySet(nil)} {
		_, want := ckks.NewEvaluator(params, keys).MulRelinNew(ct, ct)
		keyless := must(accel.NewCKKS(params, keys))
		_, got := keyless.MulRelinNew(ct, ct)
		require.EqualError(t, got, want.Error())
		require.True(t, must(f.stock.MulRelinNew(ct, ct)).Equal(must(keyless.WithKey(f.keys).MulRelinNew(ct, ct))))
	}
}

// We keep no copy of a key, so one that is read over another takes effect.
func TestKeysAreReadWhereTheyLie(t *testing.T) {
	f := fixtures[0]()
	key, other := f.keys.RelinearizationKey.CopyNew(), f.keys.GaloisKeys[5].CopyNew()
	fast, ct := f.fast.(*accel.CKKS).WithKey(rlwe.NewMemEvaluationKeySet(key)), f.uniform(testutil.Rand(1), 1, f.params.MaxLevel())
	must(fast.MulRelinNew(ct, ct))
	want := must(fast.Evaluator.WithKey(rlwe.NewMemEvaluationKeySet(&rlwe.RelinearizationKey{EvaluationKey: other.EvaluationKey})).MulRelinNew(ct, ct))

	(&world{unreduced: true}).raise(other.Value[0][0][0].Q, f.params.Q())
	require.NoError(t, key.UnmarshalBinary(must(other.EvaluationKey.MarshalBinary())))
	for range 2 {
		require.True(t, want.Equal(must(fast.MulRelinNew(ct, ct))))
	}
}

func TestScaleInvariantCanBeChanged(t *testing.T) {
	bfv, fast := fixtures[2](), fixtures[2]().fast.(*accel.BGV).ShallowCopy()
	ct := bfv.uniform(testutil.Rand(1), 1, 2)
	require.True(t, must(bfv.stock.MulNew(ct, ct)).Equal(must(fast.MulNew(ct, ct))))
	fast.ScaleInvariant = false
	require.True(t, must(fast.Evaluator.MulNew(ct, ct)).Equal(must(fast.MulNew(ct, ct))))
	require.True(t, bfv.fast.(*accel.BGV).ScaleInvariant)
}

func TestGoroutines(t *testing.T) {
	for _, s := range []setting{settings[0], settings[2]} {
		f := s.build() // so that tables are first built by several at once
		_, needsCopy := reflect.TypeOf(f.stock).MethodByName("ShallowCopy")
		var group sync.WaitGroup
		var got [4]snapshot
		for i := range got {
			evaluator := f.fast
			if needsCopy || i == 0 {
				evaluator = reflect.ValueOf(f.fast).MethodByName("ShallowCopy").Call(nil)[0].Interface().(schemes.Evaluator)
			}
			group.Go(func() { got[i] = callAll(f, evaluator, i) })
		}
		group.Wait()
		for i := range got {
			require.Equal(t, callAll(f, f.stock, i), got[i])
		}
	}
}

// callAll calls each method on fresh ciphertexts.
func callAll(f *fixture, evaluator schemes.Evaluator, seed int) (s snapshot) {
	for _, name := range methodsOf(f.stock) {
		w := newWorld(f, evaluator, uint64(seed), true)
		seen, panicked := w.call(name)
		w.record(&s, append(seen, panicked))
	}
	return s
}

func TestKeySwitchesDoNotAllocate(t *testing.T) {
	f := fixtures[0]()
	fast, rng := f.fast.(*accel.CKKS), testutil.Rand(1)
	ct, square, out := f.uniform(rng, 1, 4), f.uniform(rng, 2, 4), f.uniform(rng, 1, 4)
	testutil.NoAllocations(t, "Rotate", func() { fast.Rotate(ct, 1, out) })
	testutil.NoAllocations(t, "Relinearize", func() { fast.Relinearize(square, out) })
}

// lattigo finds the multiple of a digit's modulus D to take off in floating point, which can
// miss for a coefficient within about D/2^52 of ±D/2. Both lifts are valid.
func TestWhereLattigoRoundsDifferently(t *testing.T) {
	f := fixtures[0]()
	q, values := f.params.RingQ(), []float64{0.5, -1.25, 3}
	ct := encrypt(f, values)

	// Give c1 such coefficients, and mend c0 so that the message stays.
	half := new(big.Int).Rsh(q.ModulusAtLevel[1], 1)
	coeffs, mask := make([]*big.Int, q.N()), q.NewPoly()
	for i := range coeffs {
		coeffs[i] = new(big.Int).Add(half, big.NewInt(int64(i-len(coeffs)/2)))
	}
	q.SetCoefficientsBigint(coeffs, mask)
	q.NTT(mask, mask)
	q.MulCoeffsMontgomeryThenAdd(ct.Value[1], f.secret.Value.Q, ct.Value[0])
	q.MulCoeffsMontgomeryThenSub(mask, f.secret.Value.Q, ct.Value[0])
	ct.Value[1] = mask

	theirs, ours := must(f.stock.(*ckks.Evaluator).RotateNew(ct, 1)), must(f.fast.(*accel.CKKS).RotateNew(ct, 1))
	require.False(t, theirs.Equal(ours))
	require.InDeltaSlice(t, decrypt[float64](f, theirs), decrypt[float64](f, ours), 1e-9)
	require.InDeltaSlice(t, values[1:], decrypt[float64](f, ours)[:2], 1e-9)
}

// The largest operands of BFV's product give a quotient near the bound of our auxiliary primes.
func TestLargestScaleInvariantProduct(t *testing.T) {
	f := fixtures[2]()
	for level := range f.params.QCount() {
		q, ct := f.params.RingQ().AtLevel(level), f.uniform(testutil.Rand(1), 1, level)
		large := new(big.Int).Mul(q.Modulus(), big.NewInt(499))
		for _, p := range ct.Value {
			q.SetCoefficientsBigint(slices.Repeat([]*big.Int{new(big.Int).Quo(large, big.NewInt(1000))}, q.N()), p)
			q.NTT(p, p)
		}
		require.True(t, must(f.stock.MulNew(ct, ct)).Equal(must(f.fast.MulNew(ct, ct))), "level %d", level)
	}
}
