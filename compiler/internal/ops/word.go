package ops

import (
	"slices"

	"github.com/fac-lang/fac/ir"
)

// readable lists the characters that make the plainest examples, best first.
var readable = []ir.Set{{{Lo: 'a', Hi: 'z'}}, {{Lo: '!', Hi: '~'}}}

// Example returns a character of the non-empty s to show in a message.
func Example(s ir.Set) rune {
	for _, preferred := range readable {
		if both := s.Intersect(preferred); both != nil {
			return both[0].Lo
		}
	}
	return s[0].Lo
}

// ShortestWord returns a shortest word of a DFA or an or automaton without
// empty moves, if it has any.
func ShortestWord(a *ir.Automaton) (string, bool) {
	type step struct{ state, symbol, before int32 } // before is an index in the queue
	var queue []step
	seen := make([]bool, a.States())
	for _, s := range a.Start {
		queue, seen[s] = append(queue, step{s, 0, -1}), true
	}
	for i := 0; i < len(queue); i++ {
		if a.Final[queue[i].state] != 0 {
			var chars []rune
			for at := queue[i]; at.before >= 0; at = queue[at.before] {
				chars = append(chars, Example(a.Symbols[at.symbol]))
			}
			var word []byte
			for _, c := range slices.Backward(chars) {
				word = a.Encoding.Append(word, c)
			}
			return string(word), true
		}
		for _, e := range a.From(queue[i].state) {
			if !seen[e.To] {
				queue, seen[e.To] = append(queue, step{e.To, e.Symbol, int32(i)}), true
			}
		}
	}
	return "", false
}
