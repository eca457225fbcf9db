package main

import "github.com/negacyclic/negacyclic/zq"

// schoolbook sets dst to a·s modulo X^N+1. With skipZeros it is faster on a sparse s.
func schoolbook(dst, a, s []uint64, m *zq.Modulus[uint64], skipZeros bool) {
	clear(dst)
	for j := range s {
		if skipZeros && s[j] == 0 {
			continue
		}
		for i := range a {
			if k := i + j; k < len(dst) {
				dst[k] = m.Add(dst[k], m.Mul(a[i], s[j]))
			} else {
				dst[k-len(dst)] = m.Sub(dst[k-len(dst)], m.Mul(a[i], s[j]))
			}
		}
	}
}
