package xor

import (
	"math/rand/v2"
	"slices"

	"github.com/fac-lang/fac/ir"
)

// dense is the degree of an automaton that has each possible edge by the toss of a coin.
const dense = 0

// random returns an xor automaton in which each state has about degree targets
// for each symbol. It writes the edges in place, so that making a dense automaton
// takes no more memory than holding it.
func random(states, symbols, degree int) *ir.Automaton {
	rng := rand.New(rand.NewPCG(uint64(states), uint64(degree)))
	a := &ir.Automaton{Mode: ir.Xor, First: []int32{0}}
	for c := range rune(symbols) {
		a.Symbols = append(a.Symbols, ir.Char('a'+c))
	}
	if degree == dense {
		a.Edges = make([]ir.Edge, 0, symbols*states*(states/2+states/64+1))
	}
	for s := range int32(states) {
		if a.Final = append(a.Final, rng.Int32N(2)); rng.IntN(2) == 0 {
			a.Start = append(a.Start, s)
		}
		for symbol := range int32(symbols) {
			var targets []int32
			for range degree {
				targets = append(targets, rng.Int32N(int32(states)))
			}
			slices.Sort(targets)
			for _, to := range slices.Compact(targets) {
				a.Edges = append(a.Edges, ir.Edge{Symbol: symbol, To: to})
			}
			for to := int32(0); degree == dense && int(to) < states; to++ {
				if rng.IntN(2) == 0 {
					a.Edges = append(a.Edges, ir.Edge{Symbol: symbol, To: to})
				}
			}
		}
		a.First = append(a.First, int32(len(a.Edges)))
	}
	return a
}
