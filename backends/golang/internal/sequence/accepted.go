package sequence

import "github.com/fac-lang/fac/ir"

// linear reports whether a unary automaton accepts by a sum of its states, so
// that a register with a bit for each state can follow it.
func linear(a *ir.Automaton) bool {
	return len(a.Symbols) <= 1 && (a.Mode == ir.Xor || a.Mode == ir.XorAny && len(finals(a)) <= 1)
}

func finals(a *ir.Automaton) []int {
	var states []int
	for s, class := range a.Final {
		if class != 0 {
			states = append(states, s)
		}
	}
	return states
}

// accepted returns which of the first n lengths a linear automaton accepts.
func accepted(a *ir.Automaton, n int) vector {
	active, next := make([]uint8, a.States()), make([]uint8, a.States())
	for _, s := range a.Start {
		active[s] = 1
	}
	sources := make([]int32, 0, len(a.Edges))
	for s := range int32(a.States()) {
		for range a.From(s) {
			sources = append(sources, s)
		}
	}
	sequence, final := newVector(n), finals(a)
	for i := range n {
		var parity uint8
		for _, s := range final {
			parity ^= active[s]
		}
		if parity != 0 {
			sequence.set(i)
		}
		clear(next)
		for k, e := range a.Edges {
			next[e.To] ^= active[sources[k]]
		}
		active, next = next, active
	}
	return sequence
}
