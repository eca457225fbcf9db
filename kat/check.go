package kat

import (
	"bytes"
	"embed"
	"errors"
	"fmt"
	"io"
	"sync"

	"github.com/negacyclic/negacyclic/internal/katfile"
	"github.com/negacyclic/negacyclic/internal/textfile"
)

var (
	// ErrMismatch reports an answer that differs from the known one.
	ErrMismatch = errors.New("answers differ")
	// ErrFormat reports a file that is not in a known version of the format.
	ErrFormat = errors.New("malformed vectors")
	// ErrAllSkipped reports a check that showed nothing, as no question was answered.
	ErrAllSkipped = errors.New("every question was skipped")
)

// maxReported is how many failures an error describes.
const maxReported = 10

//go:embed vectors/*.kat
var vectors embed.FS

type file struct {
	name  string
	cases []katfile.Case
}

var builtIn = sync.OnceValues(func() ([]file, error) {
	entries, err := vectors.ReadDir("vectors")
	if err != nil {
		return nil, err
	}
	var files []file
	for _, entry := range entries {
		data, err := vectors.ReadFile("vectors/" + entry.Name())
		if err != nil {
			return nil, err
		}
		f, err := read(entry.Name(), bytes.NewReader(data))
		if err != nil {
			return nil, err
		}
		files = append(files, f)
	}
	return files, nil
})

// Check puts every question of the built-in vectors to f, one at a time. Its
// error is nil if none failed and at least one passed. Otherwise it describes
// the first ten failures, each with its file, line and parameters.
func Check(f Func) (Tally, error) {
	files, err := builtIn()
	if err != nil {
		return Tally{}, err
	}
	return check(f, files...)
}

// CheckFile is [Check] for the vectors in r, which errors call by the given name.
// It reads up to 256 MiB of UTF-8 or UTF-16, with any line ends. If the text is
// malformed, it returns [ErrFormat] and asks nothing.
func CheckFile(name string, r io.Reader, f Func) (Tally, error) {
	parsed, err := read(name, r)
	if err != nil {
		return Tally{}, err
	}
	return check(f, parsed)
}

func read(name string, r io.Reader) (file, error) {
	text, err := textfile.Read(r)
	var cases []katfile.Case
	if err == nil {
		cases, err = katfile.Parse(text)
	}
	if fault, ok := errors.AsType[*textfile.Error](err); ok {
		return file{}, fmt.Errorf("%s:%d: %w: %s", name, fault.Line, ErrFormat, fault.Cause)
	}
	if err != nil {
		return file{}, fmt.Errorf("%s: %w", name, err)
	}
	return file{name, cases}, nil
}

func check(f Func, files ...file) (Tally, error) {
	var tally Tally
	var failures []error
	for _, file := range files {
		for _, c := range file.cases {
			for _, known := range c.Answers {
				switch err := ask(f, &c, known); {
				case err == nil:
					tally.Passed++
				case errors.Is(err, errors.ErrUnsupported):
					tally.Skipped++
				default:
					if tally.Failed++; tally.Failed <= maxReported {
						failures = append(failures, fmt.Errorf("%s:%d: %s (%v): %w", file.name, known.Line, known.Op, c.Params, err))
					}
				}
			}
		}
	}
	if tally.Failed > maxReported {
		failures = append(failures, fmt.Errorf("and %d more", tally.Failed-maxReported))
	}
	if tally.Passed+tally.Failed == 0 {
		return tally, ErrAllSkipped
	}
	return tally, errors.Join(failures...)
}

func ask(f Func, c *katfile.Case, known katfile.Answer) error {
	question := Question{Op: Op(known.Op), N: c.N, Q: c.Q, Root: c.Root, BlockSize: c.Block, a: c.A, inputQ: c.Q}
	if question.Op != Forward && question.Op != Inverse {
		question.b = c.B
	}
	got, err := f(question)
	if err != nil {
		return err
	}
	if want := c.AnswerLength(known.Op); len(got) != want {
		return fmt.Errorf("%w: computed %d words, but the vector has %d", ErrMismatch, len(got), want)
	}
	if known.Digest != nil && !bytes.Equal(katfile.Digest(got), known.Digest) {
		return fmt.Errorf("%w in their SHA-256", ErrMismatch)
	}
	for i, want := range known.Words {
		if got[i] != want {
			return fmt.Errorf("%w at index %d: computed %d, but the vector has %d", ErrMismatch, i, got[i], want)
		}
	}
	return nil
}
