package rgsw_test

import (
	"math/big"
	"reflect"
	"strings"

	"github.com/negacyclic/negacyclic/compat/patched"
	"github.com/tuneinsight/lattigo/v6/core/rlwe"
	"github.com/tuneinsight/lattigo/v6/ring"
	"github.com/tuneinsight/lattigo/v6/ring/ringqp"
	"github.com/tuneinsight/lattigo/v6/utils/sampling"
)

// methods returns the names of the guarded ones of a type.
func methods(of string) (names []string) {
	for _, target := range patched.Guarded() {
		if name, ok := strings.CutPrefix(target, of+"."); ok {
			names = append(names, name)
		}
	}
	return names
}

// mayBeSmaller reports whether a method may give other words than lattigo's.
func mayBeSmaller(name string) bool {
	return strings.HasSuffix(name, "Lazy") && !strings.HasPrefix(name, "Add") && !strings.HasPrefix(name, "Sub") && !strings.HasPrefix(name, "INTT") || strings.HasSuffix(name, "LazyThenNeg")
}

// rowScene calls every guarded method of a subring, with operands that may be the same.
func rowScene(w *world) {
	s := w.params.RingQ().SubRings[w.level()]
	if w.chance(8) { // too short for our transforms
		short, _ := ring.NewRing(8, []uint64{s.Modulus})
		s = short.SubRings[0]
	}
	for _, name := range methods("ring.SubRing") {
		method, n := reflect.ValueOf(s).MethodByName(name), s.N
		if !strings.Contains(name, "NTT") {
			n = 8 * (1 + w.IntN(s.N/8))
		}
		rows := [][]uint64{w.fill(make([]uint64, n), s.Modulus, true), w.fill(make([]uint64, n), s.Modulus, true), w.fill(make([]uint64, n), s.Modulus, true)}
		var args []reflect.Value
		for i := range method.Type().NumIn() {
			if method.Type().In(i).Kind() == reflect.Slice {
				args = append(args, reflect.ValueOf(rows[w.IntN(len(rows))]))
			} else {
				args = append(args, reflect.ValueOf(w.fill(make([]uint64, 1), s.Modulus, false)[0]))
			}
		}
		method.Call(args)
		for _, row := range rows {
			if mayBeSmaller(name) {
				w.residues(name, &ring.Ring{SubRings: []*ring.SubRing{s}}, [][]uint64{row})
			} else {
				w.words(name, row)
			}
		}
	}
	a, dst := w.fill(make([]uint64, s.N), 1<<63, true), make([]uint64, s.N)
	ring.MaskVec(a, w.IntN(70), w.Uint64(), dst)
	w.words("MaskVec", a, dst)
}

// polyScene does the same for a ring.
func polyScene(w *world) {
	r := w.params.RingQ().AtLevel(w.level())
	n, level := r.N(), r.Level()
	integer := func() *big.Int {
		return new(big.Int).Lsh(big.NewInt(int64(w.Uint64())), uint(w.IntN(500)))
	}
	for _, name := range methods("ring.Ring") {
		polys, method := make([]ring.Poly, 3), reflect.ValueOf(r).MethodByName(name)
		for k := range polys {
			polys[k] = r.NewPoly()
			for i, row := range polys[k].Coeffs {
				w.fill(row, r.SubRings[i].Modulus, true)
			}
		}
		if strings.HasPrefix(name, "DivRound") && level == 0 {
			continue
		}
		integers, element, used := make([]*big.Int, n), w.params.GaloisElement(w.IntN(n)), 0
		if r.Type() == ring.Standard {
			element = uint64(2*w.IntN(2*n) + 1)
		}
		for j := range integers {
			integers[j] = integer()
		}
		var args []reflect.Value
		for i := range method.Type().NumIn() {
			var arg any
			switch reflect.Zero(method.Type().In(i)).Interface().(type) {
			case ring.Poly:
				isLast := i == method.Type().NumIn()-1
				if arg, used = polys[used], used+1; isLast && !strings.HasPrefix(name, "Automorphism") {
					arg = polys[[]int{0, 2}[w.IntN(2)]]
				}
			case ring.RNSScalar:
				arg = r.NewRNSScalarFromBigint(integer())
			case *big.Int:
				arg = integer()
			case []*big.Int:
				arg = integers
			case uint64:
				arg = element
			case int:
				if arg = w.IntN(4*n) - 2*n; name != "MultByMonomial" {
					arg = 1 + w.IntN(4)
				}
			case []uint64:
				index, _ := ring.AutomorphismNTTIndex(n, r.NthRoot(), element)
				if arg = index; w.chance(3) {
					index[w.IntN(n)] = uint64(w.IntN(n))
				}
			}
			args = append(args, reflect.ValueOf(arg))
		}
		method.Call(args)
		w.text(name, integers)
		for _, a := range []ring.Poly{polys[0], polys[2]} { // the other may be a buffer
			if mayBeSmaller(name) {
				w.residues(name, r, a.Coeffs)
			} else {
				w.words(name, a.Coeffs...)
			}
		}
	}

	sparse, metadata := w.poly(r, level, true), new(rlwe.MetaData)
	metadata.IsNTT, metadata.IsMontgomery = true, w.chance(2)
	metadata.LogDimensions.Cols = w.IntN(w.params.LogN())
	rlwe.NTTSparseAndMontgomery(r, metadata, sparse)
	w.words("NTTSparseAndMontgomery", sparse.Coeffs...)
}

