package main

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"

	"github.com/negacyclic/negacyclic/cmd/accelerate/internal/patch"
)

// An overlay is the file that go's -overlay names. It maps each path to the file that
// go reads in its place, or to "" to hide it.
type overlay struct{ Replace map[string]string }

// readOverlay reads the user's overlay, if there is one, and makes its paths absolute.
func readOverlay(name string) (overlay, error) {
	given, o := overlay{}, overlay{map[string]string{}}
	if name == "" {
		return o, nil
	}
	text, err := os.ReadFile(name)
	if err == nil {
		err = json.Unmarshal(text, &given)
	}
	for from, to := range given.Replace {
		if err == nil {
			from, err = filepath.Abs(from)
		}
		if err == nil && to != "" {
			to, err = filepath.Abs(to)
		}
		o.Replace[from] = to
	}
	if err != nil {
		return o, fmt.Errorf("-overlay: %w", err)
	}
	return o, nil
}

func (o overlay) readFile(name string) ([]byte, error) {
	if actual, ok := o.Replace[name]; ok {
		name = actual
	}
	return os.ReadFile(name)
}

// readGo reads the Go files below a folder, as go will see them.
func (o overlay) readGo(dir string) (patch.Files, error) {
	files, err := patch.ReadGo(dir)
	for from, to := range o.Replace {
		name, outside := filepath.Rel(dir, from)
		if err != nil || outside != nil || !filepath.IsLocal(name) || filepath.Ext(name) != ".go" {
			continue
		}
		if name = filepath.ToSlash(name); to == "" {
			delete(files, name)
		} else {
			files[name], err = os.ReadFile(to)
		}
	}
	return files, err
}
