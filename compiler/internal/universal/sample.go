package universal

import (
	"fmt"

	"github.com/fac-lang/fac/compiler/internal/bitset"
	"github.com/fac-lang/fac/compiler/internal/meter"
	"github.com/fac-lang/fac/compiler/internal/ops"
	"github.com/fac-lang/fac/ir"
)

// A lower bound that holds for some rows and columns of a matrix holds for all
// of it. This file makes such samples, for languages whose DFA is out of reach.

const (
	// maxSampled is the most states that Sample takes: its tables are 8 MiB each.
	maxSampled = 1 << 13

	// probeWords is the number of prefixes, and of suffixes, that Probe tries.
	probeWords = 128
)

// Sample returns the table for the shortest prefix and the shortest suffix of
// each state of a trim or automaton with no empty moves. It is empty if the
// automaton is too large or the steps too few.
func Sample(m meter.Meter, a *ir.Automaton) Table {
	n := a.States()
	if n > maxSampled || !m.Afford(int64(n*bitset.Words(n)*6+24*len(a.Edges))) {
		return Table{}
	}
	holders := NewTable(m, n, shortest(m, a)).Rows // the prefixes that reach each state
	columns := bitset.Rows(n, n)
	for c, states := range shortest(m, ops.Reverse(a)) {
		for s := range states.All() {
			columns[c].Or(holders[s])
		}
		if !m.Spend(states.Count() * (len(states) + 4)) {
			return Table{}
		}
	}
	return NewTable(m, n, columns)
}

// shortest returns for each state all that are active after a shortest word
// that reaches it. If the steps run out, the remaining sets are empty.
func shortest(m meter.Meter, a *ir.Automaton) []bitset.Set {
	active, seen := bitset.Rows(a.States(), a.States()), bitset.New(a.States())
	for _, s := range a.Start {
		seen.Add(int(s))
	}
	var queue []int32
	for _, s := range a.Start {
		copy(active[s], seen)
		queue = append(queue, s)
	}
	for i := 0; i < len(queue) && m.OK(); i++ {
		for _, e := range a.From(queue[i]) {
			if seen.Has(int(e.To)) || !m.OK() {
				continue
			}
			seen.Add(int(e.To))
			queue = append(queue, e.To)
			for s := range active[queue[i]].All() {
				edges := a.On(int32(s), e.Symbol)
				for _, f := range edges {
					active[e.To].Add(int(f.To))
				}
				m.Spend(20 + 2*len(edges))
			}
		}
	}
	return active
}

// Probe returns the table of an automaton in any mode for some short words, as
// both prefixes and suffixes. It also returns the characters that it has seen in
// an accepted word.
func Probe(m meter.Meter, a *ir.Automaton) (Table, ir.Set) {
	// A word is an earlier one and a symbol, and leads to a new set of states.
	type word struct {
		parent, symbol int
		run            ir.Run
	}
	step := func(r ir.Run, symbol int) ir.Run {
		m.Spend(200 + 4*symbol + 40*len(r.Active)*(1+len(a.Edges)/(a.States()*len(a.Symbols)+1)))
		return r.Step(a.Symbols[symbol][0].Lo)
	}
	words := []word{{-1, -1, a.Begin()}}
	seen := map[string]bool{fmt.Sprint(words[0].run.Active): true}
	used := make([]bool, len(a.Symbols))
	for i := 0; i < len(words); i++ {
		for symbol := 0; symbol < len(a.Symbols) && m.OK(); symbol++ {
			r := step(words[i].run, symbol)
			used[symbol] = used[symbol] || r.Class() != 0
			if key := fmt.Sprint(r.Active); len(words) < probeWords && !seen[key] {
				seen[key], words = true, append(words, word{i, symbol, r})
			}
		}
	}

	columns, runs := bitset.Rows(len(words), len(words)), make([]ir.Run, len(words))
	for row := 0; row < len(words) && m.OK(); row++ {
		for c, w := range words {
			if runs[c] = words[row].run; c > 0 {
				runs[c] = step(runs[w.parent], w.symbol)
			}
			if runs[c].Class() != 0 {
				columns[c].Add(row)
				for ; w.parent >= 0; w = words[w.parent] {
					used[w.symbol] = true
				}
			}
		}
	}
	var needed []ir.Set
	for symbol, chars := range a.Symbols {
		if used[symbol] {
			needed = append(needed, chars)
		}
	}
	return NewTable(m, len(words), columns), ir.Union(needed...)
}
