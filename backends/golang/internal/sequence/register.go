package sequence

import "slices"

// A vector is bits, or a polynomial over GF(2), lowest first.
type vector []uint64

// newVector returns room for n bits, and a word to spare for shifts.
func newVector(n int) vector { return make(vector, n/64+2) }

func (v vector) has(i int) bool { return v[i/64]>>(i%64)&1 != 0 }
func (v vector) set(i int)      { v[i/64] |= 1 << (i % 64) }

// addShifted adds w·x^shift to v, and drops what does not fit.
func (v vector) addShifted(w vector, shift int) {
	v = v[shift/64:]
	up, carry := uint(shift%64), uint64(0)
	for i, word := range w[:min(len(w), len(v))] {
		v[i] ^= word<<up | carry
		carry = word >> (64 - up)
	}
	if len(w) < len(v) {
		v[len(w)] ^= carry
	}
}

// A register is a linear feedback shift register, as the fraction whose power
// series is its output.
type register struct {
	degree     int    // its length, at least 1
	numerator  vector // of lower degree
	connection vector // the denominator: of no higher degree, and with a constant term
}

// shortestRegister returns the shortest register whose output begins with n
// given bits; n must be at least twice its length. This is Berlekamp and
// Massey's algorithm, in O(n²/64). Beside each candidate denominator it keeps
// its product with the sequence, whose next bit is the discrepancy.
func shortestRegister(sequence vector, n int) register {
	type candidate struct{ connection, product vector }
	now := candidate{newVector(n), slices.Clone(sequence)}
	now.connection.set(0)
	last, failed := candidate{slices.Clone(now.connection), sequence}, -1 // the last that was too short, and where

	degree := 0
	for i := range n {
		if !now.product.has(i) {
			continue
		}
		fix, gap := last, i-failed
		if 2*degree <= i {
			last = candidate{slices.Clone(now.connection), slices.Clone(now.product)}
			degree, failed = i+1-degree, i
		}
		now.connection.addShifted(fix.connection, gap)
		now.product.addShifted(fix.product, gap)
	}

	r := register{degree: max(degree, 1), numerator: newVector(degree), connection: now.connection[:degree/64+1]}
	for i := range degree {
		if now.product.has(i) {
			r.numerator.set(i)
		}
	}
	return r
}

// taps returns each i for which bit t+i is a term of bit t+degree.
func (r register) taps() []int {
	var taps []int
	for i := range r.degree {
		if r.connection.has(r.degree - i) {
			taps = append(taps, i)
		}
	}
	return taps
}

// words returns the first n words of output, by long division.
func (r register) words(n int) []uint64 {
	out, rest := newVector(64*n), newVector(64*n)
	copy(rest, r.numerator)
	for i := range 64 * n {
		if rest.has(i) {
			out.set(i)
			rest.addShifted(r.connection, i)
		}
	}
	return out[:n]
}
