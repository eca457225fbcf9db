package main

import (
	"errors"
	"testing"

	"github.com/negacyclic/negacyclic/kat"
	"github.com/negacyclic/negacyclic/zq"
)

func TestKnownAnswers(t *testing.T) {
	tally, err := kat.Check(func(question kat.Question) ([]uint64, error) {
		m, err := zq.NewModulus[uint64](question.Q)
		if question.Op != kat.Product || question.N > 64 || err != nil {
			return nil, errors.ErrUnsupported
		}
		a, s := question.Inputs()
		product := make([]uint64, question.N)
		schoolbook(product, a, s, m, true)
		return product, nil
	})
	if err != nil {
		t.Fatal(err)
	}
	t.Log(tally.Passed, "answers are right")
}
