package sample

import (
	"encoding/binary"
	"io"
	"math/bits"

	"github.com/negacyclic/negacyclic/asm"
)

// Above maxSigma a sample is B·y + u - v. Here B is 2^shift, u and v are uniform in
// [0, B), and y has a deviation s = σ/B in [2^27, 2^28).
//
// For an ideal y, that interpolates the bell by straight lines between the multiples
// of B. The distance of those from the bell f is about B²/16 times the integral of
// |f"|, which is 0.97/σ²: under 2^-57. The tables of y, at most 13, add under 2^-53.5.
//
// A shift by one moves B·y + u by the distance between y and y+1, over B. That is
// 1/(s·√(2π)) to one part in 2^23, with the tables' errors. So a shift by e moves a
// sample by at most 0.4·|e|/σ, as it does the ideal one, however small that is.
const topBits = 28

// Shift returns log2 of B, which is 0 if the samples fit an int64.
func (g *Gaussian) Shift() int { return g.shift }

// Limbs returns the words that hold the low Shift bits of a sample.
func (g *Gaussian) Limbs() int { return (g.shift + 63) / 64 }

// SampleLong draws len(top) samples. Each is 2^Shift·top[i] plus a number below 2^Shift,
// whose word j is low[j·len(top)+i]. The spare is as long as top, and zero.
//
// It reads every y, and then for each word, lowest first, 8 bytes of u and 8 of v for
// each sample.
func (g *Gaussian) SampleLong(top []int64, low, spare []uint64, rand io.Reader, backend asm.Backend) error {
	if err := g.sampleLevels(top, rand, backend); err != nil {
		return err
	}
	s := borrow()
	defer s.release()
	n, borrows := len(top), spare
	for left := g.shift; left > 0; left, low = left-64, low[n:] {
		mask := ^uint64(0) >> max(64-left, 0)
		for at := 0; at < n; at += batch / 2 {
			words := low[at:min(at+batch/2, n)]
			random, err := s.read(rand, 16*len(words))
			if err != nil {
				return err
			}
			for i := range words {
				u, v := binary.LittleEndian.Uint64(random[16*i:]), binary.LittleEndian.Uint64(random[16*i+8:])
				words[i], borrows[at+i] = bits.Sub64(u&mask, v&mask, borrows[at+i])
				words[i] &= mask
			}
		}
	}
	for i, b := range borrows {
		top[i] -= int64(b)
	}
	return nil
}

// A Lender lets a public type lend its Gaussian to the module's other packages. It has
// no exported field or method, so embedding it adds nothing to an API.
type Lender struct{ gaussian *Gaussian }

// Lend wraps g.
func Lend(g *Gaussian) Lender { return Lender{g} }

func (l *Lender) lent() *Gaussian { return l.gaussian }

// LentBy returns what was given to Lend for a type that embeds the result, or nil.
func LentBy(owner interface{ lent() *Gaussian }) *Gaussian { return owner.lent() }
