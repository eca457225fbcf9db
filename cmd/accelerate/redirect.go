package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime/debug"
	"strings"

	"github.com/negacyclic/negacyclic/cmd/accelerate/internal/patch"
)

// redirect makes go build the patched copies, and their runtime.
func (p *project) redirect(copies []*patchedCopy, probes bool) error {
	under, err := p.findRuntime()
	if err != nil {
		return err
	}
	runtime, err := p.storeRuntime(under, probes)
	if err != nil {
		return err
	}
	edits := []string{"-require=" + patch.Runtime + "@v0.0.0", replace(goModule{Path: patch.Runtime}, runtime)}
	if p.workspace {
		edits = []string{"-use=" + runtime}
	}
	for _, c := range copies {
		if c.of.cached {
			edits = append(edits, replace(*c.of.module, c.dir))
			continue
		}
		for _, name := range c.Files {
			p.overlay.Replace[filepath.Join(c.of.dir, name)] = filepath.Join(c.dir, name)
		}
	}
	if under.Module.Dir == "" {
		more, err := p.unvendor(strings.TrimSuffix(under.Dir, filepath.FromSlash(patch.Under)))
		if err != nil {
			return err
		}
		edits = append(edits, more...)
	}
	return p.edit(edits)
}

// findRuntime returns the guards' runtime, in the version that the project requires.
func (p *project) findRuntime() (goPackage, error) {
	args := []string{"-find", patch.Under}
	if p.modules["mod"] == "mod" {
		args = append([]string{"-mod=readonly"}, args...) // or go would fetch the latest
	}
	found, err := p.list(args...)
	if err != nil {
		return goPackage{}, err
	}
	if found[0].Error != nil || found[0].Module == nil {
		return goPackage{}, errors.New("this module lacks the library that the patched lattigo calls: run go get -tool " +
			patch.Module + "/cmd/accelerate, and go mod vendor if it has a vendor folder")
	}
	// The guards are in this binary, and go tool builds it from the version that is required.
	m := found[0].Module
	if self, ok := debug.ReadBuildInfo(); ok && m.Replace == nil && m.Version != "" && self.Main.Sum != "" && self.Main.Version != m.Version {
		return goPackage{}, fmt.Errorf("this command is %s, but the module requires negacyclic %s: run it as go tool accelerate", self.Main.Version, m.Version)
	}
	return found[0], nil
}

// unvendor returns the edits that take each vendored module from its folder there. Go
// then builds the same files as with -mod=vendor, but lets us add a module.
func (p *project) unvendor(vendor string) (edits []string, err error) {
	list, err := os.ReadFile(filepath.Join(vendor, "modules.txt"))
	if err != nil {
		return nil, err
	}
	modFiles := patch.Files{} // which a vendor folder lacks
	var m goModule
	for line := range strings.Lines(string(list)) {
		words := strings.Fields(line)
		if len(words) >= 3 && words[0] == "#" && words[2] != "=>" {
			m = goModule{Path: words[1], Version: words[2]}
			modFiles[m.Path+"/go.mod"] = fmt.Appendf(nil, "module %q\n", m.Path)
			edits = append(edits, replace(m, filepath.Join(vendor, m.Path)))
		} else if _, version, ok := strings.Cut(line, " go "); ok && words[0] == "##" {
			modFiles[m.Path+"/go.mod"] = fmt.Appendf(nil, "module %q\ngo %s", m.Path, version)
		}
	}
	dir, err := p.cache.store("module", modFiles)
	for name := range modFiles {
		p.overlay.Replace[filepath.Join(vendor, name)] = filepath.Join(dir, name)
	}
	p.modules["mod"] = "readonly"
	return edits, err
}
