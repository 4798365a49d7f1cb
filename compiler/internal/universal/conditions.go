package universal

import (
	"slices"

	"github.com/fac-lang/fac/compiler/internal/bitset"
	"github.com/fac-lang/fac/compiler/internal/meter"
	"github.com/fac-lang/fac/ir"
)

// A whole is the universal automaton as Polák has it, with its useless states:
// every intersection of the residuals of a language, the empty one included.
type whole struct {
	*Matrix
	states []Grid // the residuals first, in order
}

// newWhole takes a minimal DFA that is complete. It returns nil if the meter stops.
func newWhole(m meter.Meter, dfa *ir.Automaton) *whole {
	x := newMatrix(m, dfa, true)
	if x == nil {
		return nil
	}
	u := &whole{Matrix: x}
	for _, columns := range x.states(m) {
		u.states = append(u.states, x.WithColumns(m, columns))
	}
	if everything := x.OverRows(m, bitset.New(len(x.Rows))); everything.Rows.First() < 0 {
		u.states = append(u.states, everything)
	}
	if !m.OK() {
		return nil
	}
	return u
}

// core returns P0, the states that are in every part that accepts the language:
// the residuals that are not the union of the states strictly within them.
// Such a residual has a column that only the rows above it have.
func (u *whole) core() []int {
	var core []int
	for r, row := range u.Rows {
		for c := range row.All() {
			if slices.Equal(u.Columns[c], u.states[r].Rows) {
				core = append(core, r)
				break
			}
		}
	}
	return core
}

// A condition is one of Polák's, and whether it holds for some states.
type condition struct {
	name, meaning string
	holds         bool
}

// conditions tests a set P of distinct states. The answers are void if the meter stops.
func (u *whole) conditions(m meter.Meter, chosen []int) []condition {
	var grids []Grid
	var derivatives []bitset.Set
	for _, s := range chosen {
		grids = append(grids, u.states[s])
		for symbol := range int32(len(u.DFA.Symbols)) {
			derivatives = append(derivatives, u.after(u.states[s].Columns, symbol))
		}
	}
	inP := func(q bitset.Set) bool {
		return slices.ContainsFunc(grids, func(g Grid) bool { return slices.Equal(g.Columns, q) })
	}
	aboveP := func(q bitset.Set) bool {
		return slices.ContainsFunc(grids, func(g Grid) bool { return g.Columns.Within(q) })
	}
	unionOfP := func(q bitset.Set) bool {
		union := bitset.New(len(u.Columns))
		for _, g := range grids {
			if g.Columns.Within(q) {
				union.Or(g.Columns)
			}
		}
		return slices.Equal(union, q)
	}
	every := func(sets []bitset.Set, holds func(bitset.Set) bool) bool {
		return !slices.ContainsFunc(sets, func(q bitset.Set) bool { return !m.Spend(len(grids)*len(q)) || !holds(q) })
	}

	part, omitted := u.Part(m, grids), bitset.New(len(grids))
	accepts := part != nil && part.AcceptsWithout(m, omitted)
	minimal := accepts
	for i := 0; i < len(grids) && minimal; i++ {
		omitted.Add(i)
		minimal = !part.AcceptsWithout(m, omitted)
		omitted.Remove(i)
	}
	return []condition{
		{"A", "P accepts the language", accepts},
		{"C", "every state of P has an edge into P on every symbol", every(derivatives, aboveP)},
		{"I", "the language is a union of states of P", unionOfP(u.Rows[0])},
		{"D", "every derivative of a state of P is in P", every(derivatives, inP)},
		{"K", "every derivative of a state of P is a union of states of P", every(derivatives, unionOfP)},
		{"W", "every state of the DFA is a union of states of P", every(u.Rows, unionOfP)},
		{"LM", "P accepts the language, and needs each of its states", minimal},
	}
}
