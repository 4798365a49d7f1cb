package ops

import (
	"slices"

	"github.com/fac-lang/fac/compiler/internal/work"
	"github.com/fac-lang/fac/ir"
)

// HasEpsilon reports whether a has an empty move.
func HasEpsilon(a *ir.Automaton) bool {
	return slices.ContainsFunc(a.Edges, func(e ir.Edge) bool { return e.Symbol == ir.Epsilon })
}

// RemoveEpsilon returns an automaton for the same language with no empty moves
// and no more states. Each state that a start or a character leads to takes
// over the edges of all that its empty moves reach, so edges may be squared.
func RemoveEpsilon(j *work.Job, a *ir.Automaton) (*ir.Automaton, error) {
	if !HasEpsilon(a) {
		return a, nil
	}
	entered := make([]bool, a.States())
	for _, s := range a.Start {
		entered[s] = true
	}
	for _, e := range a.Edges {
		entered[e.To] = entered[e.To] || e.Symbol != ir.Epsilon
	}

	b := ir.NewBuilder(a.Mode, a.Encoding, a.Symbols...)
	b.Add(a.States())
	for _, s := range a.Start {
		b.Start(s)
	}
	seenBy := make([]int32, a.States()) // the last state, plus one, whose closure held each
	var closure []int32
	cells := 0
	for s := range int32(a.States()) {
		if !entered[s] {
			continue
		}
		class := int32(0)
		closure, seenBy[s] = append(closure[:0], s), s+1
		for i := 0; i < len(closure); i++ {
			if c := a.Final[closure[i]]; c != 0 && (class == 0 || c < class) {
				class = c
			}
			for _, e := range a.From(closure[i]) {
				cells += 5 // an edge in the builder and in the result
				if e.Symbol != ir.Epsilon {
					b.Edge(s, e.Symbol, e.To)
				} else if seenBy[e.To] != s+1 {
					closure, seenBy[e.To] = append(closure, e.To), s+1
				}
			}
		}
		b.Final(s, class)
		if err := j.Fits(1, 2*cells); err != nil {
			return nil, err
		}
	}
	out := b.Build()
	out.Names, out.Labels = a.Names, a.Labels
	return Trim(out), nil
}
