package ops

import "github.com/fac-lang/fac/ir"

// Embed copies the states and edges of a into b, and returns the number that
// its state 0 has there. No copy is a start or final state.
func Embed(b *ir.Builder, a *ir.Automaton) int32 {
	base := b.Add(a.States())
	labels := make([]int32, len(a.Symbols)+1) // indexed by symbol+1
	labels[0] = ir.Epsilon
	for i, s := range a.Symbols {
		labels[i+1] = b.Label(s)
	}
	for s := range int32(a.States()) {
		for _, e := range a.From(s) {
			b.Edge(base+s, labels[e.Symbol+1], base+e.To)
		}
	}
	return base
}

// Sum sets automata side by side, in order, as one in the given mode. That is
// their union in the or modes, and their symmetric difference in xor.
func Sum(mode ir.Mode, automata ...*ir.Automaton) *ir.Automaton {
	b := ir.NewBuilder(mode, automata[0].Encoding)
	for _, a := range automata {
		base := Embed(b, a)
		for _, s := range a.Start {
			b.Start(base + s)
		}
		for s, class := range a.Final {
			b.Final(base+int32(s), class)
		}
	}
	return b.Build()
}
