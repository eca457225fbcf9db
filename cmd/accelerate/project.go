package main

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/negacyclic/negacyclic/cmd/accelerate/internal/patch"
)

// A project is the user's module or workspace. Go is given a copy of its go.mod or
// go.work, with the sums, so that neither go nor we write to the user's.
type project struct {
	*command
	cache     cache
	overlay   overlay
	env       struct{ GOMOD, GOWORK, GOFLAGS, GOMODCACHE string }
	workspace bool
	scratch   string // holds the copy, until commit
	file, sum string // their names there
}

func openProject(c *command, cache cache) (*project, error) {
	p := &project{command: c, cache: cache, file: "go.mod", sum: "go.sum"}
	env, err := askGo[json.RawMessage]("env", "-json", "GOMOD", "GOWORK", "GOFLAGS", "GOMODCACHE")
	if err == nil {
		err = json.Unmarshal(env[0], &p.env)
	}
	if err != nil {
		return nil, err
	}
	p.workspace = p.env.GOWORK != "" && p.env.GOWORK != "off"
	if !p.workspace && (p.env.GOMOD == "" || p.env.GOMOD == os.DevNull) {
		return nil, errors.New("there is no go.mod here or above: run this inside a module that uses lattigo, or name one with -C; go mod init starts one")
	}
	c.inherit(p.env.GOFLAGS)
	if p.overlay, err = readOverlay(c.modules["overlay"]); err != nil {
		return nil, err
	}
	if p.scratch, err = cache.scratch(); err != nil {
		return nil, err
	}
	if err := p.copyModuleFiles(); err != nil {
		p.close()
		return nil, err
	}
	return p, nil
}

func (p *project) close() { os.RemoveAll(p.scratch) }

func (p *project) copyModuleFiles() error {
	file, err := filepath.Abs(cmp.Or(p.modules["modfile"], p.env.GOMOD))
	if err != nil {
		return err
	}
	sum := strings.TrimSuffix(file, ".mod") + ".sum"
	if p.workspace {
		file, sum, p.file, p.sum = p.env.GOWORK, p.env.GOWORK+".sum", "go.work", "go.work.sum"
	}
	files := patch.Files{}
	if files[p.file], err = p.overlay.readFile(file); err != nil {
		return err
	}
	if files[p.sum], err = p.overlay.readFile(sum); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	if err := writeFiles(p.scratch, files); err != nil {
		return err
	}
	if !p.workspace {
		return p.use(p.scratch)
	}
	if err := p.anchorWorkspace(); err != nil || p.vendoredWorkspace() {
		return err
	}
	return p.use(p.scratch)
}

// vendoredWorkspace reports whether go will look for a vendor folder beside go.work,
// which must then stay where it is. Go writes no sums in that mode.
func (p *project) vendoredWorkspace() bool {
	_, err := os.Stat(filepath.Join(filepath.Dir(p.env.GOWORK), "vendor", "modules.txt"))
	return p.workspace && err == nil && cmp.Or(p.modules["mod"], "vendor") == "vendor"
}

// anchorWorkspace makes the paths in the copy of go.work absolute. Those of a go.mod
// need no change, as go reads them from the module's root.
func (p *project) anchorWorkspace() error {
	work, err := askGo[struct {
		Use     []struct{ DiskPath string }
		Replace []struct{ Old, New goModule }
	}]("work", "edit", "-json", filepath.Join(p.scratch, p.file))
	if err != nil {
		return err
	}
	var edits []string
	home := filepath.Dir(p.env.GOWORK)
	for _, use := range work[0].Use {
		if !filepath.IsAbs(use.DiskPath) {
			edits = append(edits, "-dropuse="+use.DiskPath, "-use="+filepath.Join(home, use.DiskPath))
		}
	}
	for _, r := range work[0].Replace {
		if r.New.Version == "" && !filepath.IsAbs(r.New.Path) {
			edits = append(edits, replace(r.Old, filepath.Join(home, r.New.Path)))
		}
	}
	return p.edit(edits)
}

