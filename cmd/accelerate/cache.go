package main

import (
	"crypto/sha256"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"time"

	"github.com/negacyclic/negacyclic/cmd/accelerate/internal/patch"
)

// A cache is a folder of entries, each named by the hash of what it is made from. An
// entry is built aside and renamed into place, so it is whole or absent, whatever other
// runs do and wherever this one is killed.
type cache string

// unusedFor is how long an entry, or what a killed run left, is kept.
const unusedFor = 30 * 24 * time.Hour

func openCache() (cache, error) {
	dir := os.Getenv("NEGACYCLIC_CACHE")
	var err error
	if dir == "" {
		dir, err = os.UserCacheDir()
		dir = filepath.Join(dir, "negacyclic", "accelerate")
	}
	if err == nil {
		dir, err = filepath.Abs(dir)
	}
	if err == nil {
		err = os.MkdirAll(dir, 0o777)
	}
	if err != nil {
		return "", cacheError(err)
	}
	return cache(dir), nil
}

func cacheError(err error) error {
	return fmt.Errorf("%w: set NEGACYCLIC_CACHE to a folder that can hold the copy of lattigo", err)
}

// scratch returns a new folder, for the caller to remove.
func (c cache) scratch() (string, error) {
	dir, err := os.MkdirTemp(string(c), "scratch-")
	if err != nil {
		return "", cacheError(err)
	}
	return dir, nil
}

// entry returns the folder for some inputs, and has fill make it if there is none.
func (c cache) entry(kind string, inputs patch.Files, fill func(dir string) error) (string, error) {
	hash := sha256.New()
	for _, name := range slices.Sorted(maps.Keys(inputs)) {
		fmt.Fprintf(hash, "%q %d\n", name, len(inputs[name]))
		hash.Write(inputs[name])
	}
	dir := filepath.Join(string(c), fmt.Sprintf("%s-%.12x", kind, hash.Sum(nil)))
	if _, err := os.Stat(dir); err == nil {
		os.Chtimes(dir, time.Time{}, time.Now()) // if this fails, it is only made again sooner
		return dir, nil
	}
	c.trim()
	aside, err := c.scratch()
	if err != nil {
		return "", err
	}
	defer os.RemoveAll(aside)
	if err := fill(aside); err != nil {
		return "", err
	}
	if err := os.Rename(aside, dir); err != nil {
		if _, lost := os.Stat(dir); lost != nil { // or else another run was first
			return "", err
		}
	}
	return dir, nil
}

// store returns a folder that holds the files.
func (c cache) store(kind string, files patch.Files) (string, error) {
	return c.entry(kind, files, func(dir string) error { return writeFiles(dir, files) })
}

// entryName matches only what we make, since the user may name any folder as the cache.
var entryName = regexp.MustCompile(`^((lattigo|runtime|module)-[0-9a-f]{24}|scratch-\d+)$`)

// trim removes what has long been unused. It moves each entry away first, so that none
// is ever seen in part.
func (c cache) trim() {
	entries, _ := os.ReadDir(string(c))
	for _, entry := range entries {
		if info, err := entry.Info(); err != nil || !entryName.MatchString(entry.Name()) || time.Since(info.ModTime()) < unusedFor {
			continue
		}
		if bin, err := c.scratch(); err == nil {
			os.Rename(filepath.Join(string(c), entry.Name()), filepath.Join(bin, "old"))
			os.RemoveAll(bin)
		}
	}
}

func writeFiles(dir string, files patch.Files) error {
	for name, text := range files {
		name = filepath.Join(dir, name)
		if err := os.MkdirAll(filepath.Dir(name), 0o777); err != nil {
			return err
		}
		if err := os.WriteFile(name, text, 0o666); err != nil {
			return err
		}
	}
	return nil
}
