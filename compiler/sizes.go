package compiler

import (
	"context"
	"errors"
	"fmt"

	"github.com/fac-lang/fac/compiler/internal/work"
	"github.com/fac-lang/fac/ir"
)

// A Size describes the smallest automaton that a quick look found in one mode.
type Size struct {
	Mode ir.Mode

	// Transitions counts the pairs of a symbol and a target that leave each state.
	States, Transitions int

	// Minimal says that no automaton of the mode has fewer states.
	Minimal bool

	// LowerBound is proved: no automaton of the mode has fewer states.
	LowerBound int

	// TooLarge says that no automaton was built, because that took more than
	// States states.
	TooLarge bool
}

const (
	quickStates = 1 << 16
	quickBudget = DefaultBudget / 50
)

// Sizes returns the size of the language of a in each mode.
func Sizes(ctx context.Context, a *ir.Automaton, s Settings) ([]Size, error) {
	if err := a.Validate(); err != nil {
		return nil, fmt.Errorf("invalid automaton: %w", err)
	}
	j := s.job(ctx)
	if s.MaxStates == 0 {
		j = j.Within(max(quickStates, 2*a.States()))
	}
	var sizes []Size
	for _, mode := range []ir.Mode{ir.DFA, ir.MDFA, ir.Or, ir.OrAll, ir.Xor, ir.XorAny, ir.And} {
		o := MinimizeOptions{To: mode, Budget: quickBudget}
		if _, err := o.choose(a); err != nil || a.Labels != nil && mode != ir.DFA {
			continue
		}
		r, err := minimize(j, a, o)
		var limit *work.LimitError
		switch {
		case errors.As(err, &limit):
			sizes = append(sizes, Size{Mode: mode, States: limit.Reached, TooLarge: true})
		case err != nil:
			return nil, err
		default:
			sizes = append(sizes, Size{Mode: mode, States: r.Automaton.States(), Transitions: len(r.Automaton.Edges), Minimal: r.Minimal(), LowerBound: r.LowerBound})
		}
	}
	return sizes, nil
}
