package main

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/negacyclic/negacyclic/internal/textfile"
)

// asWindowsSaves returns ASCII text in UTF-16, with a byte-order mark and CRLF.
func asWindowsSaves(text string) string {
	crlf := strings.ReplaceAll(text, "\n", "\r\n")
	return "\xff\xfe" + strings.Join(strings.Split(crlf, ""), "\x00") + "\x00"
}

func TestFilesAndStandardInput(t *testing.T) {
	inFolder(t, map[string]string{
		"sheet.csv": asWindowsSaves("coefficient\n1\n2\n\n3\n4\n"),
		"b.h":       "\ufeffconst int b[4] = {5, 6, 0x7, -9,}; // b\n",
	})
	require.Equal(t, "12 15 2 9\n", output(t, "mul -q 17 @sheet.csv @b.h", ""))
	require.Equal(t, "12 15 2 9\n", output(t, "mul -q 17 @sheet.csv -", asWindowsSaves("array([5, 6, 7, 8])\n")))
	require.Contains(t, execute("mul -q 17 - @b.h", "1\n2\n?").stderr, "standard input:3: ")
}

func TestProductsMatchTheDefinition(t *testing.T) {
	rng := testutil.Rand(1)
	for text, q := range map[string]uint64{"3329": 3329, "0x3001": 12289, "2": 2, "10^18": 1e18, "2^64": 0} {
		a, b := testutil.Uniform[uint64](rng, 256, 0), testutil.Uniform[uint64](rng, 256, 0)
		inFolder(t, map[string]string{"a": fmt.Sprint(a), "b": fmt.Sprintf("%#v", b)})
		want := strings.Trim(fmt.Sprint(testutil.Negacyclic(a, b, q)), "[]") + "\n"
		require.Equal(t, want, output(t, "mul @a @b -q "+text, ""))

		for style, reading := range map[string]string{
			"-hex": "", "-signed": "", "-lines": "", "-hex -signed -lines": "", "-out-radix 16": "-radix 16", "-out-radix 2": "-radix 2",
			"-out-width 64": "-width 64", "-out-radix 8 -out-width 64": "-radix 8 -width 64",
		} {
			printed := output(t, fmt.Sprint("mul @a @b -q ", text, " ", style), "")
			require.Equal(t, want, output(t, fmt.Sprint("mul - 1 -n 256 -q ", text, " ", reading), printed), "%s is not read back", style)
		}

		a, b = a[:255], b[:255]
		inFolder(t, map[string]string{"a": fmt.Sprint(a), "b": fmt.Sprint(b)})
		require.Equal(t, strings.Trim(fmt.Sprint(testutil.Cyclic(a, b, q)), "[]")+"\n", output(t, "mul -cyclic @a @b -q "+text, ""))
	}
}

