//go:build linux && amd64 && !race && !purego

package fuzz

import (
	"fmt"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/fuzz/internal/flow"
	"github.com/negacyclic/negacyclic/fuzz/internal/secret"
	"github.com/negacyclic/negacyclic/fuzz/internal/table"
	"github.com/negacyclic/negacyclic/fuzz/internal/trace"
	"github.com/negacyclic/negacyclic/fuzz/internal/trace/tracetest"
	"github.com/negacyclic/negacyclic/internal/kernel"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// The check of instructions reads every kernel, but only a row shows the Go code
// around one, and what that code hands it as public. So some row has to enter each.

func TestRowsReachEveryKernel(t *testing.T) {
	tracetest.SkipIfShort(t)
	logAbsentBackends(t)
	tracer := newTracer(t)
	subjects, first := reach(t, tracer)
	requireReached(t, first, asm.Backends()...)

	t.Run("a look-up beside the widest Keccak is caught", func(t *testing.T) {
		backend := min(asm.Best(), asm.AVX512)
		keccaks := kernel.Keccaks[backend]
		if len(keccaks) == 0 {
			t.Skip("this CPU has no kernel for Keccak")
		}
		widest := &keccaks[len(keccaks)-1]
		permute, sink := widest.Permute, new([256]byte)
		row, ok := first[strings.TrimPrefix(path.Ext(runtime.FuncForPC(reflect.ValueOf(permute).Pointer()).Name()), ".")]
		require.True(t, ok, "no row would run the plant")
		defer func() { widest.Permute = permute }()
		widest.Permute = func(states *byte) {
			permute(states)
			sink[*states]++
		}
		leaks, err := tracer.Compare(subjects[row].Build(), secret.Standard(), trace.GoCode)
		require.NoError(t, err)
		require.NotEmpty(t, leaks, subjects[row].String())
		assert.Equal(t, trace.Address, leaks[0].Kind)
		assert.Contains(t, leaks[0].Detail, "reach_test.go")
	})

	// The table follows the best back end. That of valgrind is AVX2, so this also shows
	// that the taint check reaches every kernel that it can run.
	if *full {
		rerunOnLesserCPU(t)
	}
}

// rerunOnLesserCPU runs a test again in a process that lacks the best back end, if the
// next one has kernels.
func rerunOnLesserCPU(t *testing.T) {
	feature, ok := map[asm.Backend]string{asm.AVX512IFMA: "avx512ifma", asm.AVX512: "avx512f"}[asm.Best()]
	if !ok {
		return
	}
	child := exec.Command(os.Args[0], "-test.run=^"+t.Name()+"$", "-full", fmt.Sprint("-rewrite=", *rewrite))
	child.Env = append(os.Environ(), "GODEBUG="+os.Getenv("GODEBUG")+",cpu."+feature+"=off")
	output, err := child.CombinedOutput()
	assert.NoError(t, err, "without %v:\n%s", asm.Best(), output)
}

func TestRowsReachEveryKernelOfNEON(t *testing.T) {
	if !*full {
		t.Skip("cross-compiling is slow: use -full")
	}
	surveyor, err := trace.NewSurveyor(trace.ARM64, t.TempDir())
	tracetest.Require(t, err)
	defer func() { assert.NoError(t, surveyor.Close()) }()
	first, err := surveyor.Reach(slices.DeleteFunc(surveyor.Subjects, func(name string) bool { return !strings.HasPrefix(name, "neon/") }))
	require.NoError(t, err)
	requireReached(t, first, asm.NEON)
}

// reach returns the subjects that run kernels, and the first to enter each kernel.
func reach(t *testing.T, tracer *trace.Tracer) (subjects []table.Subject, first map[string]int) {
	var fixtures []secret.Fixture
	for _, subject := range table.Subjects() {
		if subject.Backend != asm.Portable {
			subjects, fixtures = append(subjects, subject), append(fixtures, subject.Build())
		}
	}
	first, err := tracer.Reach(fixtures)
	tracetest.Require(t, err)
	return subjects, first
}

// requireReached names, file by file, the back ends' kernels that are not in first.
func requireReached(t *testing.T, first map[string]int, backends ...asm.Backend) {
	count := 0
	for _, file := range libraryAssembly(t) {
		names, err := flow.Names(filepath.Join("..", file))
		require.NoError(t, err)
		names = slices.DeleteFunc(names, func(name string) bool { return !slices.Contains(backends, backendOf(t, name)) })
		count += len(names)
		if names = slices.DeleteFunc(names, func(name string) bool { _, ok := first[name]; return ok }); len(names) > 0 {
			t.Errorf("no row of internal/table reaches, in %s: %s", path.Base(file), strings.Join(names, " "))
		}
	}
	t.Logf("%d kernels of %v", count, backends)
}

// backendOf reads the start of a kernel's name.
func backendOf(t *testing.T, name string) asm.Backend {
	for _, backend := range []asm.Backend{asm.NEON, asm.AVX512IFMA, asm.AVX512, asm.AVX2} {
		if strings.HasPrefix(name, backend.String()) {
			return backend
		}
	}
	require.FailNow(t, "the name of "+name+" starts with no back end")
	return asm.Portable
}
