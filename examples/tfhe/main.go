// Tfhe runs TFHE's programmable bootstrap on package gadget: it looks an encrypted
// number up in a table, and leaves a ciphertext with fresh noise.
//
// It shows how the library is used, and is not a vetted scheme. Estimate security and
// noise for parameters of your own.
package main

import (
	"crypto/rand"
	"fmt"
	"log"
	"runtime"
)

func main() {
	secret, evaluator, err := generateKeys(dimension, rand.Reader)
	if err != nil {
		log.Fatal(err)
	}
	c, err := secret.encrypt(3)
	if err != nil {
		log.Fatal(err)
	}
	step := newTable(func(x uint64) uint64 { return x*x + 1 })
	for range 3 {
		x := secret.decrypt(c)
		c = evaluator.bootstrap(c, step)
		fmt.Printf("%d² + 1 = %d mod %d\n", x, secret.decrypt(c), messages)
	}

	batch := make([]lwe, messages)
	for x := range batch {
		if batch[x], err = secret.encrypt(uint64(x)); err != nil {
			log.Fatal(err)
		}
	}
	fmt.Print("the whole table, as one batch:")
	for _, c := range evaluator.bootstrapOn(runtime.GOMAXPROCS(0), batch, step) {
		fmt.Print(" ", secret.decrypt(c))
	}
	fmt.Println()
}
