// Digests runs each of lattigo's schemes from a fixed seed. For every key, plaintext,
// ciphertext and share it prints a hash of the residues, and the random bytes read so
// far. A stock and a patched build must print the same. Arguments choose programs.
//
// It is written for v6. For v5, .ci/accelerate rewrites the imports and takes v5.go.
package main

import (
	"crypto/rand"
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"hash"
	mathrand "math/rand/v2"
	"os"
	"reflect"
	"slices"
	"strings"

	"github.com/tuneinsight/lattigo/v6/core/rlwe"
	"github.com/tuneinsight/lattigo/v6/ring"
	"github.com/tuneinsight/lattigo/v6/ring/ringqp"
)

var programs = []struct {
	name string
	run  func(*record)
}{
	{"ring", rings},
	{"rlwe", keySwitches},
	{"ckks", func(r *record) { approximate(r, ring.Standard, 45) }},
	{"ckks-real", func(r *record) { approximate(r, ring.ConjugateInvariant, 45) }},
	{"ckks-precise", func(r *record) { approximate(r, ring.Standard, 90) }},
	{"bootstrapping", bootstrap},
	{"bgv", func(r *record) { exact(r, false, 0x10001) }},
	{"bgv-few-slots", func(r *record) { exact(r, false, 0x101) }},
	{"bfv", func(r *record) { exact(r, true, 0x10001) }},
	{"rgsw", externalProducts},
	{"blind-rotation", blindRotation},
	{"multiparty", parties},
}

func main() {
	for _, program := range programs {
		if len(os.Args) == 1 || slices.Contains(os.Args[1:], program.name) {
			r := &record{program: program.name, source: mathrand.NewChaCha8([32]byte{1}), values: mathrand.New(mathrand.NewPCG(2, 3))}
			rand.Reader = r
			program.run(r)
		}
	}
}

// A record is a program's randomness, and prints its results.
type record struct {
	program string
	source  *mathrand.ChaCha8
	read    int
	values  *mathrand.Rand // for the inputs
	q, p    []uint64
}

func (r *record) Read(p []byte) (int, error) {
	r.read += len(p)
	return r.source.Read(p)
}

// use sets the moduli by which later results are reduced.
func (r *record) use(params rlwe.ParameterProvider) {
	r.q, r.p = params.GetRLWEParameters().Q(), params.GetRLWEParameters().P()
}

func (r *record) print(name string, results ...any) {
	h := sha256.New()
	r.hash(h, reflect.ValueOf(results))
	fmt.Printf("%s/%s %.12x after %d random bytes\n", r.program, name, h.Sum(nil), r.read)
}

// hash takes in all that v exports.
func (r *record) hash(h hash.Hash, v reflect.Value) {
	if !v.IsValid() || !v.CanInterface() {
		return
	}
	switch v := v.Interface().(type) {
	case ring.Poly:
		hashResidues(h, v, r.q)
		return
	case ringqp.Poly:
		hashResidues(h, v.Q, r.q)
		hashResidues(h, v.P, r.p)
		return
	case rlwe.Scale:
		fmt.Fprintln(h, v.Value.Text('p', 0), v.Mod)
		return
	case fmt.Formatter: // the numbers of math/big
		fmt.Fprintf(h, "%x\n", v)
		return
	}
	switch v.Kind() {
	case reflect.Pointer, reflect.Interface:
		r.hash(h, v.Elem())
	case reflect.Struct:
		for i := range v.NumField() {
			r.hash(h, v.Field(i))
		}
	case reflect.Slice, reflect.Array:
		fmt.Fprintln(h, v.Len())
		for i := range v.Len() {
			r.hash(h, v.Index(i))
		}
	case reflect.Map:
		keys := v.MapKeys()
		slices.SortFunc(keys, func(a, b reflect.Value) int { return strings.Compare(fmt.Sprint(a), fmt.Sprint(b)) })
		for _, key := range keys {
			r.hash(h, key)
			r.hash(h, v.MapIndex(key))
		}
	default:
		fmt.Fprintln(h, v)
	}
}

func hashResidues(h hash.Hash, p ring.Poly, moduli []uint64) {
	for i, row := range p.Coeffs {
		text := fmt.Appendln(nil, i, len(row))
		for _, word := range row {
			text = binary.LittleEndian.AppendUint64(text, word%moduli[i])
		}
		h.Write(text)
	}
}

func check(err error) {
	if err != nil {
		panic(err)
	}
}

func must[T any](value T, err error) T {
	check(err)
	return value
}

func generate[T any](n int, next func() T) []T {
	values := make([]T, n)
	for i := range values {
		values[i] = next()
	}
	return values
}
