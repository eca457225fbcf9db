package main

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

func Example() {
	main()
	// Output:
	// [-7 10 8 0] 5
	// true
}

// The page holds each other file of this folder whole, under its name, and no other code.
func TestThePageShowsThisProgram(t *testing.T) {
	read := func(name string) string {
		text, err := os.ReadFile(name)
		require.NoError(t, err)
		return strings.ReplaceAll(string(text), "\r\n", "\n")
	}
	page, shown := read("../../docs/tutorial.md"), []string{"page_test.go"}
	for _, block := range regexp.MustCompile("(?s)(?:`(\\w+\\.go)`:\n\n)?```go\n(.*?)```").FindAllStringSubmatch(page, -1) {
		source := read(block[1])
		require.Equal(t, source[strings.Index(source, "package main"):], block[2], block[1])
		shown = append(shown, block[1])
	}
	slices.Sort(shown)
	require.Equal(t, must(filepath.Glob("*.go")), shown)

	output := regexp.MustCompile(`(?s)// Output:\n(.*?)\}`).FindStringSubmatch(read("page_test.go"))[1]
	require.Contains(t, page, "```\n"+strings.ReplaceAll(output, "\t// ", "")+"```")
}
