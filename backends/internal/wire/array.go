package wire

import (
	"encoding/binary"
	"math/bits"
)

// MaxWidth is the most bits of an array's element: what one load of eight
// bytes holds wherever in a byte the element begins.
const MaxWidth = 56

// An Array is numbers of one width, packed from the lowest bit of each byte up.
type Array struct {
	Data  []byte
	width uint64
}

// NewArray returns an array of n zeros of so many bits each.
func NewArray(n uint64, width int) Array {
	return Array{make([]byte, ArraySize(n, width)), uint64(width)}
}

// ArraySize returns the bytes that n numbers of so many bits take.
func ArraySize(n uint64, width int) uint64 { return (n*uint64(width) + 7) / 8 }

// Width returns the bits that numbers up to largest need.
func Width[T ~int | ~int32 | ~uint64](largest T) int { return bits.Len64(uint64(largest)) }

// At returns element i.
func (a *Array) At(i uint64) uint64 { return a.Bits(i*a.width, a.width) }

// Bits returns the n bits from bit pos on, where n is at most [MaxWidth]. Bits
// past the end are 0.
func (a *Array) Bits(pos, n uint64) (word uint64) {
	if rest := a.Data[pos/8:]; len(rest) >= 8 {
		word = binary.LittleEndian.Uint64(rest)
	} else {
		for i, b := range rest {
			word |= uint64(b) << (8 * i)
		}
	}
	return word >> (pos % 8) & (1<<(n%64) - 1)
}

// Set gives element i, which must be 0, a value.
func (a *Array) Set(i, value uint64) {
	pos := i * a.width
	for at, rest := pos/8, value<<(pos%8); rest != 0; at, rest = at+1, rest>>8 {
		a.Data[at] |= byte(rest)
	}
}
