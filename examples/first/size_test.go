package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestTheLinkerDropsWhatThisProgramCannotReach(t *testing.T) {
	if _, err := exec.LookPath("go"); err != nil || testing.Short() {
		t.Skip("links two programs")
	}
	folder := t.TempDir()
	build := func(source string) []byte {
		path := filepath.Join(folder, "program")
		output, err := exec.Command("go", "build", "-tags=", "-o", path, source).CombinedOutput()
		require.NoError(t, err, "%s", output)
		program, err := os.ReadFile(path)
		require.NoError(t, err)
		return program
	}
	oneLine := filepath.Join(folder, "line.go")
	require.NoError(t, os.WriteFile(oneLine, []byte(`package main; import "fmt"; func main() { fmt.Println(1) }`), 0o666))
	program := build("main.go")
	added := len(program) - len(build(oneLine))
	t.Logf("the library adds %d bytes", added)
	assert.LessOrEqual(t, added, 2_800_000)

	linked := map[string]bool{}
	for _, name := range regexp.MustCompile(`/asm/internal/\w+\.(\w+(?:\.func)?)`).FindAllSubmatch(program, -1) {
		linked[string(name[1])] = true
	}
	assert.False(t, linked["init"], "a table is filled at run time, so every program links it")

	files, err := filepath.Glob(filepath.Join("../../asm/internal", runtime.GOARCH, "*.s"))
	require.NoError(t, err)
	unreachable := regexp.MustCompile(`^(keccak|fft|external|switching|dot_narrow|\w+_(lazy|strict)(16|32))_`)
	for _, file := range files {
		text, err := os.ReadFile(file)
		require.NoError(t, err)
		stem, held := filepath.Base(file), 0
		for _, name := range regexp.MustCompile(`(?m)^TEXT ·(\w+)`).FindAllSubmatch(text, -1) {
			if linked[string(name[1])] {
				held++
			}
		}
		if unreachable.MatchString(stem) {
			assert.Zero(t, held, "kernels of %s", stem)
		} else if strings.Contains(stem, "float50") {
			assert.NotZero(t, held, "kernels of %s", stem)
		}
	}
}
