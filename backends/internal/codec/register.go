package codec

import (
	"slices"

	"github.com/fac-lang/fac/ir"
)

// maxRegisterWork bounds states × (states + edges) in the search for a shift
// register, which then takes a few seconds at most.
const maxRegisterWork = 1 << 30

// registerOption returns the unary form of a linear automaton with one symbol
// and any shape. Whether it accepts each length is a linear recurrence of order
// at most n, and 2n terms fix that. The register has the same language and no
// more states, but they are other states.
func registerOption(a *ir.Automaton) *Option {
	n := int64(a.States())
	oneFinal := slices.Index(a.Final, 1) < 0 || !slices.Contains(a.Final[slices.Index(a.Final, 1)+1:], 1)
	linear := a.Mode == ir.Xor || a.Mode == ir.XorAny && oneFinal
	if !linear || len(a.Symbols) != 1 || n*(n+int64(len(a.Edges))) > maxRegisterWork {
		return nil
	}
	terms := acceptances(a, 2*a.States())
	taps := recurrence(terms)
	order := int32(len(taps) - 1)

	b := ir.NewBuilder(a.Mode, a.Encoding, a.Symbols...)
	b.Add(int(order))
	for s := range order {
		if s > 0 {
			b.Edge(s-1, 0, s)
		} else {
			b.Final(order-1, 1)
		}
		if taps[order-s] != 0 {
			b.Edge(order-1, 0, s)
		}
		// State order-1-s reaches the end after s steps. It makes up the
		// difference between that term and what feedback has put there.
		sum := byte(0)
		for i := range s + 1 {
			sum ^= taps[i] & terms[s-i]
		}
		if sum != 0 {
			b.Start(order - 1 - s)
		}
	}
	return unaryOption(b.Build())
}

// acceptances returns the parity of the active final states after each of the
// first n lengths.
func acceptances(a *ir.Automaton, n int) []byte {
	terms := make([]byte, n)
	active, next := make([]byte, a.States()), make([]byte, a.States())
	for _, s := range a.Start {
		active[s] = 1
	}
	for i := range terms {
		clear(next)
		for s, on := range active {
			if on != 0 {
				terms[i] ^= byte(a.Final[s])
				for _, e := range a.From(int32(s)) {
					next[e.To] ^= 1
				}
			}
		}
		active, next = next, active
	}
	return terms
}

// recurrence returns the shortest taps, with taps[0] = 1, for which the sum of
// taps[i]·terms[t-i] is 0 wherever it exists. It is the quadratic algorithm of
// Berlekamp and Massey.
func recurrence(terms []byte) []byte {
	taps, previous, changed := []byte{1}, []byte{1}, -1
	for t := range terms {
		sum := byte(0)
		for i, tap := range taps {
			sum ^= tap & terms[t-i]
		}
		if sum == 0 {
			continue
		}
		shift, mend := t-changed, previous
		if order := len(taps) - 1; 2*order <= t {
			previous, changed = taps, t
			taps = make([]byte, t+2-order)
			copy(taps, previous)
		}
		for i, tap := range mend {
			taps[shift+i] ^= tap
		}
	}
	return taps
}
