package flow

// A register is a general or mask register of either architecture, or one of the
// names below, which no instruction changes.
type register uint8

const (
	zero     register = iota // also stands for none
	vector                   // any vector register
	stack                    // the stack pointer, or the address of a Go variable
	literals                 // the address of a file's own data
	first                    // of those that the architecture numbers

	registerCount = first + 32
)

// An effect is all that the check knows of an instruction. It makes one value,
// from the registers that it reads and what it loads.
type effect struct {
	reads  []register
	writes register
	narrow bool // the value has too few bits to be a pointer

	loads, stores bool
	argument      string     // is accessed, in place of an address
	address       []register // their sum
	advances      bool       // the address replaces its first register
	mask          register   // of the access

	setsFlags bool
	target    string // a label, to which the value or the flags may send it
	ends      bool   // the next instruction does not follow
	refused   bool
}

var refused = effect{refused: true}

// An operand is a register, a place in memory, or else a constant.
type operand struct {
	register register
	memory   bool
	argument string
	address  []register
}

func (e *effect) read(o operand) {
	if e.reads = append(e.reads, o.register); o.memory {
		e.loads, e.argument, e.address = true, o.argument, o.address
	}
}

func (e *effect) write(o operand) {
	switch {
	case o.memory:
		e.stores, e.argument, e.address = true, o.argument, o.address
	case o.register >= first:
		e.writes = o.register
	case o.register == stack:
		e.refused = true
	}
}

// A form says how an instruction uses its operands, of which the last is the
// destination.
type form uint8

const (
	replaces form = 1 << iota // the destination, from the others
	updates                   // the destination, from itself and the others
	flags
)

func (f form) effect(operands []operand) effect {
	if len(operands) == 0 {
		return refused
	}
	e, last := effect{setsFlags: f&flags != 0}, operands[len(operands)-1]
	for _, o := range operands[:len(operands)-1] {
		e.read(o)
	}
	if f&replaces == 0 {
		e.read(last)
	}
	if f&(replaces|updates) != 0 {
		e.write(last)
	}
	return e
}
