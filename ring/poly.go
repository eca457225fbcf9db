package ring

import (
	"fmt"
	"math"
	"math/bits"

	"github.com/negacyclic/negacyclic/internal/crt"
	"github.com/negacyclic/negacyclic/internal/scratch"
	"github.com/negacyclic/negacyclic/zq"
)

// A Poly is an element of a [Ring], held in the form in which it multiplies
// fastest. Make one with [Ring.NewPoly], and copy it with [Poly.Set]: assigning
// the struct only makes a second name for the same polynomial.
//
// Any number of goroutines may read a Poly, or use it as an operand, while none
// writes it. Polynomials of two rings mix if N, q, root and block size agree.
type Poly[T zq.Word] struct{ *element[T] }

// An element keeps the words two pointers away. Package fmt calls no method of an
// unexported field, and follows one pointer when a verb does not fit it.
type element[T zq.Word] struct{ *contents[T] }

// A header is all of a Poly but its words, for one allocation.
type header[T zq.Word] struct {
	poly     Poly[T]
	element  element[T]
	contents contents[T]
}

// link makes h the Poly with the given contents.
func (h *header[T]) link(c contents[T]) *Poly[T] {
	h.poly, h.element, h.contents = Poly[T]{&h.element}, element[T]{&h.contents}, c
	return &h.poly
}

type contents[T zq.Word] struct {
	ring *Ring[T]
	// words are in [0, q): transformed and in Montgomery form, or plain
	// coefficients if the ring has no transform.
	words []T
	image *crt.Image[T] // nil if the ring has a transform
}

// NewPoly returns a new polynomial, set to zero.
func (r *Ring[T]) NewPoly() *Poly[T] {
	r.checkMade("ring.NewPoly")
	p := new(header[T]).link(contents[T]{ring: r, words: scratch.Aligned[T](r.n)})
	if r.auxiliary != nil {
		p.image = r.auxiliary.NewImage(p.words)
	}
	return p
}

// NewVector returns k new polynomials, set to zero, in a constant number of
// allocations. Their words lie in one block, which any one of them keeps alive.
func (r *Ring[T]) NewVector(k int) []*Poly[T] {
	r.checkMade("ring.NewVector")
	if k < 0 || k > math.MaxInt>>bits.TrailingZeros(uint(r.n)) {
		panic(fmt.Sprintf("ring.NewVector: no room for %d polynomials of %d coefficients", k, r.n))
	}
	return r.vectorOn(scratch.Aligned[T](k * r.n))
}

// vectorOn makes polynomials of words that are zero.
func (r *Ring[T]) vectorOn(words []T) []*Poly[T] {
	k := r.count(words)
	vector, headers := make([]*Poly[T], k), make([]header[T], k)
	for i := range vector {
		vector[i] = headers[i].link(contents[T]{ring: r, words: words[i*r.n:][:r.n:r.n]})
	}
	if r.auxiliary != nil {
		images := r.auxiliary.NewImages(words, k)
		for i, p := range vector {
			p.image = &images[i]
		}
	}
	return vector
}

// Ring returns the ring that made p, or nil if none did.
func (p *Poly[T]) Ring() *Ring[T] {
	if !p.isMade() {
		return nil
	}
	return p.ring
}

// String names the ring of p. It shows no coefficient, so that a secret does not
// reach a log by accident.
func (p Poly[T]) String() string { return fmt.Sprintf("Poly in %v", p.Ring()) }

// changed ends every operation that writes p.words.
func (p *Poly[T]) changed() *Poly[T] {
	if p.image != nil {
		p.image.Outdate()
	}
	return p
}

// Clear sets p = 0, erases all that it held, and returns p.
func (p *Poly[T]) Clear() *Poly[T] {
	p.ringFor("ring.Clear")
	clear(p.words)
	if p.image != nil {
		p.image.Erase()
	}
	return p
}

