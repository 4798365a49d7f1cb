package dfa

import "github.com/fac-lang/fac/ir"

// An inverse lists the edges into each state, turned round: To is the source.
type inverse struct {
	first []int32
	edges []ir.Edge
}

// newInverse indexes the edges that leave the marked states, or with nil all.
func newInverse(a *ir.Automaton, from []bool) inverse {
	n := int32(a.States())
	first := make([]int32, n+2)
	for s := range n {
		if from == nil || from[s] {
			for _, e := range a.From(s) {
				first[e.To+2]++
			}
		}
	}
	for s := range n {
		first[s+2] += first[s+1]
	}
	edges := make([]ir.Edge, first[n+1])
	for s := range n {
		if from == nil || from[s] {
			for _, e := range a.From(s) {
				edges[first[e.To+1]] = ir.Edge{Symbol: e.Symbol, To: s}
				first[e.To+1]++
			}
		}
	}
	return inverse{first, edges}
}

func (in inverse) into(s int32) []ir.Edge { return in.edges[in.first[s]:in.first[s+1]] }

// buckets sort states by symbol, at no cost for the symbols that have none.
type buckets struct {
	lists [][]int32
	used  []int32 // the symbols whose lists are not empty
}

func newBuckets(symbols int) *buckets { return &buckets{lists: make([][]int32, symbols)} }

func (b *buckets) add(symbol, s int32) {
	if len(b.lists[symbol]) == 0 {
		b.used = append(b.used, symbol)
	}
	b.lists[symbol] = append(b.lists[symbol], s)
}

func (b *buckets) clear() {
	for _, symbol := range b.used {
		b.lists[symbol] = b.lists[symbol][:0]
	}
	b.used = b.used[:0]
}
