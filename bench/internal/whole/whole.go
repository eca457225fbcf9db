// Package whole lists the whole operations that users wait for, each beside a
// baseline. BenchmarkWhole and the command bench time them.
// A source file adds its own entries to Operations.
package whole

// An Operation is a piece of work on the best back end.
type Operation struct {
	Name     string // short, with no space or slash
	About    string
	Baseline string // what it is compared with
	OnDemand bool   // it takes seconds, so the table has it only if it is named

	// Prepare makes keys and inputs. Each function does the work once.
	Prepare func() (ours, baseline func(), err error)
}

// Operations lists every Operation.
var Operations []Operation