// Set sets p = a, and returns p.
func (p *Poly[T]) Set(a *Poly[T]) *Poly[T] {
	p.ringWith("ring.Set", a, a)
	copy(p.words, a.words)
	if p.image != nil {
		p.image.Follow(a.image)
	}
	return p
}

// Select sets p = a if the secret cond holds and p = b otherwise, and returns p.
func (p *Poly[T]) Select(a, b *Poly[T], cond bool) *Poly[T] {
	p.ringWith("ring.Select", a, b).vec.Select(p.words, a.words, b.words, cond)
	return p.changed()
}

// Equal reports whether p = a, in constant time.
func (p *Poly[T]) Equal(a *Poly[T]) bool {
	return p.ringWith("ring.Equal", a, a).vec.Equal(p.words, a.words)
}

// Add sets p = a+b, and returns p.
func (p *Poly[T]) Add(a, b *Poly[T]) *Poly[T] {
	p.ringWith("ring.Add", a, b).vec.Add(p.words, a.words, b.words)
	return p.changed()
}

// Sub sets p = a-b, and returns p.
func (p *Poly[T]) Sub(a, b *Poly[T]) *Poly[T] {
	p.ringWith("ring.Sub", a, b).vec.Sub(p.words, a.words, b.words)
	return p.changed()
}

// Neg sets p = -a, and returns p.
func (p *Poly[T]) Neg(a *Poly[T]) *Poly[T] {
	p.ringWith("ring.Neg", a, a).vec.Neg(p.words, a.words)
	return p.changed()
}

// MulScalar sets p = a·s, for any word s, and returns p. For -s, pass q-s.
func (p *Poly[T]) MulScalar(a *Poly[T], s T) *Poly[T] {
	m := p.ringWith("ring.MulScalar", a, a).vec
	m.Scale(p.words, a.words, m.Residue(s))
	return p.changed()
}

// Mul sets p = a·b, and returns p.
func (p *Poly[T]) Mul(a, b *Poly[T]) *Poly[T] {
	r := p.ringWith("ring.Mul", a, b)
	if r.transform == nil {
		return p.mulAuxiliary(a, b, false)
	}
	r.transform.MulMont(p.words, a.words, b.words)
	return p
}

// MulAdd sets p += a·b, and returns p.
func (p *Poly[T]) MulAdd(a, b *Poly[T]) *Poly[T] {
	r := p.ringWith("ring.MulAdd", a, b)
	if r.transform == nil {
		return p.mulAuxiliary(a, b, true)
	}
	r.transform.MulAddMont(p.words, a.words, b.words)
	return p
}

func (p *Poly[T]) mulAuxiliary(a, b *Poly[T], add bool) *Poly[T] {
	p.ring.auxiliary.Dot(p.words, add, 1, func(int) (x, y *crt.Image[T]) { return a.image, b.image })
	return p.changed()
}

// InnerProduct sets p to the sum of a[i]·b[i], and returns p. The vectors have
// one length, which may be zero. It is faster than a loop of [Poly.MulAdd]: where the
// word has room, it reduces once for up to 16 terms. For a matrix times coefficients,
// use [Ring.MulMatrixCoeffs].
func (p *Poly[T]) InnerProduct(a, b []*Poly[T]) *Poly[T] {
	const op = "ring.InnerProduct"
	p.ringFor(op)
	if len(a) != len(b) {
		panic(fmt.Sprintf("%s: the vectors have lengths %d and %d", op, len(a), len(b)))
	}
	for i := range a {
		p.ringWith(op, a[i], b[i])
	}
	return p.innerProduct(a, b)
}

func (p *Poly[T]) innerProduct(a, b []*Poly[T]) *Poly[T] {
	r := p.ring
	if r.transform == nil {
		r.auxiliary.Dot(p.words, false, len(a), func(i int) (x, y *crt.Image[T]) { return a[i].image, b[i].image })
		return p.changed()
	}
	r.transform.DotMont(p.words, len(a), func(i int) (x, y []T) { return a[i].words, b[i].words })
	return p
}
