//go:build linux && amd64 && !race && !purego

package fuzz

import (
	"flag"
	"slices"
	"strings"
	"testing"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/fuzz/internal/budget"
	"github.com/negacyclic/negacyclic/fuzz/internal/secret"
	"github.com/negacyclic/negacyclic/fuzz/internal/table"
	"github.com/negacyclic/negacyclic/fuzz/internal/trace"
	"github.com/negacyclic/negacyclic/fuzz/internal/trace/tracetest"
	"github.com/negacyclic/negacyclic/internal/kernel"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const budgetFile = "testdata/budgets.txt"

var rewrite = flag.Bool("rewrite", false, "with -full, write the counts of the back ends that run here to "+budgetFile)

func TestBudgets(t *testing.T) {
	if !*full {
		t.Skip("stepping is slow: use -full")
	}
	tracer := newTracer(t)
	logAbsentBackends(t)
	for _, backend := range asm.Backends() {
		t.Run(backend.String(), func(t *testing.T) {
			counts := budget.Sheet{}
			for _, subject := range table.Headlines(backend) {
				count(t, tracer, counts, subject.String(), subject.Build())
			}
			if budgets := hold(t, counts); backend != asm.Portable {
				requireSlowdownsCaught(t, tracer, budgets, backend)
			}
		})
	}
	t.Run(asm.NEON.String(), func(t *testing.T) { hold(t, countNEON(t)) })
}

// hold compares counts with the budgets, or with -rewrite, records them. It returns the budgets.
func hold(t *testing.T, counts budget.Sheet) budget.Sheet {
	budgets, err := budget.Read(budgetFile)
	require.NoError(t, err)
	if *rewrite {
		budgets.Replace(counts)
		require.NoError(t, budgets.Write(budgetFile))
	}
	for _, fault := range budgets.Exceeded(counts) {
		t.Error(fault)
	}
	for _, note := range budgets.Stale(counts) {
		t.Log(note)
	}
	return budgets
}

// count enters a fixture's operations in a sheet, under the given name.
func count(t *testing.T, tracer *trace.Tracer, sheet budget.Sheet, name string, fixture secret.Fixture) {
	counts, err := tracer.Count(fixture)
	tracetest.Require(t, err)
	enter(sheet, name, counts)
}

func enter(sheet budget.Sheet, subject string, counts []trace.Count) {
	for _, c := range counts {
		sheet[subject+" "+c.Operation] = c.Instructions
	}
}

func countNEON(t *testing.T) budget.Sheet {
	counter, err := trace.NewCounter(trace.ARM64, t.TempDir())
	tracetest.Require(t, err)
	defer func() { assert.NoError(t, counter.Close()) }()
	sheet := budget.Sheet{}
	for _, subject := range counter.Subjects {
		require.True(t, strings.HasPrefix(subject, asm.NEON.String()+"/"), subject)
		counts, err := counter.Count(subject)
		require.NoError(t, err)
		enter(sheet, subject, counts)
	}
	return sheet
}

// requireSlowdownsCaught plants a fall back to portable code, and a pass run twice.
func requireSlowdownsCaught(t *testing.T, tracer *trace.Tracer, budgets budget.Sheet, backend asm.Backend) {
	headlines := table.Headlines(backend)
	subject := headlines[slices.IndexFunc(headlines, func(s table.Subject) bool { return s.Width == 64 })]
	name := subject.String()
	exceeded := func(subject table.Subject) []string {
		counts := budget.Sheet{}
		count(t, tracer, counts, name, subject.Build())
		return budgets.Exceeded(counts)
	}

	fallback := subject
	fallback.Backend = asm.Portable
	faults := exceeded(fallback)
	require.Len(t, faults, len(subject.Build().Operations), "a fall back to portable code")
	t.Log("planted, on portable code:", faults[0])

	family := kernel.Select[uint64](subject.Q, int(backend), subject.N/2)
	defer func(saved kernel.Family) { *family = saved }(*family)
	for depth, pass := range family.ForwardFirst {
		if pass != nil {
			family.ForwardFirst[depth] = func(dst, src, step *byte, index uintptr) uint64 {
				pass(dst, src, step, index)
				return pass(dst, src, step, index)
			}
		}
	}
	faults = exceeded(subject)
	require.Len(t, faults, 1, "a pass run twice; rewrite the budgets if they are loose")
	require.Contains(t, faults[0], "ntt.Plan.Forward takes")
	t.Log("planted, with its first pass run twice:", faults[0])
}
