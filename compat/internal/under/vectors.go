package under

import (
	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/kernel"
	"github.com/negacyclic/negacyclic/internal/scratch"
	"github.com/negacyclic/negacyclic/internal/vec"
)

// An Op works word by word on rows a and b, and a scalar s. It has three parts, of which
// each may be left out: a sum of the operands, a product, and a sum that takes in dst.
type Op struct {
	First  Sum
	Times  Factor
	Finish Sum
}

// A Sum is x + y modulo 2^64, or what its flags make of that. In the first of an Op, x is a and y is
// b, or else y alone is a. In the last, x is dst and y the product.
type Sum uint8

// The flags of a Sum.
const (
	Plus     Sum = 1 << iota // there is an x
	Minus                    // q - y stands for y
	PlusQ                    // q is added
	PlusS                    // s is added
	MinusS                   // q - s is added
	LessOneQ                 // q is taken off a result of q or more
)

// A Factor multiplies the first sum, or a if there is none, and reduces it to [0, q).
type Factor uint8

// The factors. R is 2^64.
const (
	None Factor = iota
	One
	R
	OverR
	Scalar // the weight of the call
	ScalarOverR
	Row // b
	RowOverR
)

const all = ^uint64(0)

func (p *Prime) affine(sum Sum, s uint64) (x kernel.AffineArgs) {
	if sum&Plus != 0 {
		x.KeepA = all
	}
	if sum&Minus != 0 {
		x.FlipB, x.Offset = all, p.Q+1
	}
	if sum&PlusQ != 0 {
		x.Offset += p.Q
	}
	if sum&PlusS != 0 {
		x.Offset += s
	}
	if sum&MinusS != 0 {
		x.Offset += p.Q - s
	}
	if sum&LessOneQ != 0 {
		x.Limit = p.Q
	}
	return x
}

// tileWords is the part of a row that stays in the first cache from one pass to the next.
const tileWords = 1024

var tiles = scratch.New[uint64](tileWords)

// Apply runs op on as many words as a has. An op that reads no b takes a in its place.
func (p *Prime) Apply(op Op, dst, a, b []uint64, s, weight uint64) bool {
	n := len(a)
	if p == nil || !p.arithmetic.HasKernels() || n == 0 || n%8 != 0 || !fits(dst, a, n) || !fits(dst, b, n) {
		return false
	}
	p.apply(op, dst[:n], a, b[:n], s, weight)
	return true
}

func (p *Prime) apply(op Op, dst, a, b []uint64, s, weight uint64) {
	m, first, finish := p.arithmetic, p.affine(op.First, s), p.affine(op.Finish, s)
	switch op.Times {
	case None:
		m.Affine(dst, a, b, first)
		return
	case RowOverR:
		m.Montgomery(dst, a, b, finish)
		return
	case One:
		m.Reduce(dst, a)
		return
	case R, Row:
		weight = p.r
	case OverR:
		weight = p.rInverse
	case Scalar:
		weight = p.divisor.Mod(weight)
	case ScalarOverR:
		weight = p.divisor.MulMod(weight, p.rInverse)
	}
	if op.First == 0 && op.Finish == 0 && op.Times != Row {
		m.Scale(dst, a, weight)
		return
	}
	tile := tiles.Get()
	for at := 0; at < len(dst); at += tileWords {
		end := min(at+tileWords, len(dst))
		to, x, y, spare := dst[at:end], a[at:end], b[at:end], (*tile)[:end-at]
		if op.First != 0 {
			m.Affine(spare, x, y, first)
			m.Scale(to, spare, weight)
		} else if m.Scale(spare, x, weight); op.Times == Row {
			m.Montgomery(to, spare, y, finish)
		} else {
			m.Affine(to, to, spare, finish)
		}
	}
	tiles.Put(tile)
}

// anyModulus serves what depends on none.
var anyModulus = vec.NewUnreduced(vec.New[uint64](3, asm.Best()))

// Field sets dst = a>>shift & mask, on as many words as a has.
func Field(dst, a []uint64, shift int, mask uint64) bool {
	n := len(a)
	if n == 0 || n%8 != 0 || !fits(dst, a, n) || uint(shift) >= 64 {
		return false
	}
	anyModulus.Field(dst[:n], a, shift, mask)
	return true
}

// Add adds a to dst, which is as long, and takes off one q. It never declines.
func (p *Prime) Add(dst, a []uint64) { p.arithmetic.Affine(dst, dst, a, p.affine(Plus|LessOneQ, 0)) }
