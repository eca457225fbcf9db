package trace

import (
	"fmt"

	"github.com/negacyclic/negacyclic/fuzz/internal/secret"
	"golang.org/x/sys/unix"
)

// ServeOnce is the part of [Emulator.Reach] that runs under qemu. It compares
// nothing, and so needs no fork.
func ServeOnce(fixture secret.Fixture) {
	load(fixture, secret.Random())
	for _, operation := range fixture.Operations {
		operation.Run() // a trace never sees a first call
	}
	runMarked(fixture)
}

// Serve is the part of [Emulator.Compare] that runs under qemu. It runs the
// fixture on each secret.
//
// qemu logs to standard error, which leads nowhere. Each child points it at
// standard output, so that the host hears of that child alone.
func Serve(fixture secret.Fixture, secrets []secret.Stream) error {
	err := snapshot(fixture, secrets[0], func() {
		for _, stream := range secrets {
			pid, errno := fork(0)
			if errno == 0 && pid == 0 {
				load(fixture, stream)
				unix.RawSyscall(unix.SYS_DUP3, 1, 2, 0)
				runMarked(fixture)
				return
			}
			if errno != 0 || wait(pid) != 0 {
				exit(1)
			}
		}
	})
	if err != nil {
		return fmt.Errorf("serving traces: %w", err)
	}
	return nil
}
