package mdfa

import (
	"slices"

	"github.com/fac-lang/fac/compiler/internal/ops"
	"github.com/fac-lang/fac/ir"
)

// rest returns a small DFA for what the others leave of a language: it accepts
// every word of whole that they do not, and no word that none of them accepts.
// It returns nil if it finds none with at most about limit states.
//
// The smallest such DFA is NP-hard to find (Pfleeger, 1973). As in Oncina and
// García's RPNI, each state in breadth-first order is folded into the first
// earlier one that allows it.
func (s *search) rest(whole *ir.Automaton, others []*ir.Automaton, limit int) *ir.Automaton {
	demanding := ops.Classed(whole, func(class int32) int32 { return class * must })
	d := s.union(append(slices.Clip(others), demanding)...)
	k := s.sketch(d)
	if k == nil {
		return nil
	}
	var kept []int32
	for state := range k.states() {
		if k.find(state) != state {
			continue
		}
		k.commit()
		folded := slices.ContainsFunc(kept, func(earlier int32) bool {
			ok := k.fold(earlier, state)
			if !ok {
				k.undo()
			}
			return ok || !s.charge(k)
		})
		if folded {
			kept = slices.DeleteFunc(kept, func(earlier int32) bool { return k.find(earlier) != earlier })
			k.steps += len(kept)
		} else {
			kept = append(kept, state)
		}
		if !s.charge(k) || len(kept) > limit+2 { // the dead state and the free one do not count
			return nil
		}
	}
	return s.union(k.quotient(false))
}
