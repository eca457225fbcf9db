//go:build !(386 || arm || mips || mipsle)

package accel

import (
	"github.com/tuneinsight/lattigo/v6/core/rlwe"
	"github.com/tuneinsight/lattigo/v6/ring"
	"github.com/tuneinsight/lattigo/v6/ring/ringqp"

	"github.com/negacyclic/negacyclic/compat/internal/chain"
	"github.com/negacyclic/negacyclic/internal/keyswitch"
)

// A call gathers the rows of lattigo's arguments at one level, without copying words.
// Once an argument does not fit, it is unserved, and gives nil for all others.
type call struct {
	*chain.Workspace
	stock    *rlwe.Evaluator
	inQ, inP int // numbers of primes; the second is 0 until a key or useP sets it
	unserved bool
}

func (e *evaluator) begin(level int) call {
	c := call{stock: e.stock, inQ: level + 1}
	if c.require(e.chain != nil) {
		c.Workspace = e.chain.Begin()
		_, inQ, _ := c.Shape()
		c.require(level >= 0 && level < inQ)
	}
	return c
}

func (c *call) end() {
	if c.Workspace != nil {
		c.Release()
	}
}

// require reports whether the call is still served.
func (c *call) require(condition bool) bool {
	c.unserved = c.unserved || !condition
	return !c.unserved
}

// useP sets the level of P, which must be the same throughout.
func (c *call) useP(level int) bool {
	if c.unserved {
		return false
	}
	_, _, inP := c.Shape()
	c.require(level >= 0 && level < inP && (c.inP == 0 || c.inP == level+1))
	c.inP = level + 1
	return !c.unserved
}

func (c *call) plan() *keyswitch.Plan { return c.Switch(c.inP) }

func (c *call) digitCount() int { return c.plan().Digits(c.inQ) }

func (c *call) rows(p ring.Poly, count int) chain.Rows {
	if c.unserved {
		return nil
	}
	if n, _, _ := c.Shape(); !c.require(hasRows(p, count, n)) {
		return nil
	}
	return p.Coeffs[:count]
}

func (c *call) poly(p ring.Poly) chain.Rows { return c.rows(p, c.inQ) }

func (c *call) polyQP(p ringqp.Poly) chain.Rows {
	q, special := c.poly(p.Q), c.rows(p.P, c.inP)
	if c.unserved {
		return nil
	}
	return c.Join(q, special)
}

// input returns the rows of a polynomial, reduced.
func (c *call) input(p ring.Poly) chain.Rows { return c.reduced(c.poly(p)) }

func (c *call) reduced(a chain.Rows) chain.Rows {
	if c.unserved {
		return nil
	}
	return c.Reduced(a, c.inQ)
}

// first returns the rows of the first count polynomials.
func (c *call) first(polys []ring.Poly, count int) []chain.Rows {
	if !c.require(count <= len(polys)) {
		return nil
	}
	list := c.List(count)
	for i := range list {
		list[i] = c.poly(polys[i])
	}
	return list
}

// firstQP is first, modulo QP.
func (c *call) firstQP(polys []ringqp.Poly, count int) []chain.Rows {
	if !c.require(count <= len(polys)) {
		return nil
	}
	list := c.List(count)
	for i := range list {
		list[i] = c.polyQP(polys[i])
	}
	return list
}

func (c *call) polys(el *element) []chain.Rows { return c.first(el.Value, len(el.Value)) }

// pair returns the first two polynomials of a ciphertext in the NTT domain.
func (c *call) pair(ct *rlwe.Ciphertext) []chain.Rows {
	if !c.require(ct != nil && ct.MetaData != nil && ct.IsNTT) {
		return nil
	}
	return c.first(ct.Value, 2)
}

// pairQP is pair, modulo QP.
func (c *call) pairQP(ct *rlwe.Element[ringqp.Poly]) []chain.Rows {
	if !c.require(ct != nil && ct.MetaData != nil && ct.IsNTT) {
		return nil
	}
	return c.firstQP(ct.Value, 2)
}

// digits returns the room for a decomposition.
func (c *call) digits(polys []ringqp.Poly) []chain.Rows {
	if c.unserved {
		return nil
	}
	return c.firstQP(polys, c.digitCount())
}

// inputDigits returns a decomposition, reduced.
func (c *call) inputDigits(polys []ringqp.Poly) []chain.Rows {
	digits := c.digits(polys)
	if !c.unserved {
		c.ReduceOnce(digits, c.inQ)
	}
	return digits
}

// key returns the two polynomials of each digit in turn, reduced.
func (c *call) key(g *rlwe.GadgetCiphertext) []chain.Rows {
	filled := func(digit int) bool {
		return digit < len(g.Value) && len(g.Value[digit]) == 1 && len(g.Value[digit][0]) == 2
	}
	if !c.require(g != nil && g.BaseTwoDecomposition == 0 && filled(0)) || !c.useP(g.LevelP()) {
		return nil
	}
	key := c.List(2 * c.digitCount())
	for i := range key {
		if !c.require(filled(i / 2)) {
			return nil
		}
		key[i] = c.polyQP(g.Value[i/2][0][i%2])
	}
	if !c.unserved {
		c.ReduceOnce(key, c.inQ)
	}
	return key
}

func (c *call) relinearizationKey() []chain.Rows {
	if c.unserved {
		return nil
	}
	key, err := c.stock.CheckAndGetRelinearizationKey()
	if !c.require(err == nil && key != nil) {
		return nil
	}
	return c.key(&key.GadgetCiphertext)
}

// A rotation is an automorphism, with its key.
type rotation struct {
	exponent int
	key      []chain.Rows
}

// moves requires an automorphism but the identity, for which lattigo mostly needs no key.
func (c *call) moves(galEl uint64) bool {
	return c.require(galEl != 1 && galEl%2 == 1 && galEl < c.stock.GetRLWEParameters().RingQ().NthRoot())
}

// rotation is for a call that takes one key. Others use withRotation.
func (c *call) rotation(galEl uint64) rotation {
	if !c.moves(galEl) {
		return rotation{}
	}
	key, err := c.stock.CheckAndGetGaloisKey(galEl)
	if !c.require(err == nil && key != nil) {
		return rotation{}
	}
	return rotation{int(galEl), c.key(&key.GadgetCiphertext)}
}

// withRotation fetches a key, and has it used in a call of its own, which then forgets
// it. A key set may read each key over the last, and expects only one to be alive.
func (c *call) withRotation(galEl uint64, use func(step call, r rotation)) {
	if c.unserved {
		return
	}
	step := call{Workspace: c.Begin(), stock: c.stock, inQ: c.inQ, inP: c.inP}
	defer step.end()
	if r := step.rotation(galEl); c.require(!step.unserved) {
		use(step, r)
	}
}

// both returns a list of two polynomials.
func (c *call) both(a, b chain.Rows) []chain.Rows { return append(c.List(2)[:0], a, b) }

// output gives out degree 1, the level of the call and the metadata of in, and returns its rows.
func (c *call) output(in, out *rlwe.Ciphertext) []chain.Rows {
	out.Resize(1, c.inQ-1)
	*out.MetaData = *in.MetaData
	return c.polys(out.El())
}
