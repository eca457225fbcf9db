package sample

import (
	"fmt"
	"io"
	"math/bits"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/ct"
	"github.com/negacyclic/negacyclic/internal/kernel"
	"github.com/negacyclic/negacyclic/internal/pack"
	"github.com/negacyclic/negacyclic/internal/shake"
)

// patience is the run of rejected candidates at which a reader counts as stuck.
// A sound one is rejected less than half of the time.
const patience = 256

func errStuck(rejected int) error {
	return fmt.Errorf("reading random bytes: %w: %d candidates in a row were out of range", io.ErrNoProgress, rejected)
}

// Uniform fills dst with residues modulo q, or 2^64 for q = 0, by rejection.
// A candidate is a field of the bit length of q-1, rounded up to half a
// byte, then cut to that length. That is SampleNTT of FIPS 203 and RejNTTPoly of
// FIPS 204. It is variable-time in which candidates were rejected.
func Uniform[T ct.Word](dst []T, rand io.Reader, q uint64, backend asm.Backend) error {
	length := bits.Len64(q - 1)
	field := (length + 3) &^ 3
	k := kernel.CoefficientsOf[T](int(backend)).Keep
	args := kernel.KeepArgs{PackArgs: kernel.PackArgs{D: kernel.Count{uint64(field)}, Mask: 1<<length - 1}, Top: q - 1}
	if stream, ok := rand.(*shake.Stream); ok && k.Run != nil {
		uniformFromStream(dst, stream, k, &args)
		return nil
	}
	s := borrow()
	defer s.release()
	var spare [2]T
	defer clear(spare[:])
	for rejected := 0; len(dst) > 0; {
		kernel.Preempt(len(dst) / batch)
		// A reader gives no more candidates than there are places, except to finish a byte.
		candidates := dst[:min(len(dst), batch)]
		switch whole := len(candidates) & -k.Step; {
		case whole > 0:
			candidates = dst[:whole]
		case len(candidates)*field&7 == 0:
		case len(candidates) > 1:
			candidates = dst[:len(candidates)-1]
		default:
			candidates = spare[:]
		}
		random, err := s.read(rand, pack.Size(len(candidates), field))
		if err != nil {
			return err
		}
		var kept int
		if k.Run != nil && len(candidates) >= k.Step {
			kept = runKeep(k, candidates, random, &args)
		} else {
			pack.Read(candidates, random, field, asm.Portable)
			kept = keep(candidates, T(args.Mask), T(args.Top))
		}
		if rejected += len(candidates); kept > 0 {
			rejected = 0
		}
		if rejected >= patience {
			return errStuck(rejected)
		}
		dst = dst[copy(dst, candidates[:kept]):]
	}
	return nil
}

// uniformFromStream may take more candidates than there are places, so one call of the
// kernel most often fills the last of them.
func uniformFromStream[T ct.Word](dst []T, stream *shake.Stream, k kernel.Stream, args *kernel.KeepArgs) {
	var spare [6 * kernel.MaxKeepStep]T
	field := int(args.D[0])
	for len(dst) > len(spare) {
		kernel.Preempt(len(dst) / batch)
		count := min(len(dst), batch) & -k.Step
		dst = dst[runKeep(k, dst[:count], stream.Next(count*field>>3), args):]
	}
	for len(dst) > 0 {
		// Half of the candidates or more are kept. Only the first step may cost a permutation.
		count := min((2*len(dst)+k.Step)&-k.Step, len(spare))
		for ready := 8 * stream.Ready(); count > k.Step && count*field > ready; {
			count -= k.Step
		}
		kept := runKeep(k, spare[:count], stream.Next(count*field>>3), args)
		dst = dst[copy(dst, spare[:kept]):]
	}
	clear(spare[:])
}

// runKeep is keep of the fields of random, for whole steps of the kernel.
func runKeep[T ct.Word](k kernel.Stream, candidates []T, random []byte, args *kernel.KeepArgs) (kept int) {
	ct.DeclassifySlice(random) // the kernel reveals only its comparisons, as its instructions show
	kept = int(k.Call(kernel.Start(candidates), kernel.Start(random), nil, kernel.Address(args), len(candidates)))
	ct.Classify(random)
	ct.Classify(candidates)
	return kept
}

// keep masks the candidates, moves those up to top to the front, and counts them.
func keep[T ct.Word](candidates []T, mask, top T) (kept int) {
	for _, x := range candidates {
		x &= mask
		candidates[kept] = x
		kept += 1 + int(ct.Declassify(ct.Less(uint64(top), uint64(x))))
	}
	return kept
}
