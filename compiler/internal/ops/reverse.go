package ops

import "github.com/fac-lang/fac/ir"

// Reverse turns every edge round and swaps start and final states, which gives
// the mirror language in the or and xor modes. A deterministic automaton comes
// back as an or automaton.
func Reverse(a *ir.Automaton) *ir.Automaton {
	mode := a.Mode
	if mode.Deterministic() {
		mode = ir.Or
	}
	b := ir.NewBuilder(mode, a.Encoding, a.Symbols...)
	b.Add(a.States())
	for _, s := range a.Start {
		b.Final(s, 1)
	}
	for s := range int32(a.States()) {
		if a.Final[s] != 0 {
			b.Start(s)
		}
		for _, e := range a.From(s) {
			b.Edge(e.To, e.Symbol, s)
		}
	}
	return b.Build()
}
