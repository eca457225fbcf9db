package kernels

import (
	"fmt"
	"reflect"
	"strconv"
	"strings"

	"github.com/negacyclic/negacyclic/asm/gen/arith"
	"github.com/negacyclic/negacyclic/asm/gen/isa"
	"github.com/negacyclic/negacyclic/internal/kernel"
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
	table := &literal{goType: reflect.TypeFor[kernel.Family]()}
	f.variables = append(f.variables, variable{name: fam.symbol(), value: table})
	table.set("Name", strconv.Quote(fam.symbol())).set("Backend", "kernel."+fam.backend).set("Width", fam.Bits).set("Lanes", fam.lanes())
	table.set("Columns", fam.span).set("Layers", fam.layers).set("LeastN", fam.leastN()).set("ShallowFirst", fam.shallowFirst)
	table.set("MinQ", fmt.Sprintf("%#x", fam.MinQ)).set("MaxQ", fmt.Sprintf("%#x", fam.MaxQ)).set("Order", fmt.Sprintf("%#x", fam.Order))
	table.set("Encoding", fmt.Sprint("kernel.", fam.Encoding)).set("ProductBits", fam.ProductBits)
	table.set("Paired", fam.Paired).set("Schoolbook", fam.Schoolbook)
	f.fill(table, fam.symbol(), fam.set, fam.Bits, entries)
}

func familiesFile(f *file) {
	families, specialists := newTable(f, "Families", &kernel.Families), newTable(f, "Specialists", &kernel.Specialists)
	choices := map[int]*literal{
		16: newTable(f, "Choices16", &kernel.Choices16),
		32: newTable(f, "Choices32", &kernel.Choices32),
		64: newTable(f, "Choices64", &kernel.Choices64),
	}
	list := func(fam family, all *literal, field string) {
		all.next().source = "&" + fam.symbol()
		choices[fam.Bits].part(field).next().source = "&" + fam.symbol()
	}
	for _, fam := range f.families {
		list(fam, families, "Families")
	}
	for _, s := range f.specialists {
		list(s.family, specialists, "Specialists")
	}
}
