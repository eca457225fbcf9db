package rare

func rareBranch(dst, a, step, extra *byte, size uintptr) uint64
func rareAddress(dst, a, step, extra *byte, size uintptr) uint64
func rareMask(dst, a, step, extra *byte, size uintptr) uint64
func lateAddress(dst, a, step, extra *byte, size uintptr) uint64
func rows(dst, a, step, extra *byte, size uintptr) uint64
func declared(dst, a, step, extra *byte, size uintptr) uint64
func rejects(dst, a, step, extra *byte, size uintptr) uint64
func rejectsOtherwise(dst, a, step, extra *byte, size uintptr) uint64
func scalar(dst, a, step, extra *byte, size uintptr) uint64
func refused(dst, a, step, extra *byte, size uintptr) uint64
func endless(dst, a, step, extra *byte, size uintptr) uint64
