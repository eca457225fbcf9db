package table

import (
	"fmt"
	"unsafe"

	"github.com/negacyclic/negacyclic/fuzz/internal/secret"
	"github.com/negacyclic/negacyclic/internal/kernel"
)

// A kernel that rejects candidates reveals one mask for each vector of them: which
// are at most the bound. Each contract spells that comparison.
func init() {
	op := func(mnemonic string, sources ...secret.Term) secret.Term {
		return secret.Term{Text: mnemonic, Sources: sources}
	}
	var (
		candidates = secret.Term{Text: `[YZ]\d+`}
		atMost     = secret.Term{Text: `\$0x02`}
		bound      = op("VPBROADCAST[DQ]", secret.Term{Text: fmt.Sprintf(`%d\(extra\)`, unsafe.Offsetof(kernel.KeepArgs{}.Top))})
		literal    = op("VMOVDQU", secret.Term{Text: `literal\d+<>\+0\(SB\)`})
	)
	for kernels, mask := range map[string]secret.Term{
		`^avx512Keep\d\d$`:  op("KMOVW", op("VPCMPU[DQ]", atMost, bound, candidates)),
		`^avx2Keep(16|32)$`: op("VMOVMSKPS", op("VPCMPEQD", op("VPMAXUD", candidates, bound), bound)),
		// The comparison is signed, so literals flip both signs, and then the result.
		`^avx2Keep64$`: op("VMOVMSKPS", op("VPXOR", op("VPCMPGTQ", op("VPXOR", bound, literal), op("VPXOR", candidates, literal)), literal)),
	} {
		Contracts = append(Contracts, Contract{Kernels: kernels, Public: []string{"extra"}, Accepts: []secret.Term{mask}})
	}
}
