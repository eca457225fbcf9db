package kernels

import (
	"fmt"
	"math/big"
	"strings"
	"sync"
	"testing"

	"github.com/negacyclic/negacyclic/asm/gen/arith"
	"github.com/negacyclic/negacyclic/asm/gen/isa"
	"github.com/negacyclic/negacyclic/asm/gen/ledger"
	"github.com/negacyclic/negacyclic/internal/check"
	"github.com/stretchr/testify/require"
)

var maxLayers = isa.Log2(check.MaxN)

// generated holds, by name, every kernel that computes through an arithmetic.
var generated = sync.OnceValue(func() map[string]*isa.Function {
	kernels := map[string]*isa.Function{}
	for _, a := range architectures {
		for _, fill := range a.files() {
			f := a.newFile()
			fill(f)
			for _, kernel := range f.functions {
				if kernel.Ledger.Stored != nil {
					kernel.Assembler = nil // its instructions take far more memory than the ledger
					kernels[kernel.Name] = kernel
				}
			}
		}
	}
	return kernels
})

func allFamilies() (all []family) {
	for _, a := range architectures {
		all = append(all, a.transformFamilies()...)
	}
	return all
}

// proveTransforms follows the words in memory through every order of passes that
// has up to the given number of layers in all.
func proveTransforms(fam family, q *big.Int, layers int) (err error) {
	runNamed := func(name string, resumed ledger.Span) ledger.Span {
		kernel := generated()[fam.symbol()+name]
		if kernel == nil {
			return ledger.Span{}
		}
		stored, fault := kernel.Ledger.Replay(q, resumed)
		if err == nil && fault != nil {
			err = fmt.Errorf("%s, %w", kernel.Name, fault)
		}
		return stored
	}
	run := func(field string, index int, resumed ledger.Span) ledger.Span {
		return runNamed(fmt.Sprint(field, index), resumed)
	}
	// passes takes the spans after 0, 1, 2… layers on through the middle passes,
	// and returns all that any of them can leave.
	passes := func(field string, after []ledger.Span) (all ledger.Span) {
		after = append(after, make([]ledger.Span, layers)...)[:layers-isa.Log2(fam.lanes()*fam.span)+1]
		for done := range after {
			for depth := 1; depth <= fam.layers && done+depth < len(after) && !after[done].IsEmpty(); depth++ {
				after[done+depth] = after[done+depth].Join(run(field, depth, after[done]))
			}
			all = all.Join(after[done])
		}
		return all
	}

	first := make([]ledger.Span, fam.layers+1)
	for depth := range first {
		for _, field := range []string{"ForwardFirst", "ForwardFirstAny", "ForwardFirstMont"} {
			first[depth] = first[depth].Join(run(field, depth, ledger.Span{}))
		}
	}
	for _, name := range []string{"SwitchingForwardLift", "SwitchingForwardBiased"} {
		first[fam.layers] = first[fam.layers].Join(runNamed(name, ledger.Span{}))
	}
	forward, inverse := passes("Forward", first), ledger.Span{}
	runNamed("SwitchingSumsTail", forward)
	runNamed("SwitchingCheckedSumsTail", forward)
	runNamed("SwitchingQuotientTail", forward)
	for logBlock := range 4 {
		run("ForwardTail", logBlock, forward)
		inverse = inverse.Join(run("InverseTail", logBlock, ledger.Span{}))
		inverse = inverse.Join(run("ProductTail", logBlock, run("BothTails", logBlock, forward)))
	}
	inverse = passes("Inverse", []ledger.Span{inverse})
	for depth := range first {
		run("InverseLast", depth, inverse)
	}
	return err
}

// Each bound is a multiple of q that does not fall as q grows, plus a constant, so
// the ends of a class decide: the upper for overflow, the lower for the constant.
func TestTransformsStayInRange(t *testing.T) {
	for _, a := range architectures {
		requireLedgers := func(variable string, entries []entry) {
			for _, e := range entries {
				require.NotNil(t, generated()[e.name(variable)], e.field)
			}
		}
		for _, fam := range a.families {
			requireLedgers(fam.symbol(), fam.entries())
		}
		for _, s := range a.specialists {
			requireLedgers(s.family.symbol(), s.transformEntries(s.logBlocks))
		}
		for _, fam := range a.switchingFamilies() {
			requireLedgers(fam.symbol()+"Switching", fam.switchingEntries())
		}
	}
	for _, fam := range allFamilies() {
		qs := fam.Domain().Moduli()
		for _, q := range append(qs[:2:2], qs[len(qs)/2]) {
			require.NoError(t, proveTransforms(fam, q, maxLayers))
		}
	}
}

func TestOtherKernelsStayInRange(t *testing.T) {
	isPass := func(name string) bool {
		return strings.Contains(name, "Forward") || strings.Contains(name, "Inverse") || strings.Contains(name, "Tail")
	}
	for name, kernel := range generated() {
		if isPass(name) {
			continue
		}
		for _, q := range kernel.Ledger.Moduli() {
			_, err := kernel.Ledger.Replay(q, ledger.Span{})
			require.NoError(t, err, name)
		}
	}
}

// The proof must fail for a modulus a little past a class with a bit to spare,
// and for more layers than the class that never corrects has room for.
func TestTheProofCatchesOverflow(t *testing.T) {
	for _, fam := range allFamilies() {
		if fam.MaxQ>>(fam.Bits-1) == 0 {
			tooWide := new(big.Int).Lsh(new(big.Int).SetUint64(fam.MaxQ), 1)
			require.Error(t, proveTransforms(fam, tooWide, maxLayers), fam.symbol())
		}
	}
	growing := family{targetIFMA, arith.IFMA46, widest}
	q := new(big.Int).SetUint64(growing.MaxQ)
	require.Error(t, proveTransforms(growing, q, 2*maxLayers))
	require.Error(t, proveTransforms(growing, big.NewInt(1<<12), maxLayers), "below the class")
}
