package sample

import (
	"fmt"
	"io"
	"math/bits"
	"unsafe"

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
	drawn, err := UniformAnywhere(dst, rand, q, backend)
	if err == nil && len(dst) > 0 && &drawn[0] != &dst[0] {
		copy(dst, drawn)
	}
	return err
}

// UniformAnywhere is Uniform for a caller that will go over the residues again. It returns
// them in dst, or else in a stream's room, where they stay until its next use.
func UniformAnywhere[T ct.Word](dst []T, rand io.Reader, q uint64, backend asm.Backend) ([]T, error) {
	length := bits.Len64(q - 1)
	k := kernel.CoefficientsOf[T](int(backend)).Keep
	args := kernel.KeepArgs{PackArgs: kernel.PackArgs{D: kernel.Count{uint64(length+3) &^ 3}, Mask: 1<<length - 1}, Top: q - 1}
	if stream, ok := rand.(*shake.Stream); ok && k.Run != nil {
		return uniformFromStream(dst, stream, k, &args), nil
	}
	return dst, uniformFromReader(dst, rand, k, &args)
}

func uniformFromReader[T ct.Word](dst []T, rand io.Reader, k kernel.Stream, args *kernel.KeepArgs) error {
	field := int(args.D[0])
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
			kept = runKeep(k, candidates, random, args)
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

// uniformFromStream takes every candidate that is ready, though there may be no place for
// it. The kernel then runs about once, and for the same number each time.
func uniformFromStream[T ct.Word](dst []T, stream *shake.Stream, k kernel.Stream, args *kernel.KeepArgs) []T {
	field, size := int(args.D[0]), min(2*len(dst)+2*kernel.MaxKeepStep, 2*batch)
	room := unsafe.Slice((*T)(unsafe.Pointer(&stream.Room(size * ct.Width[T]() >> 3)[0])), size)
	for left, kept := dst, 0; len(left) > 0; {
		kernel.Preempt(len(left) / batch)
		count := min(len(left)-kept+k.Step-1, batch) & -k.Step
		for ready := 8 * stream.Ready(count*field>>3); (count+k.Step)*field <= ready && kept+count+k.Step <= size; {
			count += k.Step
		}
		switch kept += runKeep(k, room[kept:][:count], stream.Next(count*field>>3), args); {
		case kept >= len(dst) && len(left) == len(dst):
			return room[:len(dst)]
		case kept >= min(len(left), batch):
			left, kept = left[copy(left, room[:kept]):], 0
		}
	}
	return dst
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
