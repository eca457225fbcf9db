package main

import (
	"embed"
	"encoding/json"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/negacyclic/negacyclic/cmd/accelerate/internal/patch"
)

var (
	//go:embed all:_guards
	guardFiles embed.FS
	//go:embed fingerprints.txt
	fingerprints string
)

// A lattigo is a version or a fork that the command builds.
type lattigo struct {
	root, dir string // the import path and the folder above package ring
	module    *goModule
	cached    bool // whether it is in the module cache, where go allows no overlay
}

func (l lattigo) String() string {
	name := strings.TrimSpace(l.root + " " + l.module.Version)
	if strings.HasPrefix(name, "github.com/tuneinsight/") && l.module.Version != "" {
		name = "lattigo " + l.module.Version
	}
	if r := l.module.Replace; r != nil {
		name += " => " + strings.TrimSpace(r.Path+" "+r.Version)
	}
	return name
}

// A patchedCopy is an entry of the cache. For a lattigo in the module cache it is the
// whole module. For any other it has only the files to lay over the user's.
type patchedCopy struct {
	of  lattigo
	dir string

	Files   []string // changed or added
	Guarded []patch.Key
	Stock   map[patch.Key]string
}

const recordName = "negacyclic.json"

func patchLattigo(l lattigo, p *project, probes bool) (*patchedCopy, error) {
	files, err := p.overlay.readGo(l.dir)
	if err != nil {
		return nil, err
	}
	inputs := maps.Clone(files)
	inputs["for"] = fmt.Append(nil, l.root, probes)
	if l.cached {
		inputs["from"] = []byte(l.dir) // which stands for its other files, as they never change
	}
	self, err := os.Executable()
	if err == nil {
		inputs["by"], err = os.ReadFile(self)
	}
	if err != nil {
		return nil, err
	}
	result := &patchedCopy{of: l}
	result.dir, err = p.cache.entry("lattigo", inputs, func(dir string) error { return writeCopy(dir, l, files, probes) })
	if err != nil {
		return nil, err
	}
	record, err := os.ReadFile(filepath.Join(result.dir, recordName))
	if err == nil {
		err = json.Unmarshal(record, result)
	}
	if err != nil {
		return nil, fmt.Errorf("%w: delete %s", err, result.dir)
	}
	return result, nil
}

func writeCopy(dir string, l lattigo, files patch.Files, probes bool) error {
	folder, err := fs.Sub(guardFiles, "_guards")
	if err != nil {
		return err
	}
	guards, err := patch.ReadGuards(folder)
	if err != nil {
		return err
	}
	table, err := patch.ParseTable(fingerprints)
	if err != nil {
		return err
	}
	plan := patch.Match(patch.NewSource(l.root, files), guards, table)
	written := plan.Files(probes)
	written[recordName], err = json.MarshalIndent(patchedCopy{
		Files: slices.Sorted(maps.Keys(written)), Guarded: plan.Guarded(), Stock: plan.Stock(),
	}, "", "\t")
	if err != nil {
		return err
	}
	if l.cached {
		if err := os.CopyFS(dir, os.DirFS(l.dir)); err != nil {
			return err
		}
	}
	for _, name := range []string{"LICENSE", "NOTICE"} {
		if text, err := os.ReadFile(filepath.Join(l.dir, name)); err == nil {
			written[name] = text
		}
	}
	return writeFiles(dir, written)
}

func (c *patchedCopy) summary(explained bool) string {
	hint := " (-why says why)"
	if explained {
		hint = ""
	}
	switch {
	case len(c.Guarded) == 0:
		return fmt.Sprintf("NOTHING is accelerated, as this is not the code of %s to %s%s", patch.Known[0], patch.Known[len(patch.Known)-1], hint)
	case len(c.Stock) == 0:
		return fmt.Sprintf("%d functions accelerated", len(c.Guarded))
	}
	return fmt.Sprintf("%d functions accelerated, %d left stock%s", len(c.Guarded), len(c.Stock), hint)
}

func (c *patchedCopy) explain(w io.Writer) {
	fmt.Fprintf(w, "%v, patched in %s\n", c.of, c.dir)
	for _, target := range c.Guarded {
		fmt.Fprintf(w, "  accelerated  %s\n", target)
	}
	for _, target := range slices.Sorted(maps.Keys(c.Stock)) {
		fmt.Fprintf(w, "  left stock   %s: %s\n", target, c.Stock[target])
	}
}
