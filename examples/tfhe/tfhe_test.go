package main

import (
	"io"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestATableOnEveryInput(t *testing.T) {
	n := dimension
	if testing.Short() {
		n = 4
	}
	secret, evaluator, err := generateKeys(n, rand.NewChaCha8([32]byte{}))
	require.NoError(t, err)
	values := [messages]uint64{12, 5, 6, 11, 9, 0, 10, 13, 3, 14, 15, 8, 4, 7, 1, 2}
	lookUp := newTable(func(x uint64) uint64 { return values[x] })
	var c lwe
	var inputs, outputs []lwe
	for x, want := range values {
		c, err = secret.encrypt(uint64(x))
		require.NoError(t, err)
		inputs, c = append(inputs, c), evaluator.bootstrap(c, lookUp)
		outputs = append(outputs, c)
		require.Equal(t, want, secret.decrypt(c), "input %d", x)
	}

	// A batch gives the same words, however it is split.
	require.Equal(t, outputs[:5], evaluator.bootstrapOn(2, inputs[:5], lookUp))
	require.Equal(t, outputs[:1], evaluator.bootstrapOn(3, inputs[:1], lookUp))

	// A result is an input again, and no noise builds up.
	want := values[messages-1]
	for range 4 {
		c, want = evaluator.bootstrap(c, lookUp), values[want]
		require.Equal(t, want, secret.decrypt(c))
	}
}

func TestKeysNeedRandomness(t *testing.T) {
	_, _, err := generateKeys(dimension, io.LimitReader(rand.NewChaCha8([32]byte{}), 10000))
	require.Error(t, err)
}
