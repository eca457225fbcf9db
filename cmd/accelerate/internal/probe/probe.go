// Package probe lets tests switch guards off, and count how often each is taken. Under
// "accelerate -probes" this file joins the guards' runtime, so tests call patched.Stock.
package probe

import (
	"maps"
	"os"
	"slices"
	"sync/atomic"
)

// A Probe watches one guard.
type Probe struct {
	target string
	off    atomic.Bool
	taken  atomic.Int64
}

var (
	probes      = map[string]*Probe{} // written only while packages are initialized
	probesStock atomic.Int64
)

// NewProbe returns the probe of the guard on a target, such as "core/rlwe.Evaluator.ModDown".
// Two major versions of lattigo in one program share it.
func NewProbe(target string) *Probe {
	if probes[target] == nil {
		probes[target] = &Probe{target: target}
	}
	return probes[target]
}

// On reports whether the guard may run.
func (p *Probe) On() bool { return probesStock.Load() == 0 && !p.off.Load() }

// Count notes that the guard was taken. The first time, it appends the target to the
// file that NEGACYCLIC_TAKEN names.
func (p *Probe) Count() {
	if p.taken.Add(1) > 1 || os.Getenv("NEGACYCLIC_TAKEN") == "" {
		return
	}
	log, err := os.OpenFile(os.Getenv("NEGACYCLIC_TAKEN"), os.O_APPEND|os.O_CREATE|os.O_WRONLY, 0o666)
	if err == nil {
		defer log.Close()
		_, err = log.WriteString(p.target + "\n")
	}
	if err != nil {
		panic(err)
	}
}

func probeOf(target string) *Probe {
	if probes[target] == nil {
		panic("this program has no guard on " + target)
	}
	return probes[target]
}

// Stock runs f with every guard off, in all goroutines.
func Stock(f func()) {
	probesStock.Add(1)
	defer probesStock.Add(-1)
	f()
}

// Without runs f with one guard off, in all goroutines.
func Without(target string, f func()) {
	p := probeOf(target)
	defer p.off.Store(p.off.Swap(true))
	f()
}

// Taken returns how often a guard has been taken.
func Taken(target string) int64 { return probeOf(target).taken.Load() }

// Guarded returns the targets in the packages that this program links, in order.
func Guarded() []string { return slices.Sorted(maps.Keys(probes)) }
