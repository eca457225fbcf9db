package external

import (
	"slices"

	"github.com/negacyclic/negacyclic/internal/ct"
	"github.com/negacyclic/negacyclic/internal/kernel"
)

// Extract sets sample to the masks that give one coefficient of a product, and then that
// coefficient of the body, which is the last of acc.
func (p *Plan[T]) Extract(sample []T, acc [][]T, index int) {
	masks, body := acc[:len(acc)-1], acc[len(acc)-1]
	sample[len(sample)-1] = body[index]
	for j, mask := range masks {
		copy(sample[j*p.N:], mask)
	}
	p.Arithmetic.Reduce(sample, sample)
	for mask := range slices.Chunk(sample[:len(sample)-1], p.N) {
		direct, wrapped := mask[:index+1], mask[index+1:]
		slices.Reverse(direct)
		slices.Reverse(wrapped)
		p.Arithmetic.Neg(wrapped, wrapped)
	}
}

// bands is the number of parts of a SwitchKey that are read side by side, each from
// start to end. Memory delivers a few such streams faster than one.
const bands = kernel.SummedRows

// A SwitchKey is LWE samples, negated, for the digits of a mask to multiply.
type SwitchKey[T ct.Word] struct {
	From, To int // the words in a sample, with its body

	plan   *Plan[T]
	sum    kernel.RowSum // nil unless q is a power of two
	terms  int           // the rows in a group: one for each band, or more if they are packed
	groups int           // for each level; zeros fill the last
	width  int           // To, in whole cache lines
	stride int           // from one band to the next
	words  []T
}

// NewSwitchKey takes Gadget.Count rows for each word of a mask.
func (p *Plan[T]) NewSwitchKey(rows [][]T) *SwitchKey[T] {
	const bandGap = 5 // in cache lines, so that the bands do not all share a set of the cache
	m, levels, line := p.Arithmetic, p.Gadget.Count, cacheLine/wordBytes[T]()
	k := &SwitchKey[T]{plan: p, From: len(rows)/levels + 1, To: len(rows[0]), terms: bands}
	if q, kernels := m.Q(), &kernel.RowSums[m.Backend()]; q&(q-1) == 0 {
		k.sum = kernels.Plain[ct.Width[T]()/32]
		if ct.Width[T]() == 32 && q <= 1<<kernel.PackedBits && kernels.Packed != nil {
			k.sum, k.terms = kernels.Packed, kernel.PackedRows
		}
	}
	k.groups, k.width = (k.From-1+k.terms-1)/k.terms, (k.To+line-1)&-line
	k.stride = levels*k.groups*k.width + bandGap*line
	k.words = newBlock[T](bands * k.stride)

	negated := make([]T, k.To)
	defer clear(negated)
	for r, row := range rows {
		m.Reduce(negated, row)
		m.Neg(negated, negated)
		i, level := r/levels, r%levels
		k.store(k.words[(level*k.groups+i/k.terms)*k.width:], i%k.terms, negated)
	}
	return k
}

// store puts a row in its group, after those before it.
func (k *SwitchKey[T]) store(group []T, term int, row []T) {
	if term < bands {
		copy(group[term*k.stride:], row)
		return
	}
	const spare = 32 - kernel.PackedBits
	first := group[2*(term-bands)*k.stride:]
	for j, word := range row {
		first[j] |= T(uint32(word) << kernel.PackedBits)
		first[k.stride+j] |= T(uint32(word) >> spare << kernel.PackedBits)
	}
}

func wordBytes[T ct.Word]() int { return ct.Width[T]() / 8 }

// Switch takes count samples in turn. It reads all of src before it writes dst, and
// applies each group of rows to every sample while that is in the cache.
func (k *SwitchKey[T]) Switch(dst, src []T, count int) {
	p, m, padded := k.plan, k.plan.Arithmetic, k.groups*k.terms
	w := p.borrow(roomFor[T](count*k.width) + roomFor[T](count*padded))
	work := *w
	sums, digits := take[T](&work, count*k.width), take[T](&work, count*padded)

	for s := range count {
		body := sums[s*k.width+k.To-1:][:1]
		m.Reduce(body, src[(s+1)*k.From-1:][:1])
	}
	for level := range p.Gadget.Count {
		for s := range count {
			mask := digits[s*padded:][:k.From-1]
			m.Reduce(mask, src[s*k.From:][:k.From-1])
			m.Digit(mask, mask, p.Gadget, level)
		}
		for group := range k.groups {
			rows := k.words[(level*k.groups+group)*k.width:]
			for s := range count {
				k.addRows(sums[s*k.width:][:k.width], rows, digits[s*padded+group*k.terms:][:k.terms])
			}
		}
	}
	for s := range count {
		m.Reduce(dst[s*k.To:][:k.To], sums[s*k.width:][:k.To])
	}
	p.release(w)
}

// addRows adds to sum the group at the start of rows, times its weights. A kernel leaves
// the bits above q as they come.
func (k *SwitchKey[T]) addRows(sum, rows, weights []T) {
	if k.sum == nil {
		for i, weight := range weights {
			k.plan.Arithmetic.ScaleAdd(sum, rows[i*k.stride:][:len(sum)], weight)
		}
		return
	}
	const most = kernel.MaxBytes / 8 / bands
	for at := 0; at < len(sum); at += most {
		kernel.Preempt(1) // the callers loop too
		k.sum(kernel.Start(sum[at:]), kernel.Start(rows[at:(bands-1)*k.stride+len(sum)]), kernel.Start(weights),
			uintptr(k.stride*wordBytes[T]()), uintptr(min(len(sum)-at, most)*wordBytes[T]()))
	}
}
