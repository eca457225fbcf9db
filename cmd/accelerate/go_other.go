//go:build !unix

package main

import (
	"errors"
	"os"
	"os/exec"
	"os/signal"
)

// becomeGo runs go on this process's files, and exits as it does.
func becomeGo(args []string) error {
	signal.Notify(make(chan os.Signal, 1), os.Interrupt) // the console sends it to go as well
	command := exec.Command("go", args...)
	command.Stdin, command.Stdout, command.Stderr = os.Stdin, os.Stdout, os.Stderr
	err := command.Run()
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		os.Exit(exit.ExitCode())
	}
	return err
}
