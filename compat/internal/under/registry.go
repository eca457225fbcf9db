package under

import (
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
	"unsafe"
	"weak"
)

// Our tables hang on lattigo's subrings by address, and not in a field, so that rings
// compare, print and marshal as before. Addresses are reused, so an entry counts only if
// its Description is the subring's.

type entry struct {
	address uintptr
	prime   *Prime
}

var registry struct {
	sync.Mutex
	entries map[uintptr]*entry
	front   [1 << 10]atomic.Pointer[entry] // the last entry found for each hash
}

func frontOf(address uintptr) *atomic.Pointer[entry] {
	return &registry.front[uint64(address)*0x9e3779b97f4a7c15>>54]
}

// Find returns the Prime of the subring that has this field, or nil if there are no kernels
// for it. It lasts as long as the subring. Stock is the subring's own transform.
func Find(field *uint64, d Description, stock Transformer) *Prime {
	address := uintptr(unsafe.Pointer(field))
	e := frontOf(address).Load()
	if e == nil || e.address != address || e.prime.Description != d {
		e = register(field, d, stock)
	}
	if e.prime.arithmetic == nil {
		return nil
	}
	return e.prime
}

func register(field *uint64, d Description, stock Transformer) *entry {
	address := uintptr(unsafe.Pointer(field))
	registry.Lock()
	defer registry.Unlock()
	e := registry.entries[address]
	if e == nil || e.prime.Description != d {
		if registry.entries == nil {
			registry.entries = map[uintptr]*entry{}
		}
		e = &entry{address, newPrime(d, stock)}
		registry.entries[address] = e
		runtime.AddCleanup(field, forget, address)
	}
	frontOf(address).Store(e)
	return e
}

// forget may drop the entry of a later subring at that address, which then makes another.
func forget(address uintptr) {
	registry.Lock()
	defer registry.Unlock()
	frontOf(address).CompareAndSwap(registry.entries[address], nil)
	delete(registry.entries, address)
}

// A shared holds values while they are in use, as programs make the same ring many times.
type shared[K comparable, V any] struct{ values sync.Map }

func (s *shared[K, V]) get(key K, build func() *V) *V {
	if known, ok := s.values.Load(key); ok {
		if value := known.(weak.Pointer[V]).Value(); value != nil {
			return value
		}
	}
	value := build()
	if value != nil {
		pointer := weak.Make(value)
		s.values.Store(key, pointer)
		runtime.AddCleanup(value, func(key K) { s.values.CompareAndDelete(key, pointer) }, key)
	}
	return value
}

// recent keeps the last few values that were built.
type recent[V any] struct{ values atomic.Pointer[[]*V] }

func (r *recent[V]) find(matches func(*V) bool, build func() *V) *V {
	var values []*V
	if list := r.values.Load(); list != nil {
		values = *list
	}
	if i := slices.IndexFunc(values, matches); i >= 0 {
		return values[i]
	}
	const most = 16
	list := append([]*V{build()}, values[:min(len(values), most-1)]...)
	r.values.Store(&list)
	return list[0]
}
