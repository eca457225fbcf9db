package main

import (
	"cmp"
	"flag"
	"fmt"
	"io"
	"math/bits"
	"runtime"
	"strings"
	"text/tabwriter"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/cmd/negacyclic/internal/anyring"
	"github.com/negacyclic/negacyclic/internal/check"
	"github.com/negacyclic/negacyclic/internal/ct"
	"github.com/negacyclic/negacyclic/internal/long"
	"github.com/negacyclic/negacyclic/ring"
	"github.com/negacyclic/negacyclic/wide"
	"github.com/negacyclic/negacyclic/zq"
)

const typicalN = 256

var infoCommand = command{
	name:     "info",
	summary:  "show the back ends in use on this machine",
	synopsis: "[-q MODULUS] [-n N]",
	about: `Prints the back ends that can run here, and the one that serves each class of
modulus. With -q, it prints how that ring multiplies on each word that holds q,
or in several words for a q above 2^64.`,
	example: "info -q 3329 -n 256",
	define: func(flags *flag.FlagSet) action {
		m, n := modulusFlag(flags, long.MaxBits), sizeFlag(flags, "the length `N` (default 256)")
		return func(c *console, args []string) error {
			if len(args) > 0 {
				return usagef("it takes no operands")
			}
			return info(c.out, m, cmp.Or(*n, typicalN))
		}
	},
}

func info(w io.Writer, m *modulus, n int) error {
	if err := check.Size(n); err != nil {
		return err
	}
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprintf(table, "build\t%s %s/%s\n", runtime.Version(), runtime.GOOS, runtime.GOARCH)
	fmt.Fprintf(table, "back ends\t%s\n", strings.Trim(fmt.Sprint(asm.Backends()), "[]"))
	fmt.Fprintf(table, "best\t%v\n\n", asm.Best())
	if m.wide != nil {
		r, err := wide.New(n, m.wide)
		if err != nil {
			return err
		}
		fmt.Fprintf(table, "%d×uint64\t%v\t%v\t%v\n", r.Words(), r.Backend(), ring.AuxiliaryPrimes, r)
		return table.Flush()
	}
	for _, err := range []error{
		describe[uint16](table, m, n, 14, 16),
		describe[uint32](table, m, n, 30, 32),
		describe[uint64](table, m, n, 50, 61, 64),
	} {
		if err != nil {
			return err
		}
	}
	return table.Flush()
}

// describe prints the ring of m if it fits T, or with no m, a ring for each bit length of q.
func describe[T zq.Word](w io.Writer, m *modulus, n int, qBits ...int) error {
	width := ct.Width[T]()
	if m.given {
		if bits.Len64(m.q-1) > width {
			return nil
		}
		r, err := anyring.New[T](n, m.q)
		if err != nil {
			return err
		}
		fmt.Fprintf(w, "uint%d\t%v\t%v\t%v\n", width, r.Backend(), r.Method(), r)
		return nil
	}
	for _, length := range qBits {
		primes, err := zq.Primes(n, length, 1)
		if err != nil {
			continue // N is too large for a prime of this length
		}
		r, err := ring.New[T](n, primes[0])
		if err != nil {
			return err
		}
		fmt.Fprintf(w, "uint%d, N = %d, prime q < 2^%d\t%v\n", width, n, length, r.Backend())
	}
	return nil
}
