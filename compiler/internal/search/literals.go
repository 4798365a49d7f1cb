package search

import (
	"slices"

	"github.com/fac-lang/fac/compiler/internal/bitset"
	"github.com/fac-lang/fac/compiler/internal/work"
	"github.com/fac-lang/fac/ir"
)

const (
	// maxLiteral is the most characters in a literal. A back end looks for a
	// rare byte or two, and a longer text would seldom offer rarer ones.
	maxLiteral = 16

	// maxSample is how much of a shortest word is tried for literals.
	maxSample = 256

	// literalBudget keeps the analysis of a large automaton to about 50 ms.
	literalBudget = 10_000_000
)

// literals returns texts that lie on every non-empty path from a start to a
// final state, and so in every match, in the or and xor modes alike.
//
// Such a text is part of every word, so only the parts of one shortest word
// need be tried. Any part of a required text is required too, which lets two
// pointers find the longest ones in twice as many trials as the word is long.
func literals(a *ir.Automaton) []ir.Literal {
	word := shortestPath(a)
	word = word[:min(len(word), maxSample)]
	budget := work.NewBudget(literalBudget)
	var found []ir.Literal
	for lo, hi := 0, 0; lo < len(word); lo++ {
		var best ir.Literal
		for hi = max(hi, lo); hi < min(len(word), lo+maxLiteral) && a.Symbols[word[hi]].Len() == 1; hi++ {
			before, ok := required(a, word[lo:hi+1], budget)
			if !ok {
				break
			}
			best = ir.Literal{Text: spell(a, word[lo:hi+1]), Before: before}
		}
		if best.Text != "" && !slices.ContainsFunc(found, func(l ir.Literal) bool { return l.Text == best.Text }) {
			found = append(found, best)
		}
	}
	return found
}

func spell(a *ir.Automaton, symbols []int32) string {
	var text []byte
	for _, symbol := range symbols {
		text = a.Encoding.Append(text, a.Symbols[symbol][0].Lo)
	}
	return string(text)
}

// shortestPath returns the symbols of a shortest non-empty path from a start
// to a final state, or nil if there is none.
func shortestPath(a *ir.Automaton) []int32 {
	type visit struct{ state, symbol, parent int32 }
	var queue []visit
	for _, s := range a.Start {
		queue = append(queue, visit{state: s, parent: -1})
	}
	seen := bitset.New(a.States())
	for i := 0; i < len(queue); i++ {
		if v := queue[i]; v.parent >= 0 && a.Final[v.state] != 0 {
			var word []int32
			for ; v.parent >= 0; v = queue[v.parent] {
				word = append(word, v.symbol)
			}
			slices.Reverse(word)
			return word
		}
		for _, e := range a.From(queue[i].state) {
			if !seen.Has(int(e.To)) {
				seen.Add(int(e.To))
				queue = append(queue, visit{e.To, e.Symbol, int32(i)})
			}
		}
	}
	return nil
}

// required reports whether every non-empty path to a final state spells text,
// and if so returns the characters on the way to its first occurrence. It walks
// pairs of a state and how much of the text has just been read, as in Knuth,
// Morris and Pratt's search.
func required(a *ir.Automaton, text []int32, budget *work.Budget) (before ir.Set, ok bool) {
	if !budget.Spend(bitset.Words(a.States()*len(text)) + len(a.Symbols)) {
		return nil, false
	}
	type pair struct {
		state int32
		read  int
	}
	var stack []pair
	for _, s := range a.Start {
		stack = append(stack, pair{s, 0})
	}
	seen, used := bitset.New(a.States()*len(text)), bitset.New(len(a.Symbols))
	for len(stack) > 0 {
		p := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		for _, e := range a.From(p.state) {
			read := overlap(text, p.read, e.Symbol)
			if read == len(text) {
				continue
			}
			if a.Final[e.To] != 0 || !budget.Spend(1+p.read) {
				return nil, false
			}
			used.Add(int(e.Symbol))
			if key := int(e.To)*len(text) + read; !seen.Has(key) {
				seen.Add(key)
				stack = append(stack, pair{e.To, read})
			}
		}
	}
	for symbol := range used.All() {
		before = append(before, a.Symbols[symbol]...)
	}
	return ir.NewSet(before...), true
}

// overlap returns the length of the longest prefix of text that ends
// text[:read] followed by next.
func overlap(text []int32, read int, next int32) int {
	for n := read; n >= 0; n-- {
		if text[n] == next && slices.Equal(text[:n], text[read-n:read]) {
			return n + 1
		}
	}
	return 0
}
