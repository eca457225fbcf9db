package fuzz

import (
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/negacyclic/negacyclic/fuzz/internal/api"
	"github.com/negacyclic/negacyclic/fuzz/internal/secret"
	"github.com/negacyclic/negacyclic/fuzz/internal/table"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestEveryExportedOperationIsARowOrExempt(t *testing.T) {
	if testing.Short() {
		t.Skip("-short does not run the go command")
	}
	features, err := api.Load()
	require.NoError(t, err)
	isRow := map[string]bool{}
	for _, subject := range table.Subjects() {
		if subject.Tier == table.Core {
			for _, operation := range subject.Build().Operations {
				isRow[operation.Name] = true
			}
		}
	}
	patterns, used := slices.Concat(table.Public, table.VariableTime), map[string]bool{}
	for _, feature := range features {
		if feature.Kind != "func" && feature.Kind != "method" {
			continue
		}
		name, exempt := feature.Qualified(), false
		for _, pattern := range patterns {
			matches, err := path.Match(pattern, name)
			require.NoError(t, err)
			if matches {
				exempt, used[pattern] = true, true
			}
		}
		assert.True(t, isRow[name] || exempt, "%s needs a row in fuzz/internal/table, or a line in its exempt.go", name)
		assert.False(t, isRow[name] && exempt, "%s is both a row and exempt", name)
	}
	for _, pattern := range patterns {
		assert.True(t, used[pattern], "%s exempts nothing", pattern)
	}
}

func TestSecurityPageNamesWhatIsVariableTime(t *testing.T) {
	page, err := os.ReadFile("../SECURITY.md")
	require.NoError(t, err)
	for _, pattern := range table.VariableTime {
		name := "`" + strings.TrimSuffix(pattern, ".*") + "`"
		assert.True(t, strings.Contains(string(page), name), "SECURITY.md does not name %s", name)
	}
}

func TestSecurityPageListsEveryMark(t *testing.T) {
	page, err := os.ReadFile("../SECURITY.md")
	require.NoError(t, err)
	_, section, _ := strings.Cut(string(page), "### What a call reveals")
	section, _, _ = strings.Cut(section, "\n#")
	var listed, marked []string
	for _, link := range regexp.MustCompile(`\]\((\S+\.go)\)`).FindAllStringSubmatch(section, -1) {
		listed = append(listed, link[1])
	}
	for _, file := range sourceFiles(t, ".go", "fuzz", "ct", "examples") {
		source, err := os.ReadFile(filepath.Join("..", file))
		require.NoError(t, err)
		if strings.Contains(string(source), "ct.Declassify") {
			marked = append(marked, file)
		}
	}
	slices.Sort(listed)
	assert.ElementsMatch(t, slices.Compact(listed), marked, "SECURITY.md has to say what each mark reveals")
}

func TestSecurityPageListsTheKernelsInFloatingPoint(t *testing.T) {
	if testing.Short() {
		t.Skip("it reads the same text on every target")
	}
	page, err := os.ReadFile("../SECURITY.md")
	require.NoError(t, err)
	_, section, _ := strings.Cut(string(page), "### Floating point")
	section, _, _ = strings.Cut(section, "\n#")
	arithmetic := []string{"\tVFM", "\tVFNM", "\tVMULP", "\tVADDP", "\tVSUBP", "\tVCVT", "// fm", "// fadd", "// fsub", "cvtf ", "// fcvt"}
	target, found := regexp.MustCompile(`^(avx2|avx512|avx512ifma|neon)_|_a..64\.s$`), 0
	for _, file := range libraryAssembly(t) {
		source, err := os.ReadFile(filepath.Join("..", file))
		require.NoError(t, err)
		text := strings.ReplaceAll(string(source), "// fmov", "")
		if slices.ContainsFunc(arithmetic, func(start string) bool { return strings.Contains(text, start) }) {
			found++
			assert.True(t, strings.Contains(section, "`"+target.ReplaceAllString(path.Base(file), "")+"`"), "SECURITY.md does not list %s", file)
		}
	}
	require.NotZero(t, found)
}

// sourceFiles lists the module's files with an ending, outside the folders of the given names.
func sourceFiles(t *testing.T, ending string, skipped ...string) (files []string) {
	require.NoError(t, fs.WalkDir(os.DirFS(".."), ".", func(file string, entry fs.DirEntry, err error) error {
		if err == nil && entry.IsDir() && (entry.Name() == ".git" || slices.Contains(skipped, entry.Name())) {
			return fs.SkipDir
		}
		if path.Ext(file) == ending {
			files = append(files, file)
		}
		return err
	}))
	return files
}

// A row that ignored its secrets would pass every timing check.
func TestSecretsReachEveryRow(t *testing.T) {
	names := map[string]bool{}
	for _, subject := range table.Subjects() {
		require.False(t, names[subject.String()], "two subjects are named %v", subject)
		names[subject.String()] = true
		if subject.Tier != table.Core || testing.Short() && subject.Group != "scalar" {
			continue
		}
		for i, operation := range subject.Build().Operations {
			fixture, outputs := subject.Build(), map[string]bool{}
			for _, stream := range secret.Standard() {
				fixture.Load(&stream)
				fixture.Operations[i].Run()
				outputs[fixture.Outputs()] = true
			}
			assert.Equal(t, strings.HasSuffix(operation.Name, ".Clear"), len(outputs) == 1, "%v %s", subject, operation.Name)
		}
	}
}
