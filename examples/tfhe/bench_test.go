package main

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/negacyclic/negacyclic/internal/testutil"
)

func BenchmarkBootstrap(b *testing.B) {
	secret, e, err := generateKeys(dimension, rand.NewChaCha8([32]byte{}))
	require.NoError(b, err)
	batch := make([]lwe, 16)
	for i := range batch {
		batch[i], err = secret.encrypt(uint64(i))
		require.NoError(b, err)
	}
	c, identity := batch[3], newTable(func(x uint64) uint64 { return x })

	b.Run("alone", func(b *testing.B) {
		testutil.Race(b, func() { e.bootstrap(c, identity) }, testutil.Contestant{Name: "rotation", Work: func() { e.blindRotate(c, identity) }})
	})
	oneByOne := testutil.Contestant{Name: "one-by-one", Work: func() {
		for _, c := range batch {
			e.bootstrap(c, identity)
		}
	}}
	for _, cores := range []int{1, 2} {
		b.Run(fmt.Sprintf("batch=%d/cores=%d", len(batch), cores), func(b *testing.B) {
			testutil.Race(b, func() { e.bootstrapOn(cores, batch, identity) }, oneByOne)
		})
	}
}
