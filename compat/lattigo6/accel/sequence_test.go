//go:build !(386 || arm || mips || mipsle)

package accel_test

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"github.com/tuneinsight/lattigo/v6/core/rlwe"
	"github.com/tuneinsight/lattigo/v6/ring"
	"github.com/tuneinsight/lattigo/v6/ring/ringqp"
	"github.com/tuneinsight/lattigo/v6/schemes"
	"github.com/tuneinsight/lattigo/v6/utils/bignum"

	"github.com/negacyclic/negacyclic/internal/testutil"
)

// signatures has a word for each argument of each method that we override. See world.argument.
var signatures = map[string]string{
	"Add": "ct term ct", "AddNew": "ct term", "Sub": "ct term ct", "SubNew": "ct term",
	"Mul": "ct operand ct", "MulNew": "ct operand", "MulRelin": "ct operand ct", "MulRelinNew": "ct operand",
	"MulScaleInvariant": "ct operand ct", "MulScaleInvariantNew": "ct operand",
	"MulRelinScaleInvariant": "ct operand ct", "MulRelinScaleInvariantNew": "ct operand",
	"MulThenAdd": "ct operand other", "MulRelinThenAdd": "ct operand other",
	"Relinearize": "square ct", "RelinearizeNew": "square", "ApplyEvaluationKey": "ct key ct", "ApplyEvaluationKeyNew": "ct key",
	"Rescale": "ct ct", "RescaleTo": "ct below ct", "SetScale": "ct below", "ScaleUp": "ct factor ct", "ScaleUpNew": "ct factor",
	"Rotate": "ct slots ct", "RotateNew": "ct slots", "RotateColumns": "ct slots ct", "RotateColumnsNew": "ct slots",
	"Conjugate": "ct ct", "ConjugateNew": "ct", "RotateRows": "ct ct", "RotateRowsNew": "ct", "Automorphism": "ct element ct",
	"RotateHoisted": "ct list outputs", "RotateHoistedNew": "ct list", "RotateHoistedLazyNew": "level list ct digits",
	"AutomorphismHoisted": "level ct digits element ct", "AutomorphismHoistedLazy": "level ct digits element ctQP",
	"InnerSum": "ct batch total ct", "RotateAndAdd": "ct batch count ct", "PartialTracesSum": "ct batch count ct", "Replicate": "ct batch count ct",
	"Trace": "ct log ct", "TraceNew": "ct log", "Average": "ct log ct",
	"GadgetProduct": "level poly gadget ct", "GadgetProductLazy": "level poly gadget ctQP",
	"GadgetProductHoisted": "level digits gadget ct", "GadgetProductHoistedLazy": "level digits gadget ctQP",
	"DecomposeNTT": "level levelP countP poly isNTT digits", "ModDown": "level levelP ctQP ct", "ModDownQPtoQNTT": "level levelP poly polyP target",
}

// methodsOf lists the signatures that lattigo's evaluator has.
func methodsOf(stock schemes.Evaluator) (names []string) {
	for name := range signatures {
		if reflect.ValueOf(stock).MethodByName(name).IsValid() {
			names = append(names, name)
		}
	}
	slices.Sort(names)
	return names
}

// A world is an evaluator and the ciphertexts that it has made. Two worlds with the same
// seed make the same calls.
type world struct {
	*fixture
	evaluator schemes.Evaluator
	rng       *rand.Rand
	registers [4]*rlwe.Ciphertext
	twins     [][2]*rlwe.Ciphertext // of this call: a register, and an argument with its words
	tame      bool                  // only arguments that we serve
	unreduced bool                  // arguments have any words
	lazy      bool                  // results may not be reduced
	last      string                // describes the last call
}

func newWorld(f *fixture, evaluator schemes.Evaluator, seed uint64, tame bool) *world {
	w := &world{fixture: f, evaluator: evaluator, rng: testutil.Rand(seed), tame: tame}
	w.refill()
	return w
}

func (w *world) refill() {
	for i := range w.registers {
		w.registers[i] = w.fresh(1)
	}
}

