package patch

import (
	"fmt"
	"go/token"
	"maps"
	"slices"
	"strings"
)

// A Plan is the guards that fit a source.
type Plan struct {
	source *Source
	guards map[Key]Guard
	stock  map[Key]string
	added  map[*GuardFile]map[Key]bool // the declarations and imports to keep
	owners map[Key]*GuardFile
	tests  []*GuardFile
}

// Guarded returns the functions that get a guard, in order.
func (p *Plan) Guarded() []Key { return slices.Sorted(maps.Keys(p.guards)) }

// Stock returns why each of the other guards does not fit, by the version that most do.
func (p *Plan) Stock() map[Key]string { return p.stock }

// A trial holds one version's guards against a source.
type trial struct {
	version int
	owners  map[Key]*GuardFile
	fits    []fit
	misfits map[Key]string
	changes int
}

type fit struct {
	guard   Guard
	closure []Key
}

// Match finds the guards for which all that they depend on is as in one known version.
func Match(s *Source, files []*GuardFile, table Table) *Plan {
	var trials []trial
	for version, graph := range slices.Backward(table) {
		if len(graph) > 0 {
			trials = append(trials, try(s, files, version, graph))
		}
	}
	slices.SortStableFunc(trials, func(a, b trial) int {
		if len(a.fits) != len(b.fits) {
			return len(b.fits) - len(a.fits)
		}
		return a.changes - b.changes
	})
	p := &Plan{source: s, guards: map[Key]Guard{}, added: map[*GuardFile]map[Key]bool{}, owners: map[Key]*GuardFile{}}
	if len(trials) == 0 {
		return p
	}
	p.stock = trials[0].misfits
	for _, t := range trials {
		for _, f := range t.fits {
			p.admit(f, t.owners, table[t.version])
		}
	}
	for _, g := range files {
		if g.isTest() && g.Versions.Has(trials[0].version) && s.folders[g.folder()] {
			p.tests = append(p.tests, g)
		}
	}
	return p
}

func try(s *Source, files []*GuardFile, version int, graph Graph) trial {
	t := trial{version: version, owners: map[Key]*GuardFile{}, misfits: map[Key]string{}}
	var guards []Guard
	for _, g := range files {
		if g.Versions.Has(version) {
			for _, key := range g.Keys() {
				t.owners[key] = g
			}
			if s.folders[g.folder()] {
				guards = append(guards, g.Guards...)
			}
		}
	}
	// A vendor folder has only the packages in use. The others cannot run, so they
	// matter only if a guard imports them.
	follow := func(from, to Key) bool { return s.folders[to.Folder()] || t.owners[from] != nil }
	for _, guard := range guards {
		closure := graph.Closure(guard, follow)
		changed := slices.DeleteFunc(slices.Clone(closure), func(key Key) bool { return s.Hash(key) == graph[key].Hash })
		if t.changes += len(changed); len(changed) == 0 {
			t.fits = append(t.fits, fit{guard, closure})
		} else {
			t.misfits[guard.Target] = explain(s, changed[0], graph[changed[0]].Hash, Known[version])
		}
	}
	return t
}

func explain(s *Source, key Key, want, version string) string {
	name, outline := strings.CutSuffix(string(key), "()")
	switch {
	case want == "":
		return name + " has no fingerprint"
	case s.Hash(key) == absent:
		return name + " is missing"
	case want == absent:
		return fmt.Sprintf("%s, in %s, is not in %s", name, s.decls[Key(name)][0].file.name, version)
	case outline && s.decls[Key(name)][0].kind == token.FUNC:
		return fmt.Sprintf("the signature of %s, in %s, differs from %s", name, s.decls[Key(name)][0].file.name, version)
	}
	return fmt.Sprintf("%s, in %s, differs from %s", name, s.decls[Key(name)][0].file.name, version)
}

// admit adds a guard, unless its target has one, or it needs another version's form of
// a helper that is already there.
func (p *Plan) admit(f fit, owners map[Key]*GuardFile, graph Graph) {
	clashes := func(key Key) bool { return owners[key] != nil && p.owners[key] != nil && owners[key] != p.owners[key] }
	if _, ok := p.guards[f.guard.Target]; ok || slices.ContainsFunc(f.closure, clashes) {
		return
	}
	p.guards[f.guard.Target] = f.guard
	delete(p.stock, f.guard.Target)
	for _, key := range f.closure {
		if g := owners[key]; g != nil {
			p.keep(g, key)
			p.owners[key] = g
			for _, need := range graph[key].Needs {
				if owners[need] == nil {
					p.keep(g, need) // it may be the name of an import
				}
			}
		}
	}
}

func (p *Plan) keep(g *GuardFile, key Key) {
	if p.added[g] == nil {
		p.added[g] = map[Key]bool{}
	}
	p.added[g][key] = true
}

// Unchecked returns the changes to lattigo's own files that all of the guards make,
// whatever the fingerprints. It is for making those.
func Unchecked(s *Source, files []*GuardFile) (Files, error) {
	p := &Plan{source: s, guards: map[Key]Guard{}}
	for _, g := range files {
		for _, guard := range g.Guards {
			if _, twice := p.guards[guard.Target]; twice {
				return nil, fmt.Errorf("%s: %s has two guards", g.name, guard.Target)
			}
			if len(s.decls[guard.Target]) != 1 || s.function(guard.Target) == nil {
				return nil, fmt.Errorf("%s: lattigo has no function %s", g.name, guard.Target)
			}
			p.guards[guard.Target] = guard
		}
	}
	return p.changed(false), nil
}
