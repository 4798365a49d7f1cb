package ir

import "math/bits"

// A CRC is a cyclic redundancy check in the terms of the usual catalogue.
type CRC struct {
	Width              int // 1 to 64
	Poly, Init, XorOut uint64
	RefIn, RefOut      bool
}

// Automaton returns the CRC's shift register as an xor automaton that reads
// the message a bit at a time, as the characters 0 and 1. State i is bit i of
// the register. State Width is always active, and feeds in the message.
func (c CRC) Automaton() *Automaton {
	b := NewBuilder(Xor, Bytes, Char('0'), Char('1'))
	b.Add(c.Width + 1)
	top, feed := int32(c.Width-1), int32(c.Width)
	b.Start(feed)
	b.Final(top, 1)
	for bit := range int32(2) {
		b.Edge(feed, bit, feed)
		for s := range top {
			b.Edge(s, bit, s+1)
		}
	}
	for s := range feed {
		if c.Init>>s&1 != 0 {
			b.Start(s)
		}
		if c.Poly>>s&1 != 0 {
			b.Edge(top, 0, s)
			b.Edge(top, 1, s)
			b.Edge(feed, 1, s)
		}
	}
	return b.Build()
}

// crc runs the shift register over the bits of s.
func (h *Hasher) crc(s string) uint64 {
	r := h.Chars.Begin()
	for _, b := range []byte(s) {
		if h.CRC.RefIn {
			b = bits.Reverse8(b)
		}
		for i := 7; i >= 0; i-- {
			r = r.Step('0' + rune(b>>i&1))
		}
	}
	register := mask(r.Active) &^ (1 << h.CRC.Width)
	if h.CRC.RefOut {
		register = bits.Reverse64(register) >> (64 - h.CRC.Width)
	}
	return register ^ h.CRC.XorOut
}
