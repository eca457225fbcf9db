package primitive

import (
	"math/bits"
	"slices"

	"github.com/negacyclic/negacyclic/asm"
)

// A Row is one class of ring on one back end.
type Row struct {
	Name    string
	About   string
	Width   int // of the word
	Bits    int // of q, which is the largest such prime unless Q is set
	Q       uint64
	N       int // if set, the row has this one size, and times only the product by default
	Backend asm.Backend
}

// Rows returns the rows that can run here: every class on the best back end,
// then some as a CPU with only AVX2, or with no kernels, would run them.
func Rows() []Row {
	var (
		q50   = Row{Name: "q50", About: "uint64, q just under 2^50", Width: 64, Bits: 50}
		q46   = Row{Name: "q46", About: "uint64, q just under 2^46", Width: 64, Bits: 46}
		q61   = Row{Name: "q61", About: "uint64, q just under 2^61", Width: 64, Bits: 61}
		q30   = Row{Name: "q30", About: "uint32, q just under 2^30", Width: 32, Bits: 30}
		mlkem = Row{Name: "mlkem", About: "uint16, q = 3329 (ML-KEM)", Width: 16, Bits: 12, Q: 3329, N: 256}
		mldsa = Row{Name: "mldsa", About: "uint32, q = 8380417 (ML-DSA)", Width: 32, Bits: 23, Q: 8380417, N: 256}
	)
	// Moduli at the edge of a word or of a multiplier, or of a special form.
	special := []Row{
		{Name: "q15", About: "uint16, q just under 2^15", Width: 16, Bits: 15, N: 1024},
		{Name: "q31", About: "uint32, q = 2^31-2^27+1", Width: 32, Bits: 31, Q: 1<<31 - 1<<27 + 1, N: 4096},
		{Name: "q51", About: "uint64, q just under 2^51", Width: 64, Bits: 51, N: 4096},
		{Name: "q62", About: "uint64, q just under 2^62", Width: 64, Bits: 62, N: 4096},
		{Name: "q63", About: "uint64, q just under 2^63", Width: 64, Bits: 63, N: 4096},
		{Name: "goldilocks", About: "uint64, q = 2^64-2^32+1", Width: 64, Bits: 64, Q: 1<<64 - 1<<32 + 1, N: 4096},
		{Name: "pow32", About: "uint32, q = 2^32", Width: 32, Bits: 33, Q: 1 << 32, N: 1024},
	}
	rows := append([]Row{q50, q46, q61, q30, mlkem, mldsa}, special...)
	for i := range rows {
		rows[i].Backend = asm.Best()
	}
	force := func(backend asm.Backend, classes ...Row) {
		if !slices.Contains(asm.Backends(), backend) {
			return
		}
		for _, row := range classes {
			row.Name += "-" + backend.String()
			row.Backend = backend
			rows = append(rows, row)
		}
	}
	force(asm.AVX2, q50, q61, mlkem, mldsa)
	force(asm.AVX2, special...)
	force(asm.Portable, q50, q61)
	return rows
}

// LogSizes lists log2 N for the rows that have no size of their own.
var LogSizes = []int{10, 12, 14, 16}

// Configs returns the row's ring at each of the sizes, or at its one size.
func (r Row) Configs(logSizes []int) ([]Config, error) {
	if r.Q != 0 {
		return []Config{{Width: r.Width, N: r.N, Q: r.Q, Backend: r.Backend}}, nil
	}
	if r.N != 0 {
		logSizes = []int{bits.Len(uint(r.N)) - 1}
	}
	var configs []Config
	for _, logN := range logSizes {
		q, err := Prime(1<<logN, r.Bits)
		if err != nil {
			return nil, err
		}
		configs = append(configs, Config{Width: r.Width, N: 1 << logN, Q: q, Backend: r.Backend})
	}
	return configs, nil
}

// Ops returns the operations that the row times by default.
func (r Row) Ops() []Op {
	if r.N != 0 {
		return []Op{Product}
	}
	return Ops
}
