package rlwe

import (
	"github.com/tuneinsight/lattigo/v6/ring"
	"github.com/tuneinsight/lattigo/v6/ring/ringqp"
)

// Digit j of a prime's group takes the message times P·2^(j·width), on that prime's row alone.
// As in lattigo, scratch ends as the message times the next such weight.
//
//accelerate:guard AddPolyTimesGadgetVectorToGadgetCiphertext
//accelerate:calls ring.Ring.MulScalar ring.Ring.MulScalarBigint ring.Poly.CopyLvl
func guardAddMessage(message ring.Poly, keys []GadgetCiphertext, r ringqp.Ring, scratch ring.Poly) (error, bool) {
	if len(keys) == 0 || len(keys) > 2 || ring.AcceleratedRing(r.RingQ) == nil {
		return nil, false
	}
	q, group, deepest := r.RingQ.AtLevel(keys[0].LevelQ()), keys[0].LevelP()+1, 0
	if group == 0 {
		scratch.CopyLvl(q.Level(), message)
	} else {
		q.MulScalarBigint(message, r.RingP.ModulusAtLevel[group-1], scratch)
	}
	for _, digits := range keys[0].Value {
		deepest = max(deepest, len(digits))
	}
	for j := range deepest {
		for row, s := range q.SubRings[:q.Level()+1] {
			for column, key := range keys {
				if i := row / max(group, 1); i < len(keys[0].Value) && j < len(keys[0].Value[i]) {
					sum := key.Value[i][j][column].Q.Coeffs[row][:s.N]
					ring.AcceleratedPrime(s).Add(sum, scratch.Coeffs[row][:s.N])
				}
			}
		}
		q.MulScalar(scratch, 1<<keys[0].BaseTwoDecomposition, scratch)
	}
	return nil, true
}
