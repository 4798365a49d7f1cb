package compiler

import (
	"github.com/fac-lang/fac/compiler/internal/work"
	"github.com/fac-lang/fac/compiler/internal/xor"
	"github.com/fac-lang/fac/ir"
)

func xorAlgorithms() []algorithm {
	return []algorithm{{modes: []ir.Mode{ir.Xor}, run: minimizeXor}}
}

func minimizeXor(j *work.Job, a *ir.Automaton, _ MinimizeOptions) (Result, error) {
	m, err := xor.Minimize(j, a)
	if err != nil {
		return Result{}, err
	}
	return Result{Automaton: m, LowerBound: m.States()}, nil
}
