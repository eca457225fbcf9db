// Fingerprint type-checks the guards inside each known version of lattigo, and writes
// cmd/accelerate/fingerprints.txt: what each guard depends on, with its hash.
//
//	go generate ./cmd/accelerate
//	go run ./cmd/accelerate/internal/fingerprint -only v6.2.0
package main

import (
	"bytes"
	"errors"
	"flag"
	"fmt"
	"go/types"
	"log"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/negacyclic/negacyclic/cmd/accelerate/internal/patch"
)

func main() {
	log.SetFlags(0)
	only := flag.String("only", patch.Known[0]+"-"+patch.Known[len(patch.Known)-1], "leave out all but these `versions`, while working on a guard")
	check := flag.Bool("check", false, "write nothing, and fail if the fingerprints are stale")
	flag.Parse()
	if err := run(*only, *check); err != nil {
		log.Fatal(err)
	}
}

func run(only string, check bool) error {
	versions, err := patch.ParseVersions(strings.Split(only, ","))
	if err != nil {
		return err
	}
	home, err := goCommand("", "list", "-find", "-f", "{{.Dir}}", patch.Module+"/cmd/accelerate")
	if err != nil {
		return err
	}
	guards, err := patch.ReadGuards(os.DirFS(filepath.Join(home, "_guards")))
	if err != nil {
		return err
	}
	var releases []release
	for version := range patch.Known {
		if versions.Has(version) {
			r, err := download(version)
			if err != nil {
				return err
			}
			releases = append(releases, r)
		}
	}
	outside, err := newImporter(releases, guards)
	if err != nil {
		return err
	}

	table, failures := make(patch.Table, len(patch.Known)), make([]error, len(patch.Known))
	var group sync.WaitGroup
	for _, r := range releases {
		group.Go(func() { table[r.version], failures[r.version] = fingerprint(r, guards, outside) })
	}
	group.Wait()
	if err := errors.Join(merge(failures), checkNames(table, guards)); err != nil {
		return err
	}
	name := filepath.Join(home, "fingerprints.txt")
	if old, _ := os.ReadFile(name); bytes.Equal(old, table.Format()) {
		return nil
	} else if check {
		return errors.New("the fingerprints are stale: run go generate ./cmd/accelerate")
	}
	return os.WriteFile(name, table.Format(), 0o666)
}

// fingerprint returns all that the guards of a release depend on.
func fingerprint(r release, all []*patch.GuardFile, outside types.Importer) (patch.Graph, error) {
	files := slices.DeleteFunc(slices.Clone(all), func(f *patch.GuardFile) bool { return !f.Versions.Has(r.version) || f.Keys() == nil })
	source := patch.NewSource(r.root, r.files)
	p, err := load(r, source, files, outside)
	if err != nil {
		return nil, err
	}
	whole, kept := trace(p, files), patch.Graph{}
	for _, file := range files {
		for _, guard := range file.Guards {
			for _, key := range whole.Closure(guard, func(_, _ patch.Key) bool { return true }) {
				kept[key] = patch.Node{Hash: source.Hash(key), Needs: whole[key].Needs}
			}
		}
	}
	return kept, nil
}

// merge lists each line of the versions' errors once, with the versions that gave it.
func merge(failures []error) (merged error) {
	var lines []string
	versions := map[string]patch.Versions{}
	for version, err := range failures {
		if err == nil {
			continue
		}
		for line := range strings.SplitSeq(err.Error(), "\n") {
			if versions[line] == 0 {
				lines = append(lines, line)
			}
			versions[line] |= 1 << version
		}
	}
	for _, line := range lines {
		merged = errors.Join(merged, fmt.Errorf("%s (%v)", line, versions[line]))
	}
	return merged
}

// checkNames fails for a name in a directive that means nothing in any version.
func checkNames(table patch.Table, files []*patch.GuardFile) (err error) {
	for _, file := range files {
		for _, guard := range file.Guards {
			for _, name := range slices.Concat(guard.Calls, guard.Assumes) {
				found := false
				for version, graph := range table {
					found = found || file.Versions.Has(version) && (graph == nil || graph.Resolve(guard.Target.Folder(), name) != nil)
				}
				if !found {
					err = errors.Join(err, fmt.Errorf("%s: the guard on %s names %s, which it does not reach", file.Origin(), guard.Target, name))
				}
			}
		}
	}
	return err
}
