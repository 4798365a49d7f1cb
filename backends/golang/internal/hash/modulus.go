package hash

import (
	"math/bits"

	"github.com/fac-lang/fac/ir"
)

// A modulus is a polynomial over GF(2) of degree 64, without its highest term.
//
// A narrower CRC is computed as one of 64 bits whose polynomial and register
// are multiplied by a power of x, so that they fill the top of the word.
type modulus uint64

func modulusOf(c ir.CRC) modulus { return modulus(c.Poly << (64 - c.Width)) }

// shift returns a·x^n, reduced, in n steps.
func (m modulus) shift(a uint64, n int) uint64 {
	for range n {
		a = a<<1 ^ uint64(m)&-(a>>63)
	}
	return a
}

// times returns the product of two registers of some width, as a register.
func (m modulus) times(a, b uint64, width int) (product uint64) {
	for range width {
		product = m.shift(product, 1) ^ b&-(a>>63)
		a <<= 1
	}
	return product
}

// reciprocal returns the quotient of x^128 by m, without its highest term.
func (m modulus) reciprocal() (quotient uint64) {
	for rest, i := uint64(m), 0; i < 64; i++ {
		quotient = quotient<<1 | rest>>63
		rest = m.shift(rest, 1)
	}
	return quotient
}

// inputOrder lays a register out as the bytes of input that it will meet,
// the first lowest. In that form one loop serves both bit orders.
func inputOrder(c ir.CRC, register uint64) uint64 {
	if c.RefIn {
		return bits.Reverse64(register)
	}
	return bits.ReverseBytes64(register)
}

// outputOrder lays a register out as the CRC's value, before the last xor.
func outputOrder(c ir.CRC, register uint64) uint64 {
	if c.RefOut {
		return bits.Reverse64(register)
	}
	return register >> (64 - c.Width)
}
