package main

import (
	"io"
	"io/fs"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/negacyclic/negacyclic/asm"
)

type outcome struct {
	stdout, stderr string
	status         int
}

// execute runs a command line whose arguments hold no spaces.
func execute(line, stdin string) outcome {
	var stdout, stderr strings.Builder
	status := run(strings.Fields(line), strings.NewReader(stdin), &stdout, &stderr)
	return outcome{stdout.String(), stderr.String(), status}
}

func output(t testing.TB, line, stdin string) string {
	t.Helper()
	got := execute(line, stdin)
	require.Empty(t, got.stderr, line)
	require.Zero(t, got.status, line)
	return got.stdout
}

// inFolder moves the test to a new folder that holds the files.
func inFolder(t testing.TB, files map[string]string) {
	t.Chdir(t.TempDir())
	for name, text := range files {
		require.NoError(t, os.WriteFile(name, []byte(text), 0o600))
	}
}

func TestResults(t *testing.T) {
	for line, want := range map[string]string{
		"mul -q 17 1,2,3,4 5,6,7,8":                           "12 15 2 9",
		"mul -16,2,3,4 --q=0x11 -- 5,6,7,8":                   "12 15 2 9",
		"mul -signed -q 2^4+1 1,2,3,4 5,6,7,8":                "-5 -2 2 -8",
		"mul -q 17 -hex -lines 1,2,3,4 5,6,7,8":               "0xc\n0xf\n0x2\n0x9",
		"mul -q 17 -n 2^3 1,2,3,4 5,6,7,8":                    "5 16 0 9 10 1 15 0",
		"mul -q 17 -n 4 0,1 5,6,7":                            "0 5 6 7",
		"mul -q 2145390593 1852004666 1852004666":             "364272609",
		"mul -q 2^64-2^32+1 -signed 1,2,3,4 5,6,7,8":          "-56 -36 2 60",
		"mul -q 2^64 1,2,3,4 5,6,7,8":                         "18446744073709551560 18446744073709551580 2 60",
		"mul -q 2^64 -signed 1,2,3,4 5,6,7,8":                 "-56 -36 2 60",
		"mul -q 10 -signed 5,4 1,0":                           "-5 4",
		"ntt -q 17 -cyclic -natural -root 13 3,5,7,9":         "7 12 13 14",
		"intt -q 17 -cyclic -natural -root 13 7,12,13,14":     "3 5 7 9",
		"ntt -q 17 -root 2 -n 4 0,1":                          "2 15 8 9", // 2^1, 2^5, 2^3, 2^7
		"ntt -q 17 -root 2 -n 4 -natural 0,1":                 "2 8 15 9",
		"ntt -q 5 -root 2 -block 2 1,2,3,4":                   "2 0 0 4", // X^2 = 2, then -2
		"mul -q 17 -n 4 -x^3 x^2+1":                           "0 1 0 16",
		"mul -q 17 1,2,3,4 x":                                 "13 1 2 3",
		"mul -q 17 -cyclic 1,2,3 x":                           "3 1 2",
		"mul -q 17 -cyclic -n 3 x^7 -x":                       "0 0 16",
		"mul -q 17 -order high -n 4 1,2,3 1":                  "3 2 1 0",
		"mul -q 3329 -out-radix 16 83,-648 1,0":               "053\na79",
		"mul -q 3329 -out-radix 16 -out-width 16 83,-648 1,0": "0053\nfd78",
		"mul -q 17 -out-radix 2 -out-width 3 3,-4 1,0":        "011\n100",
		"ntt -q 17 -root 2 -n 4 -x^5":                         "2 15 8 9",
		"primes -n 256 -bits 14 -count 2":                     "15361\n13313",
	} {
		assert.Equal(t, outcome{stdout: want + "\n"}, execute(line, ""), line)
	}
}

