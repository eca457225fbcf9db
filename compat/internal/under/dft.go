package under

import "math/bits"

// A DFT is the factors of bootstrapping's transform between slots and coefficients. lattigo
// multiplies them out in big.Float. At 53 bits, float64 gives the same numbers.
type DFT struct {
	LogSlots, Factors    int
	ToSlots, BitReversed bool
	Doubled              bool         // the real and imaginary parts lie side by side, in twice the slots
	Roots                []complex128 // the powers from 0 to 4·slots of a root of that order
	Scale                float64      // of each factor
}

// Diagonals is a matrix: entry i of diagonal k multiplies slot i+k.
type Diagonals = map[int][]complex128

// Matrices returns the factors in the order of their use. Each is some stages of butterflies.
func (d DFT) Matrices() []Diagonals {
	slots, depths := 1<<d.LogSlots, make([]int, d.Factors)
	for i := range depths {
		rank := i // the first few have a stage more, or else the last few
		if !d.ToSlots {
			rank = d.Factors - 1 - i
		}
		depths[i] = (d.LogSlots + d.Factors - 1 - rank) / d.Factors
	}
	matrices, stage := make([]Diagonals, d.Factors), 0
	for i, depth := range depths {
		matrix, period := Diagonals{0: d.halves(1, 1)}, slots
		if d.Doubled && !d.ToSlots && i == 0 { // it first joins the two parts
			matrix, period = Diagonals{0: d.halves(1, 1i), slots: d.halves(1i, 1)}, 2*slots
		}
		for range depth {
			matrix, stage = d.times(stage, matrix, period), stage+1
		}
		for _, diagonal := range matrix {
			if d.Doubled && d.ToSlots && i == d.Factors-1 {
				clear(diagonal[slots:])
			}
			for j, x := range diagonal {
				diagonal[j] = complex(real(x)*d.Scale, imag(x)*d.Scale)
			}
		}
		matrices[i] = matrix
	}
	return matrices
}

// halves returns a diagonal with one value in the slots, and another in their doubles.
func (d DFT) halves(first, second complex128) []complex128 {
	slots := 1 << d.LogSlots
	diagonal := make([]complex128, slots, 2*slots)
	if d.Doubled {
		diagonal = diagonal[:2*slots]
	}
	for j := range diagonal {
		diagonal[j] = [2]complex128{first, second}[j/slots]
	}
	return diagonal
}

// butterflies returns the distance that a stage spans, and what each slot takes of itself, of
// the slot so far after it, and of the one so far before.
func (d DFT) butterflies(stage int) (distance int, weights [3][]complex128) {
	slots, half := 1<<d.LogSlots, 1<<stage
	if d.ToSlots {
		half = slots >> (stage + 1)
	}
	for k := range weights {
		weights[k] = make([]complex128, slots)
	}
	place := func(j int) int { return j }
	if distance = half; d.BitReversed {
		place = func(j int) int { return int(bits.Reverse64(uint64(j)) >> (64 - d.LogSlots)) }
		distance = place(half)
	}
	for j, power := 0, 1; j < half; j, power = j+1, 5*power%(8*half) {
		twiddle := d.Roots[power*(slots/(2*half))]
		after, before := twiddle, d.Roots[0]
		if d.ToSlots {
			twiddle = d.Roots[(8*half-power)*(slots/(2*half))]
			after, before = d.Roots[0], twiddle
		}
		for first := j; first < slots; first += 2 * half {
			low, high := place(first), place(first+half)
			weights[0][low], weights[1][low], weights[0][high], weights[2][high] = d.Roots[0], after, -twiddle, before
		}
	}
	return distance, weights
}

// times applies a stage after a matrix, whose diagonals are numbered modulo a period. One path
// leads to each entry, so the order of the sums does not matter.
func (d DFT) times(stage int, matrix Diagonals, period int) Diagonals {
	distance, weights := d.butterflies(stage)
	product := Diagonals{}
	for k, diagonal := range matrix {
		for way, step := range [3]int{0, distance, -distance} {
			to := (k + step) & (period - 1)
			if product[to] == nil {
				product[to] = make([]complex128, len(diagonal))
			}
			sum, weight := product[to], weights[way]
			for j := range sum {
				// The conversions keep the compiler from fusing a product with a sum.
				w, x := weight[j&(len(weight)-1)], diagonal[(j+step)&(len(sum)-1)]
				sum[j] += complex(float64(real(w)*real(x))-float64(imag(w)*imag(x)), float64(real(w)*imag(x))+float64(imag(w)*real(x)))
			}
		}
	}
	return product
}
