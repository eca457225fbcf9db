package rgsw_test

// Every guard is held to the code that it replaces: a scene runs twice from one seed, with all
// guards off and with them on, and what it notes must agree.
// The scenes of all packages are here, where no other package has to be compiled again for them.

import (
	"crypto/rand"
	"fmt"
	"io"
	mathrand "math/rand/v2"
	"slices"
	"testing"

	"github.com/negacyclic/negacyclic/compat/patched"
	"github.com/tuneinsight/lattigo/v6/core/rlwe"
	"github.com/tuneinsight/lattigo/v6/ring"
	"github.com/tuneinsight/lattigo/v6/ring/ringqp"
)

// A world is one run of a scene.
type world struct {
	*mathrand.Rand
	params rlwe.Parameters
	notes  []note
}

type note struct {
	name  string
	words []uint64
	text  string
}

var scenes = []func(*world){rowScene, polyScene, basisScene, samplerScene, switchScene, externalScene, ckksScene, bgvScene, diagonalScene, matrixScene, keyScene}

// shapes has primes of every class of kernels, with one, several and no special ones.
var shapes = [][2][]int{
	{{55, 45, 45, 45, 45}, {56, 56}}, {{60, 50, 51, 30}, {61}}, {{28}, nil}, {{40, 27}, nil},
	{{49, 47, 46, 44, 58, 35, 52}, {61, 60, 55}}, {{36, 30}, {38}},
}

var knownParams = map[[3]int]rlwe.Parameters{}

func paramsOf(t *testing.T, logN, shape int, kind ring.Type) rlwe.Parameters {
	key := [3]int{logN, shape, int(kind)}
	if _, known := knownParams[key]; !known {
		params, err := rlwe.NewParametersFromLiteral(rlwe.ParametersLiteral{LogN: logN, LogQ: shapes[shape][0], LogP: shapes[shape][1], RingType: kind, NTTFlag: true})
		if err != nil {
			t.Fatal(err)
		}
		knownParams[key] = params
	}
	return knownParams[key]
}

// play runs a scene with crypto/rand seeded.
func play(scene func(*world), params rlwe.Parameters, seed uint64) []note {
	var key [32]byte
	copy(key[:], fmt.Sprint(seed))
	random := mathrand.NewChaCha8(key)
	defer func(system io.Reader) { rand.Reader = system }(rand.Reader)
	rand.Reader = random
	w := &world{Rand: mathrand.New(mathrand.NewPCG(seed, 0)), params: params}
	scene(w)
	w.text("the next random word", random.Uint64())
	return w.notes
}

func compare(t *testing.T, scene, size, shape uint8, seed uint64) {
	logN, kind := []int{4, 5, 7, 8, 6, 10, 4, 7, 5, 13}[size%10], ring.Standard
	if size/10%4 == 3 {
		kind = ring.ConjugateInvariant
	}
	run, params := scenes[int(scene)%len(scenes)], paramsOf(t, logN, int(shape)%len(shapes), kind)
	var want, without []note
	patched.Stock(func() { want = play(run, params, seed) })
	// With one guard off, those below it get the work.
	off := patched.Guarded()[seed%uint64(len(patched.Guarded()))]
	patched.Without(off, func() { without = play(run, params, seed) })
	for name, got := range map[string][]note{"all guards": play(run, params, seed), "all but " + off: without} {
		for i, n := range want {
			if i >= len(got) || got[i].text != n.text || !slices.Equal(got[i].words, n.words) {
				t.Fatalf("compare(%d, %d, %d, %d), %s: note %d, %s, differs\ngot  %.300s\nwant %.300s", scene, size, shape, seed, name, i, n.name, fmt.Sprint(got[i:min(i+1, len(got))]), fmt.Sprint(n))
			}
		}
	}
}

func FuzzGuards(f *testing.F) {
	for scene := range scenes {
		f.Add(uint8(scene), uint8(2), uint8(scene), uint64(scene))
	}
	f.Fuzz(compare)
}

func TestEveryGuardIsTakenAndAgrees(t *testing.T) {
	for scene := range uint8(len(scenes)) {
		for shape := range uint8(len(shapes)) {
			for i, size := range []uint8{0, 1, 2, 3, 4, 5, 30, 32} {
				compare(t, scene, size, shape, uint64(i)+10*uint64(shape))
			}
		}
		compare(t, scene, 9, 0, 1)
	}
	for _, target := range patched.Guarded() {
		if patched.Taken(target) == 0 {
			t.Errorf("the guard on %s was never taken", target)
		}
	}
}

func (w *world) text(name string, values ...any) {
	w.notes = append(w.notes, note{name: name, text: fmt.Sprint(values...)})
}

// words notes the words themselves.
func (w *world) words(name string, rows ...[]uint64) {
	w.notes = append(w.notes, note{name: name, words: slices.Concat(rows...)})
}

