package ring

import "github.com/negacyclic/negacyclic/compat/patched"

// AcceleratedPrime returns our side of a subring, or nil. It is for the guards alone.
func AcceleratedPrime(s *SubRing) *patched.Prime {
	d := patched.Description{N: s.N, Q: s.Modulus}
	var base numberTheoreticTransformerBase
	switch t := s.ntt.(type) {
	case NumberTheoreticTransformerStandard:
		d.Kind, base = patched.Standard, t.numberTheoreticTransformerBase
	case NumberTheoreticTransformerConjugateInvariant:
		d.Kind, base = patched.ConjugateInvariant, t.numberTheoreticTransformerBase
	}
	if base.NTTTable == nil || base.N != s.N || base.Modulus != s.Modulus || len(base.RootsForward) != int(d.Kind)*s.N || s.N == 0 {
		d.Kind = patched.Custom
		return patched.Find(&s.Modulus, d, nil) // a custom transform may hold s, which would then never go
	}
	d.Root = base.RootsForward[len(base.RootsForward)/2]
	return patched.Find(&s.Modulus, d, s.ntt)
}

// AcceleratedRing returns our side of a ring at all its levels, or nil. It is for the guards alone.
func AcceleratedRing(r *Ring) *patched.Ring {
	if r == nil {
		return nil
	}
	return patched.RingOf(len(r.SubRings), func(i int) *patched.Prime { return AcceleratedPrime(r.SubRings[i]) })
}

// AcceleratedBases returns our side of two rings, at their levels. It is for the guards alone.
func AcceleratedBases(q, p *Ring, levelQ, levelP int) patched.Bases {
	return patched.BasesOf(AcceleratedRing(q), AcceleratedRing(p), levelQ+1, levelP+1)
}
