package flow

import (
	"slices"
	"strings"

	"github.com/negacyclic/negacyclic/fuzz/internal/secret"
)

// acceptMasks returns the instruction that each of the terms describes, if there is
// one. A term stands for a single instruction: the first that no earlier term took.
func (k *Kernel) acceptMasks(terms []secret.Term) (places []int) {
	for _, term := range terms {
		for i := range k.code {
			if !slices.Contains(places, i) && k.computes(i, term) {
				places = append(places, i)
				break
			}
		}
	}
	return places
}

// computes reports whether instruction i makes the term, on every path to it.
func (k *Kernel) computes(i int, term secret.Term) bool {
	mnemonic, operands := split(k.code[i].text)
	if len(operands) != len(term.Sources)+1 || !matches("^(?:"+term.Text+")$", mnemonic) {
		return false
	}
	for j, source := range term.Sources {
		if source.Sources == nil {
			if !matches("^(?:"+source.Text+")$", k.withParameter(i, operands[j])) {
				return false
			}
		} else if origin, ok := k.origin(i, operands[j]); !ok || !k.computes(origin, source) {
			return false
		}
	}
	return true
}

// withParameter names the base of an operand such as 8(DX) by the parameter that it holds.
func (k *Kernel) withParameter(i int, operand string) string {
	offset, base, _ := strings.Cut(strings.TrimSuffix(operand, ")"), "(")
	if origin, ok := k.origin(i, base); ok && k.code[origin].argument != "" && strings.HasPrefix(k.code[origin].text, "MOVQ ") {
		return offset + "(" + k.code[origin].argument + ")"
	}
	return operand
}

// origin returns the last instruction to write a register before instruction i,
// if that is the same one on every path.
func (k *Kernel) origin(i int, name string) (writer int, ok bool) {
	var writers []int
	seen, pending := map[int]bool{}, []int{i}
	for ; len(pending) > 0; pending = pending[1:] {
		if pending[0] == 0 {
			return 0, false // the caller's value
		}
		for _, j := range k.predecessors(pending[0]) {
			switch {
			case seen[j]:
			case k.code[j].changes(name):
				writers = append(writers, j)
			default:
				pending = append(pending, j)
			}
			seen[j] = true
		}
	}
	if len(writers) != 1 {
		return 0, false
	}
	return writers[0], true
}

func (k *Kernel) predecessors(i int) (all []int) {
	for j, in := range k.code {
		if j == i-1 && !in.ends || in.target != "" && k.labels[in.target] == i {
			all = append(all, j)
		}
	}
	return all
}

// changes reports whether an x86 instruction may write the register of that name.
func (in instruction) changes(name string) bool {
	r, ok := x86Register(name)
	if r != vector {
		return ok && in.writes == r
	}
	mnemonic, operands := split(in.text)
	if len(operands) == 0 {
		return strings.HasPrefix(mnemonic, "VZERO")
	}
	last := operands[len(operands)-1]
	return last[1:] == name[1:] && x86Vector.MatchString(last)
}
