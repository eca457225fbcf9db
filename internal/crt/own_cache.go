package crt

import (
	"sync"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/ct"
	"github.com/negacyclic/negacyclic/internal/engine"
	"github.com/negacyclic/negacyclic/zq"
)

// An ownShape decides the channels modulo a q that is 1 mod n: a cyclic transform of size
// n, or if halved, a cyclic and a negacyclic one of n/2, whose products are halved.
type ownShape struct {
	q       uint64
	n       int
	halved  bool
	backend asm.Backend
}

// The most bytes that a plan takes, and that the cache does.
const (
	planBytes        = 32 << 10
	planBytesPerWord = 32
	maxCachedBytes   = 16 << 20
)

func (s ownShape) bytes() int { return planBytes + planBytesPerWord*s.n }

// buildCost is in the units of a cut's.
func (s ownShape) buildCost() float64 { return tableCost*float64(s.n) + 50*callCost }

// build returns nil if q is not prime.
func (s ownShape) build() []channel {
	if !zq.IsPrime(s.q) {
		return nil
	}
	// Any root serves, and this one needs no factors of q-1.
	divisor, nonResidue := ct.NewDivisor(s.q), uint64(2)
	for divisor.Pow(nonResidue, s.q/2) == 1 {
		nonResidue++
	}
	root := divisor.Pow(nonResidue, (s.q-1)/uint64(s.n))
	if !s.halved {
		return []channel{{Transform: mustTransform(engine.Config{N: s.n, Q: s.q, Root: root, Cyclic: true, Backend: s.backend})}}
	}
	half := s.q/2 + 1
	return []channel{
		{Transform: mustTransform(engine.Config{N: s.n / 2, Q: s.q, Root: divisor.MulMod(root, root), Cyclic: true, Backend: s.backend}).Scaled(half)},
		{Transform: mustTransform(engine.Config{N: s.n / 2, Q: s.q, Root: root, Backend: s.backend}).Scaled(half)},
	}
}

// An ownCache keeps plans within a bound, and drops them at random. It builds one only
// once that would have repaid itself, so a program that uses each q once loses nothing.
type ownCache struct {
	sync.Mutex
	entries map[ownShape]*ownEntry
	bytes   int
}

type ownEntry struct {
	forgone  float64 // the savings of the calls so far
	build    sync.Once
	channels []channel
}

var ownPlans ownCache

// get returns the channels for a product on which they save so much, or nil.
func (c *ownCache) get(s ownShape, saving float64) []channel {
	switch {
	case saving <= 0:
		return nil
	case s.n > MaxKept: // the saving counts the tables, as no auxiliary ones are kept either
		return s.build()
	}
	c.Lock()
	e := c.entry(s)
	e.forgone += saving
	repays := e.forgone >= s.buildCost()
	c.Unlock()
	if !repays {
		return nil
	}
	e.build.Do(func() { e.channels = s.build() })
	return e.channels
}

func (c *ownCache) entry(s ownShape) *ownEntry {
	if e := c.entries[s]; e != nil {
		return e
	}
	c.bytes += s.bytes()
	for old := range c.entries {
		if c.bytes <= maxCachedBytes {
			break
		}
		delete(c.entries, old)
		c.bytes -= old.bytes()
	}
	if c.entries == nil {
		c.entries = map[ownShape]*ownEntry{}
	}
	e := new(ownEntry)
	c.entries[s] = e
	return e
}