func basisScene(w *world) {
	q, p := w.params.RingQ(), w.params.RingP()
	if p == nil {
		return
	}
	levelQ, levelP, e := w.level(), w.IntN(p.MaxLevel()+1), ring.NewBasisExtender(q, p)
	for _, change := range []struct {
		name string
		run  func(a, b, dstQ, dstP ring.Poly)
	}{
		{"ModUpQtoP", func(a, _, _, dstP ring.Poly) { e.ModUpQtoP(levelQ, levelP, a, dstP) }},
		{"ModUpPtoQ", func(_, b, dstQ, _ ring.Poly) { e.ModUpPtoQ(levelP, levelQ, b, dstQ) }},
		{"ModDownQPtoQ", func(a, b, dstQ, _ ring.Poly) { e.ModDownQPtoQ(levelQ, levelP, a, b, dstQ) }},
		{"ModDownQPtoP", func(a, b, _, dstP ring.Poly) { e.ModDownQPtoP(levelQ, levelP, a, b, dstP) }},
		{"ModDownQPtoQNTT", func(a, b, dstQ, _ ring.Poly) { e.ModDownQPtoQNTT(levelQ, levelP, a, b, dstQ) }},
	} {
		a := ringqp.Poly{Q: w.poly(q, levelQ, true), P: w.poly(p, levelP, true)}
		dst := ringqp.Poly{Q: w.poly(q, levelQ, true), P: w.poly(p, levelP, true)}
		if w.chance(2) {
			dst = a
		}
		change.run(a.Q, a.P, dst.Q, dst.P)
		w.residuesQP(change.name, a, dst)
	}

	for digit := range levelQ/(levelP+1) + 1 {
		a, dst := w.poly(q, levelQ, false), ringqp.Poly{Q: w.poly(q, levelQ, false), P: w.poly(p, levelP, false)}
		if levelP == 0 {
			w.fill(a.Coeffs[digit], q.SubRings[digit].Modulus, false)
		}
		ring.NewDecomposer(q, p).DecomposeAndSplit(levelQ, levelP, levelP+1, digit, a, dst.Q, dst.P)
		w.residuesQP("DecomposeAndSplit", dst)
	}

	small, dst := w.poly(q, levelQ, false), w.params.RingQP().AtLevel(levelQ, levelP).NewPoly()
	w.fill(small.Coeffs[0], q.SubRings[0].Modulus, false)[0] = q.SubRings[0].Modulus
	if w.chance(2) {
		dst.Q = small
	}
	w.params.RingQP().ExtendBasisSmallNormAndCenter(small, levelP, dst.Q, dst.P)
	w.words("ExtendBasisSmallNormAndCenter", append(dst.Q.Coeffs, dst.P.Coeffs...)...)
}

// A skewed source makes rejections and long walks common.
type skewed struct {
	*world
	read int
}

func (s *skewed) Read(bytes []byte) (int, error) {
	for i := range bytes {
		if bytes[i] = byte(s.Uint32()); (s.read+i)/16%7 == 0 {
			bytes[i] = -byte(s.read / 1024 % 2)
		}
	}
	s.read += len(bytes)
	return len(bytes), nil
}

func samplerScene(w *world) {
	for _, distribution := range []ring.DistributionParameters{
		ring.Uniform{}, ring.Ternary{P: 0.5}, ring.Ternary{P: 2. / 3}, ring.Ternary{P: 0.05 + 0.4*w.Float64()},
		ring.DiscreteGaussian{Sigma: 3.2, Bound: 19.2}, ring.DiscreteGaussian{Sigma: 1 << 20, Bound: 1 << 21}, ring.DiscreteGaussian{Sigma: 1 << 40, Bound: 1 << 43},
	} {
		system, _ := sampling.NewPRNG()
		var source sampling.PRNG = system
		if _, isWalk := distribution.(ring.Ternary); w.chance(2) && !isWalk { // lattigo's walk ends after 55 zeros
			source = &skewed{world: w}
		}
		r := w.params.RingQ()
		whole, _ := ring.NewSampler(source, r, distribution, w.chance(4))
		for range 3 {
			sampler, a := whole, w.poly(r, r.MaxLevel(), true)
			if w.chance(2) {
				sampler = whole.AtLevel(w.level())
			}
			if w.chance(2) {
				sampler.Read(a)
			} else {
				sampler.ReadAndAdd(a)
			}
			w.words(distribution.Type(), a.Coeffs...)
		}
		next := make([]byte, 8)
		_, err := source.Read(next)
		w.text("the next bytes", next, err)
	}
}
