package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
)

// errGo is returned when go has failed, and has said why.
var errGo = errors.New("go could not load the module, so nothing was run")

// askGo runs go, and decodes each JSON value that it prints.
func askGo[T any](args ...string) (values []T, err error) {
	command := exec.Command("go", args...)
	command.Stderr = os.Stderr
	output, err := command.Output()
	if _, exited := errors.AsType[*exec.ExitError](err); exited {
		return nil, errGo
	} else if err != nil {
		return nil, err
	}
	for decoder := json.NewDecoder(bytes.NewReader(output)); decoder.More(); {
		var value T
		if err := decoder.Decode(&value); err != nil {
			return nil, fmt.Errorf("go %s: %w", args[0], err)
		}
		values = append(values, value)
	}
	return values, nil
}

// A goPackage is what go list says of one.
type goPackage struct {
	ImportPath, Dir string
	GoFiles         []string
	Module          *goModule
	Error           *struct{ Err string }
}

type goModule struct {
	Path, Version, Dir, GoVersion string
	Replace                       *goModule
}
