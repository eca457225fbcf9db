package x86

import (
	"github.com/negacyclic/negacyclic/asm/gen/graph"
	"github.com/negacyclic/negacyclic/asm/gen/isa"
	"github.com/negacyclic/negacyclic/internal/kernel"
)

// permuteScalar is permuteInMemory for one state, in general registers. It needs BMI1 and
// BMI2. The last row of a round stays in registers, and starts the next one's parities.
func permuteScalar(f *isa.Function, state graph.Reg, _ int) {
	const spare graph.Reg = "R14" // which the wrapper of an assembly function restores
	var row, effect [5]graph.Reg
	for x := range 5 {
		row[x], effect[x] = f.Register(), f.Register()
	}
	word := func(side, w int) graph.Mem { return graph.Mem{Base: state, Disp: 8 * (side*kernel.KeccakWords + w)} }
	constants, loop, arriving := graph.Mem{Base: f.Register()}, f.NewLabel("round"), isa.KeccakMoves()

	// No register is left to count with, so a zero follows the constants.
	emit(f, "LEAQ", f.Literal(append(isa.KeccakConstants(), make([]byte, 8)...)), constants.Base)
	for x := range 5 {
		emit(f, "MOVQ", word(0, x+20), row[x])
	}
	f.Label(loop)
	for side := range 2 {
		for w := range 20 {
			emit(f, "XORQ", word(side, w), row[w%5])
		}
		for x := range 5 {
			emit(f, "RORXQ", graph.Imm(63), row[(x+1)%5], effect[x])
			emit(f, "XORQ", row[(x+4)%5], effect[x])
		}
		for y := range 5 {
			for x, m := range arriving[5*y:][:5] {
				emit(f, "MOVQ", word(side, m.From), row[x])
				emit(f, "XORQ", effect[m.From%5], row[x])
				if m.Rotation != 0 {
					emit(f, "ROLQ", graph.Imm(m.Rotation), row[x])
				}
			}
			for x := range 5 {
				result := spare
				if y == 4 {
					result = effect[x]
				}
				emit(f, "ANDNQ", row[(x+2)%5], row[(x+1)%5], result)
				emit(f, "XORQ", row[x], result)
				if x == 0 && y == 0 {
					emit(f, "XORQ", constants.Offset(8*side), result)
				}
				emit(f, "MOVQ", result, word(1-side, x+5*y))
			}
		}
		row, effect = effect, row
	}
	f.AddConstant(constants.Base, 16)
	emit(f, "CMPQ", constants, graph.Imm(0))
	emit(f, "JNE", label(loop))
}

// A label is the operand of a jump.
type label string

func (l label) String() string { return string(l) }
