package reconstruct

import (
	"github.com/fac-lang/fac/compiler/internal/meter"
	"github.com/fac-lang/fac/ir"
)

// maxNested is the most states of a DFA whose pairs are tabulated, in 4 MiB.
const maxNested = 1 << 11

// A nesting says for which labels p and q a non-empty set of an and automaton
// that stands for p cannot lie within one that stands for q.
//
// If it does, the larger set accepts when the smaller does. And on a step they
// swap places, since more states leave a smaller intersection. So words of even
// length that p accepts, q must, and those of odd length the other way round,
// for as long as the smaller set is known not to be empty.
type nesting struct {
	width  int
	barred []bool // nil if nothing is known
}

// newNesting works back from the pairs that differ on the empty word, in rounds.
// What it has when the steps run out is true, though not all.
func newNesting(m meter.Meter, dfa *ir.Automaton) nesting {
	n := int32(dfa.States())
	if n > maxNested || !m.Afford(4*int64(n)*int64(n)) {
		return nesting{}
	}
	t := nesting{int(n + 1), make([]bool, (n+1)*(n+1))}
	for changed := true; changed; {
		changed = false
		for p := dead; p < n && m.Spend(12*(int(n)+len(dfa.Edges))); p++ {
			for q := dead; q < n; q++ {
				if t.allows(p, q) && t.refutes(dfa, p, q) {
					t.barred[t.at(p, q)], changed = true, true
				}
			}
		}
	}
	return t
}

func (t nesting) refutes(dfa *ir.Automaton, p, q int32) bool {
	if accepts(dfa, p) && !accepts(dfa, q) {
		return true
	}
	if q != dead {
		for _, e := range dfa.From(q) {
			if !t.allows(e.To, successor(dfa, p, int(e.Symbol))) {
				return true
			}
		}
	}
	return false
}

func (t nesting) at(p, q int32) int { return int(p-dead)*t.width + int(q-dead) }

func (t nesting) allows(p, q int32) bool { return t.barred == nil || !t.barred[t.at(p, q)] }
