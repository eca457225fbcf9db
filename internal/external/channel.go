package external

import (
	"math"
	"math/bits"

	"github.com/negacyclic/negacyclic/internal/ct"
	"github.com/negacyclic/negacyclic/internal/engine"
	"github.com/negacyclic/negacyclic/internal/kernel"
	"github.com/negacyclic/negacyclic/internal/vec"
)

// minFusedVectors leaves a middle pass its two layers, and a tail a whole step.
const minFusedVectors = 16

// A channel runs the kernels of a kernel.FusedFamily modulo one prime, breadth first.
type channel struct {
	*kernel.FusedFamily
	arithmetic *vec.Modulus[uint64]
	n          int
	scale      uint64
	floats     bool // keys are float64

	passes []pass // from the top
	tail   pass   // its Stride is that of digits
}

// A pass is where a kernel of either direction applies.
type pass struct {
	forward, inverse kernel.Step
	layers           int
	index            uintptr
}

// newChannel returns nil unless kernels serve t, and digits of so many bits fit its prime.
func newChannel[T ct.Word](t *engine.Transform[T], digitBits int) *channel {
	tables, ok := t.Tables()
	c, family := t.Config(), tables.Family
	if !ok || kernel.FusedFamilies.Of(family) == nil || c.N < minFusedVectors*family.Lanes*family.Columns || 1<<digitBits >= c.Q {
		return nil
	}
	newPass := func(blocks, layers, stride, width int) pass {
		p := pass{tables.Forward, tables.Inverse, layers, 8 * uintptr(blocks)}
		for _, step := range []*kernel.Step{&p.forward, &p.inverse} {
			step.Blocks, step.Stride, step.Width = uintptr(blocks), 8*uintptr(stride), 8*uintptr(width)
		}
		return p
	}
	ch := &channel{
		FusedFamily: kernel.FusedFamilies.Of(family), arithmetic: vec.New[uint64](c.Q, c.Backend), n: c.N, scale: tables.Scale,
		floats: family.Encoding == kernel.Float, tail: newPass(c.N/(2*family.Lanes), 0, c.N+rowGap, c.N),
	}
	left := bits.TrailingZeros(uint(c.N / (family.Lanes * family.Columns)))
	for blocks, layers := 1, kernel.FirstLayers; left > 0; {
		stride := c.N / blocks >> layers
		ch.passes = append(ch.passes, newPass(blocks, layers, stride, stride))
		blocks, left = blocks<<layers, left-layers
		layers = kernel.PassLayers(left, kernel.MaxLayers, false)
	}
	return ch
}

// arrange stores one of so many terms of a key, from values in [0, q), which it overwrites.
func (c *channel) arrange(key, values []uint64, term, terms int) {
	c.arithmetic.Scale(values, values, c.scale)
	if c.floats {
		c.arithmetic.Lift(values, values, 0)
		for i, x := range values {
			values[i] = math.Float64bits(float64(int64(x)))
		}
	}
	for at := 0; at < c.n; at += len(c.Order) {
		pair := key[at*terms+term*len(c.Order):]
		for i, from := range c.Order {
			pair[i] = values[at+from]
		}
	}
}

// forward transforms one digit of the fields.
func (c *channel) forward(digit, fields []uint64, field kernel.Field, fetch *ahead) {
	first, dst := kernel.FusedStep{Step: c.passes[0].forward, Field: field}, kernel.Start(digit[:c.n])
	first.Bias = c.arithmetic.Q() - field.Bias
	fetch.run(c.ForwardFirst, dst, kernel.Start(fields[:c.n]), nil, kernel.Address(&first), c.passes[0].index, c.n)
	for i := 1; i < len(c.passes); i++ {
		p := &c.passes[i]
		fetch.run(c.Forward[p.layers], dst, nil, nil, p.forward.Address(), p.index, c.n)
	}
	fetch.run(c.ForwardTail, dst, nil, nil, c.tail.forward.Address(), c.tail.index, c.n)
}

// dot runs a SumTails or a ProductTail.
func (c *channel) dot(k kernel.Fetching, sum, digits, key []uint64, fetch *ahead) {
	fetch.run(k, kernel.Start(sum[:c.n]), kernel.Start(digits), kernel.Start(key), c.tail.inverse.Address(), c.tail.index, c.n)
}

// ascend runs the inverse passes that follow a ProductTail.
func (c *channel) ascend(sum []uint64, fetch *ahead) {
	for i := len(c.passes) - 1; i >= 0; i-- {
		p := &c.passes[i]
		fetch.run(c.Inverse[p.layers], kernel.Start(sum[:c.n]), nil, nil, p.inverse.Address(), p.index, c.n)
	}
}

// finish sets dst to what ascend left in sum, plus an addend, in [0, q).
func (c *channel) finish(dst, sum, addend *byte, fetch *ahead) {
	fetch.run(c.InverseFinish, dst, sum, addend, c.tail.inverse.Address(), uintptr(c.n), c.n)
}
