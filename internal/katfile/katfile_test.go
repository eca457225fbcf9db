package katfile

import (
	"crypto/sha256"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/negacyclic/negacyclic/internal/textfile"
)

const sample = `negacyclic-kat 1
# Every form of line.

[case]
n = 4
q = 17
root = 9
block = 1
a = 1 2 3 4
b = repeat 4 0 16
forward = 16 13 11 15

[case]
n = 3
q = 18446744073709551616
a = random 3 7
b = small 5 8 12
plain = sha256 000102030405060708090a0b0c0d0e0f101112131415161718191a1b1c1d1e1f
`

func write(t testing.TB, cases []Case, hex bool) string {
	var text strings.Builder
	w := NewWriter(&text, "Every form of line.", hex)
	for _, c := range cases {
		require.NoError(t, w.Write(c))
	}
	return text.String()
}

func TestWritingUndoesReading(t *testing.T) {
	cases, err := Parse(sample)
	require.NoError(t, err)
	require.Equal(t, sample, write(t, cases, false))

	inHex := write(t, cases, true)
	require.Contains(t, inHex, "forward = 0x10 0xd 0xb 0xf\n")
	again, err := Parse(inHex)
	require.NoError(t, err)
	require.Equal(t, cases, again)

	joined, err := Parse(sample + sample)
	require.NoError(t, err)
	require.Len(t, joined, 4)
}

func TestRules(t *testing.T) {
	// SplitMix64's first outputs from seed 0.
	require.Equal(t, []uint64{0xe220a8397b1dcdaf, 0x6e789e6aa1b965f4}, Input{Rule: Random, Length: 2}.Expand(0))
	require.Equal(t, []uint64{0xaf, 0xf4}, Input{Rule: Random, Length: 2}.Expand(256))
	require.Equal(t, []uint64{100 - 0x1e, 0x6e - 100}, Input{Rule: Small, Length: 2, Bits: 8}.Expand(100))
	require.Equal(t, []uint64{1<<64 - 2, 6}, Input{Rule: Small, Length: 2, Bits: 4}.Expand(0))
	require.Equal(t, []uint64{0, 0}, Input{Rule: Small, Length: 2, Bits: 4}.Expand(2))
	require.Equal(t, []uint64{4, 5, 4}, Input{Rule: Repeat, Length: 3, Words: []uint64{4, 5}}.Expand(17))

	want := sha256.Sum256([]byte{2, 1, 0, 0, 0, 0, 0, 0})
	require.Equal(t, want[:], Digest([]uint64{0x102}))
}

func TestFaultsNameTheirLine(t *testing.T) {
	for _, c := range []struct{ old, new, want string }{
		{sample, "", "line 1: no [case]"},
		{"negacyclic-kat 1", "Vectors", "line 1: a file of vectors starts with"},
		{"kat 1", "kat 2", `line 1: version "2"`},
		{"\n[case]\nn = 4", "\nn = 4", `line 4: "n = 4" stands before`},
		{"n = 4\n", "", "line 4: this case has no n"},
		{"forward = 16 13 11 15\n", "", "line 4: this case has no answer"},
		{"n = 4", "n = 99999999999", "line 5: n: 99999999999 is not from 1"},
		{"q = 17", "q = 1", "line 6: q: it must be"},
		{"root = 9", "root = 17", "line 7: root holds 17"},
		{"block = 1", "block = 3", "line 8: unusable size: block size 3"},
		{"1 2 3 4", "1 2 3", "line 9: a has 3 words"},
		{"1 2 3 4", "1 2 3 17", "line 9: a holds 17"},
		{"1 2 3 4", "1 2 3 -4", `line 9: a: "-4" is not`},
		{"1 2 3 4", "1 2\n3 4", `line 10: "3 4" is not of the form`},
		{"repeat 4 0 16", "repeat 4", "line 10: b: no numbers"},
		{"repeat 4 0 16\nforward", "1\nproduct", "line 10: b has 1 words"},
		{"b = repeat 4 0 16\nforward", "\nproduct", "line 11: product needs b"},
		{"root = 9", "", "line 11: forward needs a root"},
		{"forward", "integer", "line 11: integer needs q"},
		{"forward", "froward", `line 11: unknown key "froward"`},
		{"11 15", "11", "line 11: forward has 3 words"},
		{"[case]\nn = 3", "\nn = 3", "line 14: n was given on line 5"},
		{"plain", "product", "line 14: n = 3, but product needs a power of two"},
		{"8 12", "8 65", "line 17: b: 65 is not from 1 to 64"},
		{"1e1f", "1e", "line 18: plain: "},
	} {
		_, err := Parse(strings.Replace(sample, c.old, c.new, 1))
		require.ErrorContains(t, err, c.want)
	}
}

// FuzzParse wants an error with a line, or cases that are usable and survive being written.
func FuzzParse(f *testing.F) {
	f.Add(sample)
	f.Add("negacyclic-kat 1\n[case]\nn=1\nq=2^64\na=0x1,\nb=2 # c\ninteger=2,0")
	f.Fuzz(func(t *testing.T, text string) {
		cases, err := Parse(text)
		if err != nil {
			require.IsType(t, new(textfile.Error), err)
			return
		}
		for _, c := range cases {
			c.A.Length = min(c.A.Length, 64)
			for _, word := range c.A.Expand(c.Q) {
				require.LessOrEqual(t, word, c.Q-1)
			}
		}
		written := write(t, cases, false)
		again, err := Parse(written)
		require.NoError(t, err)
		require.Equal(t, written, write(t, again, false))
	})
}
