package sequence

import "github.com/fac-lang/fac/ir"

// degreeBound returns a length of shift register that is enough for a unary
// automaton, or some number above maxDegree. It is the number of states, unless
// an xor-any automaton has k final states: acceptance is then a polynomial of
// degree k in the states, and the register needs a bit for each monomial.
func degreeBound(a *ir.Automaton) int {
	n := a.States()
	if a.Mode != ir.XorAny {
		return n
	}
	bound, monomials := int64(0), int64(1)
	for k := range len(finals(a)) {
		monomials = monomials * int64(n-k) / int64(k+1)
		if bound += monomials; bound > maxDegree {
			return maxDegree + 1
		}
	}
	return int(bound)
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

// accepted returns which of the first n lengths a unary automaton accepts. A
// DFA has one active state, so it too can step by symmetric difference.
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
		count := 0
		for _, s := range final {
			count += int(active[s])
		}
		if count%2 == 1 || count > 0 && a.Mode == ir.XorAny {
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
