// Package patch decides which guards fit a copy of lattigo, and puts them in.
//
// It reads syntax alone. What needs types, namely which declaration reaches which, is
// worked out beforehand for each known version, and stored as a [Table].
package patch

// Files holds the contents of files by their paths, with slashes, from a module's root.
type Files map[string][]byte

const (
	// Lattigo is the path under which guards import lattigo, whatever its version.
	Lattigo = "github.com/tuneinsight/lattigo/v6"
	// Module is this library.
	Module = "github.com/negacyclic/negacyclic"
	// Runtime is the path under which guards import a copy of Under, which is internal.
	Runtime = Module + "/compat/patched"
	// Under is the guards' runtime.
	Under = Module + "/compat/internal/under"
)
