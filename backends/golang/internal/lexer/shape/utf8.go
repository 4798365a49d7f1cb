package shape

import (
	"unicode/utf8"

	"github.com/fac-lang/fac/ir"
)

// The states of the DFA that checks UTF-8.
const (
	UTF8Error   = iota
	UTF8Between // not inside a character
	need1       // that many continuation bytes are missing
	need2
	need3
	afterE0 // the next byte has a narrower range
	afterED
	afterF0
	afterF4
	UTF8States
)

var utf8Edges = [UTF8States][]struct {
	Span
	to int
}{
	UTF8Between: {
		{Span{0x00, 0x7f}, UTF8Between}, {Span{0xc2, 0xdf}, need1},
		{Span{0xe0, 0xe0}, afterE0}, {Span{0xed, 0xed}, afterED}, {Span{0xe1, 0xef}, need2},
		{Span{0xf0, 0xf0}, afterF0}, {Span{0xf4, 0xf4}, afterF4}, {Span{0xf1, 0xf3}, need3},
	},
	need1:   {{Span{0x80, 0xbf}, UTF8Between}},
	need2:   {{Span{0x80, 0xbf}, need1}},
	need3:   {{Span{0x80, 0xbf}, need2}},
	afterE0: {{Span{0xa0, 0xbf}, need1}},
	afterED: {{Span{0x80, 0x9f}, need1}},
	afterF0: {{Span{0x90, 0xbf}, need2}},
	afterF4: {{Span{0x80, 0x8f}, need2}},
}

// UTF8Step returns the state that follows state on b in the DFA that checks UTF-8.
func UTF8Step(state int, b byte) int {
	for _, e := range utf8Edges[state] {
		if e.Lo <= b && b <= e.Hi {
			return e.to
		}
	}
	return UTF8Error
}

// wideTarget returns the state to which every character outside ASCII leads
// from q, or 0 if there is no one such state.
func (d *DFA) wideTarget(q int32) int32 {
	if d.Encoding != ir.UTF8 {
		return 0
	}
	// In a minimal DFA, each state of the checker then has one counterpart.
	var counterpart [UTF8States]int32
	var follow func(q int32, state int) bool
	follow = func(q int32, state int) bool {
		for b := utf8.RuneSelf; b < 256; b++ {
			to, next := d.Step(q, byte(b)), UTF8Step(state, byte(b))
			switch {
			case next == UTF8Error:
			case to == 0 || counterpart[next] != 0 && counterpart[next] != to:
				return false
			case counterpart[next] == 0:
				counterpart[next] = to
				if next != UTF8Between && !follow(to, next) {
					return false
				}
			}
		}
		return true
	}
	if !follow(q, UTF8Between) {
		return 0
	}
	return counterpart[UTF8Between]
}

// maxInnerStates is how many states inside characters the fast code will spend
// on the edges of one state. It admits [^"] and a few symbols, but not \pL.
const maxInnerStates = 12

// bulky reports whether the characters outside ASCII that q reads need too many
// states for the fast code.
func (d *DFA) bulky(q int32) bool {
	if d.Encoding != ir.UTF8 {
		return false
	}
	inner := map[int32]bool{}
	var visit func(q int32, state int)
	visit = func(q int32, state int) {
		for b := utf8.RuneSelf; b < 256 && len(inner) <= maxInnerStates; b++ {
			to := d.Step(q, byte(b))
			if to == 0 || inner[to] {
				continue
			}
			if next := UTF8Step(state, byte(b)); next > UTF8Between {
				inner[to] = true
				visit(to, next)
			}
		}
	}
	visit(q, UTF8Between)
	return len(inner) > maxInnerStates
}
