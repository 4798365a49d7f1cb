package lexer

import (
	"github.com/fac-lang/fac/backends/golang/internal/code"
	"github.com/fac-lang/fac/backends/golang/internal/lexer/shape"
)

// shiftBits is the room for one state in a row of the DFA that checks UTF-8.
const shiftBits = 6

// more is the condition that there is a byte at i. Being unsigned, it also
// spares the index its bounds check.
const more = "uint(i) < uint(len(s))"

// byteLoop passes the bytes of a set one at a time.
func (c *coder) byteLoop(set shape.ByteSet) {
	if set.Len() == 256 {
		c.line("i = len(s)")
		return
	}
	c.line("for %s && %s {\ni++\n}", more, c.in(set))
}

// loop passes the bytes of a set, eight at a time if that is cheap. It returns
// those of the set that it may stop at.
func (c *coder) loop(set shape.ByteSet) (left shape.ByteSet) {
	test, ok := stops(set)
	if !ok {
		c.byteLoop(set)
		return left
	}
	if shape.High.Minus(set).Len() > 0 {
		left, set = set.Minus(shape.ASCII), set.Minus(shape.High)
	}
	c.line("for { // %s", describe(set))
	c.line("if i < 0 || i >= len(s)-7 {")
	c.byteLoop(set)
	c.line("break\n}")
	c.line("w := %s\n%s", load("i"), test)
	c.line("if m != 0 {\ni += bits.TrailingZeros64(m) >> 3\nbreak\n}")
	c.line("i += 8\n}")
	return left
}

// wideLoop goes on where loop stopped at a byte outside ASCII. It passes the
// set and all well-formed characters with a shift DFA, in which a state is a
// count by which to shift the row of the next byte. After eight bytes of ASCII
// it goes back to the quicker loop, at a label.
func (c *coder) wideLoop(set shape.ByteSet, label string) {
	c.checksUTF8 = true
	between := shape.UTF8Between * shiftBits
	c.line("if %s && s[i] >= utf8.RuneSelf {", more)
	c.line("u := uint64(%d)", between)
	all := set.Union(shape.High)
	if test, ok := stops(all); ok {
		c.line("for ; i >= 0 && i < len(s)-7 && u&63 != 0; i += 8 {")
		c.line("w := %s", load("i"))
		c.line("if w&%s == 0 && u&63 == %d {\ngoto %s\n}", each(0x80), between, label)
		c.line("%s\nif m != 0 {\nbreak\n}", test)
		c.line("u = _@_utf8[byte(w)] >> (u & 63)")
		for shift := 8; shift < 64; shift += 8 {
			c.line("u = _@_utf8[byte(w>>%d)] >> (u & 63)", shift)
		}
		c.line("}")
	}
	if all.Len() == 256 {
		c.line("for ; %s && u&63 != 0; i++ {", more)
	} else {
		c.line("for ; %s && %s && u&63 != 0; i++ {", more, c.in(all))
	}
	c.line("u = _@_utf8[s[i]] >> (u & 63)\n}")
	c.line("if u&63 != %d {\ngoto table\n}\n}", between)
}

func (c *coder) utf8Table() {
	var rows [256]uint64
	for b := range rows {
		for state := range shape.UTF8States {
			rows[b] |= uint64(shape.UTF8Step(state, byte(b))*shiftBits) << (state * shiftBits)
		}
	}
	c.line("\n// _@_utf8 is a DFA that checks UTF-8. A state is the offset of its next state")
	c.line("// in a byte's row: %d between characters, and 0 after an error.", shape.UTF8Between*shiftBits)
	c.line("var _@_utf8 = [256]uint64%s", code.Hex(rows[:], 8, 1))
}
