// Package flow follows secrets through the text of assembly kernels, along every
// path and so for every input. It needs no processor that runs them.
//
// A vector register always counts as secret. The check follows the general and
// mask registers, and wants no secret in the flags, a branch, an address or the
// mask of an access. It refuses any instruction that it does not know.
package flow

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/negacyclic/negacyclic/fuzz/internal/secret"
)

// A Kind is a way to leak.
type Kind string

// The kinds.
const (
	Flags   Kind = "secret flags"
	Branch  Kind = "secret branch"
	Address Kind = "secret address"
	Mask    Kind = "secret memory mask"
	Result  Kind = "secret result"
	Store   Kind = "secret in public memory"
	Refused Kind = "refused instruction"
)

// A Leak is an instruction at fault.
type Leak struct {
	Kernel *Kernel
	Kind   Kind
	Line   int
	Text   string
}

func (l Leak) String() string {
	return fmt.Sprintf("%s:%d: %s in %s: %s", l.Kernel.File, l.Line, l.Kind, l.Kernel.Name, l.Text)
}

// A value is the set of things that a register may hold. The empty set is a
// public number.
type value uint8

const (
	isSecret value = 1 << iota
	toSecret       // a pointer to secret memory, or a number that could be one
	toPublic       // a pointer to public memory, whose pointers are toSecret
	toTables       // a pointer to public memory, whose pointers are toPublic
)

// loaded returns what lies at an address.
func (address value) loaded() (v value) {
	if address&^(toPublic|toTables) != 0 || address == 0 {
		return isSecret
	}
	if address&toPublic != 0 {
		v |= toSecret
	}
	if address&toTables != 0 {
		v |= toPublic
	}
	return v
}

// A state holds the value of each register.
type state [registerCount]value

func (s *state) join(registers []register) (v value) {
	for _, r := range registers {
		v |= s[r]
	}
	return v
}

// An analysis is the check of one kernel.
type analysis struct {
	*Kernel
	contract secret.Contract
	accepts  []int    // the instructions whose results are accept masks
	before   []*state // of each instruction that a path has reached
	faults   []Kind
}

// Check returns the leaks of a kernel, under those of the contracts that name it.
func (k *Kernel) Check(contracts []secret.Contract) (leaks []Leak) {
	a := analysis{Kernel: k, before: make([]*state, len(k.code)), faults: make([]Kind, len(k.code))}
	a.contract.Public = slices.Clone(secret.PublicParameters)
	for _, c := range contracts {
		if k.Matches(c) {
			a.contract.Public = append(a.contract.Public, c.Public...)
			a.contract.Verdict = a.contract.Verdict || c.Verdict
			a.contract.Scalar = a.contract.Scalar || c.Scalar
			a.accepts = append(a.accepts, k.acceptMasks(c.Accepts)...)
		}
	}
	var entry state // the caller may have left anything
	for r := range entry {
		entry[r] = isSecret
	}
	entry[zero], entry[stack], entry[literals] = 0, toSecret, toPublic
	a.follow(0, entry)
	for i, kind := range a.faults {
		if kind != "" {
			leaks = append(leaks, Leak{k, kind, k.code[i].line, k.code[i].text})
		}
	}
	return leaks
}

// Matches reports whether a contract names the kernel.
func (k *Kernel) Matches(c secret.Contract) bool { return matches(c.Kernels, k.Name) }

func matches(pattern, text string) bool {
	if patterns[pattern] == nil {
		patterns[pattern] = regexp.MustCompile(pattern)
	}
	return patterns[pattern].MatchString(text)
}

// patterns spares each kernel the compiling of them.
var patterns = map[string]*regexp.Regexp{}

// follow runs from instruction i, until every path returns or brings nothing new.
func (a *analysis) follow(i int, s state) {
	for ; ; i++ {
		if i == len(a.code) {
			a.faults[i-1] = Refused // it runs on into whatever follows
			return
		}
		if old := a.before[i]; old != nil {
			for r := range s {
				s[r] |= old[r]
			}
			if s == *old {
				return
			}
		}
		a.before[i] = new(s)
		in := a.code[i]
		if kind := a.apply(i, &s); kind != "" {
			a.faults[i] = kind
		}
		if target, known := a.labels[in.target]; known {
			a.follow(target, s)
		} else if in.target != "" {
			a.faults[i] = Refused
		}
		if in.ends {
			return
		}
	}
}

// apply changes s as instruction i does, and returns its fault, if it has one.
func (a *analysis) apply(i int, s *state) (fault Kind) {
	e := a.code[i].effect
	address, mask, v := s.join(e.address), s[e.mask], s.join(e.reads)
	switch {
	case e.loads && e.argument != "":
		v |= a.argument(e.argument)
	case e.loads:
		v |= address.loaded()
	}
	if e.narrow {
		v &= isSecret
	}
	if slices.Contains(a.accepts, i) {
		v = 0
	}
	if e.writes != zero {
		s[e.writes] = v
	}
	if e.advances {
		s[e.address[0]] = address
	}

	switch {
	case e.refused:
		return Refused
	case address&isSecret != 0:
		return Address
	case mask&isSecret != 0:
		return Mask
	case v&isSecret == 0:
		return ""
	case e.setsFlags && !(a.contract.Scalar && x86DropsFlags(a.code[i+1:])):
		return Flags
	case e.target != "":
		return Branch
	case e.stores && e.argument != "" && !(a.contract.Verdict && a.results[e.argument]):
		return Result
	case e.stores && address&(toPublic|toTables) != 0:
		return Store
	}
	return ""
}

// argument returns the value of a parameter, or of a part such as a slice's base.
func (a *analysis) argument(name string) value {
	whole, part, _ := strings.Cut(name, "_")
	switch {
	case a.results[name]:
		return isSecret
	case a.integers[name] || part == "len" || part == "cap":
		return 0
	case slices.Contains(a.contract.Public, "*"+whole):
		return toTables
	case slices.Contains(a.contract.Public, whole):
		return toPublic
	}
	return toSecret
}
