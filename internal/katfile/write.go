package katfile

import (
	"bufio"
	"fmt"
	"io"
	"strconv"
	"strings"
)

// twoTo64 is how a file writes the modulus that is 0 in memory.
const twoTo64 = "18446744073709551616"

// A Writer writes one file.
type Writer struct {
	out *bufio.Writer
	hex bool
}

// NewWriter starts a file with a comment. With hex, lists are in hexadecimal.
func NewWriter(w io.Writer, comment string, hex bool) *Writer {
	out := bufio.NewWriter(w)
	fmt.Fprintln(out, magic, version)
	for line := range strings.SplitSeq(comment, "\n") {
		fmt.Fprintln(out, "#", line)
	}
	return &Writer{out, hex}
}

// Write adds c to the file.
func (w *Writer) Write(c Case) error {
	q := twoTo64
	if c.Q != 0 {
		q = strconv.FormatUint(c.Q, 10)
	}
	fmt.Fprintf(w.out, "\n%s\nn = %d\nq = %s\n", caseMark, c.N, q)
	if c.Root != 0 {
		fmt.Fprintf(w.out, "root = %d\nblock = %d\n", c.Root, c.Block)
	}
	w.input("a", c.A)
	w.input("b", c.B)
	for _, answer := range c.Answers {
		fmt.Fprintf(w.out, "%s =", answer.Op)
		if answer.Digest != nil {
			fmt.Fprintf(w.out, " %s %x", digestMark, answer.Digest)
		}
		w.endLine(answer.Words)
	}
	return w.out.Flush()
}

func (w *Writer) input(key string, in Input) {
	if in.Length == 0 {
		return
	}
	fmt.Fprintf(w.out, "%s =", key)
	switch in.Rule {
	case Repeat:
		fmt.Fprint(w.out, " ", in.Rule, " ", in.Length)
	case Random:
		fmt.Fprint(w.out, " ", in.Rule, " ", in.Length, in.Seed)
	case Small:
		fmt.Fprint(w.out, " ", in.Rule, " ", in.Length, in.Seed, in.Bits)
	}
	w.endLine(in.Words)
}

func (w *Writer) endLine(words []uint64) {
	prefix, base := " ", 10
	if w.hex {
		prefix, base = " 0x", 16
	}
	for _, word := range words {
		w.out.Write(strconv.AppendUint(append(w.out.AvailableBuffer(), prefix...), word, base))
	}
	w.out.WriteByte('\n')
}
