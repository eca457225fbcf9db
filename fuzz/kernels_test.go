package fuzz

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/negacyclic/negacyclic/fuzz/internal/flow"
	"github.com/negacyclic/negacyclic/fuzz/internal/secret"
	"github.com/negacyclic/negacyclic/fuzz/internal/table"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestKernelInstructions(t *testing.T) {
	if testing.Short() {
		t.Skip("it reads the same text on every target")
	}
	requirePlantedInstructionsCaught(t, "internal/planted/testdata/rare_amd64.s")
	requirePlantedInstructionsCaught(t, "internal/planted/testdata/rare_arm64.s")

	kernels, instructions := libraryKernels(t), 0
	for _, kernel := range kernels {
		instructions += kernel.Len()
		if leaks := kernel.Check(table.Contracts); leaks != nil {
			t.Errorf("%v, and %d more", leaks[0], len(leaks)-1)
		}
	}
	t.Logf("%d kernels of %d instructions", len(kernels), instructions)

	for i, contract := range table.Contracts {
		others := slices.Delete(slices.Clone(table.Contracts), i, i+1)
		needs := func(k *flow.Kernel) bool { return k.Matches(contract) && k.Check(others) != nil }
		assert.True(t, slices.ContainsFunc(kernels, needs), "no kernel needs the contract %+v", contract)
	}
}

// libraryAssembly lists all assembly but that of the checks and tests themselves.
func libraryAssembly(t *testing.T) []string {
	return sourceFiles(t, ".s", "planted", "memcheck", "testutil")
}

func libraryKernels(t *testing.T) (kernels []*flow.Kernel) {
	for _, file := range libraryAssembly(t) {
		found, err := flow.Read(filepath.Join("..", file))
		require.NoError(t, err)
		kernels = append(kernels, found...)
	}
	require.NotEmpty(t, kernels)
	return kernels
}

// requirePlantedInstructionsCaught wants a leak on each line that names one, and no other.
func requirePlantedInstructionsCaught(t *testing.T, file string) {
	source, err := os.ReadFile(file)
	require.NoError(t, err)
	want, got := map[int]flow.Kind{}, map[int]flow.Kind{}
	for i, line := range strings.Split(string(source), "\n") {
		if _, kind, ok := strings.Cut(line, " ! "); ok {
			want[i+1] = flow.Kind(kind)
		}
	}
	kernels, err := flow.Read(file)
	require.NoError(t, err)
	bound := secret.Term{Text: "VPBROADCASTD", Sources: []secret.Term{{Text: `8\(extra\)`}}}
	mask := secret.Term{Text: "KMOVW", Sources: []secret.Term{{Text: "VPCMPGTD", Sources: []secret.Term{{Text: "Z0"}, bound}}}}
	contracts := []table.Contract{
		{Kernels: "declared", Public: []string{"*extra"}, Verdict: true},
		{Kernels: "scalar", Scalar: true},
		{Kernels: "rejects", Public: []string{"extra"}, Accepts: []secret.Term{mask}},
	}
	for _, kernel := range kernels {
		for _, leak := range kernel.Check(contracts) {
			got[leak.Line] = leak.Kind
		}
	}
	require.NotEmpty(t, want)
	require.Equal(t, want, got, file)
}

func TestAssemblyThatHidesInstructionsIsRefused(t *testing.T) {
	stem := filepath.Join(t.TempDir(), "k_amd64")
	require.NoError(t, os.WriteFile(stem+".go", []byte("package k\nfunc k()"), 0o666))
	for _, line := range []string{"", "#define VPADDQ JMP", `#include "macros.h"`, "XORL AX, AX; JMP AX", "/* RET */", "TEXT ·undeclared(SB), $0"} {
		require.NoError(t, os.WriteFile(stem+".s", []byte("TEXT ·k(SB), $0\n"+line+"\nRET\n"), 0o666))
		_, err := flow.Read(stem + ".s")
		assert.Equal(t, line != "", err != nil, line)
	}
}
