package main

import (
	"flag"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/negacyclic/negacyclic/bench/internal/primitive"
)

func parse(flags *flag.FlagSet, args []string) error {
	if err := flags.Parse(args); err != nil {
		return err
	}
	if flags.NArg() > 0 {
		return fmt.Errorf("unexpected %q: the modes are suites, whole, sweep, plans and chart, and flags follow them", flags.Arg(0))
	}
	return nil
}

// rangeFlag defines a flag that takes a list such as "4-8,12", within [least, most].
func rangeFlag(flags *flag.FlagSet, list *[]int, name, usage string, least, most int) {
	flags.Func(name, usage, func(text string) error {
		*list = nil
		for part := range strings.SplitSeq(text, ",") {
			first, last, isRange := strings.Cut(part, "-")
			if !isRange {
				last = first
			}
			from, errFrom := strconv.Atoi(first)
			to, errTo := strconv.Atoi(last)
			if errFrom != nil || errTo != nil || from < least || to > most || from > to {
				return fmt.Errorf("want numbers or ranges within %d-%d", least, most)
			}
			*list = append(*list, span(from, to)...)
		}
		return nil
	})
}

func logSizesFlag(flags *flag.FlagSet, list *[]int) {
	rangeFlag(flags, list, "logn", "a `list` of log2 N, such as 12 or 10-14,20", 4, 22)
}

func span(from, to int) []int {
	var list []int
	for i := from; i <= to; i++ {
		list = append(list, i)
	}
	return list
}

// choiceFlag defines a flag that takes a list of names, and picks the choices that have them.
func choiceFlag[T any](flags *flag.FlagSet, picked *[]T, name string, choices []T, nameOf func(T) string) {
	var names []string
	for _, choice := range choices {
		names = append(names, nameOf(choice))
	}
	flags.Func(name, "a `list` out of "+strings.Join(names, ","), func(text string) error {
		*picked = nil
		for part := range strings.SplitSeq(text, ",") {
			i := slices.Index(names, part)
			if i < 0 {
				return fmt.Errorf("%q is not one of %s", part, strings.Join(names, ", "))
			}
			*picked = append(*picked, choices[i])
		}
		return nil
	})
}

func opsFlag(flags *flag.FlagSet, ops *[]primitive.Op) {
	choiceFlag(flags, ops, "ops", primitive.Ops, func(op primitive.Op) string { return string(op) })
}
