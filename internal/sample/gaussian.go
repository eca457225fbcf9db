package sample

import (
	"encoding/binary"
	"fmt"
	"io"
	"math"
	"math/big"
	"unsafe"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/check"
	"github.com/negacyclic/negacyclic/internal/kernel"
)

const (
	minSigma = 0.5
	maxSigma = 1 << 56 // ten deviations still fit an int64

	// Above widestTable a sample is radix·y + x, for x of deviation digitSigma
	// and y of what variance is left. Given the sum, y has a deviation of at
	// least √3, which is smooth over the integers to within 2^-84.
	widestTable = 16
	digitSigma  = 8
	logRadix    = 2
	radix       = 1 << logRadix

	// Tables are built with math/big, as math.Exp is too coarse and differs
	// between machines.
	precision = 192
)

// A Gaussian samples integers x with probability proportional to
// exp(-x²/2σ²). It is immutable.
type Gaussian struct {
	levels []table // the top place first
	shift  int     // see SampleLong
}

// A table holds 2^63 times the probability that |x| ≤ i, for each i where that
// rounds to less than 2^63.
type table []uint64

// NewGaussian builds the tables for sigma. It is variable-time.
func NewGaussian(sigma float64) (*Gaussian, error) {
	if !(sigma >= minSigma && sigma <= math.MaxFloat64) {
		return nil, fmt.Errorf("%w: sigma = %g; use a finite one from 0.5", check.ErrParameter, sigma)
	}
	shift := 0
	if sigma > maxSigma {
		fraction, exponent := math.Frexp(sigma)
		sigma, shift = math.Ldexp(fraction, topBits), exponent-topBits
	}
	variance, digitVariance := number(sigma), number(digitSigma*digitSigma)
	variance.Mul(variance, variance)
	levels := make([]table, 1)
	var digit table
	for variance.Cmp(number(widestTable*widestTable)) > 0 {
		if digit == nil {
			digit = newTable(digitVariance)
		}
		levels = append(levels, digit)
		variance.Sub(variance, digitVariance).Quo(variance, number(radix*radix))
	}
	levels[0] = newTable(variance)
	return &Gaussian{levels, shift}, nil
}

func number(x float64) *big.Float { return big.NewFloat(x).SetPrec(precision) }

func newTable(variance *big.Float) table {
	// The weight of ±x is 2·base^(x²), and x² grows by the odd numbers.
	base := number(0.5)
	base.Quo(number(1), exp(base.Quo(base, variance)))
	squared := number(0).Mul(base, base)
	sums := []*big.Float{number(1)}
	for weight, step := number(2), base; weight.Cmp(number(0x1p-100)) > 0; step.Mul(step, squared) {
		sums = append(sums, number(0).Add(sums[len(sums)-1], weight.Mul(weight, step)))
	}
	scale := number(0).Quo(number(1<<63), sums[len(sums)-1])
	var t table
	for _, sum := range sums {
		if bound, _ := sum.Mul(sum, scale).Add(sum, number(0.5)).Uint64(); bound < 1<<63 {
			t = append(t, bound)
		}
	}
	return t
}

// exp sums the series of e^x, for x in [0, 2].
func exp(x *big.Float) *big.Float {
	sum, term := number(1), number(1)
	for i := 1.0; i <= 60; i++ {
		sum.Add(sum, term.Mul(term, x).Quo(term, number(i)))
	}
	return sum
}

// Sample fills dst. It reads eight bytes for each entry, once for each level.
func (g *Gaussian) Sample(dst []int64, rand io.Reader, backend asm.Backend) error {
	if g.shift > 0 {
		return fmt.Errorf("%w: samples with a sigma above 2^56 do not fit a word; use rns.Poly.SampleGaussian", check.ErrParameter)
	}
	return g.sampleLevels(dst, rand, backend)
}

func (g *Gaussian) sampleLevels(dst []int64, rand io.Reader, backend asm.Backend) error {
	clear(dst)
	for _, t := range g.levels {
		addPlace := func(dst []int64, random []byte) {
			covered := t.runTally(dst, random, backend)
			t.addPlace(dst[covered:], random[8*covered:])
		}
		if err := inBatches(dst, rand, wordEach, addPlace); err != nil {
			return err
		}
	}
	return nil
}

// addPlace sets dst = radix·dst + a sample. It reads all of t for each one.
func (t table) addPlace(dst []int64, random []byte) {
	for i := range dst {
		word := binary.LittleEndian.Uint64(random[8*i:])
		magnitude := int64(len(t))
		for _, bound := range t {
			magnitude += int64(word>>1-bound) >> 63
		}
		negative := -int64(word & 1)
		dst[i] = radix*dst[i] + (magnitude ^ negative - negative)
	}
}

// runTally is addPlace on whole vectors, with one pass for every few bounds.
func (t table) runTally(dst []int64, random []byte, backend asm.Backend) (covered int) {
	k := kernel.StreamsOf[uint64](int(backend)).Tally
	words := unsafe.Slice((*[8]byte)(random), len(dst))
	args := kernel.TallyArgs{Shift: kernel.Count{logRadix}}
	for len(t) > 0 {
		taken := copy(args.Bounds[:], t)
		for i := taken; i < len(args.Bounds); i++ {
			args.Bounds[i] = 1 << 63
		}
		covered, _ = kernel.Apply(k, dst, words, words, kernel.Address(&args))
		t, args.Shift = t[taken:], kernel.Count{}
	}
	return covered
}