// Each step adds flags that the message of the last one named, until there is none.
func TestAdviceLeadsToTheRightAnswer(t *testing.T) {
	for _, c := range []struct {
		text, flags string
		advice      []string
		want        string
	}{
		{"poly1d([1, 2, 3, 4])", "-n 4", nil, "4 3 2 1"},
		{"memory_initialization_radix=16;\nmemory_initialization_vector=\n10,11,12,13;", "-n 4", nil, "16 17 18 19"},
		{"4*x^3 + x - 2", "-n 4", nil, "3327 1 0 4"},
		{"a\n1\n2\n3\n", "-n 4", []string{"-radix 16"}, "10 1 2 3"},
		{"a\n1\n2\n3\n", "", []string{"-radix 16"}, "10 1 2 3"},
		{"c1e\n2a\n0\n7\n", "-n 4", []string{"-radix 16"}, "3102 42 0 7"},
		{"53\nfd78\n", "-n 4", []string{"-radix 16", "-width 16"}, "83 2681 0 0"},
		{"0x53\n0xfd78\n", "-n 4", []string{"-width 16"}, "83 2681 0 0"},
		{"4  1 2 3 4", "", nil, "1 2 3 4"},
		{"3  1 2 3", "", []string{"-counted", "-n 4"}, "1 2 3 0"},
		{"4\n1\n2\n3\n4\n", "", []string{"-counted"}, "1 2 3 4"},
		{"5  1 2 3 4 5", "", []string{"-n 8 -counted"}, "1 2 3 4 5 0 0 0"},
		{"ans =\n\n   4   3   2   1\n", "", []string{"-order high"}, "1 2 3 4"},
	} {
		line := "mul -q 3329 - x^0 " + c.flags
		for _, flags := range c.advice {
			require.Contains(t, execute(line, c.text).stderr, flags, c.text)
			line += " " + flags
		}
		require.Equal(t, c.want+"\n", output(t, line, c.text), c.text)
	}
	require.NotContains(t, execute("mul -q 3329 - x^0", "a\n1\n2\n3").stderr, "-n 4")
	require.NotContains(t, execute("ntt -q 17 1,2,3,4,5,6,7,8,9", "").stderr, "-n 16")
	require.NotContains(t, execute("intt -q 17 1,2,3", "").stderr, "-n 4")
	require.NotContains(t, execute("mul -q 17 - 1,0,0,0", "3\n1 2 3 4").stderr, "-n 8")
	require.NotEmpty(t, execute("mul -q 17 -n 4 -counted - 1", "3\n1 2 3 4").stderr)
	require.Empty(t, execute("intt -q 17 -", "ans =\n1 2 3 4").stderr)
	require.Contains(t, execute("mul -q 17 ff,1 10,1", "").stderr, "both operands")
	require.NotContains(t, execute("ntt -q 17 ff,1", "").stderr, "both operands")
}

func TestAWarningKeepsTheResult(t *testing.T) {
	got := execute("mul -q 3329 -n 4 - 1", "a\n1\n2\n3")
	require.Equal(t, outcome{stdout: "1 2 3 0\n", stderr: got.stderr}, got)
	require.Contains(t, got.stderr, `negacyclic mul: warning: standard input:1: "a" is skipped`)
}

func TestALongStreamIsReadWhole(t *testing.T) {
	text := "1 2" + strings.Repeat(" ", maxUnspooled) + "3 4"
	folder := t.TempDir()
	for _, temporary := range []string{folder, filepath.Join(folder, "absent")} {
		t.Setenv("TMPDIR", temporary)
		require.NoError(t, spooled(strings.NewReader(text), func(r io.Reader) error {
			got, err := textfile.Read(r)
			require.True(t, got == text)
			return err
		}))
	}
	left, err := os.ReadDir(folder)
	require.NoError(t, err)
	require.Empty(t, left)
}

type endless struct{}

func (endless) Read(p []byte) (int, error) { return len(p), nil }

func TestEndlessInputIsRefusedInLittleMemory(t *testing.T) {
	if testing.Short() {
		t.Skip("it writes 256 MiB")
	}
	var stderr strings.Builder
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	require.Equal(t, exitFailure, run(strings.Fields("ntt -q 17 -"), endless{}, io.Discard, &stderr))
	runtime.ReadMemStats(&after)
	require.Contains(t, stderr.String(), textfile.ErrTooLarge.Error())
	require.Less(t, after.TotalAlloc-before.TotalAlloc, uint64(64<<20))
}

func BenchmarkMulFiles(b *testing.B) {
	text := fmt.Sprint(testutil.Uniform[uint64](testutil.Rand(1), 1<<20, 0))
	inFolder(b, map[string]string{"a": strings.ReplaceAll(strings.Trim(text, "[]"), " ", "\n")})
	for _, q := range []string{"2^64-2^32+1", "2^64"} {
		b.Run(q, func(b *testing.B) {
			for b.Loop() {
				require.Zero(b, run(strings.Fields("mul @a @a -q "+q), nil, io.Discard, io.Discard))
			}
		})
	}
}
