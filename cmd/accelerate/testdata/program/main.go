// Program is a user's: it multiplies with lattigo, and says whether that was patched.
package main

import (
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime/debug"
	"strings"

	"github.com/tuneinsight/lattigo/v6/ring"
)

func main() {
	r, err := ring.NewRing(64, []uint64{0x10001})
	if err != nil {
		panic(err)
	}
	a := r.NewPoly()
	a.Coeffs[0][32] = 3
	r.NTT(a, a)
	r.MulCoeffsBarrett(a, a, a)
	r.INTT(a, a)

	build := "stock"
	if info, _ := debug.ReadBuildInfo(); strings.Contains(info.String(), "negacyclic/compat/patched") {
		build = "patched"
	}
	fmt.Println(build, a.Coeffs[0][0]) // -9

	switch strings.Join(os.Args[1:], " ") {
	case "-echo -C":
		io.Copy(os.Stdout, os.Stdin)
		fmt.Fprintln(os.Stderr, "to stderr")
		os.Exit(7)
	case "panic":
		r.MulCoeffsBarrett(a, a, ring.Poly{})
	case "wait":
		signals := make(chan os.Signal, 1)
		signal.Notify(signals, os.Interrupt)
		fmt.Println("waiting")
		fmt.Println(<-signals)
	}
}
