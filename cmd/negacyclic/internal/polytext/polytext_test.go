package polytext

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/negacyclic/negacyclic/internal/textfile"
)

// Each of these is 1 2 3 13 modulo 17.
var accepted = []string{
	"1,2,3,13", "1;2;3;13", "1 2 3 13", "1\t2\t3\t13", "1\n2\n3\n13\n", "1, 2,\n3, 13,\n", "1,2\n3,13", "1, 2; 3 13",
	"\n\n 1\n\n2 \n3\n13\n\n", "1\u00a02\u00a03\u00a013", ",,,\n1,2,3,13,,\n,,,\n", `"1","2","3","13"`, "'1,2,3,13'",
	"+1 -15 20 −4", "0x1 0X02 0b11 0xD", "1 2 3 -0x4", "01 02 03 013", "1 2 3 0o15", "1 2 3 17_013", "1 2 3 17'013",
	"1 2 3 170000000000000000000000000000000000000013",
	"# a\n1 2 # b\n3 // c\n/* d\n e */ 13",
	"a\n1\n2\n3\n13", "Polynomial 1\n1,2,3,13", "Coefficients (mod 17)\n1 2 3 13", "(mod 17)\n1 2 3 13", "q = 17\n1 2 3 13",
	"N = 4, q = 17\n1 2 3 13", "c0,c1,c2,c3\n1,2,3,13", "\"my, title\"\n\n1 2 3 13", "Z_17[X]/(X^4+1)\n1 2 3 13", "Gr\xf6\xdfe\n1 2 3 13",
	"a\n1\n2\n3\n13\n\"\"\n", "Report\n\"\"\na\n1\n2\n3\n13", "Key\nq = 17\n1 2 3 13", "a:\n1 2 3 13", "a = 1, 2, 3, 13", "a: 1 2\n3 13", "Secret key\n[1, 2, 3, 13]",
	"[1, 2, 3, 13]", "(1, 2, 3, 13)", "[ 1  2\n  3 13]", "[[1, 2, 3, 13]]", "[1\n, 2\n, 3\n, 13]", "a: list[int] = [1, 2, 3, 13,]",
	"array([ 1,  2,  3, 13], dtype=uint64)", "import numpy as np\na = np.array([1, 2, 3, 13], dtype='int64')",
	"array([1, 2, 3, 13],\n  shape=(4,), dtype=int16)", "[np.int64(1), np.int64(2), np.int64(3), np.int64(-4)]",
	"[ 1.  2.  3. 13.]", "1.0 2.0 3.00 1.300000000000000000e+01",
	"vector(GF(17), [1, 2, 3, 13])", "R([1, 2, 3, 13])", "sage: f.list()\n[1, 2, 3, 13]",
	`["1", "2", "3", "13"]`, "{\n  \"coeffs\": [\n    1, 2, 3, 13\n  ]\n}",
	"#include <stdint.h>\nstatic const int16_t a[4] = {\n  1, 2u, 3UL, 0xdULL\n};", "int a[N] =\n{ 01, 2, 3, 13 };",
	"std::vector<int> a = {1, 2, 3, 13};", "[]uint64{1, 2, 3, 13}", "var a = [...]uint16{0x1, 2, 3, 13}", "a := [4]int{1, 2, 3, -4,\n}",
	"vec![1, 2, 3, 13]",
}

var refused = map[string]string{
	"":                         "line 1: no coefficients",
	"# nothing\n[]":            "line 2: no coefficients",
	"hello":                    `line 1: "hello" is not an integer`,
	"1\n2.5":                   `line 2: "2.5" is a fraction`,
	"1 1/2":                    `"1/2" is a fraction`,
	"1 5e-01":                  "is a fraction",
	"[1 2\n ... 9]":            `line 2: "..." stands for`,
	"1 1.23457E+11":            "may have been rounded",
	"1 9007199254740994.0":     "may have been rounded",
	"1 1.000":                  "thousands separator",
	"1 1.234.567":              "thousands separator",
	"1\u202f234\n5":            "groups thousands",
	"12\n1,234\n5":             `line 2: "1,234" may be one number`,
	`"1,234","5"`:              "may be one number",
	"12\n1 234\n5":             `line 2: "1 234" may be one number`,
	"1,5;2,5":                  "decimal comma",
	"1\n2,5\n3":                `line 2: "2,5" may be one number`,
	"3,0\n7,0":                 "decimal comma",
	"0,5\n1,7\n2,9\n3,4":       "looks like an index",
	"a,b\n7,5\n4,6":            "line 2: a table of 2 columns",
	"1,,3":                     "an empty field",
	",1,3":                     "an empty field",
	"a\n\"\"\n2":               "line 2: an empty cell",
	"\"\"\n2":                  "line 1: an empty cell",
	"a\nabout 12\n2":           `line 2: "about" is not`,
	"1\n#N/A\n3":               `line 2: "#N/A" is not`,
	"NaN\n1\n2":                `line 1: "NaN" is not`,
	"x,2,3,4\n5,6,7,8":         `line 1: "x"`,
	"ff\n10\n20":               `line 1: "ff" is not a decimal integer`,
	"1\nnext\n2":               `line 2: "next" is not`,
	"1 - 2":                    "formula",
	"1 0x":                     "not",
	"1 2_":                     "not",
	"{1, 010}":                 "octal",
	"[1, 2\n, 3":               "line 2: '[' is never closed",
	"[1, 2)":                   "no opening bracket",
	"[[1, 2], [3, 4]]":         "nested list",
	"[1, 2]\n3":                "line 2: \"3\" follows the end",
	"1 /* 2":                   "never ends",
	"int a[2] = {1, 2, 3}":     "3 coefficients in an array of 2",
	"int a[99999999999] = {1}": "too many coefficients",
	"1 2 3 4 5 6 7 8\n9":       "line 2: too many coefficients",
}