// rarely is never true in a tame world.
func (w *world) rarely(oneIn int) bool { return w.rng.IntN(oneIn) == 0 && !w.tame }

func (w *world) fresh(degree int) *rlwe.Ciphertext {
	level := w.params.MaxLevel()
	if w.rarely(2) {
		level = w.rng.IntN(level + 1)
	}
	ct := w.uniform(w.rng, degree, level)
	switch {
	case !w.rarely(3):
	case w.logScale == 0:
		ct.Scale = rlwe.NewScaleModT(1+w.rng.Uint64N(plaintextModulus-1), plaintextModulus)
	default:
		ct.Scale = ct.Scale.Mul(rlwe.NewScale([]float64{0.25, 1.001, 3, 1 << 45}[w.rng.IntN(4)]))
	}
	if w.rarely(6) {
		ct.LogDimensions.Cols--
	}
	ct.IsNTT, ct.IsBatched, ct.IsMontgomery = !w.rarely(30), !w.rarely(60), w.rarely(60)
	for _, p := range ct.Value {
		w.raise(p, w.params.Q())
	}
	return ct
}

// raise adds multiples of q to most rows, in an unreduced world.
func (w *world) raise(p ring.Poly, primes []uint64) {
	for i, row := range p.Coeffs {
		for j := 0; w.unreduced && i%3 != 1 && j < len(row); j++ {
			row[j] += primes[i] * (row[j] % (math.MaxUint64/primes[i] - 1))
		}
	}
}

func (w *world) operand(first *rlwe.Ciphertext) rlwe.Operand {
	integer, real := w.rng.Int64N(1<<20)-1<<19, 8*w.rng.Float64()-4
	others := []rlwe.Operand{int(integer), integer, w.rng.Uint64(), big.NewInt(integer << 40), 0, 1, -1}
	vectors := []rlwe.Operand{[]uint64{1, 2, w.rng.Uint64N(plaintextModulus)}, []int64{-1, integer}}
	if w.logScale != 0 {
		others = append(others, real, complex(real, 0.3), 1i, uint(3), big.NewFloat(real), bignum.ToComplex(complex(-0.7, real), 64))
		vectors = []rlwe.Operand{[]float64{real, 2}, []complex128{1i, complex(real, 1)}, []*big.Float{big.NewFloat(real)}}
	}
	if !first.IsBatched { // after big.Floats, lattigo encodes what its buffer happens to hold
		vectors = vectors[:2]
	}
	switch w.rng.IntN(8) {
	case 0, 1:
		return others[w.rng.IntN(len(others))]
	case 2:
		pt := w.fresh(0)
		return &rlwe.Plaintext{Element: pt.Element, Value: pt.Value[0]}
	case 3:
		if w.rarely(4) {
			return []rlwe.Operand{nil, "one", 0.5, make([]float64, 1<<13), make([]uint64, 1<<13)}[w.rng.IntN(5)]
		}
		return first
	case 4:
		if !w.tame || w.logScale != 0 { // BGV's encoder multiplies with lattigo's arithmetic
			return vectors[w.rng.IntN(len(vectors))]
		}
	}
	return w.registers[w.rng.IntN(len(w.registers))]
}

func (w *world) polyQP(levelP int) ringqp.Poly {
	p := ringqp.Poly{Q: w.uniform(w.rng, 0, w.params.MaxLevel()).Value[0]}
	for _, q := range w.params.P()[:levelP+1] {
		p.P.Coeffs = append(p.P.Coeffs, testutil.Uniform[uint64](w.rng, w.params.N(), q))
	}
	w.raise(p.Q, w.params.Q())
	w.raise(p.P, w.params.P())
	return p
}

