package asm_test

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"strings"
	"syscall"
	"testing"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/ring"
	"github.com/stretchr/testify/require"
)

const reportVariable = "NEGACYCLIC_REPORT_BACKEND"

func TestMain(m *testing.M) {
	if os.Getenv(reportVariable) != "" {
		fmt.Print(asm.Best())
		return
	}
	os.Exit(m.Run())
}

func TestBackendsAreAPrivateCopyInOrder(t *testing.T) {
	asm.Backends()[0] = asm.AVX512IFMA
	ladder := []asm.Backend{asm.Portable, asm.AVX2, asm.AVX512, asm.AVX512IFMA}
	if runtime.GOARCH == "arm64" {
		ladder = []asm.Backend{asm.Portable, asm.NEON}
	}
	require.Equal(t, ladder[:slices.Index(ladder, asm.Best())+1], asm.Backends())
	require.Equal(t, "Backend(9)", asm.Backend(9).String())
	t.Log("back ends here:", asm.Backends())
}

func TestConstantsKeepTheirValues(t *testing.T) {
	for value, name := range []string{"portable", "avx2", "avx512", "avx512ifma", "neon"} {
		require.Equal(t, name, asm.Backend(value).String())
	}
	require.Equal(t, []asm.Backend{0, 1, 2, 3, 4}, []asm.Backend{asm.Portable, asm.AVX2, asm.AVX512, asm.AVX512IFMA, asm.NEON})
}

func TestEachFlagSwitchesOffAllThatNeedIt(t *testing.T) {
	if testing.Short() || asm.Best() == asm.Portable {
		t.Skip("needs a vector back end, and starts processes")
	}
	ceilings := map[string]asm.Backend{
		"avx": asm.Portable, "avx2": asm.Portable, "fma": asm.Portable, "popcnt": asm.Portable, "bmi1": asm.Portable, "bmi2": asm.Portable,
		"avx512": asm.AVX2, "avx512f": asm.AVX2, "avx512dq": asm.AVX2, "avx512bw": asm.AVX2, "avx512vl": asm.AVX2,
		"avx512ifma": asm.AVX512,
	}
	if runtime.GOARCH == "arm64" {
		ceilings = map[string]asm.Backend{"asimd": asm.Portable, "fp": asm.Portable, "all": asm.Portable, "aes": asm.NEON}
	}
	for flag, ceiling := range ceilings {
		child := exec.Command(os.Args[0])
		child.Env = append(os.Environ(), reportVariable+"=1", "GODEBUG="+os.Getenv("GODEBUG")+",cpu."+flag+"=off")
		output, err := child.Output()
		if errors.Is(err, syscall.ENOEXEC) {
			t.Skip("this test runs under an emulator that does not follow it into new processes")
		}
		require.NoError(t, err)
		require.Equal(t, min(ceiling, asm.Best()).String(), strings.TrimSpace(string(output)), flag)
	}
}

func TestTheOtherArchitectureIsRefused(t *testing.T) {
	foreign := []asm.Backend{asm.NEON}
	if runtime.GOARCH == "arm64" {
		foreign = []asm.Backend{asm.AVX2, asm.AVX512, asm.AVX512IFMA}
	}
	for _, backend := range foreign {
		_, err := ring.New[uint16](256, 7681, ring.WithBackend(backend))
		require.ErrorIs(t, err, asm.ErrBackend)
	}
}
