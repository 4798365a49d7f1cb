package dfa

import (
	"github.com/fac-lang/fac/compiler/internal/work"
	"github.com/fac-lang/fac/ir"
)

// sortAll is the first of Schubert's algorithms (1996). Each round sorts all
// the states by their patterns, which brings together those that Wood's would
// find by comparing pairs. With up to n rounds, the cost is O(n² log n).
func sortAll(j *work.Job, a *ir.Automaton, t *tables) ([]int32, error) {
	return inRounds(j, a, t, func(r *rounds) ([]int32, error) {
		first := len(r.blocks)
		if err := r.sort(r.order); err != nil {
			return nil, err
		}
		err := r.rename(run{0, len(r.order)})
		r.adopt(first)
		return nil, err
	})
}
