package main

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestALogGivesWhatOneThreadRanBetweenTheMarks(t *testing.T) {
	var log strings.Builder
	list := func(lines ...string) {
		log.WriteString("----------------\nIN: f\n" + strings.Join(lines, "\n") + "\n\n")
	}
	run := func(thread, address, function string) {
		log.WriteString("Trace " + thread + ": 0x7f00 [00000000/" + address + "/00000001/00000200] " + function + "\n")
	}
	list("0x00000100:  00000001  cmp", "0x00000104:  00000002  b.ls")
	list("0x00000108:  00000003  ret")
	list("0x00000200:  00000004  bl")
	list("0x00000204:  00000005  b")
	list("0x00000300:  00000006  b")
	run("0", "108", "f") // before the mark
	run("0", "10", "main.begin")
	run("0", "100", "f")
	run("0", "200", "f")
	run("0", "300", "runtime.morestack_noctxt.abi0")
	run("0", "300", "runtime.morestack.abi0")
	run("0", "204", "f")
	run("0", "100", "f")
	run("1", "100", "f") // another thread
	run("0", "108", "f")
	run("0", "20", "main.end")
	traces, err := readLog(strings.NewReader(log.String()))
	require.NoError(t, err)
	require.Equal(t, []trace{{1, 2, 3}}, traces)

	run("0", "10", "main.begin")
	run("0", "400", "f")
	_, err = readLog(strings.NewReader(log.String()))
	require.ErrorContains(t, err, "has not listed")
}

func TestCallsAndFramesDoNotStall(t *testing.T) {
	text := "\tbl\t#8\n\tblr\tx1\n\tstr\tx30, [sp, #-32]!\n\tb.lt\t#4\n"
	require.Equal(t, "\tb\t#8\n\tbr\tx1\n\tsub\tsp, sp, #32\n\tstr\tx30, [sp]\n\tb.lt\t#4\n", string(withoutStalls([]byte(text))))
}
