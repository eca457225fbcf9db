//go:build unix

package main

import (
	"os"
	"os/exec"
	"syscall"
)

// becomeGo replaces this process, so files, signals and the exit status are go's own.
func becomeGo(args []string) error {
	path, err := exec.LookPath("go")
	if err != nil {
		return err
	}
	return syscall.Exec(path, append([]string{"go"}, args...), os.Environ())
}
