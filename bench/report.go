package main

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
)

// A line is one result of a Go benchmark, with its metrics written out.
type line struct{ name, figures string }

// A column is the results of a suite on one processor.
type column struct {
	heading string
	lines   []line
}

// readBenchmarks takes the output of go test. On two cores, that ends each name with "-2".
func readBenchmarks(output string, twoCores bool) ([]line, error) {
	var lines []line
	for text := range strings.Lines(output) {
		fields := strings.Fields(text)
		if len(fields) < 4 || len(fields)%2 != 0 || !strings.HasPrefix(fields[0], "Benchmark") {
			continue
		}
		figures, err := describe(fields[2:])
		if err != nil {
			return nil, err
		}
		name := strings.TrimPrefix(fields[0], "Benchmark")
		if twoCores {
			name = strings.TrimSuffix(name, "-2")
		}
		lines = append(lines, line{name, figures})
	}
	if lines == nil {
		return nil, errors.New("no benchmark ran")
	}
	return lines, nil
}

// describe takes values and their units in turn. It writes the speed-up, then our time, then the rest.
func describe(metrics []string) (string, error) {
	var speedUp string
	var parts []string
	for metric := range slices.Chunk(metrics, 2) {
		value, err := strconv.ParseFloat(metric[0], 64)
		if err != nil {
			return "", err
		}
		switch who, isTime := strings.CutSuffix(metric[1], "-µs"); {
		case who == "B/op" || who == "allocs/op":
		case who == "speed-up":
			speedUp = fmt.Sprintf("%5.2f ", value)
		case who == "ns/op":
			parts = slices.Insert(parts, 0, duration(value))
		case who == "ours":
			parts = slices.Insert(parts, 0, duration(1e3*value))
		case isTime:
			parts = append(parts, who+" "+duration(1e3*value))
		default:
			parts = append(parts, metric[0]+" "+who)
		}
	}
	return speedUp + "(" + strings.Join(parts, ", ") + ")", nil
}

func printColumns(w io.Writer, title string, columns []column) error {
	table := newTable(w)
	fmt.Fprint(table, "\n", title)
	for _, c := range columns {
		fmt.Fprint(table, "\t", c.heading)
	}
	for _, first := range columns[0].lines {
		fmt.Fprint(table, "\n  ", first.name)
		for _, c := range columns {
			fmt.Fprint(table, "\t")
			if i := slices.IndexFunc(c.lines, func(l line) bool { return l.name == first.name }); i >= 0 {
				fmt.Fprint(table, c.lines[i].figures)
			}
		}
	}
	fmt.Fprintln(table)
	return table.Flush()
}
