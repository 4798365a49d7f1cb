package cover

import (
	"github.com/fac-lang/fac/compiler/internal/meter"
	"github.com/fac-lang/fac/compiler/internal/universal"
	"github.com/fac-lang/fac/ir"
)

// boundColumns is how many suffixes give a bound when all are too many.
const boundColumns = 1 << 12

// Smallest looks for an or automaton with fewer states than best, for the
// non-empty language of best and of a minimal DFA. It returns the smallest that
// it found, or nil, and a lower bound no less than the one given. The matrix,
// the first bounds and Polák's automata draw on prepare, and the rest on explore.
func Smallest(prepare, explore meter.Meter, dfa, best *ir.Automaton, bound int) (*ir.Automaton, int) {
	x := universal.NewMatrix(prepare.Part(prepare.Left()/3), dfa)
	if x == nil {
		return nil, max(bound, Fooling(prepare.Half(), universal.FirstColumns(prepare.Part(prepare.Left()/8), dfa, boundColumns)))
	}
	s := newSearch(prepare.Half(), x)
	if s == nil {
		return nil, bound
	}
	s.bound = max(s.bound, bound)
	var found []universal.Grid
	limit := best.States()
	offer := func(grids []universal.Grid) {
		if grids != nil && len(grids) < limit {
			found, limit = grids, len(grids)
		}
	}
	for _, choose := range []func(meter.Meter) []universal.Grid{x.Lille, x.Brno} {
		if m := prepare.Half(); s.bound < limit {
			if grids := choose(m); m.OK() {
				offer(grids)
			}
		}
	}
	offer(s.smallest(explore, limit))
	if found == nil {
		return nil, s.bound
	}
	return x.Automaton(prepare.Spare(prepare.Left()+explore.Left()+1e7), found), s.bound
}
