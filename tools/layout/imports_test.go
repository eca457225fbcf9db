package layout

import (
	"os"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// layers returns the folders in the first column of the tables under a heading of
// docs/architecture.md, in their order.
func layers(t *testing.T, heading, parent string) (folders []string) {
	page, err := os.ReadFile(path.Join(root, "docs/architecture.md"))
	require.NoError(t, err)
	_, section, _ := strings.Cut(string(page), "\n## "+heading+"\n")
	section, _, _ = strings.Cut(section, "\n#")
	for _, cell := range regexp.MustCompile("(?m)^\\| `[^|]*").FindAllString(section, -1) {
		for _, name := range regexp.MustCompile("`(.*?)`").FindAllStringSubmatch(cell, -1) {
			folders = append(folders, path.Join(parent, name[1]))
			require.DirExists(t, path.Join(root, parent, name[1]))
		}
	}
	require.NotEmpty(t, folders, heading)
	return folders
}

// place returns the index of the nearest listed folder that holds this one, or -1.
func place(order []string, folder string) int {
	for ; folder != "." && folder != "internal"; folder = path.Dir(folder) {
		if i := slices.Index(order, folder); i >= 0 {
			return i
		}
	}
	return -1
}

func TestImportsPointDown(t *testing.T) {
	order := slices.Concat([]string{"asm/gen"}, layers(t, "The generator", "asm/gen"), layers(t, "Packages", ""))
	for _, s := range sources(t) {
		from := place(order, s.folder())
		assert.NotEqual(t, -1, from, "docs/architecture.md does not list %s", s.folder())
		for _, imported := range s.imports() {
			assert.LessOrEqual(t, from, place(order, imported), "%s imports %s, which stands above it", s.path, imported)
		}
	}
}

func TestOnlyAnArchitectureKnowsItsInstructions(t *testing.T) {
	files := map[string]string{"asm/gen/isa/x86": "asm/gen/kernels/amd64.go", "asm/gen/isa/neon": "asm/gen/kernels/arm64.go"}
	for _, s := range sources(t) {
		if !within(s.folder(), "asm/gen") || strings.HasPrefix(s.folder(), "asm/gen/isa/") {
			continue
		}
		for _, imported := range s.imports() {
			if strings.HasPrefix(imported, "asm/gen/isa/") {
				assert.Equal(t, files[imported], s.path, "only one file may import %s", imported)
			}
		}
		text, err := os.ReadFile(path.Join(root, s.path))
		require.NoError(t, err)
		assert.Empty(t, regexp.MustCompile(`"V[A-Z]{3,}\w*"|/avo/`).FindAllString(string(text), -1), s.path)
	}
}

func TestInternalIsWhatTheLibraryLinks(t *testing.T) {
	imports, linked := map[string][]string{}, map[string]bool{}
	for _, s := range sources(t) {
		imports[s.folder()] = append(imports[s.folder()], s.imports()...)
	}
	var link func(folder string)
	link = func(folder string) {
		if !linked[folder] {
			linked[folder] = true
			for _, imported := range imports[folder] {
				link(imported)
			}
		}
	}
	for _, s := range sources(t) {
		if s.Name.Name != "main" && !within(s.folder(), "asm/gen", "bench/peers", "tools/layout") && !strings.Contains(s.path, "internal/") {
			link(s.folder())
		}
	}
	for folder := range imports {
		if within(folder, "bench", "tools", "internal/testutil") {
			assert.False(t, linked[folder], "a public package links %s", folder)
		} else if within(folder, "internal") {
			assert.True(t, linked[folder], "no public package links %s", folder)
		}
	}
}

// The three exceptions name back ends, primes and roots, and lie below all that computes.
func TestInternalImportsNothingThatIsBuiltOnIt(t *testing.T) {
	for _, s := range sources(t) {
		if within(s.folder(), "internal") {
			for _, imported := range s.imports() {
				assert.True(t, within(imported, "internal", "asm", "zq", "twist"), "%s imports %s", s.path, imported)
			}
		}
	}
}
