package under

import (
	"os"
	"strings"
	"sync/atomic"
	"syscall"
	"unsafe"
)

// Keys take gigabytes, and a fault for each small page of those costs more than the
// arithmetic that fills it. So we ask for huge pages where polynomials lie, which matters on
// systems that give them only on request.

// chunkBytes is the step by which Go maps its heap, so a chunk holds nothing else.
const chunkBytes = 4 << 20

var (
	advised      [1 << 12]atomic.Uintptr // the last chunk for each remainder
	useHugePages = !strings.Contains(os.Getenv("GODEBUG"), "disablethp=1")
)

func adviseHugePages(row []uint64) {
	if !useHugePages {
		return
	}
	first := uintptr(unsafe.Pointer(&row[0]))
	for chunk := first / chunkBytes; chunk <= (first+8*uintptr(len(row))-1)/chunkBytes; chunk++ {
		if last := &advised[chunk%uintptr(len(advised))]; last.Load() != chunk {
			last.Store(chunk)
			_, _, _ = syscall.Syscall(syscall.SYS_MADVISE, chunk*chunkBytes, chunkBytes, syscall.MADV_HUGEPAGE) // only advice
		}
	}
}
