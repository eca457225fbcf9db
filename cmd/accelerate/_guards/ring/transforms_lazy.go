//accelerate:versions v6.1.0-v6.2.0

package ring

import "github.com/negacyclic/negacyclic/compat/patched"

// A flooring division reads the words of a lazy inverse as integers, so they must be lattigo's.
// They are reduced only in these versions, and in the standard ring.
//
//accelerate:guard SubRing.INTTLazy
func guardRowLazyInverse(s *SubRing, src, dst []uint64) bool {
	p := AcceleratedPrime(s)
	return p != nil && p.Kind == patched.Standard && p.Inverse(dst, src)
}