// replace returns the edit that takes a module from a folder.
func replace(m goModule, dir string) string {
	return "-replace=" + strings.TrimSuffix(m.Path+"@"+m.Version, "@") + "=" + dir
}

func (p *project) edit(edits []string) (err error) {
	if len(edits) == 0 {
		return nil
	}
	file := filepath.Join(p.scratch, p.file)
	args := slices.Concat([]string{"mod", "edit", "-modfile=" + file}, edits)
	if p.workspace {
		args = slices.Concat([]string{"work", "edit"}, edits, []string{file})
	}
	_, err = askGo[struct{}](args...)
	return err
}

// use points go at the copy in a folder.
func (p *project) use(dir string) error {
	if p.workspace {
		return os.Setenv("GOWORK", filepath.Join(dir, p.file))
	}
	p.modules["modfile"] = filepath.Join(dir, p.file)
	return nil
}

// commit moves the copy and the overlay to the cache, where they outlast this process.
func (p *project) commit() (err error) {
	if p.vendoredWorkspace() {
		return nil // nothing was patched
	}
	files := patch.Files{}
	for _, name := range []string{p.file, p.sum} {
		if files[name], err = os.ReadFile(filepath.Join(p.scratch, name)); err != nil {
			return err
		}
	}
	if files["overlay.json"], err = json.Marshal(p.overlay); err != nil {
		return err
	}
	dir, err := p.cache.store("module", files)
	if err != nil {
		return err
	}
	if len(p.overlay.Replace) > 0 {
		p.modules["overlay"] = filepath.Join(dir, "overlay.json")
	}
	return p.use(dir)
}

func (p *project) list(args ...string) ([]goPackage, error) {
	return askGo[goPackage](slices.Concat(
		[]string{"list", "-e", "-buildvcs=false", "-json=ImportPath,Dir,GoFiles,Module,Error"}, p.moduleFlags(), p.loading, args)...)
}

var lattigoPath = regexp.MustCompile(`/lattigo(/v\d+)?$`)

// lattigos finds each lattigo that the command builds by its package ring, so that a
// fork may have any path.
func (p *project) lattigos() (found []lattigo, err error) {
	packages, err := p.list(slices.Concat([]string{"-deps", fmt.Sprint("-test=", p.verb == "test" || p.verb == "vet"), "--"}, p.packages)...)
	if err != nil {
		return nil, err
	}
	for _, pkg := range packages {
		name, _, _ := strings.Cut(pkg.ImportPath, " ") // a test's variant has its name after it
		root := path.Dir(name)
		if path.Base(name) != "ring" || pkg.Module == nil || pkg.Dir == "" ||
			!lattigoPath.MatchString(root) && !slices.Contains(pkg.GoFiles, "subring.go") ||
			slices.ContainsFunc(found, func(l lattigo) bool { return l.root == root }) {
			continue
		}
		l := lattigo{root: root, dir: filepath.Dir(pkg.Dir), module: pkg.Module}
		rel, err := filepath.Rel(p.env.GOMODCACHE, l.dir)
		l.cached = err == nil && filepath.IsLocal(rel)
		if !l.cached || root == pkg.Module.Path {
			found = append(found, l)
		}
	}
	if found == nil {
		for _, pkg := range packages {
			if pkg.Error != nil {
				return nil, errors.New(pkg.Error.Err)
			}
		}
	}
	slices.SortFunc(found, func(a, b lattigo) int { return strings.Compare(a.root, b.root) })
	return found, nil
}

// requiresLattigo reports whether other packages of the project may use lattigo.
func (p *project) requiresLattigo() bool {
	text, _ := os.ReadFile(filepath.Join(p.scratch, p.file))
	return p.workspace || bytes.Contains(bytes.ToLower(text), []byte("lattigo"))
}
