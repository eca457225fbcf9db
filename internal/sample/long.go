package sample

import (
	"io"

	"github.com/negacyclic/negacyclic/internal/ct"
	"github.com/negacyclic/negacyclic/internal/long"
	"github.com/negacyclic/negacyclic/internal/pack"
)

// UniformLong fills dst with numbers modulo q, by rejection. A candidate is the fewest
// bytes that hold q-1, lowest first, cut to its bit length. It is variable-time in which
// candidates were rejected.
func UniformLong(dst []uint64, count int, rand io.Reader, m *long.Modulus) error {
	s := borrow()
	defer s.release()
	words, size := m.Words(), (m.Bits()+7)/8
	for rejected := 0; count > 0; {
		random, err := s.read(rand, min(count, batch/words)*size)
		if err != nil {
			return err
		}
		for ; len(random) > 0; random = random[size:] {
			pack.ReadLong(dst[:words], random[:size], m.Bits())
			if ct.Declassify(m.Below(dst)) != 0 {
				dst, count, rejected = dst[words:], count-1, 0
			} else if rejected++; rejected == patience {
				return errStuck(rejected)
			}
		}
	}
	return nil
}
