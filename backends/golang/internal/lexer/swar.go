package lexer

import (
	"fmt"
	"slices"
	"strings"

	"github.com/fac-lang/fac/backends/golang/internal/lexer/shape"
)

// maxWordTerms bounds the additions in a test of eight bytes at once. With more
// it is no quicker than a table for runs of the usual length.
const maxWordTerms = 8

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
// This is SIMD within a register, after Lamport and Mycroft.
func stops(set shape.ByteSet) (statements string, ok bool) {
	word, high := "w", "| w"
	if shape.High.Minus(set).Len() == 0 {
		word, high = "x", "&^ w"
		statements = "x := w & " + each(0x7f) + "\n"
	}
	inside, insideCost := members(word, set.Minus(shape.High), false)
	outside, outsideCost := members(word, shape.ASCII.Minus(set), true)
	switch {
	case outsideCost == 0 && word == "x":
		return "", false // every byte is in the set
	case outsideCost == 0:
		statements += "m := w"
	case insideCost == 0:
		return "", false
	case outsideCost <= insideCost:
		statements += fmt.Sprintf("m := %s\nm = (m %s)", strings.Join(outside, "\nm |= "), high)
	default:
		statements += fmt.Sprintf("m := %s\nm = (^m %s)", strings.Join(inside, "\nm |= "), high)
	}
	return statements + " & " + each(0x80), min(insideCost, outsideCost) <= maxWordTerms
}

// members returns terms that between them set the top bit of each byte of word
// that is in a set of ASCII, and what they cost. If borrow is allowed, they may
// misjudge the bytes after a member.
func members(word string, set shape.ByteSet, borrow bool) (terms []string, cost int) {
	add := func(word string, s shape.Span) {
		atLeast := func(b byte) string { return fmt.Sprintf("(%s + %s)", word, each(0x80-b)) }
		term := atLeast(s.Lo) + " &^ " + atLeast(s.Hi+1)
		switch cost++; {
		case s.Lo == 0:
			term = "^" + atLeast(s.Hi+1)
			if borrow {
				term = fmt.Sprintf("%s - %s", word, each(s.Hi+1))
			}
		case s.Hi == 0x7f:
			term = atLeast(s.Lo)
		case s.Lo == s.Hi && borrow:
			term = fmt.Sprintf("(%s ^ %s) - %s", word, each(s.Lo), each(1))
		default:
			cost++
		}
		terms = append(terms, term+" // "+describe(shape.Where(func(b byte) bool { return s.Lo <= b && b <= s.Hi })))
	}
	// One test serves a span of small letters and the same span of capitals.
	spans := set.Spans()
	for _, s := range spans {
		capitals := shape.Span{Lo: s.Lo &^ shape.CaseBit, Hi: s.Hi &^ shape.CaseBit}
		small := shape.Span{Lo: s.Lo | shape.CaseBit, Hi: s.Hi | shape.CaseBit}
		switch paired := s.Lo >= 'A' && capitals.Lo <= capitals.Hi && slices.Contains(spans, capitals) && slices.Contains(spans, small); {
		case !paired:
			add(word, s)
		case s == small:
			add(fmt.Sprintf("(%s | %s)", word, each(shape.CaseBit)), s)
			terms[len(terms)-1] += " in either case"
		}
	}
	return terms, cost
}
