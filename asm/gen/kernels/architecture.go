// Package kernels describes every kernel once, for all lane arithmetics and
// instruction sets. Only the file named for an architecture knows its instructions.
package kernels

import (
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/negacyclic/negacyclic/asm/gen/isa"
)

// A target is a back end of package asm, and the instruction set that it writes in.
type target struct {
	backend    string
	set        isa.Set
	alsoServes string // a back end that adds only families to this one
}

func (t target) prefix() string { return strings.ToLower(t.backend) }

// An architecture is one generated package.
type architecture struct {
	name         string // its GOARCH
	newAssembler func() isa.Assembler
	targets      []target     // of the kernels that belong to no family, fastest first
	families     []family     // in the order in which a plan tries them, fastest first
	specialists  []specialist // likewise
	// outputs maps the stem of each further pair of files to what fills it.
	outputs map[string]func(*file)
}

var architectures []*architecture

// transformFamilies returns the families, and then those of the specialists.
func (a *architecture) transformFamilies() []family {
	all := slices.Clone(a.families)
	for _, s := range a.specialists {
		all = append(all, s.family)
	}
	return all
}

// files returns the outputs, and those of the families.
func (a *architecture) files() map[string]func(*file) {
	files := maps.Clone(a.outputs)
	files["families"] = familiesFile
	for _, fam := range a.families {
		files[fam.stem()] = fam.file
	}
	for _, s := range a.specialists {
		files[s.stem()] = s.file
	}
	return files
}

// Write generates a package for each architecture inside root. With a pattern, it
// rewrites only the files whose architecture and stem match, as amd64/linear.
func Write(root string, only *regexp.Regexp) error {
	for _, a := range architectures {
		folder := filepath.Join(root, a.name)
		if only == nil {
			if err := a.startAfresh(folder); err != nil {
				return err
			}
		}
		for stem, fill := range a.files() {
			if only != nil && !only.MatchString(a.name+"/"+stem) {
				continue
			}
			f := a.newFile()
			fill(f)
			if err := f.write(filepath.Join(folder, stem+"_"+a.name)); err != nil {
				return fmt.Errorf("%s/%s: %w", a.name, stem, err)
			}
		}
	}
	return nil
}

// startAfresh removes earlier output, so that no dropped kernel stays behind.
func (a *architecture) startAfresh(folder string) error {
	stale, err := filepath.Glob(filepath.Join(folder, "*_"+a.name+".*"))
	for _, path := range stale {
		err = errors.Join(err, os.Remove(path))
	}
	doc := fmt.Sprintf("%s// Package %s gives the tables of internal/kernel their values.\npackage %[2]s\n", generatedMark, a.name)
	return errors.Join(err, os.MkdirAll(folder, 0o755), os.WriteFile(filepath.Join(folder, "doc.go"), []byte(doc), 0o644))
}
