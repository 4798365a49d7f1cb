// Package search prepares a matcher for finding its words in a text.
//
// A search takes linear time when, of all the attempts that are under way at
// one position, only a bounded number can matter. That holds for a DFA and an
// or automaton, where an attempt is dropped if earlier ones hold its states,
// and for the xor modes, where it is dropped if it is a sum of earlier ones.
// The and and or-all modes have no such bound, and must be determinized.
package search

import (
	"github.com/fac-lang/fac/compiler/internal/dfa"
	"github.com/fac-lang/fac/compiler/internal/ops"
	"github.com/fac-lang/fac/compiler/internal/work"
	"github.com/fac-lang/fac/ir"
)

const (
	// maxSetStates is the most states of an automaton that is searched as it
	// is. The search may hold as many sets as states, 2 MiB in all.
	maxSetStates = 4096

	// smallDFA is the most states of a DFA that is preferred to such an
	// automaton. A larger one makes more source than its speed is worth.
	smallDFA = 4096
)

// Build returns the search for a matcher whose Bytes is set, or is to stay nil.
func Build(j *work.Job, m *ir.Matcher) (*ir.Search, error) {
	machine, err := searchable(j, m.Machine)
	if err != nil {
		return nil, err
	}
	return &ir.Search{Machine: machine, Literals: literals(machine.Chars)}, nil
}

// searchable returns a machine of one of the forms that [ir.Search] allows.
func searchable(j *work.Job, m ir.Machine) (ir.Machine, error) {
	a, err := ops.RemoveEpsilon(j, ops.Unlabelled(m.Chars))
	if err != nil {
		return ir.Machine{}, err
	}
	a = ops.Trim(a)
	switch {
	case a.Mode == ir.DFA && m.Bytes != nil:
		return ir.Machine{Chars: a, Bytes: ops.Unlabelled(m.Bytes)}, nil
	case a.Mode == ir.DFA || a.Mode == ir.And || a.Mode == ir.OrAll || a.States() > maxSetStates,
		m.Bytes != nil && m.Bytes.Mode == ir.DFA:
		return deterministic(j, a)
	}
	small, err := deterministic(j.Within(smallDFA), a)
	if !work.TooLarge(err) {
		return small, err
	}
	if a.Mode == ir.MDFA {
		a = ops.As(a, ir.Or)
	}
	return ir.Machine{Chars: a}, nil
}

func deterministic(j *work.Job, a *ir.Automaton) (m ir.Machine, err error) {
	m.Chars, err = dfa.Minimize(j, a)
	return m, err
}