func TestAcceptedForms(t *testing.T) {
	for _, text := range slices.Concat(accepted, printed, sums) {
		list, err := Parse(text, Options{Q: 17, N: 4})
		if assert.NoError(t, err, text) {
			assert.Equal(t, []uint64{1, 2, 3, 13}, list.Coeffs, text)
			assert.Empty(t, list.Warnings, text)
		}
	}
}

func TestRefusedForms(t *testing.T) {
	for _, cases := range []map[string]string{refused, refusedFromTools} {
		for text, want := range cases {
			_, err := Parse(text, Options{Q: 17, N: 8})
			assert.ErrorContains(t, err, want, text)
		}
	}
}

func TestListsThatOnlyLookAmbiguous(t *testing.T) {
	for text, want := range map[string][]uint64{
		"100,200":            {100, 200},
		"[1,234\n5,678]":     {1, 234, 5, 678},
		"1, 234\n5, 678":     {1, 234, 5, 678},
		"1 234\n5":           {1, 234, 5},
		"int a[4] = {7, 8};": {7, 8, 0, 0},
	} {
		list, err := Parse(text, Options{N: 8})
		require.NoError(t, err, text)
		require.Equal(t, want, list.Coeffs, text)
	}
}

// FuzzParse wants an error on a line of the text, or a list within its bounds.
func FuzzParse(f *testing.F) {
	for i, text := range slices.Concat(accepted, printed, sums) {
		f.Add(text, uint64(17), uint8(i))
	}
	for _, cases := range []map[string]string{refused, refusedFromTools} {
		for text := range cases {
			f.Add(text, uint64(0), uint8(0))
		}
	}
	f.Add("\xff\xfe1\x00,\x002\x00", uint64(2), uint8(0))
	f.Fuzz(func(t *testing.T, data string, q uint64, flags uint8) {
		text, err := textfile.Decode(data)
		if err != nil || q == 1 {
			return
		}
		o := Options{Q: q, N: []int{16, 16, 3, 0}[flags&3], Radix: []int{0, 0, 2, 16}[flags>>2&3], Width: []int{0, 12}[flags>>4&1],
			Counted: Answer(flags >> 5 & 1), High: Answer(flags >> 6 & 1), Cyclic: flags>>7 == 1}
		most := cmp.Or(o.N, 1<<22)
		list, err := Parse(text, o)
		line := list.LastLine
		if err != nil {
			var fault *textfile.Error
			require.ErrorAs(t, err, &fault)
			line = fault.Line
		} else {
			require.NotEmpty(t, list.Coeffs)
			require.LessOrEqual(t, len(list.Coeffs), most)
			require.LessOrEqual(t, slices.Max(list.Coeffs), q-1)
		}
		require.Positive(t, line)
		require.LessOrEqual(t, line, 1+strings.Count(text, "\n"))
	})
}

// FuzzValues writes integers of any size in the styles that the fuzzer picks,
// and wants the residues that math/big gives.
func FuzzValues(f *testing.F) {
	f.Add([]byte("some integers of several words, and several styles"), uint64(0), uint8(20), uint8(7))
	f.Add([]byte{0, 255, 1, 254, 3}, uint64(1<<64-59), uint8(0), uint8(0))
	f.Fuzz(func(t *testing.T, data []byte, q uint64, size, style uint8) {
		if len(data) == 0 {
			return
		}
		modulus := new(big.Int).SetUint64(q - 1)
		modulus.Add(modulus, big.NewInt(1))
		var words []string
		var want []uint64
		for chunk := range slices.Chunk(data, 1+int(size)) {
			x := new(big.Int).SetBytes(chunk)
			if chunk[0]&1 == 1 {
				x.Neg(x)
			}
			words = append(words, fmt.Sprintf([]string{"%d", "%#x", "%#X", "%+d"}[chunk[0]>>1&3], x))
			want = append(want, x.Mod(x, modulus).Uint64())
		}
		frames := []string{"[%s]", "Title\n(%s,)", "np.array([%s], dtype=object)", "int a[] = {%s};"}
		separators := []string{",", ", ", ";", " ", "\n", ", # 1\n"}
		text := fmt.Sprintf(frames[style&3], strings.Join(words, separators[int(style>>2)%len(separators)]))
		list, err := Parse(text, Options{Q: q, N: len(want)})
		require.NoError(t, err, text)
		require.Equal(t, want, list.Coeffs, text)
	})
}

func TestWaysToWriteANumber(t *testing.T) {
	for _, text := range []string{"12289", "012289", "12_289", "0x3001", "3*2^12+1", " 3 * 2**12 + 1 ", "2^14-2^12+1", "2^12*3+1", "2^2^3*48+1"} {
		value, err := Evaluate(text)
		require.NoError(t, err, text)
		require.Equal(t, "12289", value.String(), text)
	}
	for _, text := range []string{"", "q", "12,289", "12 289", "1.5", "2^", "2^-1", "2^10000", "9^9^9", "3*"} {
		_, err := Evaluate(text)
		require.Error(t, err, text)
	}
}
