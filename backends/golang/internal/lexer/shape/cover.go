package shape

import "unicode/utf8"

// A Part is a set of ASCII bytes that a little arithmetic can test for: those
// that lie from Lo to Hi after an or, or else an xor.
type Part struct {
	Or, Xor byte
	Span
}

// Bytes returns the members of p.
func (p Part) Bytes() ByteSet {
	var s ByteSet
	for b := range byte(utf8.RuneSelf) {
		if c := (b | p.Or) ^ p.Xor; p.Lo <= c && c <= p.Hi {
			s.Add(b)
		}
	}
	return s
}

// Blocks covers a set of ASCII with few parts that start at 0, and so take one
// comparison each. The digits are one, and so are '"' and all controls together.
func Blocks(set ByteSet) []Part { return cover(set, blocks(set)) }

// Parts is like [Blocks], but may use any span, and spans of either case.
func Parts(set ByteSet) []Part {
	parts := blocks(set)
	for _, s := range set.Spans() {
		parts = append(parts, Part{Span: s})
	}
	either := Where(func(b byte) bool { return b&CaseBit != 0 && set.Has(b) && set.Has(b^CaseBit) })
	for _, s := range either.Spans() {
		parts = append(parts, Part{Or: CaseBit, Span: s})
	}
	return cover(set, parts)
}

// blocks returns the largest block within a set for each xor.
func blocks(set ByteSet) []Part {
	var parts []Part
	for _, b := range set.Bytes() {
		p := Part{Xor: b}
		for set.Has((p.Hi + 1) ^ b) {
			p.Hi++
		}
		parts = append(parts, p)
	}
	return parts
}

// cover chooses greedily among parts within a set, the earlier of two equals.
func cover(set ByteSet, parts []Part) []Part {
	members := make([]ByteSet, len(parts))
	for i, p := range parts {
		members[i] = p.Bytes()
	}
	var chosen []Part
	for set.Len() > 0 {
		best := 0
		for i := range parts {
			if set.Minus(members[i]).Len() < set.Minus(members[best]).Len() {
				best = i
			}
		}
		chosen, set = append(chosen, parts[best]), set.Minus(members[best])
	}
	return chosen
}
