package xor

import (
	"math/bits"

	"github.com/fac-lang/fac/compiler/internal/bitset"
	"github.com/fac-lang/fac/compiler/internal/work"
	"github.com/fac-lang/fac/ir"
)

// A rowList collects the edges of a result, in order, as the words of its rows
// that are not zero. A dense result has millions of edges; this way they are
// counted before they are allocated, and allocated once.
type rowList struct {
	words []rowWord
	edges int
}

type rowWord struct {
	from, symbol, base int32
	targets            uint64 // counted from base
}

func (l *rowList) addEdge(from, symbol, to int32) {
	l.words, l.edges = append(l.words, rowWord{from, symbol, to, 1}), l.edges+1
}

func (l *rowList) addRow(from, symbol int32, targets bitset.Set) {
	for w, word := range targets {
		if word != 0 {
			l.words = append(l.words, rowWord{from, symbol, int32(w * 64), word})
			l.edges += bits.OnesCount64(word)
		}
	}
}

// fits checks the size of the result so far.
func (l *rowList) fits(j *work.Job, states int) error {
	const cellsPerEdge, cellsPerRowWord = 2, 12 // the list grows by copying
	return j.Fits(states, cellsPerEdge*l.edges+cellsPerRowWord*len(l.words))
}

// build returns the automaton, with the encoding and symbols of another.
func (l *rowList) build(like *ir.Automaton, mode ir.Mode, states int, start, final bitset.Set) *ir.Automaton {
	a := &ir.Automaton{
		Mode: mode, Encoding: like.Encoding, Symbols: like.Symbols,
		Final: make([]int32, states), First: make([]int32, states+1),
	}
	for s := range start.All() {
		a.Start = append(a.Start, int32(s))
	}
	for s := range final.All() {
		a.Final[s] = 1
	}
	edges := make([]ir.Edge, 0, l.edges)
	for _, w := range l.words {
		a.First[w.from+1] += int32(bits.OnesCount64(w.targets))
		for x := w.targets; x != 0; x &= x - 1 {
			edges = append(edges, ir.Edge{Symbol: w.symbol, To: w.base + int32(bits.TrailingZeros64(x))})
		}
	}
	for s := range states {
		a.First[s+1] += a.First[s]
	}
	a.Edges = edges
	return a
}

// empty returns the automaton of the empty language.
func empty(mode ir.Mode, encoding ir.Encoding) *ir.Automaton {
	return &ir.Automaton{Mode: mode, Encoding: encoding, Final: []int32{}, First: []int32{0}, Edges: []ir.Edge{}}
}
