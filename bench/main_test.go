package main

import (
	"encoding/xml"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/negacyclic/negacyclic/bench/internal/whole"
)

func output(t *testing.T, args string) string {
	var out strings.Builder
	require.NoError(t, run(&out, strings.Fields(args+" -rounds 1 -round 1us")))
	return out.String()
}

func TestFlagsPickWhatIsTimed(t *testing.T) {
	require.Regexp(t, `^row,.*\nq30,portable,64,\d+,inverse,.*\nmlkem,portable,256,3329,inverse,.*\n$`,
		output(t, "-csv -rows q30,mlkem -logn 6 -ops inverse -backends portable"))
	require.Regexp(t, `q61-portable +uint64, q just under 2\^61 +portable +16 +\d+\.\d\d \(`,
		output(t, "-rows q61-portable -logn 4"))
	require.Regexp(t, `uint32, forward\nbits .*\n20 +2\^4 .*\n20 +2\^5 .*\n$`,
		output(t, "sweep -words 16,32 -bits 20 -logn 4-5"))
}

func TestWholeOperations(t *testing.T) {
	listed, prepared := whole.Operations, map[string]int{}
	defer func() { whole.Operations = listed }()
	entry := func(name string, onDemand bool) whole.Operation {
		return whole.Operation{Name: name, About: "a nap", Baseline: "another", OnDemand: onDemand, Prepare: func() (_, _ func(), _ error) {
			prepared[name]++
			return runtime.Gosched, runtime.Gosched, nil
		}}
	}
	whole.Operations = []whole.Operation{entry("quick", false), entry("slow", true)}
	require.Regexp(t, `speed-up\nquick +a nap +another +\d+\.\d\d \(.*\n$`, output(t, "whole"))
	require.Regexp(t, `speed-up\nslow .*\n$`, output(t, "whole -rows slow"))
	require.Equal(t, map[string]int{"quick": 1, "slow": 1}, prepared)
}

func TestBadArguments(t *testing.T) {
	for _, args := range []string{"-rows q99", "-logn 30", "-logn 9-5", "sweeps", "suites -rows none", "chart"} {
		require.Error(t, run(new(strings.Builder), strings.Fields(args)), args)
	}
}

func TestChartDrawsToScale(t *testing.T) {
	figures, err := readFigures(strings.NewReader("group,row,negacyclic,peer,peer_speedup\nAVX2,q < 2^50,8,a & b,2\n"))
	require.NoError(t, err)
	var out strings.Builder
	draw(&out, figures)
	var svg struct {
		Rects []struct {
			Width float64 `xml:"width,attr"`
		} `xml:"rect"`
	}
	require.NoError(t, xml.Unmarshal([]byte(out.String()), &svg))
	bars := svg.Rects[len(svg.Rects)-2:]
	require.Equal(t, 4.0, bars[0].Width/bars[1].Width)

	_, err = readFigures(strings.NewReader("a,b,c,d,e\nAVX2,row,fast,peer,2\n"))
	require.ErrorContains(t, err, "two positive speed-ups")
}

func TestBenchmarksBecomeATable(t *testing.T) {
	best, err := readBenchmarks(`cpu: any processor at all
BenchmarkA/q=2^64-2-2   8   6469 ours-µs   2e+06 peer-µs   309.2 speed-up
BenchmarkB-2   100   1500 ns/op   30 bits   0 B/op
PASS`, true)
	require.NoError(t, err)
	lesser, err := readBenchmarks("BenchmarkB 100 90 ns/op", false)
	require.NoError(t, err)
	var out strings.Builder
	require.NoError(t, printColumns(&out, "suite", []column{{"best", best}, {"lesser", lesser}}))
	require.Regexp(t, `^
suite +best +lesser
  A/q=2\^64-2 +309.20 \(6.47 ms, peer 2 s\) +
  B +\(1.5 µs, 30 bits\) +\(90 ns\)
$`, out.String())

	_, err = readBenchmarks("PASS", false)
	require.ErrorContains(t, err, "no benchmark ran")
}

// Running the suites takes minutes, so this only holds them to the source.
func TestEverySuiteNamesABenchmark(t *testing.T) {
	for _, s := range suites {
		files, err := filepath.Glob(filepath.Join("..", s.folder, "*_test.go"))
		require.NoError(t, err)
		name, _, _ := strings.Cut(s.pattern, "/")
		benchmark := regexp.MustCompile(`(?m)^func Benchmark(` + name + `)\(`)
		require.True(t, slices.ContainsFunc(files, func(file string) bool {
			source, err := os.ReadFile(file)
			return err == nil && benchmark.Match(source)
		}), s.name)
	}
}
