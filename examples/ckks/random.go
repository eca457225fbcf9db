package main

import (
	"crypto/aes"
	"crypto/cipher"
	"encoding/binary"
	"io"
)

// A seed stands for any number of random bytes.
type seed [32]byte

// stream returns the seed's stream of that number: AES-256 in counter mode, which is
// several times as fast as crypto/rand where the processor has AES.
func (s seed) stream(number uint64) io.Reader {
	var counter [aes.BlockSize]byte
	binary.BigEndian.PutUint64(counter[:], number)
	return cipher.StreamReader{S: cipher.NewCTR(must(aes.NewCipher(s[:])), counter[:]), R: zeros{}}
}

type zeros struct{}

func (zeros) Read(b []byte) (int, error) {
	clear(b)
	return len(b), nil
}
