package dfa

import (
	"github.com/fac-lang/fac/compiler/internal/work"
	"github.com/fac-lang/fac/ir"
)

// moore is Moore's algorithm (1956) as Wood teaches it. Each round compares
// the states of every block in pairs: one state is compared with all the others
// and takes those that agree with it, then the same is done with the rest. With
// up to n rounds of n² comparisons, the cost is O(n³).
func moore(j *work.Job, a *ir.Automaton, t *tables) ([]int32, error) {
	return inRounds(j, a, t, func(r *rounds) ([]int32, error) {
		names := r.shared()
		return names, r.each(names, r.pairUp)
	})
}

func (r *rounds) pairUp(states []int32) error {
	for len(states) > 0 {
		alike := 1
		for i := 1; i < len(states); i++ {
			if r.compare(states[0], states[i]) == 0 {
				states[alike], states[i] = states[i], states[alike]
				alike++
			}
		}
		if err := r.spend(); err != nil {
			return err
		}
		states = states[alike:]
	}
	return nil
}
