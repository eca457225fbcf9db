package arith

import (
	"math"

	"github.com/negacyclic/negacyclic/asm/gen/isa"
	"github.com/negacyclic/negacyclic/asm/gen/ledger"
)

// A Class is a range of q, and the arithmetic that serves it.
type Class struct {
	Name          string
	Bits          int
	MinQ, MaxQ    uint64
	newArithmetic func(*isa.Lanes) Arithmetic
	Encoding      string // a kernel.Encoding
	ProductBits   int
	// The bounds of the words left in memory by a forward pass, by the forward
	// tail of a fused product, and by an inverse pass.
	ForwardBound, TailBound, InverseBound float64

	Order      uint64 // if not 0, q is 1 modulo it
	Paired     bool   // as in kernel.Family; the arithmetic is then a BlockMultiplier
	Schoolbook bool   // likewise, and it is a Convolver
}

// newClass takes the fields that every class has, in their order.
func newClass(name string, bits int, minQ, maxQ uint64, start func(*isa.Lanes) Arithmetic, encoding string, productBits int, forward, tail, inverse float64) Class {
	return Class{name, bits, minQ, maxQ, start, encoding, productBits, forward, tail, inverse, 0, false, false}
}

// Domain returns what the proof of the ranges needs to know of c.
func (c Class) Domain() ledger.Domain {
	d := ledger.Domain{Bits: c.Bits, OperandBits: c.Bits, MinQ: c.MinQ, MaxQ: c.MaxQ}
	if c.Encoding == "Shoup52" {
		d.OperandBits = 52
	}
	return d
}

// Arithmetic starts the class's arithmetic in a graph, and its ledger.
func (c Class) Arithmetic(l *isa.Lanes) Arithmetic {
	l.Function.Ledger.Domain = c.Domain()
	return c.newArithmetic(l)
}

// IsLazy reports whether passes leave their words unreduced.
func (c Class) IsLazy() bool { return c.ForwardBound > 1 }

// The classes of families. Each for 64-bit words lies on one side of 2^50, where
// the R of Montgomery form changes.
var (
	Lazy16   = newClass("Lazy16", 16, 2, 1<<14-1, newLazy, "Shoup", 16, 4, 4, 2)
	Lazy32   = newClass("Lazy32", 32, 2, 1<<30-1, newLazy, "Shoup", 32, 4, 4, 2)
	Signed16 = newClass("Signed16", 16, 3, 1<<14-1, newSigned, "Montgomery", 16, 2, 2, 1)
	Strict16 = newClass("Strict16", 16, 1<<14, math.MaxUint16, newStrict, "Montgomery", 16, 1, 1, 1)
	Strict32 = newClass("Strict32", 32, 1<<30, math.MaxUint32, newStrict, "Montgomery", 32, 1, 1, 1)
	Strict64 = newClass("Strict64", 64, 1<<61, math.MaxUint64, newHalves, "Halves", 64, 1, 1, 1)
	Float50  = newClass("Float50", 64, 2, 1<<50-1, newFloat, "Float", 0, 2.5, 4, 1.3)
	Wide61   = newClass("Wide61", 64, 1<<50, 1<<61-1, newWide(8, quotientBy32), "Shoup", 64, 8, 8, 4)

	IFMA46 = newClass("Narrow46", 64, 1<<12+1, 1<<46-1, newIFMA(64, true), "Shoup52", 52, full, full, 8)
	IFMA50 = newClass("Narrow50", 64, 1<<46, 1<<50-1, newIFMA(4, false), "Shoup52", 52, full, full, 2)
	IFMA61 = newClass("Wide61", 64, 1<<50, 1<<61-1, newWide(8, quotientBy52), "Shoup", 64, 8, 8, 4)
	IFMA62 = newClass("Wide62", 64, 1<<61, 1<<62-1, newWide(4, quotientBy52), "Shoup", 64, 4, 4, 2)
)

// The classes of specialists. They keep no value in Montgomery form.
var (
	Paired12    = newClass("Paired12", 16, 3, 1<<12-1, newPaired, "Montgomery", 16, 3.3, 7.4, 2).paired()
	Convolved12 = Paired12.schoolbook(4.01)
	Spare15     = newClass("Spare15", 16, 1<<14, 1<<15-1, newSpare, "Shoup", 16, 2, 2, 1)
	Spare31     = newClass("Spare31", 32, 1<<30, 1<<31-1, newSpare, "Shoup", 32, 2, 2, 1)
	Sparse44    = newClass("Sparse44", 64, 1<<43, 127<<sparseBits, newSparse, "Float", 0, 2.6, 8, 1.02).oneModulo(1 << sparseBits)
	Wide62      = newClass("Wide62", 64, 1<<61, 1<<62-1, newWide(4, quotientBy32), "Shoup", 64, 4, 4, 2)

	Centred62 = newClass("Centred62", 64, 1<<61, 1<<62-1, newCentred62, "CentredHalves", 64, 2, 2, 1)
	Centred63 = newClass("Centred63", 64, 1<<62, 1<<63-1, newCentred63, "CentredHalves", 64, 1, 1, 1)

	Goldilocks = newClass("Goldilocks", 64, 1<<64-1<<32+1, math.MaxUint64, newGoldilocks, "Halves", 64, 1, 1, 1).oneModulo(1 << 32)

	IFMA51 = newClass("Buckets51", 64, 1<<50, 1<<51-1, newBuckets, "Montgomery52", 52, 5, 8, 2)
	IFMA56 = newClass("Roomy56", 64, 1<<51, 5<<54, newRoomy, "Shoup12", 64, full, full, 8).oneModulo(1 << 12)
)

func (c Class) paired() Class {
	c.Paired = true
	return c
}

// schoolbook keeps the name, as only the tails of products differ.
func (c Class) schoolbook(tailBound float64) Class {
	c.Schoolbook, c.TailBound = true, tailBound
	return c
}

func (c Class) oneModulo(order uint64) Class {
	c.Order = order
	return c
}
