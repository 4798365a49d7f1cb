package shape

import (
	"math/bits"
	"unicode/utf8"
)

// A ByteSet is a set of bytes.
type ByteSet [4]uint64

// A Span is the bytes from Lo to Hi, inclusive.
type Span struct{ Lo, Hi byte }

// ASCII is the bytes below 0x80, and High is the others.
var (
	ASCII = Where(func(b byte) bool { return b < utf8.RuneSelf })
	High  = Where(func(b byte) bool { return b >= utf8.RuneSelf })
)

// Where returns the bytes that pass a test.
func Where(test func(byte) bool) ByteSet {
	var s ByteSet
	for b := range 256 {
		if test(byte(b)) {
			s.Add(byte(b))
		}
	}
	return s
}

// Add puts b in s.
func (s *ByteSet) Add(b byte) { s[b/64] |= 1 << (b % 64) }

// Has reports whether b is in s.
func (s ByteSet) Has(b byte) bool { return s[b/64]>>(b%64)&1 != 0 }

// Len returns the number of bytes in s.
func (s ByteSet) Len() int {
	n := 0
	for _, w := range s {
		n += bits.OnesCount64(w)
	}
	return n
}

// Union returns the bytes that are in s or t.
func (s ByteSet) Union(t ByteSet) ByteSet {
	return ByteSet{s[0] | t[0], s[1] | t[1], s[2] | t[2], s[3] | t[3]}
}

// Minus returns the bytes of s that are not in t.
func (s ByteSet) Minus(t ByteSet) ByteSet {
	return ByteSet{s[0] &^ t[0], s[1] &^ t[1], s[2] &^ t[2], s[3] &^ t[3]}
}

// Bytes lists s in order.
func (s ByteSet) Bytes() []byte {
	var list []byte
	for b := range 256 {
		if s.Has(byte(b)) {
			list = append(list, byte(b))
		}
	}
	return list
}

// Spans returns s as the fewest spans, in order.
func (s ByteSet) Spans() []Span {
	var spans []Span
	for _, b := range s.Bytes() {
		if last := len(spans) - 1; last >= 0 && spans[last].Hi+1 == b {
			spans[last].Hi = b
		} else {
			spans = append(spans, Span{b, b})
		}
	}
	return spans
}