// argument makes the next argument of a call.
func (w *world) argument(kind string, earlier []any) any {
	key, slots := w.keys.RelinearizationKey, w.rng.IntN(16)-4
	if w.tame || w.logN > 7 {
		slots = 1 + slots&1
	}
	switch kind {
	case "square":
		if !w.rarely(8) {
			w.registers[0] = w.fresh(2)
		}
		return w.registers[0]
	case "ct", "other":
		if w.tame && (kind == "other" || w.registers[0].Degree() == 2) {
			return w.fresh(1)
		}
		ct := w.registers[w.rng.IntN(len(w.registers))]
		if w.rarely(40) { // another ciphertext with the same words
			twin := &rlwe.Ciphertext{Element: rlwe.Element[ring.Poly]{MetaData: ct.MetaData.CopyNew(), Value: slices.Clone(ct.Value)}}
			w.twins = append(w.twins, [2]*rlwe.Ciphertext{ct, twin})
			return twin
		}
		return ct
	case "operand", "term":
		if kind == "term" && w.tame { // sums at one scale are left to lattigo
			ct := w.fresh(1)
			ct.Scale = ct.Scale.Mul(rlwe.NewScale(3))
			return ct
		}
		return w.operand(earlier[0].(*rlwe.Ciphertext))
	case "key":
		return &key.EvaluationKey
	case "gadget":
		return &key.GadgetCiphertext
	case "below":
		scale := earlier[0].(*rlwe.Ciphertext).Scale
		if w.tame || w.rarely(2) {
			scale = scale.Div(rlwe.NewScale(0x1p41))
		}
		if w.rarely(4) {
			scale = scale.Div(rlwe.NewScale(0x1p50))
		}
		return scale
	case "factor":
		return rlwe.NewScale(1 + w.rng.IntN(1000))
	case "slots":
		return slots
	case "element":
		return w.params.GaloisElement(slots)
	case "list":
		return []int{0, slots, 2}
	case "outputs":
		outputs := map[int]*rlwe.Ciphertext{}
		for _, k := range earlier[1].([]int) {
			if outputs[k] = w.fresh(1); w.rarely(5) {
				outputs[k] = earlier[0].(*rlwe.Ciphertext)
			}
		}
		return outputs
	case "batch":
		if w.rarely(2) {
			return []int{-1, 2, 3, 4}[w.rng.IntN(4)]
		}
		return 1
	case "count", "total":
		if w.rarely(2) {
			return w.rng.IntN(17)
		}
		if kind == "total" && slices.Contains(methodsOf(w.stock), "RotateAndAdd") { // v6.2.0 sums both rows
			return w.metadata.Slots() >> w.rng.IntN(3)
		}
		return []int{2, 8, 11, 13, w.params.N() / 2}[w.rng.IntN(5)]
	case "log":
		if w.rarely(4) {
			return w.rng.IntN(w.logN + 1)
		}
		return w.rng.IntN(3)
	case "level":
		level := w.params.MaxLevel()
		for _, ct := range w.registers {
			level = min(level, ct.Level())
		}
		return w.rng.IntN(level + 1)
	case "levelP":
		return w.rng.IntN(max(1, w.params.PCount())) + min(0, w.params.MaxLevelP())
	case "countP":
		return earlier[1].(int) + 1
	case "isNTT":
		return !w.rarely(8)
	case "poly":
		return w.polyQP(-1).Q
	case "target":
		return []any{earlier[2], w.polyQP(-1).Q}[w.rng.IntN(2)]
	case "polyP":
		return ringqp.Poly{P: w.polyQP(w.params.MaxLevelP()).P}
	case "digits":
		digits := make([]ringqp.Poly, w.params.QCount())
		for i := range digits {
			digits[i] = w.polyQP(w.params.MaxLevelP())
		}
		return digits
	case "ctQP":
		levelP := w.params.MaxLevelP()
		if w.rarely(8) {
			levelP = min(levelP, 0)
		}
		ct := &rlwe.Element[ringqp.Poly]{MetaData: w.metadata.CopyNew(), Value: []ringqp.Poly{w.polyQP(levelP), w.polyQP(levelP)}}
		ct.IsNTT = !w.rarely(8)
		return ct
	}
	panic(kind)
}

