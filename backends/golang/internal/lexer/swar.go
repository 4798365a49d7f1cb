package lexer

import (
	"fmt"
	"slices"
	"strings"

	"github.com/fac-lang/fac/backends/golang/internal/lexer/shape"
)

// maxWordCost bounds the operations in a test of eight bytes at once. With more
// it is no quicker than a table for runs of the usual length.
const maxWordCost = 16

// load returns an expression for the eight bytes of s from an index on, which
// the compiler makes one instruction. A call of binary.LittleEndian.Uint64 would
// not take a string, nor be inlined in a large function.
func load(index string) string { return loadAt(index, 0) }

func loadAt(index string, offset int) string {
	var text strings.Builder
	for i := range 8 {
		at := index
		if offset+i > 0 {
			at = fmt.Sprintf("%s+%d", index, offset+i)
		}
		switch i {
		case 0:
			fmt.Fprintf(&text, "uint64(s[%s])", at)
		case 4:
			fmt.Fprintf(&text, " |\nuint64(s[%s])<<%d", at, 8*i)
		default:
			fmt.Fprintf(&text, " | uint64(s[%s])<<%d", at, 8*i)
		}
	}
	return text.String()
}

// each returns a constant with b in every byte.
func each(b byte) string { return fmt.Sprintf("%#016x", uint64(b)*0x0101010101010101) }

// stops returns statements that set m from the eight bytes in w, so that the
// lowest bit of m is the top bit of the first byte that is not in the set, and m
// is 0 if there is none. Later bytes may be misjudged, which lets carries run.
// Bytes outside ASCII stop the run unless the set has them all.
//
// This is SIMD within a register, after Lamport and Mycroft. The test is the
// cheaper of two: that a byte is in some block of the stops, or that it is in no
// part of the set.
func stops(set shape.ByteSet) (statements string, ok bool) {
	word, high := "w", "| w"
	if shape.High.Minus(set).Len() == 0 {
		word, high = "x", "&^ w"
	}
	inside, outside := shape.Parts(set.Minus(shape.High)), shape.Blocks(shape.ASCII.Minus(set))
	switch {
	case inside == nil || outside == nil && word == "x":
		return "", false
	case outside == nil:
		return "m := w & " + each(0x80), true
	}
	var terms []string
	add := func(p shape.Part, term string) { terms = append(terms, term+" // "+describe(p.Bytes())) }
	if cost(outside) <= cost(inside) {
		for _, p := range outside {
			add(p, changed("w", p)+" - "+each(p.Hi+1))
		}
		statements = "m := " + strings.Join(terms, "\nm |= ")
	} else {
		if word == "x" {
			statements = "x := w & " + each(0x7f) + "\n"
		}
		// The longest term comes last, so that less waits for it.
		slices.SortStableFunc(inside, func(a, b shape.Part) int { return cost([]shape.Part{a}) - cost([]shape.Part{b}) })
		for _, p := range inside {
			term := changed(word, p) + " + " + each(0x7f-p.Hi)
			if p.Lo > 0 {
				term = fmt.Sprintf("(%s) | (%s - %s)", term, each(0x7f+p.Lo), changed(word, p))
			}
			add(p, term)
		}
		statements += "m := " + strings.Join(terms, "\nm &= ")
	}
	return fmt.Sprintf("%s\nm = (m %s) & %s", statements, high, each(0x80)), min(cost(inside), cost(outside)) <= maxWordCost
}

// changed returns an expression for a word with each byte as a part sees it.
func changed(word string, p shape.Part) string {
	switch {
	case p.Or != 0:
		return fmt.Sprintf("(%s | %s)", word, each(p.Or))
	case p.Xor != 0:
		return fmt.Sprintf("(%s ^ %s)", word, each(p.Xor))
	}
	return word
}

// cost counts the operations that test for some parts.
func cost(parts []shape.Part) int {
	n := 0
	for _, p := range parts {
		n += 2
		if p.Or|p.Xor != 0 {
			n++
		}
		if p.Lo > 0 {
			n += 2
		}
	}
	return n
}
