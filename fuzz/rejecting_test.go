package fuzz

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/negacyclic/negacyclic/fuzz/internal/flow"
	"github.com/negacyclic/negacyclic/fuzz/internal/table"
	"github.com/stretchr/testify/require"
)

// TestOnlyTheAcceptMaskIsPublic plants in the text of a real kernel, under its real
// contract. Each plant branches on the kept values, after the accept mask has moved.
func TestOnlyTheAcceptMaskIsPublic(t *testing.T) {
	if testing.Short() {
		t.Skip("it reads the same text on every target")
	}
	const name = "avx512Keep32"
	text, declarations := sourceOfKernel(t, name)
	accept := regexp.MustCompile(`VPCMPUD +\$0x02, (Z\d+), (Z\d+), (K\d)\n(?s:.*?)KMOVW .*\n`).FindStringSubmatchIndex(text)
	require.NotNil(t, accept, "no accept mask in %s", text)
	registers := strings.NewReplacer("TOP", text[accept[2]:accept[3]], "KEPT", text[accept[4]:accept[5]], "ACCEPT", text[accept[6]:accept[7]])

	leaksWith := func(plant string) []flow.Leak {
		stem := filepath.Join(t.TempDir(), "planted_amd64")
		require.NoError(t, os.WriteFile(stem+".go", declarations, 0o666))
		planted := text[:accept[1]] + registers.Replace(plant) + "\n" + text[accept[1]:]
		require.NoError(t, os.WriteFile(stem+".s", []byte(planted), 0o666))
		kernels, err := flow.Read(stem + ".s")
		require.NoError(t, err)
		return kernels[0].Check(table.Contracts)
	}
	require.Empty(t, leaksWith(""))

	const branch = "\nKMOVW K7, R13\nTESTL R13, R13\nJEQ usual\nusual:"
	for kind, mask := range map[string]string{
		"one rare value":                "VPCMPEQD.BCST rare<>+0(SB), KEPT, K7",
		"the largest value":             "VPCMPUD $0x00, TOP, KEPT, K7",
		"another number than the bound": "VPCMPUD.BCST $0x02, rare<>+0(SB), KEPT, K7",
		"a sum, against the bound":      "VPADDD KEPT, KEPT, Z30\nVPCMPUD $0x02, TOP, Z30, K7",
		"a part of the accept mask":     "VPCMPEQD.BCST rare<>+0(SB), KEPT, K7\nKANDW ACCEPT, K7, K7",
		"signs":                         "VPMOVD2M KEPT, K7",
	} {
		leaks := leaksWith(mask + branch)
		require.Len(t, leaks, 1, kind)
		require.Equal(t, flow.Flags, leaks[0].Kind, kind)
		require.Equal(t, "TESTL R13, R13", leaks[0].Text, kind)
	}
}

// sourceOfKernel returns the text of one of the library's kernels, and the Go file that declares it.
func sourceOfKernel(t *testing.T, name string) (text string, declarations []byte) {
	for _, file := range libraryAssembly(t) {
		source, err := os.ReadFile(filepath.Join("..", file))
		require.NoError(t, err)
		head := "TEXT ·" + name + "("
		if _, rest, found := strings.Cut(string(source), head); found {
			declarations, err = os.ReadFile(filepath.Join("..", strings.TrimSuffix(file, ".s")+".go"))
			require.NoError(t, err)
			body, _, _ := strings.Cut(rest, "\nTEXT ")
			return head + body, declarations
		}
	}
	require.FailNow(t, "there is no kernel "+name)
	return "", nil
}