func TestFailuresGoToStandardError(t *testing.T) {
	inFolder(t, map[string]string{
		"x":        "1",
		"three":    "1\n2\n3\n",
		"fraction": "# a\r\n1\r\n2.5\r\n",
		"elided":   "[   0    1 ...\n 1022 1023]",
	})
	for status, cases := range map[int]map[string]string{
		exitUsage: {
			"":                                 "Usage:",
			"times":                            `unknown command "times"`,
			"mul 1 1":                          "give the modulus with -q",
			"mul 1 1 -q":                       "needs an argument",
			"mul -z":                           "not defined: -z",
			"mul -q 1 1 1":                     "from 2 to 2^4096",
			"mul -q 2^4096+1 1 1":              "from 2 to 2^4096",
			"mul -q 2^99999999999 1 1":         "too large",
			"mul -q 17 -out-width 65 1 1":      "unless q is above 2^64",
			"ntt -q 2^64+1 1":                  "from 2 to 2^64",
			"mul -q 1e9 1 1":                   "write an integer",
			"mul -q 17 -n 2^23 1 1":            "from 1 to 4194304",
			"mul -q 17 1":                      "takes 2 operands",
			"mul -q 17 1 2 3 4":                "put quotes around",
			"mul -q 17 - -":                    "only once",
			"mul -q 17 -radix 7 1 1":           "one of 10, 16, 2, 8",
			"mul -q 17 -width 65 1 1":          "from 0 to 64",
			"mul -q 17 -hex -out-width 8 1 1":  "give -out-radix 16",
			"ntt -q 17 -signed -out-radix 2 1": "give -out-width",
			"ntt 1":                            "give the modulus with -q",
			"intt -q 17":                       "got 0",
			"primes -n 4":                      "give -n and -bits",
			"info 17":                          "no operands",
			"kat -q 17":                        "give -n and -q",
			"kat three":                        "kat check FILE",
			"kat check -q 17 three":            "takes no flags",
		},
		exitFailure: {
			"mul -q 17 @fraction 1":            `fraction:3: "2.5" is a fraction`,
			"mul -q 17 1 @elided":              `elided:1: "..." stands for`,
			"mul -q 17 @three @three":          "three:3: 3 coefficients, which is no power of two; pad with zeros by -n 4",
			"mul -q 17 -n 2 @three 1":          "three:3: too many coefficients",
			"mul -q 17 1,2 1,2,3,4":            "4 coefficients, but the first list has 2",
			"mul -q 17 -n 3 1 1":               "the nearest are 2 and 4",
			"mul -q 17 three 1":                "write @three",
			"mul -q 17 -n 4 x 1":               "write @x",
			"mul -q 17 1,2 x^2":                "which reduces the sum",
			"mul -q 17 -cyclic 1,2 1,2,3":      "by -n 3 if the ring is modulo X^3-1",
			"mul -q 17 -out-width 3 4 1":       "coefficient 0 does not fit",
			"mul -q 17 Mod(x,x^2+1) 1,2,3,4":   "but the first list has 2",
			"intt -q 17 x+1":                   "give a list",
			"mul -q 17 @absent 1":              "absent: ",
			"ntt -q 3329 -n 256 1":             "with -block 2",
			"ntt -q 15 1,2":                    "13 and 17",
			"ntt -q 2^64 1,2":                  "not prime",
			"ntt -q 17 -root 3 1,2":            "order 4",
			"primes -n 1024 -bits 8":           "more bits",
			"info -n 3":                        "no power of two",
			"kat -n 4 -q 17 -root 4":           "order 8",
			"kat -n 2048 -q 12289 -count 9999": "use -digest",
			"kat -n 4 -q 2^64 -root 3":         "leave out -root and -block",
			"kat check three":                  "three:1: malformed vectors",
			"kat check absent":                 "absent: ",
		},
	} {
		for line, want := range cases {
			got := execute(line, "1")
			assert.Contains(t, got.stderr, want, line)
			assert.Empty(t, got.stdout, line)
			assert.Equal(t, status, got.status, line)
		}
	}
}

func TestEachHelpHasAnExampleThatRuns(t *testing.T) {
	for _, cmd := range commands {
		require.Contains(t, output(t, "-h", ""), cmd.summary)
		help := output(t, cmd.name+" -h", "")
		require.Equal(t, help, output(t, "help "+cmd.name, ""))

		_, example, _ := strings.Cut(help, "  $ negacyclic ")
		line, printed, _ := strings.Cut(example, "\n")
		line, _, _ = strings.Cut(line, ">")
		got := output(t, line, "")
		require.NotEmpty(t, got)
		if printed != "" {
			require.Equal(t, printed, "  "+got)
		}
	}
}

func TestInfo(t *testing.T) {
	for _, backend := range asm.Backends() {
		require.Contains(t, output(t, "info", ""), backend.String())
	}
	require.Regexp(t, `uint16 .* incomplete NTT`, output(t, "info -q 3329", ""))
	require.Regexp(t, `uint16 .* auxiliary primes`, output(t, "info -q 2^16", ""))
	require.NotContains(t, output(t, "info -q 8380417", ""), "uint16")
}

func TestALostResultIsAFailure(t *testing.T) {
	reader, writer := io.Pipe()
	reader.CloseWithError(fs.ErrClosed)
	var stderr strings.Builder
	require.Equal(t, exitFailure, run(strings.Fields(mulCommand.example), nil, writer, &stderr))
	require.Contains(t, stderr.String(), fs.ErrClosed.Error())
}
