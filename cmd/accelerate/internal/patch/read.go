package patch

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// ReadGo reads the Go files below a folder, but not from the folders that go ignores.
func ReadGo(root string) (Files, error) {
	files, folder := Files{}, os.DirFS(root)
	return files, fs.WalkDir(folder, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || name == "." {
			return err
		}
		ignored := strings.ContainsAny(entry.Name()[:1], "._")
		if entry.IsDir() && (ignored || entry.Name() == "testdata" || entry.Name() == "vendor") {
			return fs.SkipDir
		}
		if !entry.IsDir() && !ignored && filepath.Ext(name) == ".go" {
			files[name], err = fs.ReadFile(folder, name)
		}
		return err
	})
}
