package dfa

import (
	"errors"
	"fmt"

	"github.com/fac-lang/fac/compiler/internal/work"
	"github.com/fac-lang/fac/ir"
)

// An Algorithm is one way to the canonical minimal DFA.
type Algorithm struct {
	Name   string
	refine refiner // nil for Brzozowski's
}

// Algorithms returns them all, the one to use first.
func Algorithms() []Algorithm {
	return []Algorithm{
		{"hopcroft", hopcroft},
		{"brzozowski", nil},
		{"moore", moore},
		{"hopcroft-ullman", hopcroftUllman},
		{"sort-all", sortAll},
		{"sort-classes", sortClasses},
		{"sort-dirty", sortDirty},
	}
}

// errTooSlow is how an algorithm that is quadratic, or worse, gives up.
var errTooSlow = errors.New("too slow")

// Minimize returns what the package's [Minimize] does, unless the automaton is
// too large for this algorithm.
func (alg Algorithm) Minimize(j *work.Job, a *ir.Automaton) (*ir.Automaton, error) {
	if alg.refine == nil {
		return brzozowski(j, a, nil)
	}
	m, err := minimizeBy(j, a, alg.refine)
	if errors.Is(err, errTooSlow) {
		return nil, fmt.Errorf("this automaton is too large for %s, whose cost grows with the square of the states or faster; use --algo hopcroft", alg.Name)
	}
	return m, err
}
