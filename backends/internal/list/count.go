package list

import (
	"slices"

	"github.com/fac-lang/fac/ir"
)

// maxEdges is the most transitions that cutting symbols into ranges may make.
// They take about a gibibyte while they are written.
const maxEdges = 1 << 25

// NewCounted returns counted lists for a finite DFA without useless states,
// and the symbols that they use. It returns nil if they would be too large.
//
// A word's rank needs symbols that do not interleave, so they are cut into
// ranges; and into single characters, which need one count instead of two, if
// that adds few transitions.
func NewCounted(a *ir.Automaton) (*List, []ir.Set) {
	chars := make([]int64, len(a.Symbols))
	for i, s := range a.Symbols {
		chars[i] = int64(s.Len())
	}
	var byRange, byChar int64
	for _, e := range a.Edges {
		byRange += int64(len(a.Symbols[e.Symbol]))
		byChar += chars[e.Symbol]
	}
	if byRange > maxEdges {
		return nil, nil
	}
	a = cut(a, byChar <= byRange+byRange/4)
	words, _ := a.WordCounts()
	return write(a, words), a.Symbols
}

// cut returns a with a symbol for each range or each character that it uses,
// and with one class of final states.
func cut(a *ir.Automaton, singly bool) *ir.Automaton {
	used := make([]bool, len(a.Symbols))
	for _, e := range a.Edges {
		used[e.Symbol] = true
	}
	type piece struct {
		ir.Range
		symbol int
	}
	var pieces []piece
	for symbol, set := range a.Symbols {
		for _, r := range set {
			for ; used[symbol] && singly && r.Lo < r.Hi; r.Lo++ {
				pieces = append(pieces, piece{ir.Range{Lo: r.Lo, Hi: r.Lo}, symbol})
			}
			if used[symbol] {
				pieces = append(pieces, piece{r, symbol})
			}
		}
	}
	slices.SortFunc(pieces, func(p, q piece) int { return int(p.Lo - q.Lo) })

	b := *a
	b.Symbols, b.First, b.Edges = nil, make([]int32, 1, len(a.First)), make([]ir.Edge, 0, len(a.Edges))
	b.Final = make([]int32, a.States())
	for s, class := range a.Final {
		b.Final[s] = min(class, 1)
	}
	parts := make([][]int32, len(a.Symbols))
	for i, p := range pieces {
		b.Symbols, parts[p.symbol] = append(b.Symbols, ir.Set{p.Range}), append(parts[p.symbol], int32(i))
	}
	for s := range int32(a.States()) {
		for _, e := range a.From(s) {
			for _, symbol := range parts[e.Symbol] {
				b.Edges = append(b.Edges, ir.Edge{Symbol: symbol, To: e.To})
			}
		}
		slices.SortFunc(b.Edges[b.First[s]:], func(e, f ir.Edge) int { return int(e.Symbol - f.Symbol) })
		b.First = append(b.First, int32(len(b.Edges)))
	}
	return &b
}
