package hash

import (
	"fmt"
	"slices"
)

const (
	// A word is read again this many bytes after it was written, at the soonest.
	// By then the store has left the processor's queue, where an unaligned load
	// would have to wait for it.
	nearestLag = 128

	// The lower terms of a multiple are sought within this span. Four of them
	// match a given 32-bit remainder about one time in 25.
	span = 256

	// maxWindow bounds the search, and the remainder that is left to the tables.
	maxWindow = 1024
)

// A multiple is a multiple of a CRC's polynomial with at most six terms, all at
// whole bytes. Dividing a message by it keeps the CRC, and costs one xor of
// eight bytes for each term, with no tables. Russell's Chorba does this for
// CRC-32; here the multiple is found for any polynomial that is narrow enough.
type multiple struct {
	degree int   // in bytes, as are the terms
	terms  []int // all but the highest, ascending from 0
}

// sparseMultiple returns a multiple with as few terms as it can find, or nil. It
// meets in the middle, in about span²·maxWindow/2 steps at the most.
func sparseMultiple(m modulus, width int) *multiple {
	powers := []uint64{1 << (64 - width)}
	if uint64(m)&powers[0] == 0 {
		return nil // x divides the polynomial, so no multiple has a constant term
	}
	for range maxWindow {
		powers = append(powers, m.shift(powers[len(powers)-1], 8))
	}
	type sum struct {
		value uint64
		terms []int
	}
	sums := [3][]sum{{{}}}      // by the number of terms
	for i := 8; i < span; i++ { // the first word is left to the register
		sums[1] = append(sums[1], sum{powers[i], []int{i}})
		for j := 8; j < i; j++ {
			sums[2] = append(sums[2], sum{powers[j] ^ powers[i], []int{j, i}})
		}
	}
	for between := range 5 {
		upper := map[uint64][]int{}
		for _, s := range slices.Backward(sums[(between+1)/2]) {
			upper[s.value] = s.terms
		}
		for degree := nearestLag + min(between, 1)*span; degree <= maxWindow; degree++ {
			for _, lower := range sums[between/2] {
				if terms, ok := upper[powers[degree]^powers[0]^lower.value]; ok {
					return &multiple{degree, slices.Sorted(slices.Values(slices.Concat([]int{0}, lower.terms, terms)))}
				}
			}
		}
	}
	return nil
}

// Window is the degree, rounded up to whole steps of the generated loop.
func (m *multiple) Window() int { return (m.degree + 15) &^ 15 }

// Shortest is the length from which dividing pays for its remainder.
func (m *multiple) Shortest() int { return 512 + 2*m.Window() }

// Offsets returns the terms of the multiple whose degree is the window.
func (m *multiple) Offsets(plus int) []int {
	offsets := slices.Clone(m.terms)
	for i := range offsets {
		offsets[i] += m.Window() - m.degree + plus
	}
	return offsets
}

// String writes the multiple as a polynomial in y, which stands for x^8.
func (m *multiple) String() string {
	text := fmt.Sprintf("y**%d", m.degree)
	for _, term := range slices.Backward(m.terms[1:]) {
		text += fmt.Sprintf(" + y**%d", term)
	}
	return text + " + 1"
}
