package under

import (
	"fmt"
	"os"
	"runtime"
	"strconv"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/parallel"
)

// goroutines is how many one operation may use.
var goroutines = 1

func init() {
	if text := os.Getenv("NEGACYCLIC_GOROUTINES"); text != "" {
		if count, err := strconv.Atoi(text); err == nil && count > 0 {
			goroutines = min(count, 1024)
		} else if text == "all" {
			goroutines = runtime.GOMAXPROCS(0)
		} else {
			fmt.Fprintf(os.Stderr, "negacyclic: NEGACYCLIC_GOROUTINES=%q is neither a positive number nor \"all\"; using 1\n", text)
		}
	}
	if text := os.Getenv("NEGACYCLIC_REPORT"); text != "" && text != "0" {
		fmt.Fprintf(os.Stderr, "negacyclic: lattigo runs on back end %v; goroutines for each operation: %d\n", asm.Best(), goroutines)
	}
}

type steps func(step int)

func (s steps) Run(_, step int) { s(step) }

// each runs the steps of an operation on so many words, in any order.
func each(words, count int, step steps) {
	parallel.Run(parallel.Workers(goroutines, words), count, step)
}
