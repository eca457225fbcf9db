package keyswitch

import (
	"slices"
	"sync"

	"github.com/negacyclic/negacyclic/internal/ct"
	"github.com/negacyclic/negacyclic/internal/engine"
	"github.com/negacyclic/negacyclic/internal/radix"
)

// A divisor is what a switch divides by: the primes of Q that it drops, and P. They
// are odd, so one rounding gives what two in turn would.
type divisor struct {
	source                    // its lifts are over minus the divisor
	columns []*engine.Columns // for each prime before the dropped ones
	wholeP  []uint64          // modulo each dropped prime
}

// divisors holds those that drop primes, by the range that they drop.
type divisors struct {
	mutex   sync.Mutex
	byRange map[[2]int]*divisor
}

// divisorOf returns the divisor that takes a level down to its first kept primes.
func (p *Plan) divisorOf(kept, level int) *divisor {
	if kept == level {
		return p.overP
	}
	p.dropping.mutex.Lock()
	defer p.dropping.mutex.Unlock()
	key := [2]int{kept, level}
	if p.dropping.byRange[key] == nil {
		p.dropping.byRange[key] = p.newDivisor(kept, level)
	}
	return p.dropping.byRange[key]
}

func (p *Plan) newDivisor(kept, level int) *divisor {
	d := &divisor{source: source{basis: newBasis(slices.Concat(p.config.Q[kept:level], p.config.P), 0)}}
	wholeP := radix.Product(d.radix.Primes[level-kept:])
	for i, t := range p.config.Q[:level] {
		q := t.Config().Q
		m := ct.NewDivisor(q)
		residue := radix.Residue(wholeP, m, q)
		if i >= kept {
			d.wholeP = append(d.wholeP, residue)
			continue
		}
		valueFactor, keyFactor := p.config.factors(q)
		over := d.radix.InverseOfQ(q)
		columns := engine.NewColumns(t, m.MulMod(m.Pow(keyFactor, q-2), over))
		d.columns = append(d.columns, columns.WeighingAddends(m.MulMod(over, residue)))
		d.lifts = append(d.lifts, d.liftTo(t, m.MulMod(q-over, valueFactor)))
	}
	return d
}