// call runs a method, and returns its arguments, its results, and all registers.
func (w *world) call(name string) (seen []any, panicked any) {
	if w.rarely(3) {
		degree := 1 + w.rng.IntN(4)/3
		if w.rarely(12) && w.logScale != 0 { // lattigo's BFV would read what its buffers happen to hold
			degree = 0
		}
		w.registers[w.rng.IntN(len(w.registers))] = w.fresh(degree)
	}
	w.twins = nil
	method, line := reflect.ValueOf(w.evaluator).MethodByName(name), name
	var values []reflect.Value
	for i, kind := range strings.Fields(signatures[name]) {
		arg, value := w.argument(kind, seen), reflect.New(method.Type().In(i)).Elem()
		if kind == "polyP" { // recorded as a polynomial modulo P
			value.Set(reflect.ValueOf(arg.(ringqp.Poly).P))
		} else if arg != nil {
			value.Set(reflect.ValueOf(arg))
		}
		seen, values = append(seen, arg), append(values, value)
		if ct, ok := arg.(*rlwe.Ciphertext); ok {
			line += fmt.Sprintf(" [register %d, degree %d, level %d, NTT %t]", slices.Index(w.registers[:], ct), ct.Degree(), ct.Level(), ct.IsNTT)
		} else if n, ok := arg.(int); ok {
			line += fmt.Sprint(" ", n)
		} else {
			line += fmt.Sprintf(" %T", arg)
		}
	}
	w.last = line
	w.lazy = w.unreduced || strings.HasPrefix(name, "Sub") // lattigo negates 0 to q
	defer func() { panicked = recover() }()
	for _, result := range method.Call(values) {
		seen = append(seen, result.Interface())
		if ct, ok := result.Interface().(*rlwe.Ciphertext); ok && ct != nil {
			w.registers[w.rng.IntN(len(w.registers))] = ct
		}
	}
	// Rows that a call drops from its output hold whatever it had reached by then.
	for _, pair := range w.twins {
		pair[0].Resize(pair[0].Degree(), min(pair[0].Level(), pair[1].Level()))
	}
	return append(seen, w.registers), nil
}

// A snapshot is everything that a caller can see of some values.
type snapshot struct {
	facts []string
	words [][]uint64
}

// record adds a value. It reduces lazy words in place, as lattigo's may be other ones.
func (w *world) record(s *snapshot, value any) {
	rows := func(p ring.Poly, r *ring.Ring) {
		for i, row := range p.Coeffs {
			if w.lazy {
				r.SubRings[i].Reduce(row, row)
			}
			s.words = append(s.words, row)
		}
		s.facts = append(s.facts, fmt.Sprint("level ", p.Level()))
	}
	switch v := value.(type) {
	case error, *big.Int:
		s.facts = append(s.facts, fmt.Sprint(v))
	case *rlwe.MetaData:
		s.facts = append(s.facts, fmt.Sprint(v.Scale.Value.Text('p', 0), v.Scale.Mod, v.LogDimensions, v.IsBatched, reflect.ValueOf(v.PlaintextMetaData).FieldByName("IsBitReversed"), v.CiphertextMetaData))
	case ring.Poly:
		rows(v, w.params.RingQ())
	case ringqp.Poly:
		rows(v.Q, w.params.RingQ())
		rows(v.P, w.params.RingP())
	case *rlwe.Plaintext:
		w.record(s, v.Value)
	case *rlwe.Ciphertext:
		if v != nil {
			w.record(s, []any{v.MetaData, v.Value})
		}
	case *rlwe.Element[ringqp.Poly]:
		w.record(s, []any{v.MetaData, v.Value})
	default:
		switch list := reflect.ValueOf(value); list.Kind() {
		case reflect.Slice, reflect.Array:
			for i := range min(list.Len(), 16) {
				w.record(s, list.Index(i).Interface())
			}
		case reflect.Map:
			keys := list.MapKeys()
			slices.SortFunc(keys, func(a, b reflect.Value) int { return int(a.Int() - b.Int()) })
			for _, key := range keys {
				w.record(s, list.MapIndex(key).Interface())
			}
		}
	}
}

