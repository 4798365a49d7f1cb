package att

import (
	"encoding/binary"
	"math/bits"
	"strconv"
)

// The functions here handle eight bytes of text at once, as a little-endian word.
// Numbers are most of the work of reading and writing a large automaton.

// lanes has a 1 in each byte.
const lanes = 0x0101010101010101

// leadingNumber returns the value and the count of the digits that begin a word.
func leadingNumber(word uint64) (n int32, digits int) {
	word ^= '0' * lanes
	digits = bits.TrailingZeros64((word+(0x80-10)*lanes|word)&(0x80*lanes)) / 8
	word <<= (64 - 8*digits) & 63
	word = (word * (10<<8 + 1) >> 8) & 0x00ff00ff00ff00ff
	word = (word * (100<<16 + 1) >> 16) & 0x0000ffff0000ffff
	return int32(word * (10000<<32 + 1) >> 32), digits
}

// firstLine returns the bytes of a word before its first newline, and their count.
func firstLine(word uint64) (line uint64, size int) {
	others := word ^ '\n'*lanes
	size = bits.TrailingZeros64((others-lanes)&^others&(0x80*lanes)) / 8
	return word & (1<<(8*size) - 1), size
}

// appendNumber appends the decimal digits of n, which is not negative.
func appendNumber(text []byte, n int32) []byte {
	if n >= 1e8 {
		return strconv.AppendInt(text, int64(n), 10)
	}
	// Each step halves the lanes, dividing by multiplication.
	word := uint64(uint32(n)/10000) | uint64(uint32(n)%10000)<<32
	high := word * 10486 >> 20 & 0x0000007f0000007f
	word = high | (word-100*high)<<16
	high = word * 103 >> 10 & 0x000f000f000f000f
	word = high | (word-10*high)<<8
	zeros := bits.TrailingZeros64(word|1<<56) / 8
	text = binary.LittleEndian.AppendUint64(text, (word+'0'*lanes)>>(8*zeros&63))
	return text[:len(text)-zeros]
}
