//go:build negacyclic_never

package main

// The patched lattigo calls this package, and the command does not. go mod tidy and go
// mod vendor read files under any tag, so this keeps the package and what it imports.
import _ "github.com/negacyclic/negacyclic/compat/internal/under"