func (w *world) residues(name string, r *ring.Ring, rows [][]uint64) {
	for i, row := range rows {
		row = slices.Clone(row)
		for j := range row {
			row[j] %= r.SubRings[i].Modulus
		}
		w.words(fmt.Sprint(name, ", row ", i), row)
	}
}

func (w *world) residuesQP(name string, polys ...ringqp.Poly) {
	for _, a := range polys {
		w.residues(name, w.params.RingQ(), a.Q.Coeffs)
		w.residues(name+" modulo P", w.params.RingP(), a.P.Coeffs)
	}
}

func (w *world) ciphertext(name string, ct *rlwe.Ciphertext, err error) {
	w.text(name, err, ct.Degree(), ct.Level(), ct.CiphertextMetaData, ct.LogDimensions, ct.IsBatched, ct.Scale.Value.Text('p', 0))
	for _, a := range ct.Value {
		if err == nil {
			w.residues(name, w.params.RingQ(), a.Coeffs)
		}
	}
}

func (w *world) chance(oneIn int) bool { return w.IntN(oneIn) == 0 }

// fill draws words below q, or lazy ones below 2q, with many at the edges. Some rows have just
// one lazy word.
func (w *world) fill(row []uint64, q uint64, lazy bool) []uint64 {
	edges, kind := []uint64{0, 1, q - 1, q / 2, q/2 - 1, q/2 + 1}, w.IntN(4)
	for j := range row {
		if row[j] = w.Uint64N(q); kind == 0 && w.chance(2) {
			row[j] = edges[w.IntN(len(edges))]
		}
		if lazy && kind < 2 && w.chance(2) {
			row[j] += q
		}
	}
	if lazy && kind == 2 {
		row[w.IntN(len(row))] += q
	}
	return row
}

// fillPoly keeps clear of the edges, where lattigo's change of basis rounds wrongly.
func (w *world) fillPoly(r *ring.Ring, a ring.Poly, lazy bool) ring.Poly {
	for i, row := range a.Coeffs {
		q := r.SubRings[i].Modulus
		for j := range row {
			row[j] = w.Uint64N(q)
		}
		for range w.IntN(3) {
			if j := w.IntN(len(row)); lazy && row[j] < q {
				row[j] += q
			}
		}
	}
	return a
}

func (w *world) poly(r *ring.Ring, level int, lazy bool) ring.Poly {
	return w.fillPoly(r, ring.NewPoly(r.N(), level), lazy)
}

func (w *world) fillQP(a ringqp.Poly, lazy bool) {
	w.fillPoly(w.params.RingQ(), a.Q, lazy)
	w.fillPoly(w.params.RingP(), a.P, lazy)
}

// randomCiphertext is lazy only if transformed, as lattigo cuts coefficients as they are.
func (w *world) randomCiphertext(degree, level int, isNTT bool) *rlwe.Ciphertext {
	ct := rlwe.NewCiphertext(w.params, degree, level)
	ct.IsNTT = isNTT
	for _, a := range ct.Value {
		w.fillPoly(w.params.RingQ(), a, isNTT)
	}
	return ct
}

func (w *world) fillKey(key *rlwe.GadgetCiphertext) {
	lazy := w.chance(3)
	for _, digits := range key.Value {
		for _, pair := range digits {
			for _, a := range pair {
				w.fillQP(a, lazy)
			}
		}
	}
}

func (w *world) level() int { return w.IntN(w.params.MaxLevel() + 1) }

// keyShape returns a level of P and a width of digits that lattigo's products can use.
func (w *world) keyShape() (levelP, width int) {
	if levelP = w.params.MaxLevelP(); levelP > 0 && w.chance(2) {
		levelP = w.IntN(levelP)
	}
	if levelP < 0 || levelP == 0 && w.chance(2) {
		width = []int{7, 12, 20, 31}[w.IntN(4)]
	}
	return levelP, width
}

// keys returns random ones, for relinearizing and for some automorphisms.
func (w *world) keys(levelP, width int, elements ...uint64) *rlwe.MemEvaluationKeySet {
	newKey := func() rlwe.EvaluationKey {
		key := rlwe.NewGadgetCiphertext(w.params, 1, w.params.MaxLevel(), levelP, width)
		w.fillKey(key)
		return rlwe.EvaluationKey{GadgetCiphertext: *key}
	}
	var galois []*rlwe.GaloisKey
	for _, element := range elements {
		galois = append(galois, &rlwe.GaloisKey{GaloisElement: element, NthRoot: w.params.RingQ().NthRoot(), EvaluationKey: newKey()})
	}
	return rlwe.NewMemEvaluationKeySet(&rlwe.RelinearizationKey{EvaluationKey: newKey()}, galois...)
}

// either returns a, to work in place, or else another ciphertext of degree 1.
func (w *world) either(a *rlwe.Ciphertext, level int) *rlwe.Ciphertext {
	if w.chance(2) {
		return a
	}
	return w.randomCiphertext(1, level, a.IsNTT)
}
