package dfa

import (
	"github.com/fac-lang/fac/compiler/internal/work"
	"github.com/fac-lang/fac/ir"
)

// sortClasses is the second of Schubert's algorithms (1996). States with
// different names are known to differ, so each round sorts each block by
// itself. A sort is long only when it makes many blocks, so the cost is O(n²).
func sortClasses(j *work.Job, a *ir.Automaton, t *tables) ([]int32, error) {
	return inRounds(j, a, t, func(r *rounds) ([]int32, error) {
		names := r.shared()
		return names, r.each(names, r.sort)
	})
}