// compare makes the same calls in lattigo's world and in ours, and counts those that succeed.
func compare(t *testing.T, stock, fast *world, names []string) (succeeded int) {
	for _, name := range names {
		theirs, refused := stock.call(name)
		ours, panicked := fast.call(name)
		if refused != nil { // a bug in the caller, after which nothing is defined
			seed := stock.rng.Uint64()
			stock.rng, fast.rng = testutil.Rand(seed), testutil.Rand(seed)
			stock.refill()
			fast.refill()
			continue
		}
		last := stock.last
		require.Nil(t, panicked, last)
		var want, got snapshot
		stock.record(&want, theirs)
		fast.record(&got, ours)
		require.Equal(t, want.facts, got.facts, last)
		require.True(t, slices.EqualFunc(want.words, got.words, slices.Equal), "words differ after %s", last)
		if !slices.ContainsFunc(theirs, func(v any) bool { _, failed := v.(error); return failed }) {
			succeeded++
		}
	}
	return succeeded
}

// sequence compares a call of the method that each byte names.
func sequence(t *testing.T, f *fixture, seed uint64, program []byte) (succeeded int) {
	methods, names := methodsOf(f.stock), make([]string, len(program))
	if f.setting.keys.LevelP != nil { // lattigo's sums would read what its buffers happen to hold
		methods = slices.DeleteFunc(methods, func(name string) bool { return strings.Contains(signatures[name], "batch") })
	}
	for i, b := range program {
		names[i] = methods[int(b)%len(methods)]
	}
	return compare(t, newWorld(f, f.stock, seed, false), newWorld(f, f.fast, seed, false), names)
}

func TestRandomSequences(t *testing.T) {
	for i, s := range settings {
		steps := 50_000 >> s.logN
		if testing.Short() {
			if steps /= 16; i > 2 {
				break
			}
		}
		t.Run(s.name, func(t *testing.T) {
			rng, program := testutil.Rand(uint64(i)), make([]byte, min(steps, 800))
			for j := range program {
				program[j] = byte(rng.Uint32())
			}
			require.Greater(t, sequence(t, fixtures[i](), rng.Uint64(), program), len(program)/4)
		})
	}
}

func FuzzSequences(f *testing.F) {
	f.Add(uint8(0), uint64(0), []byte("multiply, relinearize, rescale, rotate"))
	f.Add(uint8(17), uint64(54), []byte("ultiply, relinearize, rescale, rotat")) // drops a row that a twin shares
	// This one scales an output of degree 2 by a multiple of a prime.
	f.Add(uint8(0), uint64(20), []byte("mul\xd7\xc0 r\x0e|\xf2tiply, relinearize, rescale,trota "))
	f.Add(uint8(2), uint64(1), []byte{0, 7, 14, 21, 28, 35, 42})
	f.Fuzz(func(t *testing.T, setting uint8, seed uint64, program []byte) {
		sequence(t, fixtures[int(setting)%len(fixtures)](), seed, program[:min(len(program), 100)])
	})
}

// Every method must run without lattigo's arithmetic, or the sequences would only compare
// lattigo with itself. Words above q, as lattigo's multiparty protocols leave, must not matter.
func TestNothingFallsBack(t *testing.T) {
	for i, s := range settings[:3] {
		t.Run(s.name, func(t *testing.T) {
			f, broken := fixtures[i](), s.build()
			*broken.keys = *f.keys
			broken.keys.RelinearizationKey = f.keys.RelinearizationKey.CopyNew()
			for _, p := range broken.keys.RelinearizationKey.Value[1][0] {
				(&world{unreduced: true}).raise(p.Q, f.params.Q())
			}
			for _, s := range slices.Concat(broken.params.RingQ().SubRings, broken.params.RingP().SubRings) {
				s.MRedConstant++ // which spoils lattigo's products and transforms
			}
			for seed := range uint64(6) {
				for _, name := range methodsOf(f.stock) {
					stock, fast := newWorld(f, f.stock, seed, true), newWorld(f, broken.fast, seed, true)
					fast.unreduced = seed%2 == 0
					stock.refill()
					fast.refill()
					require.Equal(t, 1, compare(t, stock, fast, []string{name}), name)
				}
				if testing.Short() {
					break
				}
			}
		})
	}
}
