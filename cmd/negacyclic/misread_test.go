package main

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestListsThatMayBeMisreadGetAMessage(t *testing.T) {
	const packed, grouped, other = "far wider than q", "thousands separator", "the text is modulo"
	for _, c := range []struct{ flags, text, product, message string }{
		{"-q 8380417 -n 4 -radix 16", "000003000002000001000000", "7289838 0 0 0", packed},
		{"-q 3329 -n 2 -radix 2", "000000000010000000000001", "1535 0", packed},
		{"-q 3329 -n 2", "{0x00020001, 0x00040003}", "1242 2485", packed},
		{"-q 3329 -n 2", "WIDTH=32;\nDEPTH=1;\nCONTENT BEGIN\n0:00020001;\nEND;", "1242 0", packed},
		{"-q 3329 -n 2", "memory_initialization_radix=16;\nmemory_initialization_vector=00020001;", "1242 0", packed},
		{"-q 2^65 -n 1 -radix 16", "1" + strings.Repeat("0", 32) + "7", "7", packed},
		{"-q 3329 -n 2 -radix 16 -width 0", "00020001", "1242 0", ""},
		{"-q 3329 -n 2 -radix 16", "00000d00 00000001", "3328 1", ""},
		{"-q 3329 -n 2 -radix 16", "1a01 0d01", "3328 0", ""},

		{"-q 12289 -n 8", `"1,201",2,-33,"4,000"`, "", grouped},
		{"-q 12289 -n 8", `2,-33," -4,000.00 "`, "", grouped},
		{"-q 12289 -n 8", `"1 201";2`, "", grouped},
		{"-q 12289 -n 8", `['1,20,100', '2']`, "", grouped},
		{"-q 12289 -n 2", `"1,201"`, "1 201", grouped},
		{"-q 12289 -n 4", `["1,5", "2", "3"]`, "1 5 2 3", "decimal comma"},
		{"-q 12289 -n 4", `["1",201,300,"4"]`, "1 201 300 4", ""},
		{"-q 12289 -n 4", `"1" 201 300 "4"`, "1 201 300 4", ""},
		{"-q 12289 -n 4", "\"1, 201\"\n\"3, 400\"", "1 201 3 400", ""},

		{"-q 17 -n 4", "q = 2^4096+1\n1 2 3 4", "", other + " 2^4096+1, but -q is 17"},
		{"-q 17 -n 4", "q = 2^99999999999999999999\n1 2 3 4", "", other},
		{"-q 17 -n 4", "q = 2^2^12 + 1\n1 2 3 4", "", other},
		{"-q 17 -n 4", "q = 2^{4096}+1\n1 2 3 4", "", other},
		{"-q 17 -n 4", "q = 1 << 4096\n1 2 3 4", "", other},
		{"-q 17 -n 4", "q = 2^4000*3\n1 2 3 4", "", other},
		{"-q 17 -n 4", "# q = " + strings.Repeat("9", 9000) + "\n1 2 3 4", "", other},
		{"-q 17 -n 4", "Mod(1, " + strings.Repeat("9", 200) + ")*x", "", other},
		{"-q 17 -n 4", "q = 2^{4}+1\n1 2 3 4", "1 2 3 4", ""},
	} {
		got := execute("mul - 1 "+c.flags, c.text)
		assert.Equal(t, c.product, strings.TrimSpace(got.stdout), c.text)
		if assert.Contains(t, got.stderr, c.message, c.text); c.message == "" {
			assert.Empty(t, got.stderr, c.text)
		}
	}
}
