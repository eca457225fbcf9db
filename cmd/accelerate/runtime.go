package main

import (
	_ "embed"
	"fmt"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/negacyclic/negacyclic/cmd/accelerate/internal/patch"
)

//go:embed internal/probe/probe.go
var probeSource []byte

var packageClause = regexp.MustCompile(`(?m)^package \w+`)

// storeRuntime copies the guards' runtime into a module of its own. Lattigo may import
// that, and its path lets it import our internal packages, so we export no hook.
func (p *project) storeRuntime(under goPackage, probes bool) (string, error) {
	entries, err := os.ReadDir(under.Dir)
	if err != nil {
		return "", err
	}
	files := patch.Files{}
	for _, entry := range entries {
		if name := entry.Name(); filepath.Ext(name) == ".go" && !strings.HasSuffix(name, "_test.go") {
			if files[name], err = p.overlay.readFile(filepath.Join(under.Dir, name)); err != nil {
				return "", err
			}
		}
	}
	if probes {
		files["negacyclic_probe.go"] = probeSource
	}
	for name, text := range files {
		files[name] = packageClause.ReplaceAll(text, []byte("package "+path.Base(patch.Runtime)))
	}
	files["go.mod"] = fmt.Appendf(nil, "module %s\n\ngo %s\n", patch.Runtime, under.Module.GoVersion)
	return p.cache.store("runtime", files)
}
