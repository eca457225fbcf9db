package kernels

import (
	"fmt"
	"strings"

	"github.com/negacyclic/negacyclic/asm/gen/arith"
	"github.com/negacyclic/negacyclic/asm/gen/isa"
)

// A family generates one kernel.Family.
type family struct {
	target
	arith.Class
	shape
}

// A shape says how much a step of a transform's loops takes on: enough to hide the
// latency, as far as the registers allow.
type shape struct {
	layers  int // in the deepest pass
	columns int // the vectors that a pass takes from each row at a time
	span    int // the vectors that the tail joins: 1 or 2, and no fewer than columns
	pairs   int // of vectors, in a step of a tail

	shallowFirst bool // as in kernel.Family
}

// A specialist is a family of passes and tails alone, for some block sizes.
type specialist struct {
	family
	logBlocks []int
}

func (fam family) symbol() string { return fam.prefix() + fam.Name }
func (fam family) stem() string   { return fam.prefix() + "_" + strings.ToLower(fam.Name) }
func (fam family) lanes() int     { return 8 * fam.set.Bytes() / fam.Bits }

// indexed returns the entry for one element of an array of kernels.
func indexed(signature, field string, index int, write func(f *isa.Function, index int)) entry {
	return entry{fmt.Sprintf("%s[%d]", field, index), signature, func(f *isa.Function) { write(f, index) }}
}

// transformEntries returns the passes, and the tails for some block sizes.
func (fam family) transformEntries(logBlocks []int) (entries []entry) {
	add := func(field string, index int, write func(f *isa.Function, index int)) {
		entries = append(entries, indexed(passSignature, field, index, write))
	}
	first, middle := fam.reachablePasses(logBlocks)
	for layers := 1; layers <= fam.layers; layers++ {
		if first[layers] {
			add("ForwardFirst", layers, fam.forwardFirst)
			add("ForwardFirstAny", layers, fam.forwardFirstAny)
			if fam.Bits < 64 && fam.MaxQ < 1<<(fam.Bits-2) { // the rings of Kyber-like schemes, whose transforms are short
				add("ForwardFirstMont", layers, fam.forwardFirstMont)
			}
			add("InverseLast", layers, fam.inverseLast)
		}
		if middle[layers] {
			add("Forward", layers, fam.forwardMiddle)
			add("Inverse", layers, fam.inverseMiddle)
		}
	}
	for _, logBlock := range logBlocks {
		add("ForwardTail", logBlock, fam.forwardTail)
		add("InverseTail", logBlock, fam.inverseTail)
		// Narrow words are the ones whose primes run out of roots.
		if fam.Schoolbook {
			add("BothTails", logBlock, fam.spreadTails)
			add("ProductTail", logBlock, fam.schoolbookTail)
		} else if logBlock == 0 || logBlock == 1 && fam.Bits == 16 {
			add("BothTails", logBlock, fam.bothTails)
			add("ProductTail", logBlock, fam.productTail)
		}
	}
	return entries
}

func (fam family) entries() []entry {
	logBlocks := []int{0, 1, 2, 3}
	entries := fam.transformEntries(logBlocks)
	for _, logBlock := range logBlocks {
		entries = append(entries,
			indexed(mapSignature, "Mul", logBlock, fam.mul),
			indexed(mapSignature, "MulMont", logBlock, fam.mulMont),
			indexed(mapSignature, "MulAddMont", logBlock, fam.mulAddMont))
	}
	entries = append(entries, entry{"Reduce", mapSignature, fam.reduce}, entry{"Scale", mapSignature, fam.scale})
	if fam.Bits == 64 {
		entries = append(entries, entry{"ScaleAdd", mapSignature, fam.scaleAdd})
	}
	return entries
}

func (fam family) file(f *file)   { fam.write(f, fam.entries()) }
func (s specialist) file(f *file) { s.write(f, s.transformEntries(s.logBlocks)) }

// write fills the family's own file.
func (fam family) write(f *file, entries []entry) {
	fmt.Fprintf(&f.stubs, "var %s = kernel.Family{\nName: %[1]q,\nBackend: kernel.%s,\nWidth: %d,\nLanes: %d,\nColumns: %d,\nLayers: %d,\nLeastN: %d,\n",
		fam.symbol(), fam.backend, fam.Bits, fam.lanes(), fam.span, fam.layers, fam.leastN())
	if fam.shallowFirst {
		f.stubs.WriteString("ShallowFirst: true,\n")
	}
	if fam.Schoolbook {
		f.stubs.WriteString("Schoolbook: true,\n")
	}
	fmt.Fprintf(&f.stubs, "MinQ: %#x,\nMaxQ: %#x,\nOrder: %#x,\nEncoding: kernel.%s,\nProductBits: %d,\nPaired: %t,\n}\n\n",
		fam.MinQ, fam.MaxQ, fam.Order, fam.Encoding, fam.ProductBits, fam.Paired)
	f.atInit(f.table(fam.symbol(), fam.set, fam.Bits, entries))
}

func familiesFile(f *file) {
	f.atInit("kernel.Families = []*kernel.Family{")
	for _, fam := range f.families {
		f.atInit("&" + fam.symbol() + ",")
	}
	f.atInit("}\nkernel.Specialists = []*kernel.Family{")
	for _, s := range f.specialists {
		f.atInit("&" + s.symbol() + ",")
	}
	f.atInit("}")
}
